"""TBDY 2018 chapter 5: nonlinear modelling, deformation limits and the target displacement."""

from typing import NamedTuple

# Table 5.1: expected over characteristic yield strength, for new buildings.
EXPECTED_STRENGTH_RATIOS = {"S235": 1.5, "S275": 1.3, "S355": 1.1, "S460": 1.1}
ECCENTRICITY_NEEDED_ABOVE = 1.5  # 5.4.7: of ηbi
# Table 5C.4, KH and GÖ: stocky and slender in compression, then in tension. Double angles take the lower limits, of
# buckling out of plane. The table has no stocky single angle, which takes the lowest of the stocky rows.
_BRACE_MULTIPLES = {
    "I": ((6, 8), (7, 10), (10, 13)),
    "box": ((5, 7), (6, 9), (8, 11)),
    "pipe": ((5, 7), (6, 9), (7, 9)),
    "double-angle": ((5, 7), (6, 9), (9, 12)),
    "angle": ((5, 7), (9, 12), (8, 10)),
}


class PerformanceLimits(NamedTuple):
    sh: float  # limited damage
    kh: float  # controlled damage
    go: float  # collapse prevention


def gravity_factors(sds: float, live_share: float) -> dict[str, float]:
    """Eq 5.1 with Eq 4.10: G + n Q + 0.2 S + 0.3 Ed(Z), where Ed(Z) = (2/3) SDS G."""
    return {"dead": 1 + 0.3 * 2 / 3 * sds, "live": live_share, "snow": 0.2}


def yield_rotation(plastic_moment: float, length: float, bending_stiffness: float) -> float:
    """Eq 5C.1, in rad, from kNm, m and EI in kN m²."""
    return plastic_moment * length / (6 * bending_stiffness)


def link_limits(length_ratio: float, yield_rotation: float) -> PerformanceLimits:
    """Table 5C.5: plastic rotation in rad, by e Vye / Mpe. A long link is a highly ductile beam."""
    share = min(max(length_ratio - 1.6, 0.0), 1.0)
    ends = zip((0.005, 0.12, 0.15), (1, 6, 9), strict=True)
    return PerformanceLimits(*((1 - share) * short + share * times * yield_rotation for short, times in ends))


def beam_limits(yield_rotation: float, highly_ductile: bool) -> PerformanceLimits:
    """Table 5C.1: plastic rotation in rad."""
    return PerformanceLimits(*(times * yield_rotation for times in ((1, 6, 9) if highly_ductile else (0.25, 3, 4))))


def column_limits(yield_rotation: float, axial_ratio: float, highly_ductile: bool) -> PerformanceLimits:
    """Table 5C.2: plastic rotation in rad, from θy of Eq 5C.2 and P/Pc. Above 0.5 a column may not yield."""
    if axial_ratio < 0.2:
        return beam_limits(yield_rotation, highly_ductile)
    if axial_ratio > 0.5:
        return PerformanceLimits(0.0, 0.0, 0.0)
    share = 1 - 1.66 * axial_ratio
    multiples = (1.5 * share, 9 * share, 13.5 * share) if highly_ductile else (0.25, 0.7, 1)
    return PerformanceLimits(*(times * yield_rotation for times in multiples))


def brace_shortening_limits(shape: str, buckling_shortening: float, slenderness: float) -> PerformanceLimits:
    """Table 5C.4: plastic shortening, from Δc and K L / r over sqrt(E / Fy). Straight between stocky and slender."""
    share = min(max(slenderness / 2.1 - 1, 0.0), 1.0)
    stocky, slender, _ = _BRACE_MULTIPLES[shape]
    multiples = (0.5, *((1 - share) * low + share * high for low, high in zip(stocky, slender, strict=True)))
    return PerformanceLimits(*(times * buckling_shortening for times in multiples))


def brace_elongation_limits(shape: str, yield_elongation: float) -> PerformanceLimits:
    """Table 5C.4: plastic elongation, from ΔT."""
    return PerformanceLimits(*(times * yield_elongation for times in (0.5, *_BRACE_MULTIPLES[shape][2])))


def welded_joint_limits(beam_depth: float) -> PerformanceLimits:
    """Table 5C.3, full-penetration welds: plastic rotation in rad, from the depth in m.

    The annex gives d in m, but its coefficients look like those for inches, which give the lower limits.
    """
    lines = (0.026, 0.00063), (0.0323, 0.00045), (0.043, 0.00060)
    return PerformanceLimits(*(max(start - slope * beam_depth / 0.0254, 0.0) for start, slope in lines))


def performance_targets(design_class: str, height_class: int) -> dict[str, str]:
    """Table 3.4(a) and (b): a new building's performance level by earthquake level, from DTS and BYS.

    Where the table has targets for nonlinear analysis, they are those. Elsewhere it is the one target, at DD-2.
    """
    if design_class in ("1a", "2a") and height_class <= 3:
        return {"DD-1": "KH", "DD-3": "SH"}
    return {"DD-1": "GO"} if height_class == 1 else {"DD-2": "KH"}


def displacement_ratio(strength_ratio: float, period: float, corner_period: float) -> float:
    """Eq 5B.17: CR, from Ry = Sae(T1) / ay1, T1 and TB in s."""
    if period > corner_period:
        return 1.0
    return max((1 + (strength_ratio - 1) * corner_period / period) / strength_ratio, 1.0)
