"""Whether the time step is fine enough, found by running again with finer ones.

No rule of thumb on the period will do: a step of T/50 leaves link rotation within 1 % under one record and 6 % off
under another. A run that keeps only its peaks takes milliseconds, so the error is measured.
"""

import functools
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.options import MAX_SUBSTEPS
from linksim.analysis.dynamic.peaks import Peaks, run_for_peaks
from linksim.common.cores import side_by_side
from linksim.common.errors import warn
from linksim.common.naming import option
from linksim.motions.motion import Motion
from linksim.results.status import COMPLETED

TOLERANCE = 0.02
# A run with four times the steps keeps up to a third of the error, and one with sixteen times a twentieth.
_SURE_AT_FOUR, _SURE_AT_SIXTEEN = 0.6 * TOLERANCE, 0.9 * TOLERANCE
_SMALL_ROTATION = 0.002  # rad. The error of a link that barely yields is taken as a share of this
_EXACT_STEPS_PER_PERIOD = 2000
_MOST_STEPS = 4_000_000  # of one finer run


class StepCheck(NamedTuple):
    error: float  # of link rotation or drift, over the largest of its kind. Infinite if a finer run ends otherwise
    substeps: int  # that keep the error within TOLERANCE

    @property
    def is_coarse(self) -> bool:
        return self.error > _SURE_AT_SIXTEEN


def check_step(dynamics: Dynamics, runs: Sequence[tuple[Motion, float]], made: Sequence[Peaks] = ()) -> StepCheck:
    """For the mean peaks of these motions, each with its scale factor. `made` has them, if they have been run."""
    given = dynamics.options.substeps
    longest = max(motion.npts + dynamics.options.free_vibration_s / motion.dt for motion, _ in runs)
    exact = _EXACT_STEPS_PER_PERIOD * max(motion.dt for motion, _ in runs) / min(dynamics.dominant_periods)
    finest = max(min(math.ceil(exact), MAX_SUBSTEPS, int(_MOST_STEPS / longest)), given)
    if finest == given:
        return StepCheck(0.0, given)

    @functools.cache
    def peaks(substeps: int) -> Sequence[Peaks]:
        if made and substeps == given:
            return made
        return side_by_side(lambda run: run_for_peaks(dynamics, *run, substeps), runs)

    def error(substeps: int, reference: int) -> float:
        return _difference(peaks(substeps), peaks(reference))

    fine, reference = min(4 * given, finest), min(16 * given, finest)
    if (first := error(given, fine)) <= _SURE_AT_FOUR:
        return StepCheck(first, given)
    if error(fine, reference) > TOLERANCE:
        reference = min(4 * reference, finest)
    check = StepCheck(error(given, reference), given)
    if not check.is_coarse:
        return check
    enough = min(2 * given, reference)
    while error(enough, reference) > _SURE_AT_FOUR:
        enough = min(2 * enough, reference)
    return StepCheck(check.error, enough)


def warn_of_coarse_step(check: StepCheck, subject: str) -> None:
    if check.is_coarse:
        warn(f"{subject}: {coarse_step_sentence(check)}")


def coarse_step_sentence(check: StepCheck) -> str:
    effect = (
        "A run with a finer one ends differently"
        if math.isinf(check.error)
        else f"Link rotation or drift is {100 * check.error:.1f} % off that of a converged run"
    )
    return f"the time step is too coarse. {effect}. Use {option('substeps', check.substeps)}."


def _difference(coarse: Sequence[Peaks], fine: Sequence[Peaks]) -> float:
    if [run.status for run in coarse] != [run.status for run in fine]:
        return math.inf
    # The peaks of a run that ends early say only where it was stopped.
    whole = [pair for pair in zip(coarse, fine, strict=True) if pair[0].status == COMPLETED]
    if not whole:
        return 0.0
    errors = []
    for name, least in (("plastic_rotation", _SMALL_ROTATION), ("drift", 1e-9)):
        found, right = np.mean([[getattr(run, name) for run in pair] for pair in whole], axis=0)
        errors.append(np.abs(found - right).max(initial=0) / np.abs(right).max(initial=least))
    return float(max(errors))
