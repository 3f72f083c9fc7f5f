"""Fits the constants of the law `tested`, and measures its error on tests left out of the fit.

    python scripts/fit_tested_law.py FOLDER [--picture docs/images/tested-links.png]

FOLDER holds the tests of the RESSLab hub's link database: links/index.tsv with a loop for each of its rows,
link-table.csv, and the script score-links, whose definitions of peak, energy and failure are used as they stand.
"""

import argparse
import csv
import runpy
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from PIL import Image
from scipy.optimize import least_squares

from linksim.common.arrays import Floats
from linksim.elements.hinge import Hinge
from linksim.elements.link_formulas import link_stiffness
from linksim.elements.lone_hinge import forces_through
from linksim.kernels import fatigue
from linksim.kernels.laws.table import Proportions, Seat
from linksim.kernels.laws.tested import TESTED, Constants
from linksim.model.sections import i_section
from linksim.studies.protocols import aisc_protocol

ELASTIC_MODULUS = 2e8  # kN/m²
START = Constants(0.4, 100, 0.3, 8, 0.7, 0.4, 0.35)
PROTOCOL = np.array(aisc_protocol(0.17))
CAPACITY_WEIGHT = 0.5  # a miss of 20 % in the rotation at fracture counts as one of 10 % in peak or energy

Row = dict[str, str]


@dataclass(frozen=True)
class Link:
    row: Row
    strength: float  # the lesser of Vp and 2 Mp / e, in kN
    stiffness: float  # kN/rad
    proportions: Proportions

    @classmethod
    def of(cls, row: Row) -> "Link":
        *plates, length = (float(row[f"{key}_mm"]) / 1000 for key in ("h", "bf", "tw", "tf", "e"))
        web, flange = (1000 * float(row[f"fy_{plate}_mpa"]) for plate in ("web", "flange"))
        section, clear = i_section("", *plates), plates[0] - 2 * plates[3]
        shear = 0.6 * web * section.clear_web_area
        moment = flange * section.plastic_modulus_strong + (web - flange) * section.clear_web_area * clear / 4
        moduli = ELASTIC_MODULUS, ELASTIC_MODULUS / 2.6
        stiffness = link_stiffness(*moduli, section.inertia_strong, section.clear_web_area, length).keqv * length
        slenderness = clear / section.web_thickness * (web / ELASTIC_MODULUS) ** 0.5
        return cls(
            row, min(shear, 2 * moment / length), stiffness, Proportions(length * shear / moment, slenderness, 0)
        )

    def shears(self, constants: Constants, rotations: Floats) -> Floats:
        law = TESTED.scaled(Seat(self.strength, 0, 1, self.proportions), constants)
        return forces_through(Hinge("shear", (), law), self.stiffness, rotations)

    def table_error(self, constants: Constants) -> float:
        """In the largest shear under the AISC protocol, which stands for each laboratory's own."""
        return float(np.abs(self.shears(constants, PROTOCOL)).max() / self.strength / float(self.row["ov_aisc"]) - 1)


@dataclass(frozen=True)
class Loop:
    link: Link
    rotation: Floats  # without the rig's give
    shear: Floats
    failed_at: int | None
    sound: slice  # up to the last turn before it fails; a single push, up to its peak

    @classmethod
    def read(cls, folder: Path, row: Row, scorer: dict[str, Any]) -> "Loop":
        raw, shear = np.loadtxt(folder / f"id{row['id']}.csv", delimiter=",", skiprows=1).T
        failed_at = scorer["failure"](raw, shear)
        turns = [turn for turn in scorer["turns"](raw) if failed_at is None or turn < failed_at]
        last = turns[-1] if turns else np.abs(shear).argmax()
        return cls(Link.of(row), scorer["without_give"](raw, shear, row), shear, failed_at, slice(last + 1))

    def errors(self, constants: Constants) -> Floats:
        """In the peak, in the energy, and along the loop. Each of the three counts alike."""
        rotation, measured = self.rotation[self.sound], self.shear[self.sound]
        shear, travel = self.link.shears(constants, rotation), np.abs(np.gradient(rotation))
        peak = np.abs(shear).max() / np.abs(measured).max() - 1
        energy = np.trapezoid(shear, rotation) / np.trapezoid(measured, rotation) - 1
        return np.array([peak, energy, *(shear - measured) / np.abs(measured).max() * np.sqrt(travel / travel.sum())])

    def capacity(self) -> float:
        """The one push that the half-cycles up to its failure are worth."""
        plastic = np.append(0, (self.rotation - self.shear / self.link.stiffness)[: (self.failed_at or 0) + 1])
        return float(fatigue.summed_cubes(plastic[:, None])[0] ** (1 / 3))


def fit(loops: Sequence[Loop], table: Sequence[Link]) -> Constants:
    """To the loops, their failures and the table together. All of one laboratory's rows count as one loop's peak."""
    failures = [(loop.link.proportions.length_ratio, loop.capacity()) for loop in loops if loop.failed_at]
    laboratories = [link.row["investigator"] for link in table]
    weights = 1 / np.sqrt([laboratories.count(name) for name in laboratories])
    # Where a test is in both, the table's peak is a little under the loop's.
    tabled = {link.row["id"]: float(link.row["ov_aisc"]) * link.strength for link in table}
    in_both = [loop for loop in loops if loop.link.row["id"] in tabled]
    shortfall = np.mean([np.abs(loop.shear).max() / tabled[loop.link.row["id"]] - 1 for loop in in_both])

    def errors(logarithms: Floats) -> Floats:
        constants = Constants(*np.exp(logarithms).tolist())
        of_failures = CAPACITY_WEIGHT * np.log([TESTED.capacity(ratio, constants) / found for ratio, found in failures])
        of_table = weights * [link.table_error(constants) - shortfall for link in table]
        return np.concatenate([of_failures, of_table, *(loop.errors(constants) for loop in loops)])

    best = least_squares(errors, np.log(START), diff_step=1e-4, ftol=1e-4)
    return Constants(*(float(f"{value:.3g}") for value in np.exp(best.x)))


def score(scorer: dict[str, Any], folder: Path, loop: Loop, constants: Constants) -> dict[str, Any]:
    """By score-links, with these constants in place of the installed law."""

    def predicted(command: Any, row: Row, turns: Floats) -> tuple[Floats, Floats]:
        legs = zip(np.append(0, turns[:-1]), turns, strict=True)
        rotations = np.concatenate([[0], *(np.linspace(a, b, int(abs(b - a) / 5e-4) + 2)[1:] for a, b in legs)])
        return rotations, loop.link.shears(constants, rotations)

    scorer["score"].__globals__["predicted"] = predicted
    return scorer["score"](folder, loop.link.row, None)


def print_scores(title: str, scores: Sequence[dict[str, Any]]) -> None:
    print(f"\n{title}")
    for each in scores:
        life = "" if each["life"] is None else f"life x {each['life']:.2f}"
        print(f"{each['id']:>5}  peak {each['peak']:+6.1%}  energy {each['energy']:+6.1%}  {life}")
    peak, energy = (_rms([each[key] for each in scores]) for key in ("peak", "energy"))
    lives = [each["life"] for each in scores if each["life"] is not None]
    right, false = sum(1 / 1.5 <= life <= 1.5 for life in lives), sum(each["early"] for each in scores)
    print(f"rms: peak {peak:.1%}, energy {energy:.1%}; {right} of {len(lives)} lives right; {false} false failures")


def print_table_errors(title: str, errors: Sequence[float]) -> None:
    print(f"{title}: {len(errors)} tests, mean {np.mean(errors):+.1%}, rms {_rms(errors):.1%}")


def _rms(values: Sequence[float]) -> float:
    return float(np.sqrt(np.mean(np.square(values))))


def _rows(path: Path, delimiter: str) -> list[Row]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def draw(loops: Sequence[Loop], constants: Constants, path: Path) -> None:
    figure = Figure(figsize=(12, 8.6), layout="constrained")
    for axes, loop in zip(figure.subplots(3, 4).flat, loops, strict=True):
        row, link, rows = loop.link.row, loop.link, np.arange(len(loop.rotation))
        smooth = np.interp(np.arange(0, rows[-1], 0.1), rows, loop.rotation)
        axes.plot(loop.rotation, loop.shear / link.strength, color="0.2", linewidth=0.7, label="Measured")
        axes.plot(smooth, link.shears(constants, smooth) / link.strength, "#d55e00", linewidth=0.7, label="tested")
        specimen = f"{row['specimen']}: {row['profile']}, e Vp/Mp = {link.proportions.length_ratio:.1f}"
        axes.set_title(f"{row['investigator']}, {row['year']}\n{specimen}", fontsize=9)
        axes.locator_params(nbins=5)
        axes.tick_params(labelsize=8)
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper right", ncols=2, frameon=False)
    figure.supxlabel("Total link rotation (rad).  Data: RESSLab hub, EPFL (ODC PDDL)", fontsize=10)
    figure.supylabel("Shear over the lesser of Vp and 2 Mp / e", fontsize=10)
    figure.savefig(path, dpi=100)
    Image.open(path).convert("RGB").quantize(32).save(path, optimize=True)  # a third of the size


def main(folder: Path, picture: Path | None) -> None:
    scorer, of_loops = runpy.run_path(str(folder / "score-links")), folder / "links"
    loops = [Loop.read(of_loops, row, scorer) for row in _rows(of_loops / "index.tsv", "\t") if row["scored"] == "yes"]
    table = [
        Link.of(row)
        for row in _rows(folder / "link-table.csv", ",")
        if row["protocol"] != "monotonic" and "slab" not in row["note"] and float(row["fy_web_mpa"]) >= 150
    ]
    constants = fit(loops, table)
    print(constants)
    if picture:
        draw(loops, constants, picture)
    print_scores("Fitted to all", [score(scorer, of_loops, loop, constants) for loop in loops])

    def fit_without(key: str, value: str) -> Constants:
        others = [loop for loop in loops if loop.link.row[key] != value]
        return fit(others, [link for link in table if link.row[key] != value])

    left_out = [score(scorer, of_loops, loop, fit_without("id", loop.link.row["id"])) for loop in loops]
    print_scores("Each left out of the fit", left_out)

    print_table_errors("\nOverstrength in link-table.csv", [link.table_error(constants) for link in table])
    without = {name: fit_without("investigator", name) for name in {link.row["investigator"] for link in table}}
    for kind in ("", "short", "intermediate", "long"):
        chosen = [link for link in table if kind in ("", link.row["class_aisc"])]
        errors = [link.table_error(without[link.row["investigator"]]) for link in chosen]
        print_table_errors(f"Each laboratory left out, {kind or 'all'} links", errors)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--picture", type=Path, help="draw the law over the measured loops")
    main(**vars(parser.parse_args()))
