"""Lognormal fragility curves, by maximum likelihood on the intervals that hold each record's capacity."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, special

from linksim.common.arrays import Floats
from linksim.studies.ida.curves import capacity_bounds

FEWEST_RECORDS = 3
_LIMIT_SAMPLES = 101
_ROUGH_STEP = 2.0  # dispersions from one level to the next: then only two or three levels fall on the curve
_LARGEST_DISPERSION = 3.0  # beyond it the likelihood is flat: the data do not show the probability rising


class Fragility(NamedTuple):
    median: float  # NaN where the data define no curve
    dispersion: float
    note: str = ""


def probability(sa: ArrayLike, median: float, dispersion: float) -> Floats:
    return np.asarray(special.ndtr(np.log(np.divide(sa, median)) / dispersion))


def _undefined(reason: str) -> Fragility:
    return Fragility(math.nan, math.nan, f"no curve: {reason}")


def fit_fragility(sa: Floats, demand: Floats, limit: float, limit_dispersion: float = 0.0) -> Fragility:
    """For a limit that is fixed, or itself lognormal about `limit`. The arrays are as in `curves`."""
    lower, upper = capacity_bounds(sa, demand, limit)
    fit = fit_lognormal(lower, upper)
    if limit_dispersion and not math.isnan(fit.median):
        # Every record meets equally likely values of the limit, so the curve's spread holds both sources.
        deviates = special.ndtri((np.arange(_LIMIT_SAMPLES) + 0.5) / _LIMIT_SAMPLES)
        limits = limit * np.exp(limit_dispersion * deviates / deviates.std())
        fit = fit_lognormal(*np.concatenate([capacity_bounds(sa, demand, each) for each in limits], axis=1))
    if fit.median > sa.max():
        return fit._replace(note="extrapolated: the median is above the highest level")
    if fit.median < sa.min():
        return fit._replace(note="extrapolated: the median is below the lowest level")
    closed = (lower > 0) & np.isfinite(upper)
    if closed.any() and np.median(np.log(upper[closed] / lower[closed])) > _ROUGH_STEP * fit.dispersion:
        return fit._replace(note="rough: the levels are far apart for its spread; use more levels")
    return fit


def fit_lognormal(lower: Floats, upper: Floats) -> Fragility:
    """Each capacity lies above `lower`, which may be 0, and no higher than `upper`, which may be infinite."""
    if (reached := int(np.isfinite(upper).sum())) < FEWEST_RECORDS:
        return _undefined(f"reached by {reached} of {len(upper)} records, and {FEWEST_RECORDS} are needed")
    if np.count_nonzero(lower) < FEWEST_RECORDS:
        return _undefined("reached at the lowest level; lower the highest one, or run the adaptive search")
    if lower.max() <= upper.min():
        # One value fits every interval, so the likelihood only grows as the dispersion shrinks to nothing.
        return _undefined("the levels are too far apart to show its spread; use more levels")

    with np.errstate(divide="ignore"):
        ends = np.log([lower, upper])
    finite = ends[np.isfinite(ends)]
    centre, spread = finite.mean(), finite.std()
    ends = (ends - centre) / spread

    def misfit(point: Floats) -> float:
        low, high = (ends - point[0]) / math.exp(point[1])
        # In the upper tail, the mirror image keeps its digits.
        low, high = np.where(low > 0, -high, low), np.where(low > 0, -low, high)
        larger, smaller = special.log_ndtr(high), special.log_ndtr(low)
        with np.errstate(divide="ignore"):
            return -float(np.mean(larger + np.log(-np.expm1(smaller - larger))))

    start = {"initial_simplex": [[0, 0], [0.5, 0], [0, 0.5]], "xatol": 1e-7, "fatol": 1e-10, "maxiter": 1000}
    best = optimize.minimize(misfit, [0, 0], method="Nelder-Mead", bounds=[(None, None), (-20, 20)], options=start)
    dispersion = spread * math.exp(best.x[1])
    if not best.success or dispersion > _LARGEST_DISPERSION:
        return _undefined("the runs do not show it growing likelier with Sa")
    return Fragility(math.exp(centre + spread * best.x[0]), dispersion)
