"""TBDY 2018 chapter 3 and clause 4.3: the classes of a building, and the systems that it may have."""

from typing import NamedTuple

TORSIONALLY_IRREGULAR_ABOVE = 1.2  # Table 3.6, A1
OPENINGS_ABOVE = 1 / 3  # Table 3.6, A2-I
PROJECTION_ABOVE = 0.2  # Table 3.6, A3
WEAK_STOREY_BELOW = 0.8  # Table 3.6, B1
WEAKEST_STOREY_ALLOWED = 0.6  # 3.6.2.3
SOFT_STOREY_ABOVE = 2.0  # Table 3.6, B2
CANTILEVER_HEIGHT_LIMIT = 12.0  # m; Table 4.1, C16
CONCENTRATED_SHARE = 0.8  # of R; 4.3.2.4


class System(NamedTuple):
    behaviour_factor: float  # R
    overstrength: float  # D
    tallest_class: int  # the lowest BYS allowed


STEEL_SYSTEMS = {  # Table 4.1
    "C11": System(8, 3, 3),  # moment frames of high ductility
    "C12": System(8, 2.5, 2),  # eccentric or buckling-restrained braces
    "C13": System(5, 2, 4),  # concentric braces of high ductility
    "C14": System(8, 3, 2),  # C11 with C12
    "C15": System(6, 2.5, 2),  # C11 with C13
    "C16": System(4, 2, 1),  # one storey on cantilever columns; limited by height, not by class
    "C21": System(6, 2.5, 4),  # C31 with C12
    "C22": System(5, 2, 4),  # C31 with C13
    "C31": System(4, 2.5, 7),  # moment frames of limited ductility
    "C32": System(3, 2, 8),  # concentric braces of limited ductility
    "C33": System(4, 2, 7),  # C31 with C32
}

# Table 3.3: the greatest height in m of BYS 8, 7, ... 2, by the digit of the design class.
_HEIGHTS = {
    "1": (7, 10.5, 17.5, 28, 42, 56, 70),
    "2": (7, 10.5, 17.5, 28, 42, 56, 70),
    "3": (10.5, 17.5, 28, 42, 56, 70, 91),
    "4": (10.5, 17.5, 28, 42, 56, 91, 105),
}


def importance_factor(use_class: int) -> float:
    """Table 3.1: I, from BKS."""
    return {1: 1.5, 2: 1.2, 3: 1.0}[use_class]


def design_class(sds: float, use_class: int) -> str:
    """Table 3.2: DTS, such as "1" or "2a", from SDS at DD-2 in g, and BKS."""
    digit = 1 + sum(sds < bound for bound in (0.75, 0.50, 0.33))
    return f"{digit}a" if use_class == 1 else str(digit)


def is_high_hazard(design_class: str) -> bool:
    """Whether the rules for DTS 1, 1a, 2 and 2a apply."""
    return design_class[0] in "12"


def height_class(height: float, design_class: str) -> int:
    """Table 3.3: BYS, from HN in m. 1 is a tall building."""
    return 8 - sum(height > bound + 1e-9 for bound in _HEIGHTS[design_class[0]])


def greatest_height(height_class: int, design_class: str) -> float:
    """Table 3.3: the height in m at which a class from 2 to 8 ends."""
    return _HEIGHTS[design_class[0]][8 - height_class]


def torsion_coefficient(one_edge_drift: float, other_edge_drift: float) -> float:
    """Table 3.6, A1: ηbi, the greater of a storey's two extreme drifts, with their signs, over their mean."""
    mean = abs(one_edge_drift + other_edge_drift) / 2
    return max(abs(one_edge_drift), abs(other_edge_drift)) / mean if mean else float("inf")


def stiffness_coefficient(drift_ratio: float, neighbour_drift_ratio: float) -> float:
    """Table 3.6, B2: ηki, a storey's mean drift over height against that of the storey above or below."""
    return drift_ratio / neighbour_drift_ratio


def weak_storey_share(least_strength_coefficient: float) -> float:
    """Clause 3.6.2.3: the factor on R in both directions, from the least ηci. Under 0.6 the code allows none."""
    return min(1.25 * max(least_strength_coefficient, WEAKEST_STOREY_ALLOWED), 1.0)


def behaviour_factor_share(design_class: str, largest_frame_share: float, least_edge_share: float) -> float:
    """Clause 4.3.2.4: the factor on R of a braced building, 1 or 4/5.

    The shares are of the overturning moment: the most on one braced frame, and the least on one edge.
    """
    spread = largest_frame_share <= 1 / 3 and least_edge_share >= 1 / 6
    return 1.0 if spread or not is_high_hazard(design_class) else CONCENTRATED_SHARE
