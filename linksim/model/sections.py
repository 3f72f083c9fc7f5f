"""Cross-sections and their properties, in m."""

import math
from dataclasses import dataclass
from typing import Literal

Shape = Literal["I", "box", "pipe", "channel", "tee", "angle", "double-angle", "general"]


@dataclass(frozen=True)
class Section:
    """Strong-axis bending is in the plane of the web. A general section has no plate sizes, and 0 for
    each property that it was not given."""

    name: str
    shape: Shape
    area: float
    inertia_strong: float
    inertia_weak: float
    torsion_constant: float
    plastic_modulus_strong: float = 0.0
    plastic_modulus_weak: float = 0.0
    shear_area: float = 0.0  # over the full depth: d tw for an I
    clear_web_area: float = 0.0  # between the flanges: (d - 2 tf) tw for an I
    warping_constant: float = 0.0
    depth: float = 0.0
    width: float = 0.0
    web_thickness: float = 0.0
    flange_thickness: float = 0.0
    root_radius: float = 0.0  # an I's fillet or a box's outer corner; 0 when welded from plates
    shear_area_weak: float = 0.0  # for stiffness only


def i_section(name: str, depth: float, width: float, web: float, flange: float, radius: float = 0) -> Section:
    clear = depth - 2 * flange
    fillet, offset, own_inertia = _spandrel(radius)
    arm_strong, arm_weak = clear / 2 - offset, web / 2 + offset
    return Section(
        name,
        "I",
        area=2 * width * flange + clear * web + 4 * fillet,
        inertia_strong=(width * depth**3 - (width - web) * clear**3) / 12 + 4 * (own_inertia + fillet * arm_strong**2),
        inertia_weak=(2 * flange * width**3 + clear * web**3) / 12 + 4 * (own_inertia + fillet * arm_weak**2),
        torsion_constant=_i_torsion_constant(clear, width, web, flange, radius),
        plastic_modulus_strong=width * flange * (depth - flange) + web * clear**2 / 4 + 4 * fillet * arm_strong,
        plastic_modulus_weak=flange * width**2 / 2 + clear * web**2 / 4 + 4 * fillet * arm_weak,
        shear_area=depth * web,
        clear_web_area=clear * web,
        warping_constant=flange * width**3 * (depth - flange) ** 2 / 24,
        depth=depth,
        width=width,
        web_thickness=web,
        flange_thickness=flange,
        root_radius=radius,
        shear_area_weak=5 / 3 * width * flange,
    )


def box_section(name: str, depth: float, width: float, web: float, flange: float, *, corner: float = 0) -> Section:
    """Welded with square corners, or a tube with corner radii of `corner` times t outside and t inside."""
    outer, inner = (corner * web, web) if corner else (0.0, 0.0)
    clear_depth, clear_width = depth - 2 * flange, width - 2 * web

    def hollow(height: float, breadth: float, hole_height: float, hole_breadth: float) -> list[float]:
        solid, hole = _rectangle(height, breadth, outer), _rectangle(hole_height, hole_breadth, inner)
        return [whole - taken for whole, taken in zip(solid, hole, strict=True)]

    area, inertia_strong, modulus_strong = hollow(depth, width, clear_depth, clear_width)
    _, inertia_weak, modulus_weak = hollow(width, depth, clear_width, clear_depth)
    mean_radius = (outer + inner) / 2
    enclosed = (depth - flange) * (width - web) - (4 - math.pi) * mean_radius**2
    length_over_thickness = 2 * ((depth - flange) - (4 - math.pi) * mean_radius) / web
    length_over_thickness += 2 * (width - web) / flange
    open_part = length_over_thickness * web**4 / 3 if corner else 0.0
    return Section(
        name,
        "box",
        area=area,
        inertia_strong=inertia_strong,
        inertia_weak=inertia_weak,
        torsion_constant=4 * enclosed**2 / length_over_thickness + open_part,
        plastic_modulus_strong=modulus_strong,
        plastic_modulus_weak=modulus_weak,
        shear_area=2 * depth * web,
        clear_web_area=2 * clear_depth * web,
        depth=depth,
        width=width,
        web_thickness=web,
        flange_thickness=flange,
        root_radius=outer,
        shear_area_weak=2 * width * flange,
    )


def pipe_section(name: str, diameter: float, wall: float) -> Section:
    bore = diameter - 2 * wall
    area = math.pi * (diameter**2 - bore**2) / 4
    inertia = math.pi * (diameter**4 - bore**4) / 64
    modulus = (diameter**3 - bore**3) / 6
    return Section(
        name,
        "pipe",
        area=area,
        inertia_strong=inertia,
        inertia_weak=inertia,
        torsion_constant=2 * inertia,
        plastic_modulus_strong=modulus,
        plastic_modulus_weak=modulus,
        shear_area=area / 2,
        clear_web_area=area / 2,
        depth=diameter,
        width=diameter,
        web_thickness=wall,
        flange_thickness=wall,
        shear_area_weak=area / 2,
    )


def _spandrel(radius: float) -> tuple[float, float, float]:
    """What lies between a square corner and its arc: area, centroid's distance from a side, own inertia."""
    area = (1 - math.pi / 4) * radius**2
    offset = (10 - 3 * math.pi) / (12 - 3 * math.pi) * radius
    return area, offset, (1 - 5 * math.pi / 16) * radius**4 - area * offset**2


def _rectangle(height: float, breadth: float, radius: float) -> tuple[float, float, float]:
    """Area, inertia and plastic modulus of a solid rectangle with round corners."""
    corner, offset, own_inertia = _spandrel(radius)
    arm = height / 2 - offset
    return (
        height * breadth - 4 * corner,
        breadth * height**3 / 12 - 4 * (own_inertia + corner * arm**2),
        breadth * height**2 / 4 - 4 * corner * arm,
    )


def _i_torsion_constant(clear: float, width: float, web: float, flange: float, radius: float) -> float:
    if not radius:
        return (2 * width * flange**3 + clear * web**3) / 3
    # The European catalogues' formula: thick plates, and the circle inscribed at each fillet.
    circle = ((radius + web / 2) ** 2 + (radius + flange) ** 2 - radius**2) / (2 * radius + flange)
    junctions = 2 * (web / flange) * (0.145 + 0.1 * radius / flange) * circle**4
    return (2 * (width - 0.63 * flange) * flange**3 + clear * web**3) / 3 + junctions
