"""CYTHYE 2016 chapter 8: members in compression. kN, m and kN/m².

Fe is the least of the flexural stresses and of one more, which depends on the shape:

    box, pipe                     none
    I, double channel             torsional_buckling_stress
    channel, equal angle          flexural_torsional_stress, with Fe about the axis of symmetry
    tee, double angle             the same, with no warping constant
    unequal angle                 unsymmetric_buckling_stress
"""

import math

import numpy as np

from linksim.codes.cythye2016.section_classes import Element

SLENDERNESS_LIMIT = 200.0  # 8.1.1, on Lc / i
GREATEST_LEG_RATIO = 1.7  # 8.3 holds for angles whose long leg over the short one is under this
CONNECTOR_SLENDERNESS_SHARE = 0.75  # 8.4: a / ii between connectors, over the whole member's greatest Lc / i


def flexural_buckling_stress(elastic_modulus: float, slenderness: float) -> float:
    """Clause 8.2.1: Fe in kN/m². `slenderness` is Lc / i."""
    return math.pi**2 * elastic_modulus / slenderness**2


def critical_stress(yield_stress: float, elastic_buckling_stress: float) -> float:
    """Eq 8.2 and 8.3: Fcr in kN/m², inelastic up to Fy / Fe = 2.25 and elastic beyond."""
    ratio = yield_stress / elastic_buckling_stress
    return 0.658**ratio * yield_stress if ratio <= 2.25 else 0.877 * elastic_buckling_stress


def compressive_strength(critical_stress: float, area: float) -> float:
    """Eq 8.1 and clause 8.5: Pn in kN, on the gross area, or the effective area of a slender section."""
    return critical_stress * area


def polar_inertia(
    area: float, inertia_x: float, inertia_y: float, offset_x: float = 0.0, offset_y: float = 0.0
) -> float:
    """Clause 8.2.2: Ag io² in m⁴, about the shear centre, which lies at the offsets from the centroid."""
    return inertia_x + inertia_y + area * (offset_x**2 + offset_y**2)


def torsional_buckling_stress(
    warping_stiffness: float, torsional_stiffness: float, length: float, polar_inertia: float
) -> float:
    """Clause 8.2.2: Fez in kN/m², from E Cw in kNm⁴, G J in kNm², Lcz and Ag io²."""
    return (math.pi**2 * warping_stiffness / length**2 + torsional_stiffness) / polar_inertia


def flexural_constant(area: float, polar_inertia: float, offset: float) -> float:
    """Clause 8.2.2: H, from the distance in m between the centroid and the shear centre."""
    return 1 - area * offset**2 / polar_inertia


def flexural_torsional_stress(about_symmetry_axis: float, torsional: float, flexural_constant: float) -> float:
    """Clause 8.2.2: Fe in kN/m² of a section with one axis of symmetry, from two stresses and H."""
    total = about_symmetry_axis + torsional
    root = math.sqrt(max(1 - 4 * about_symmetry_axis * torsional * flexural_constant / total**2, 0.0))
    return total / (2 * flexural_constant) * (1 - root)


def unsymmetric_buckling_stress(
    about_x: float, about_y: float, torsional: float, offset_x_ratio: float, offset_y_ratio: float
) -> float:
    """Clause 8.2.2: Fe in kN/m², the least root of the cubic. The ratios are xo / io and yo / io."""
    x, y = offset_x_ratio**2, offset_y_ratio**2
    cubic = np.poly([about_x, about_y, torsional]) - [x + y, -x * about_y - y * about_x, 0.0, 0.0]
    return float(np.roots(cubic).real.min())


def single_angle_slenderness(slenderness: float, leg_ratio: float = 1.0) -> float:
    """Clause 8.3 (AISC 360 E5): the Lc / i that allows for a connection through one leg, in a plane frame.

    `slenderness` is L / ia, about the axis parallel to that leg. `leg_ratio` is over 1 if it is the short one.
    """
    return (72 + 0.75 * slenderness if slenderness <= 80 else 32 + 1.25 * slenderness) + 4 * (leg_ratio**2 - 1)


def double_angle_slenderness(slenderness: float, between_connectors: float) -> float:
    """Clause 8.4 (AISC 360 E6): (Lc / i)m, from (Lc / i)o and a / ii. Connectors are welded or pretensioned."""
    return slenderness if between_connectors <= 40 else math.hypot(slenderness, 0.5 * between_connectors)


def effective_width_ratio(
    element: Element, slenderness: float, limit: float, yield_stress: float, critical_stress: float
) -> float:
    """Clause 8.5: be / b of a flat plate, from its λ and the λr of Table 5.1A."""
    if slenderness <= limit * math.sqrt(yield_stress / critical_stress):
        return 1.0
    c1, c2 = {"web": (0.18, 1.31), "box flange": (0.20, 1.38), "box web": (0.20, 1.38)}.get(element, (0.22, 1.49))
    root = c2 * limit / slenderness * math.sqrt(yield_stress / critical_stress)
    return min((1 - c1 * root) * root, 1.0)


def pipe_effective_area_ratio(slenderness: float, elastic_modulus: float, yield_stress: float) -> float:
    """Clause 8.5: Ae / Ag of a pipe. It holds for D / t under 0.45 E / Fy."""
    ratio = elastic_modulus / yield_stress
    return 1.0 if slenderness <= 0.11 * ratio else min(0.038 * ratio / slenderness + 2 / 3, 1.0)
