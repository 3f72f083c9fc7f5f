"""Spectral matching (TBDY 2.5.3), by the wavelet method of the reqpy-M package."""

import warnings
from dataclasses import replace
from types import ModuleType

import numpy as np

from linksim.codes.tbdy2018.spectrum import TL
from linksim.common.arrays import Floats
from linksim.common.errors import InputError, import_extra
from linksim.common.naming import option
from linksim.common.progress import Progress, unwatched
from linksim.motions.motion import Motion
from linksim.motions.processing import correct_baseline
from linksim.motions.spectra import response_spectrum
from linksim.motions.suites.suite import CHECKED_PERIODS, MARGIN, Matching, ScaledSuite, scaled_suite
from linksim.motions.target import SiteTarget, Target

MAX_MATCHED_SAMPLES = 60_000  # the library keeps every scale of every iteration: 10 kB a sample
_SHORTEST_PERIOD = 0.01  # s
_SCALES, _ITERATIONS = 100, 10
_MOST_BOOST = 1.25


def match_suite(suite: ScaledSuite, progress: Progress = unwatched) -> ScaledSuite:
    """Each component of a suite matched to the design spectrum, and left without drift.

    One factor, common to all, then lifts the components' mean to the design spectrum at all periods.
    """
    library = import_extra("reqpy_M", "matching", "Spectral matching")
    for motion in suite.motions:
        if not 100 <= motion.npts <= MAX_MATCHED_SAMPLES:
            raise InputError(
                f"{motion.name}: matching takes 100 to {MAX_MATCHED_SAMPLES:,} samples, not {motion.npts:,}. "
                f"Cut a long record to its shaking, or leave out {option('match')}."
            )
    periods = suite.target.grid(_matched_range(suite.target, suite.band), 2 * CHECKED_PERIODS)
    design = suite.target(periods)
    # A coarse step cannot carry the shortest periods. Such records go first, and later ones make up for them.
    jobs = sorted(
        ((number, axis) for number, motion in enumerate(suite.motions) for axis in motion.axes),
        key=lambda job: -suite.motions[job[0]].dt,
    )
    tables = [np.zeros((motion.npts, 2)) for motion in suite.motions]
    spectra = {}
    owed = np.zeros(len(periods))
    for done, (number, axis) in enumerate(jobs):
        progress(done, len(jobs))
        seed = suite.motions[number]
        aim = design * np.clip(1 + _smoothed(owed), 1, _MOST_BOOST)
        tables[number][:, axis] = matched = _match(library, seed, axis, periods, aim)
        spectra[number, axis] = response_spectrum(matched, seed.dt, periods)
        owed += 1 - spectra[number, axis] / design
    progress(len(jobs), len(jobs))

    each = np.array([spectra[job] for job in sorted(spectra)])
    lift = np.ceil(1000 * MARGIN * np.max(design / each.mean(axis=0))) / 1000
    motions = [replace(seed, acceleration_g=table) for seed, table in zip(suite.motions, tables, strict=True)]
    result = scaled_suite(motions, np.full(len(motions), lift), suite.target, suite.band)
    return replace(result, matching=Matching(suite.motions, suite.factors, periods, lift * each))


def _matched_range(target: Target, band: tuple[float, float]) -> tuple[float, float]:
    """The code's "all periods": 0.01 s to TL, or as much of that as a site's spectrum covers."""
    low, high = _SHORTEST_PERIOD, TL
    if isinstance(target, SiteTarget):
        low, high = max(low, target.periods[0]), min(high, target.periods[-1])
    return min(low, band[0]), max(high, band[1])


def _smoothed(curve: Floats) -> Floats:
    window = np.hanning(21)
    return np.convolve(np.pad(curve, 10, mode="edge"), window / window.sum(), mode="valid")


def _match(library: ModuleType, seed: Motion, axis: int, periods: Floats, aim: Floats) -> Floats:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # the library's notes on its own grids; the result is checked
            answer = library.generate_single_component_compatible_record(
                seed.acceleration_g[:, axis].copy(),
                1 / seed.dt,
                periods,
                aim,
                T1PSA=max(periods[0], 2 * seed.dt),
                T2PSA=periods[-1],
                baseline_method="none",
                NS=_SCALES,
                nit=_ITERATIONS,
            )
    except ValueError as error:
        raise InputError(f"{seed.name}: it cannot be matched: {error}") from None
    # The library pads an odd count with a zero.
    return correct_baseline(answer["sc"][: seed.npts], seed.dt)
