"""Channels, tees, angles and double angles, whose shear centre is not their centroid. In m."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from linksim.common.arrays import Floats
from linksim.model.profiles.outline import Outline, turning
from linksim.model.sections import Section, Shape, i_section


@dataclass(frozen=True, kw_only=True)
class OpenSection(Section):
    """The web is a tee's stem, an angle's first leg, or the legs that are back to back; `depth` runs along it.

    A single angle's strong and weak axes are its principal ones. Elsewhere strong means in the web's plane.
    """

    shear_centre: tuple[float, float]  # from the centroid: in the plane of strong bending, and of weak bending
    section_moduli: tuple[float, float]  # elastic, strong and weak, to the farthest fibre
    centroid_depth: float  # from the back of the flange
    principal_angle: float = 0.0  # from the web to the plane of strong bending, towards the flange's toe
    gap: float = 0.0  # between a double angle's backs
    single_radius: float = 0.0  # the least radius of gyration of one of its angles


def channel_section(
    name: str,
    depth: float,
    width: float,
    web: float,
    flange: float,
    radius: float = 0,
    toe_radius: float = 0,
    slope: float = 0,
    gauge: float = 0,
) -> OpenSection:
    """A flange that tapers by `slope` has its stated thickness at `gauge` from its tip."""
    top, tip = depth / 2, flange - slope * gauge
    root = tip + slope * (width - web)
    inner = [(web, 0, 0), (web, top - root, radius), (width, top - tip, toe_radius)]
    outline = Outline.of([(0, 0, 0), *inner, (width, top, 0), (0, top, 0)]).with_mirror_image(1)
    # Thin-walled theory on the plates' middle lines, with `reach` measured from the web's.
    arm, outstand = depth - flange, width - web / 2
    reach = np.polynomial.Polynomial([0, 1])
    thickness = tip + slope * (outstand - reach)
    inertia = web * arm**3 / 12 + arm**2 / 2 * thickness.integ()(outstand)
    behind = arm**2 / 2 * (thickness * reach).integ()(outstand) / inertia
    warping = arm**2 / 2 * (thickness * (reach - behind) ** 2).integ()(outstand) + web * behind**2 * arm**3 / 12
    return _section(
        name,
        "channel",
        outline,
        (web / 2 - behind, 0),
        (depth, width, web, flange, radius),
        centroid_depth=top,
        torsion_constant=_channel_torsion_constant(depth, width, web, flange, radius),
        warping_constant=float(warping),
        shear_area=depth * web,
        clear_web_area=(depth - 2 * flange) * web,
        shear_area_weak=5 / 3 * width * flange,
    )


def tee_section(name: str, depth: float, width: float, web: float, flange: float, radius: float = 0) -> OpenSection:
    under = [(width / 2, 0, 0), (width / 2, flange, 0), (web / 2, flange, radius)]
    outline = Outline.of([(0, 0, 0), *under, (web / 2, depth, 0), (0, depth, 0)]).with_mirror_image(0)
    return _section(
        name,
        "tee",
        outline,
        (0, flange / 2),
        (depth, width, web, flange, radius),
        centroid_depth=float(outline.centroid[1]),
        torsion_constant=i_section(name, 2 * depth, width, web, flange, radius).torsion_constant / 2,
        shear_area=depth * web,
        clear_web_area=(depth - flange) * web,
        shear_area_weak=5 / 6 * width * flange,
    )


def angle_section(
    name: str, depth: float, width: float, thickness: float, radius: float = 0, toe_radius: float = 0
) -> OpenSection:
    outline = _angle_outline(depth, width, thickness, radius, toe_radius)
    (zz, zy), (_, yy) = outline.second_moments
    angle = math.atan2(2 * zy, yy - zz) / 2
    return _section(
        name,
        "angle",
        outline.turned(angle),
        np.full(2, thickness / 2) @ turning(angle),
        (depth, width, thickness, thickness, radius),
        centroid_depth=float(outline.centroid[1]),
        principal_angle=angle,
        torsion_constant=(depth + width - thickness) * thickness**3 / 3,
        warping_constant=((depth - thickness / 2) ** 3 + (width - thickness / 2) ** 3) * thickness**3 / 36,
        shear_area=max(depth, width) * thickness,
        clear_web_area=(max(depth, width) - thickness) * thickness,
        shear_area_weak=min(depth, width) * thickness,
    )


def double_angle_section(
    name: str, depth: float, width: float, thickness: float, radius: float = 0, toe_radius: float = 0, gap: float = 0
) -> OpenSection:
    """`depth` is the leg that is back to back, and `width` one outstanding leg."""
    one = angle_section(name, depth, width, thickness, radius, toe_radius)
    return _section(
        name,
        "double-angle",
        _angle_outline(depth, width, thickness, radius, toe_radius).moved((gap / 2, 0)).with_mirror_image(0),
        (0, thickness / 2),
        (depth, 2 * width + gap, thickness, thickness, radius),
        centroid_depth=one.centroid_depth,
        gap=gap,
        single_radius=math.sqrt(one.inertia_weak / one.area),
        torsion_constant=2 * one.torsion_constant,
        shear_area=2 * depth * thickness,
        clear_web_area=2 * (depth - thickness) * thickness,
        shear_area_weak=2 * width * thickness,
    )


def _angle_outline(depth: float, width: float, thickness: float, radius: float, toe_radius: float) -> Outline:
    inner = [(width, thickness, toe_radius), (thickness, thickness, radius), (thickness, depth, toe_radius)]
    return Outline.of([(0, 0, 0), (width, 0, 0), *inner, (0, depth, 0)])


def _section(
    name: str,
    shape: Shape,
    outline: Outline,
    shear_centre: Floats | tuple[float, float],
    sizes: tuple[float, ...],
    **rest: Any,
) -> OpenSection:
    inertia_weak, inertia_strong = outline.second_moments.diagonal().tolist()
    across, along = (shear_centre - outline.centroid).tolist()
    return OpenSection(
        name,
        shape,
        area=outline.area,
        inertia_strong=inertia_strong,
        inertia_weak=inertia_weak,
        plastic_modulus_strong=outline.plastic_modulus(1),
        plastic_modulus_weak=outline.plastic_modulus(0),
        shear_centre=(along, across),
        section_moduli=(outline.section_modulus(1), outline.section_modulus(0)),
        **dict(zip(("depth", "width", "web_thickness", "flange_thickness", "root_radius"), sizes, strict=True)),
        **rest,
    )


def _channel_torsion_constant(depth: float, width: float, web: float, flange: float, radius: float) -> float:
    plates = (2 * width * flange**3 + (depth - 2 * flange) * web**3) / 3
    if not radius:
        return plates
    # El Darwish and Johnston (1965): the flanges' ends, and the circle inscribed at each fillet.
    circle = 2 * (3 * radius + web + flange - math.sqrt(2 * (2 * radius + web) * (2 * radius + flange)))
    thin, round_ = min(web / flange, 1), min(radius / flange, 1.5)
    share = -0.0908 + 0.2621 * thin + 0.1231 * round_ - 0.0752 * thin * round_ - 0.0945 * thin**2
    return plates + 2 * share * circle**4 - 0.42 * flange**4
