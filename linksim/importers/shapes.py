"""Cross-sections from the sizes or the library name that a file gives."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from linksim.common.errors import InputError
from linksim.common.units import MM
from linksim.importers.description import Material, Profile
from linksim.importers.records import fold
from linksim.model.catalogue import find_section
from linksim.model.sections import Section, box_section, i_section, pipe_section

_SIZE = r"(\d{1,4}(?:\.\d{1,3})?)"
# Other libraries' spellings of what the catalogue has.
_SPELLINGS = (
    (r"^(S|R|C)HHF", r"\1HS"),
    (r"^TUBO-D", "CHS"),
    (r"^H(?=400X)", "HD"),
)
_ROUGHLY = {"torsion_constant": 0.15}  # the formulas of different libraries differ
_CLOSELY = 0.006  # a library rounds to three digits
_COMPARED = ("area", "inertia_strong", "inertia_weak", "torsion_constant")

Rectangle = tuple[float, float, float, float]  # from and to along the web, then across it


def catalogue_section(name: str) -> Section | None:
    key = fold(name)
    for theirs, ours in _SPELLINGS:
        key = re.sub(theirs, ours, key)
    with suppress(InputError):
        return find_section(key)
    return None


def library_section(name: str) -> Section | None:
    """The section that a file gives by its name alone."""
    if tube := re.fullmatch(f"TUBO{_SIZE}X{_SIZE}X{_SIZE}", fold(name)):
        depth, width, wall = (float(size) * MM for size in tube.groups())
        return plate_section(name, "box", depth, width, wall, wall)
    return catalogue_section(name)


def as_catalogued(section: Section, *other_names: str) -> Section:
    """The catalogue's section of that name if the numbers bear the name out, or else the section itself."""
    for known in filter(None, map(catalogue_section, (section.name, *other_names))):
        pairs = {key: (getattr(section, key), getattr(known, key)) for key in _COMPARED}
        if all(math.isclose(*pair, rel_tol=_ROUGHLY.get(key, _CLOSELY)) for key, pair in pairs.items()):
            return known
    return section


def plate_section(
    name: str, shape: str, depth: float, width: float, web: float, flange: float, radius: float = 0.0
) -> Section | None:
    """An I, a box, or a pipe whose wall is `web`. None if the sizes make no such shape."""
    if shape == "pipe":
        return pipe_section(name, depth, web) if 0 < 2 * web < depth else None
    if not (0 < 2 * flange < depth - 2 * radius and 0 < 2 * web < width - 2 * radius):
        return None
    return (
        i_section(name, depth, width, web, flange, radius)
        if shape == "I"
        else box_section(name, depth, width, web, flange)
    )


def round_bar(name: str, material: Material, diameter: float) -> Profile:
    area, inertia, modulus = math.pi * diameter**2 / 4, math.pi * diameter**4 / 64, diameter**3 / 6
    section = Section(name, "general", area, inertia, inertia, 2 * inertia, modulus, modulus)
    return Profile(replace(section, depth=diameter, width=diameter), material, (0.9 * area, 0.9 * area))


def built_of_rectangles(name: str, material: Material, rectangles: Sequence[Rectangle]) -> Profile:
    """A solid or open section, by its elastic properties about axes along its sides."""
    edges = np.array(rectangles).reshape(-1, 2, 2)
    sides, centres = edges[:, :, 1] - edges[:, :, 0], edges.mean(axis=2)
    areas = sides.prod(axis=1)
    arms = centres - np.average(centres, axis=0, weights=areas)
    strong, weak = (areas @ (sides**2 / 12 + arms**2)).tolist()
    thin, long = np.sort(sides, axis=1).T
    torsion = long @ (thin**3 * (1 / 3 - 0.21 * thin / long * (1 - (thin / long) ** 4 / 12)))
    depth, width = np.ptp(edges, axis=(0, 2)).tolist()
    section = Section(name, "general", float(areas.sum()), strong, weak, float(torsion), depth=depth, width=width)
    if len(rectangles) == 1:
        return Profile(section, material, (section.area * 5 / 6, section.area * 5 / 6))
    upright = sides[:, 0] > sides[:, 1]
    return Profile(section, material, (float(areas[upright].sum()), float(areas[~upright].sum())), symmetric=False)


def rectangles(
    shape: str, sizes: tuple[float, float, float, float], bottom: tuple[float, float], gap: float
) -> list[Rectangle] | None:
    """`sizes` are depth, width, web and flange; `bottom` is an I's lower flange; `gap` lies between a pair."""
    depth, width, web, flange = sizes
    top, stem = (depth - flange, depth, -width / 2, width / 2), (0, depth - flange, -web / 2, web / 2)

    def angle(back: float, toe: float) -> list[Rectangle]:
        return [(0, depth, back, back + web), (depth - flange, depth, back + web, toe)]

    def channel(back: float, toe: float) -> list[Rectangle]:
        return [*angle(back, toe), (0, flange, back + web, toe)]

    def paired(half: list[Rectangle]) -> list[Rectangle]:
        return [*half, *((low, high, -right, -left) for low, high, left, right in half)]

    known: dict[str, list[Rectangle]] = {
        "rectangular": [(0, depth, 0, width)],
        "plate": [(0, depth, 0, width)],
        "tee": [top, stem],
        "i/wide flange": [top, (bottom[1], *stem[1:]), (0, bottom[1], -bottom[0] / 2, bottom[0] / 2)],
        "angle": angle(0, width),
        "l": angle(0, width),
        "channel": channel(0, width),
        "double angle": paired(angle(gap / 2, width / 2)),
        "double channel": paired(channel(gap / 2, width / 2)),
    }
    return known.get(shape)
