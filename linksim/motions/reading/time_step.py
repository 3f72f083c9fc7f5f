"""A component's time step: from its header, its time column, or the user."""

import math

import numpy as np

from linksim.common.arrays import Floats
from linksim.common.errors import warn
from linksim.common.naming import option
from linksim.motions.formats.parts.series import Series
from linksim.parsing.document import MAX_SAMPLES, Document

SHORTEST_STEP, LONGEST_STEP = 1e-5, 0.5  # s
_COARSE_STEP = 0.05
_FILM_STEP = 0.005  # at which the agencies resample digitised film
_FILM_BACKLASH = 0.02  # s; a digitiser may step back a little on a steep trace


def evenly_sampled(document: Document, series: Series, given: float | None) -> tuple[Floats, float]:
    """The samples and their step. The user's step serves only where the file has no even one."""
    values, stated = series.values, series.dt
    if series.times is not None:
        from_times = _even_step(series.times)
        if from_times is None and series.digitised and np.diff(series.times).min() > -_FILM_BACKLASH:
            stated, times = given or _FILM_STEP, np.maximum.accumulate(series.times)
            values = _at_even_times(document, values, times, stated, "it was digitised at uneven times")
        elif from_times is None:
            values, stated = _resampled(document, series, series.times, given), None
        elif from_times != 1:  # a step of 1 is a column of sample numbers
            if stated and not math.isclose(stated, from_times, rel_tol=0.01):
                raise document.fault(
                    f"the header gives a step of {stated:g} s and the time column {from_times:g} s. Mend one."
                )
            stated = from_times
    dt = stated or given
    if dt is None:
        raise document.fault(
            f"the file states no time step. Give it in seconds with {option('dt')}, such as {option('dt', 0.01)}."
        )
    if not SHORTEST_STEP <= dt <= LONGEST_STEP:
        raise document.fault(
            f"a time step of {dt:g} s is not a record's: it must be from {SHORTEST_STEP:g} to "
            f"{LONGEST_STEP:g} s. Mend the file's step or time column, which must be in seconds."
        )
    if dt > _COARSE_STEP:
        warn(f"{document.source}: a time step of {dt:g} s is unusually long. Most are 0.005 to 0.02 s.")
    return values, dt


def resample(times: Floats, values: Floats, dt: float) -> Floats:
    count = int((times[-1] - times[0]) / dt + 1e-6) + 1
    return np.interp(times[0] + dt * np.arange(count), times, values)


def _even_step(times: Floats) -> float | None:
    """The step, if the times stray from it by no more than their printed digits explain."""
    step = float(times[-1] - times[0]) / (len(times) - 1)
    if not step > 0:
        return None
    digits = next((n for n in range(7) if np.abs(times - times.round(n)).max() < 1e-9), 7)
    allowed = min(max(10.0**-digits, 0.01 * step), 0.3 * step)
    counts = np.arange(len(times))
    # The roundest step or sampling rate that fits is the one that was meant.
    rounded = [float(f"{step:.{figures}g}") for figures in range(1, 13)]
    for candidate in (*rounded[:3], 1 / max(round(1 / max(step, 1e-9)), 1), *rounded[3:]):
        if np.abs(times - times[0] - candidate * counts).max() <= allowed:
            return candidate
    return None


def _are_rounded(times: Floats, dt: float) -> bool:
    """Whether times repeat because they are printed with too few digits, and not because a row does."""
    steps = np.diff(times)
    strays = np.abs(times - times[0] - dt * np.arange(len(times))).max()
    return bool(steps.min() == 0 and steps.max() > 1.1 * dt and strays < 2 * dt)


def _resampled(document: Document, series: Series, times: Floats, given: float | None) -> Floats:
    assert series.time_lines is not None
    steps = np.diff(times)
    if given and _are_rounded(times, given):
        return series.values
    usual = float(np.median(steps))
    worst = int(np.argmin(steps) if steps.min() <= 0 else np.argmax(np.abs(steps - usual)))
    cause = f"the time column is uneven: it goes from {times[worst]:g} to {times[worst + 1]:g} s"
    line = int(series.time_lines[worst + 1])
    if steps.min() <= 0:
        raise document.fault(
            f"{cause}. Mend it, or if the times are only rounded, give the step with {option('dt')}.", line
        )
    if usual > LONGEST_STEP:
        raise document.fault(
            f"the first column goes from {times[worst]:g} to {times[worst + 1]:g}, where most steps are {usual:g}. "
            "A sample is missing, or the times are not in seconds. Mend the file.",
            line,
        )
    if given is None:
        raise document.fault(f"{cause}, where most steps are {usual:g} s. Give {option('dt')} to resample it.", line)
    return _at_even_times(document, series.values, times, given, cause)


def _at_even_times(document: Document, uneven: Floats, times: Floats, dt: float, cause: str) -> Floats:
    if (times[-1] - times[0]) / dt > MAX_SAMPLES:
        raise document.too_long()
    values = resample(times, uneven, dt)
    if len(values) < 2:
        raise document.fault(f"the record is shorter than one step of {option('dt')} {dt:g}.")
    kept = np.abs(values).max() / max(np.abs(uneven).max(), 1e-300)
    warn(f"{document.source}: {cause}. Resampled at {dt:g} s, it keeps {kept:.0%} of its peak.")
    return values
