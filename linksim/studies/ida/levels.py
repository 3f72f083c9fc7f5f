"""The values of Sa(T1), in g, that each record is run at. Capacities are lognormal, so gaps count as ratios."""

import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from linksim.analysis.design_spectrum import design_target, has_level
from linksim.common.arrays import Floats
from linksim.common.errors import InputError
from linksim.common.naming import option
from linksim.model.model import Model
from linksim.results.status import COLLAPSED, COMPLETED

HUNT_CEILING = 20.0  # g
_HUNT_START = 0.1  # g
_COLLAPSE_RESOLUTION = 1.05
_MOST_UNKNOWN_NEAR_COLLAPSE = 3
_WIDEST_STEP = 2.0
_SPAN = 30.0  # from before first yield to collapse, in a frame as ductile as the code asks
_TIMES_DESIGN = {"DD-1": 4.0, "DD-2": 7.0}


class Trial(NamedTuple):
    sa: float
    status: str
    yielded: bool


def default_max_sa(model: Model, period: float) -> float:
    for level, times in _TIMES_DESIGN.items():
        if has_level(model, level):
            return times * float(design_target(model, level)([period])[0])
    raise InputError(
        f"{model.source}: site: the model gives no DD-1 or DD-2 spectrum to choose the levels by. "
        f"Give {option('max_sa')}, or use {option('adaptive', True)}."
    )


def even_levels(count: int, max_sa: float) -> Floats:
    step = min(_SPAN ** (1 / max(count - 1, 1)), _WIDEST_STEP)
    return max_sa / step ** np.arange(count - 1.0, -1, -1)


def next_level(trials: Sequence[Trial], max_sa: float) -> float:
    """Hunt upwards for collapse, close in on it, then fill the widest gaps below it."""
    if not trials:
        return min(_HUNT_START, max_sa)
    in_order = sorted(trials)
    below = list(itertools.takewhile(lambda trial: trial.status != COLLAPSED, in_order))
    levels = [trial.sa for trial in in_order[: len(below) + 1]]
    collapses = len(below) < len(in_order)
    if not collapses and levels[-1] < max_sa:
        return min(_WIDEST_STEP * levels[-1], max_sa)

    survivals = [index for index, trial in enumerate(below) if trial.status == COMPLETED]
    if collapses and survivals:
        bracket = levels[survivals[-1] :]
        low, high = _widest_gap(bracket)
        if high / low > _COLLAPSE_RESOLUTION and len(bracket) - 2 < _MOST_UNKNOWN_NEAR_COLLAPSE:
            return math.sqrt(low * high)
    if len(levels) == 1 or in_order[0].yielded:  # every limit state needs a run below it
        return levels[0] / _WIDEST_STEP
    return math.sqrt(math.prod(_widest_gap(levels)))


def _widest_gap(levels: Sequence[float]) -> tuple[float, float]:
    """Of gaps that differ only by rounding, the highest."""
    return max(itertools.pairwise(levels), key=lambda gap: (round(gap[1] / gap[0], 9), gap))
