"""Cross-sections from the sizes or the library name that a file gives."""

import math
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from linksim.common.errors import InputError
from linksim.common.units import MM
from linksim.importers.description import Material, Profile
from linksim.importers.records import fold
from linksim.model.catalogue import find_section
from linksim.model.profiles.open_sections import (
    OpenSection,
    angle_section,
    channel_section,
    double_angle_section,
    tee_section,
)
from linksim.model.profiles.outline import Outline
from linksim.model.sections import Section, box_section, i_section, pipe_section

_SIZE = r"(\d{1,4}(?:\.\d{1,3})?)"
# Other libraries' spellings of what the catalogue has.
_SPELLINGS = (
    (r"^(S|R|C)HHF", r"\1HS"),
    (r"^TUBO-D", "CHS"),
    (r"^H(?=400X)", "HD"),
)
# How far a library's figure may be from the catalogue's. It has three digits, and its own formula for torsion.
_TOLERANCES = {"area": 0.006, "inertia_strong": 0.006, "inertia_weak": 0.006, "torsion_constant": 0.15}
_OPEN_TOLERANCES = {"area": 0.006, "inertia_strong": 0.01, "inertia_weak": 0.03}
_ANGLE_TOLERANCES = {"area": 0.01, "depth": 0.005, "width": 0.005}
# By the words of SAP2000 and ETABS.
PLATE_SHAPES = {
    **{"I/WIDE FLANGE": "I", "BOX/TUBE": "box", "TUBE": "box", "BOX": "box", "PIPE": "pipe"},
    **{"CHANNEL": "channel", "TEE": "tee", "ANGLE": "angle", "DOUBLE ANGLE": "double-angle"},
}
_OF_PLATES: dict[str, Callable[..., Section]] = {"I": i_section, "channel": channel_section, "tee": tee_section}


class Sizes(NamedTuple):
    """Of the whole outline. A pipe's wall is its web."""

    depth: float
    width: float
    web: float
    flange: float
    radius: float = 0.0
    gap: float = 0.0  # between a pair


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
        return plate_section(name, "box", Sizes(depth, width, wall, wall))
    return catalogue_section(name)


def as_catalogued(section: Section, *other_names: str) -> Section:
    """The catalogue's section of that name if the numbers bear the name out, or else the section itself."""
    for known in filter(None, map(catalogue_section, (section.name, *other_names))):
        tolerances = _TOLERANCES
        if isinstance(known, OpenSection):
            tolerances = _ANGLE_TOLERANCES if known.shape == "angle" else _OPEN_TOLERANCES
        if all(
            math.isclose(getattr(section, key), getattr(known, key), rel_tol=gap) for key, gap in tolerances.items()
        ):
            return known
    return section


def plate_section(name: str, shape: str, sizes: Sizes) -> Section | None:
    """None if the sizes make no such shape."""
    depth, width, web, flange, radius, gap = sizes
    if shape == "pipe":
        return pipe_section(name, depth, web) if 0 < 2 * web < depth else None
    width = (width - gap) / 2 if shape == "double-angle" else width
    if not (0 < 2 * flange < depth - 2 * radius and 0 < 2 * web < width - 2 * radius):
        return None
    if shape == "box":
        return _box(name, sizes)
    if shape in _OF_PLATES:
        return _OF_PLATES[shape](name, depth, width, web, flange, radius)
    if not math.isclose(web, flange, rel_tol=1e-3):
        return None
    if shape == "angle":
        return angle_section(name, depth, width, web, radius)
    return double_angle_section(name, depth, width, web, radius, gap=gap)


def _box(name: str, sizes: Sizes) -> Section:
    """The radius is that of its outer corners."""
    depth, width, web, flange, radius, _ = sizes
    square = box_section(name, depth, width, web, flange)
    if not radius:
        return square
    outer, inner = (
        Outline.of([(0, 0, corner), (across, 0, corner), (across, along, corner), (0, along, corner)])
        for along, across, corner in (
            (depth, width, radius),
            (depth - 2 * flange, width - 2 * web, max(radius - max(web, flange), 0)),
        )
    )
    weak, strong = (outer.second_moments - inner.second_moments).diagonal().tolist()
    return replace(
        square,
        area=outer.area - inner.area,
        inertia_strong=strong,
        inertia_weak=weak,
        plastic_modulus_strong=outer.plastic_modulus(1) - inner.plastic_modulus(1),
        plastic_modulus_weak=outer.plastic_modulus(0) - inner.plastic_modulus(0),
    )


def about_its_legs(angle: OpenSection) -> Section:
    """A single angle as the source programs bend it, which is not about its principal axes."""
    shared = (angle.inertia_strong - angle.inertia_weak) * math.sin(angle.principal_angle) ** 2
    inertias = angle.inertia_strong - shared, angle.inertia_weak + shared
    return Section(angle.name, "general", angle.area, *inertias, angle.torsion_constant)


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


def rectangles(shape: str, sizes: Sizes, bottom: tuple[float, float]) -> list[Rectangle] | None:
    """Of a shape that a model has only by its properties. `bottom` is an I's lower flange: width, thickness."""
    depth, width, web, flange, _, gap = sizes
    back, toe, top = gap / 2, width / 2, depth - flange
    channel: list[Rectangle] = [(flange, top, back, back + web), (top, depth, back, toe), (0, flange, back, toe)]
    known: dict[str, list[Rectangle]] = {
        "RECTANGULAR": [(0, depth, 0, width)],
        "PLATE": [(0, depth, 0, width)],
        "I/WIDE FLANGE": [
            (top, depth, -toe, toe),
            (bottom[1], top, -web / 2, web / 2),
            (0, bottom[1], -bottom[0] / 2, bottom[0] / 2),
        ],
        "DOUBLE CHANNEL": [*channel, *((low, high, -right, -left) for low, high, left, right in channel)],
    }
    return known.get(shape)
