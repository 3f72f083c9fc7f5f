"""FEMA P695 chapter 7 and appendix B: the margin against collapse, and what is asked of it."""

import math
from collections.abc import Iterable
from statistics import NormalDist

RATINGS = {"A": 0.10, "B": 0.20, "C": 0.35, "D": 0.50}  # superior, good, fair, poor
TARGET_EPSILONS = {"Dmax": 1.5, "Dmin": 1.0}  # categories B and C are as Dmin
THREE_D_FACTOR = 1.2  # on the margin, when both components act at once
STRENGTH_LEFT = 0.8  # of the peak, where a pushover's ultimate displacement is read


def nearest_category(one_second_sa: float) -> str:
    """From the maximum considered earthquake's Sa at 1 s, in g: 0.9 for Dmax, and 0.3 for Dmin."""
    return "Dmax" if one_second_sa > 0.6 else "Dmin"


def spectral_shape_factor(period: float, ductility: float, category: str) -> float:
    """Eq B-4, for the far-field records."""
    sensitivity = 0.32 if ductility > 8 else 0.14 * max(ductility - 1, 0) ** 0.42
    records_epsilon = min(max(0.6 * (1.5 - period), 0.0), 0.6)
    return math.exp(sensitivity * (TARGET_EPSILONS[category] - records_epsilon))


def total_uncertainty(ductility: float, ratings: Iterable[str]) -> float:
    """βTOT, from the ratings of the design requirements, the test data and the model."""
    between_records = min(0.1 + 0.1 * max(ductility, 1), 0.4)
    return math.hypot(between_records, *(RATINGS[rating] for rating in ratings))


def acceptable_margin(uncertainty: float, probability: float) -> float:
    """The ACMR at which the maximum considered earthquake has this probability of causing collapse."""
    return math.exp(-NormalDist().inv_cdf(probability) * uncertainty)
