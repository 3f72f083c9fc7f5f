"""The four link models side by side."""

import csv
import json
from pathlib import Path

import numpy as np
import pytest
from frames import FOUR_MODELS, planar_frame, small_building

import linksim

pytestmark = pytest.mark.filterwarnings("ignore::linksim.LinksimWarning")


def test_each_model_and_direction_is_that_of_opensees(cli):
    flags = ("--scale", 2, "--hardening", 0.02, "--damping", "initial", "--no-p-delta", "--no-plots", "--json")
    answer = cli("compare", "--record", "RSN1111", *flags).json
    with Path("linksim-results/ebf8-comparison.csv").open(encoding="utf-8-sig") as file:
        rows = {(row["Link model"], row["Direction"]): row for row in csv.DictReader(file)}
    assert len(rows) == 8
    for name in ("nishi-akashi-hardening", "nishi-akashi-moment"):
        known = json.loads((Path(__file__).parents[1] / "reference" / f"{name}.json").read_text())
        rotations, tolerance = known["peak_plastic_rotation"], known["tolerance"]
        run = next(run for run in answer["runs"] if run["link_model"] == known["link_model"])
        assert run["peak_plastic_rotation"] == pytest.approx(rotations, abs=tolerance * max(rotations.values()))
        for way, bay in (("x", "X1"), ("y", "YA")):
            row = rows[known["link_model"], way]
            expected = {
                "Roof displacement (m)": known["peak_roof_displacement"][way],
                "First link (rad)": rotations[f"{bay}-1"],
                "Worst link (rad)": max(value for link, value in rotations.items() if link.startswith(bay)),
            }
            assert {key: float(row[key]) for key in expected} == pytest.approx(expected, rel=tolerance)


def test_the_first_forces_are_those_of_the_directions_own_frames():
    record, model = linksim.get_record("RSN1111").sel(time=slice(5, 10)), small_building(layout="vertical-link")
    compared = linksim.compare(model, [record, record], scale=2)
    run = linksim.run(model, record, scale=2)
    groups = {
        "first_brace_force": ["brace-YA-1-1", "brace-YA-1-2", "brace-YC-1-1", "brace-YC-1-2"],
        "first_column_force": ["column-A1-1", "column-A2-1", "column-C1-1", "column-C2-1"],
    }
    own = compared.sel(record="RSN1111 (2)", link_model="shear-rpm", direction="y")
    for name, members in groups.items():
        expected = max(float(abs(linksim.member_forces(run, member)["axial"]).max()) for member in members)
        assert float(own[name]) == pytest.approx(expected)
    roof = linksim.plot(compared)["RSN1111"].axes[1]
    assert tuple(each.get_label() for each in roof.get_lines()) == FOUR_MODELS
    np.testing.assert_allclose(roof.get_lines()[0].get_ydata(), run["floor_displacement"][:, -1, 1], atol=1e-7)


def test_with_default_damping_the_models_agree_under_the_thesis_records(cli, shared_records):
    Path("frame.toml").write_text(planar_frame().to_toml(), encoding="utf-8")
    answer = cli("compare", "frame.toml", "--suite", shared_records / "thesis", "--no-plots", "--json").json
    worst = np.reshape([max(run["peak_plastic_rotation"].values()) for run in answer["runs"]], (7, 4))
    assert worst.min() > 0.005
    np.testing.assert_allclose(worst, worst[:, [0] * 4], rtol=0.01)


def test_runs_that_end_early_are_marked(cli):
    Path("frame.toml").write_text(planar_frame().to_toml(), encoding="utf-8")
    outcome = cli("compare", "frame.toml", "--record", "RSN1111", "--scale", 30, "--all")
    assert outcome.status == 0
    assert outcome.out.count("COLLAPSE") == 4
    assert outcome.out.count(">") == 4 * 6
    assert max(map(len, outcome.out.splitlines())) <= 80
    assert len(list(Path("linksim-results").glob("*.png"))) == 2


def test_what_cannot_be_compared_is_refused(cli):
    assert "--suite replaces" in cli("compare", "--suite", "p695", "--record", "RSN1111").err
    with pytest.raises(linksim.InputError, match="no links"):
        linksim.compare(planar_frame("moment"))
