"""CYTHYE 2016 chapter 9: bending of doubly symmetric I sections, channels and hollow sections. kN, m and kN/m².

Mn is the least over the limit states that apply. `yield_moment` is Fy We, and `plastic_moment` is Fy Wp.
"""

import math

from linksim.codes.interpolation import between


def moment_gradient_factor(largest: float, quarter: float, middle: float, three_quarter: float) -> float:
    """Clause 9.1: Cb, from the moments along a length between lateral supports, of either sign."""
    weighted = 2.5 * abs(largest) + 3 * abs(quarter) + 4 * abs(middle) + 3 * abs(three_quarter)
    return 12.5 * abs(largest) / weighted if weighted else 1.0


def plastic_length(weak_radius: float, elastic_modulus: float, yield_stress: float) -> float:
    """Clause 9.2.2: Lp in m, the longest unbraced length at which an I section reaches Mp."""
    return 1.76 * weak_radius * math.sqrt(elastic_modulus / yield_stress)


def effective_radius(weak_inertia: float, warping_constant: float, section_modulus: float) -> float:
    """Clause 9.2.2: its in m, from Iy, Cw and Wex."""
    return math.sqrt(math.sqrt(weak_inertia * warping_constant) / section_modulus)


def channel_factor(flange_distance: float, weak_inertia: float, warping_constant: float) -> float:
    """Clause 9.2.2: c, by which a channel's `torsion_ratio` is multiplied."""
    return flange_distance / 2 * math.sqrt(weak_inertia / warping_constant)


def elastic_length(effective_radius: float, torsion_ratio: float, elastic_modulus: float, yield_stress: float) -> float:
    """Clause 9.2.2: Lr in m, where buckling of an I section turns elastic. `torsion_ratio` is J / (Wex ho)."""
    strain = 0.7 * yield_stress / elastic_modulus
    inner = math.sqrt(torsion_ratio**2 + 6.76 * strain**2)
    return 1.95 * effective_radius / strain * math.sqrt(torsion_ratio + inner)


def inelastic_buckling_moment(
    plastic_moment: float, yield_moment: float, length: float, plastic_length: float, elastic_length: float
) -> float:
    """Clauses 9.2.2 and 9.7: Mn in kNm for lateral-torsional buckling up to Lr, before the factor Cb."""
    return between(length, (plastic_length, plastic_moment), (elastic_length, 0.7 * yield_moment))


def elastic_buckling_stress(elastic_modulus: float, slenderness: float, torsion_ratio: float) -> float:
    """Clause 9.2.2: Fcr in kN/m² of an I section beyond Lr, before Cb. `slenderness` is Lb / its."""
    return math.pi**2 * elastic_modulus / slenderness**2 * math.sqrt(1 + 0.078 * torsion_ratio * slenderness**2)


def flange_buckling_moment(
    plastic_moment: float, yield_moment: float, slenderness: float, limits: tuple[float, float]
) -> float:
    """Clauses 9.3 and 9.6: Mn in kNm of an I section whose flange is not slender. `limits` are λp and λr."""
    return between(slenderness, (limits[0], plastic_moment), (limits[1], 0.7 * yield_moment))


def weak_axis_plastic_moment(plastic_moment: float, yield_moment: float) -> float:
    """Clause 9.6: Mp in kNm of an I section about its weak axis."""
    return min(plastic_moment, 1.6 * yield_moment)


def box_wall_buckling_moment(
    plastic_moment: float, yield_moment: float, slenderness: float, limits: tuple[float, float]
) -> float:
    """Clause 9.7: Mn in kNm of a box, for a flange or a web that is not slender. `limits` are λp and λr."""
    return between(slenderness, (limits[0], plastic_moment), (limits[1], yield_moment))


def box_buckling_constant(elastic_modulus: float, weak_radius: float, torsion_constant: float, area: float) -> float:
    """Clause 9.7: E iy sqrt(J Ag) in kNm². Beyond Lr a box's Mn is twice this over Lb."""
    return elastic_modulus * weak_radius * math.sqrt(torsion_constant * area)


def box_lengths(buckling_constant: float, plastic_moment: float, yield_moment: float) -> tuple[float, float]:
    """Clause 9.7: Lp and Lr in m of a box bent about its strong axis."""
    return 0.13 * buckling_constant / plastic_moment, 2 * buckling_constant / (0.7 * yield_moment)


def pipe_buckling_moment(
    elastic_modulus: float, yield_stress: float, section_modulus: float, slenderness: float
) -> float:
    """Clause 9.8: Mn in kNm for local buckling of a noncompact pipe. `slenderness` is D / t."""
    return (0.021 * elastic_modulus / slenderness + yield_stress) * section_modulus
