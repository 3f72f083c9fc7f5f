"""TBDY 2018 clauses 9.6 and 9.7: concentric braces. kN, m and kN/m², at the level of LRFD."""

import math

GREATEST_COMPRESSION_SHARE = 0.7  # 9.6.1.2; the least is what this leaves
BUCKLED_SHARE = 0.3  # Eq 9.17 and 9.7.4.1(c)
SLENDERNESS_LIMIT = 200.0  # 9.6.3.1 and 9.7.3.1


def limited_v_slenderness_limit(elastic_modulus: float, yield_stress: float) -> float:
    """Clause 9.7.3.1: KL/i of a V or an inverted V of limited ductility."""
    return 4.0 * math.sqrt(elastic_modulus / yield_stress)


def probable_compression(expected_buckling_load: float) -> float:
    """Eq 9.16: P1, from Fcre Ag."""
    return 1.14 * expected_buckling_load


def joint_compression(probable_tension: float, probable_compression: float) -> float:
    """Clauses 9.6.6(b) and 9.7.5(b): the most that a brace's joint need carry, from T and P1."""
    return 1.1 * min(probable_tension, probable_compression)
