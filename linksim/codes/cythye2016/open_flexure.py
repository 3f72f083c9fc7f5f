"""CYTHYE 2016 clauses 9.9 and 9.10: bending of tees, double angles and equal angles. kN, m and kN/m².

The formulas are those of AISC 360, F9 and F10, which the code follows. `yield_moment` is Fy We.
"""

import math


def tee_buckling_moment(lateral_stiffness: float, torsional_stiffness: float, length: float, stem_term: float) -> float:
    """Clause 9.9: Mcr in kNm, from E Iy and G J. `stem_term` is B, which is nil for bending across the stem."""
    uniform = math.pi / length * math.sqrt(lateral_stiffness * torsional_stiffness)
    return uniform * (stem_term + math.hypot(1, stem_term))


def compressed_stem_term(depth: float, length: float, weak_inertia: float, torsion_constant: float) -> float:
    """Clause 9.9: B where the stem's tip is in compression."""
    return -2.3 * depth / length * math.sqrt(weak_inertia / torsion_constant)


def stem_buckling_stress(elastic_modulus: float, yield_stress: float, slenderness: float) -> float:
    """Clause 9.9: Fcr in kN/m² of a tee's stem in flexural compression. `slenderness` is d / tw."""
    ratio = slenderness * math.sqrt(yield_stress / elastic_modulus)
    return yield_stress * (min(2.55 - 1.84 * ratio, 1.0) if ratio <= 1.03 else 0.69 / ratio**2)


def leg_buckling_stress(elastic_modulus: float, yield_stress: float, slenderness: float) -> float:
    """Clause 9.10: Mn / We in kN/m² of an angle whose toe is in compression. `slenderness` is b / t."""
    ratio = slenderness * math.sqrt(yield_stress / elastic_modulus)
    return yield_stress * (min(2.43 - 1.72 * ratio, 1.5) if ratio <= 0.91 else 0.71 / ratio**2)


def equal_angle_buckling_moment(elastic_modulus: float, leg: float, thickness: float, length: float) -> float:
    """Clause 9.10: Mcr in kNm about the major principal axis, with Cb = 1."""
    return 0.46 * elastic_modulus * leg**2 * thickness**2 / length


def angle_lateral_moment(yield_moment: float, buckling_moment: float) -> float:
    """Clause 9.10: Mn in kNm for lateral-torsional buckling, from Mcr."""
    ratio = yield_moment / buckling_moment
    if ratio <= 1:
        return min(1.92 - 1.17 * math.sqrt(ratio), 1.5) * yield_moment
    return (0.92 - 0.17 / ratio) * buckling_moment
