"""TBDY 2018 clause 9.2: what the steel and the sections of a ductile frame must be. kN, m and kN/m²."""

import math
from typing import Literal

from linksim.common.units import MPA

Plate = Literal["flange", "web", "brace web", "box wall", "pipe"]

YIELDING_MEMBER_STRESS_LIMIT = 355 * MPA  # 9.2.3.1(a)
COLUMN_STRESS_LIMIT = 460 * MPA


def expected_yield_ratio(yield_stress: float, hollow: bool = False) -> float:
    """Table 9.2: Ry. A steel between two grades takes the larger ratio, that of the weaker grade."""
    if hollow or yield_stress < 275 * MPA:
        return 1.4
    if yield_stress < 355 * MPA:
        return 1.3
    return 1.25 if yield_stress < 460 * MPA else 1.1


def width_thickness_limit(plate: Plate, elastic_modulus: float, yield_stress: float, axial_ratio: float = 0.0) -> float:
    """Table 9.3: λhd, for high ductility. `axial_ratio` is Ca, the compression over the available Fy A."""
    ratio = elastic_modulus / yield_stress
    if plate == "pipe":
        return 0.038 * ratio
    if plate != "web":
        return {"flange": 0.30, "brace web": 1.49, "box wall": 0.55}[plate] * math.sqrt(ratio)
    if axial_ratio <= 0.125:
        return 2.45 * (1 - 0.93 * axial_ratio) * math.sqrt(ratio)
    return max(0.77 * (2.93 - axial_ratio), 1.49) * math.sqrt(ratio)


def limited_width_thickness_limit(
    plate: Plate, elastic_modulus: float, yield_stress: float, axial_ratio: float = 0.0
) -> float:
    """Table 9.3: λmd, for limited ductility. Hollow sections take the limits of braces, which are the lower."""
    ratio = elastic_modulus / yield_stress
    if plate == "pipe":
        return 0.044 * ratio
    if plate != "web":
        return {"flange": 0.38, "brace web": 1.49, "box wall": 0.64}[plate] * math.sqrt(ratio)
    if axial_ratio <= 0.125:
        return 3.76 * (1 - 2.75 * axial_ratio) * math.sqrt(ratio)
    return max(1.12 * (2.33 - axial_ratio), 1.49) * math.sqrt(ratio)


def unbraced_length_limit(
    weak_radius: float, elastic_modulus: float, yield_stress: float, limited: bool = False
) -> float:
    """Eq 9.2 and 9.3: the greatest distance in m between a beam's lateral supports, by its ductility."""
    return (0.17 if limited else 0.086) * weak_radius * elastic_modulus / yield_stress


def hinge_bracing_force(expected_plastic_moment: float, flange_distance: float) -> float:
    """Eq 9.5b: Pbr in kN on each flange, from Ry Fy Wp and ho. For ASD, Eq 9.5a divides it by 1.5."""
    return 0.06 * expected_plastic_moment / flange_distance
