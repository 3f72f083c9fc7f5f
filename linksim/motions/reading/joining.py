"""Two components, side by side, as one motion."""

import math

import numpy as np

from linksim.common.arrays import Floats
from linksim.common.errors import InputError, warn
from linksim.motions.endings import is_cut_off, warn_of_strong_ending
from linksim.motions.motion import Motion
from linksim.motions.reading.components import Component
from linksim.motions.reading.time_step import resample
from linksim.parsing.document import MAX_SAMPLES

_NOTABLE_LOSS = 0.01  # of a component's Arias intensity
_LARGEST_OFFSET = 60.0  # s; components that start further apart are not on one clock


def join(name: str, x: Component | None, y: Component | None) -> Motion:
    """Both at the finer step, over the time that both cover."""
    present = [component for component in (x, y) if component]
    dt = min(component.dt for component in present)
    series = [_at_step(component, dt) for component in present]
    skips = _late_starts(present, dt)
    npts = min(len(values) - skip for values, skip in zip(series, skips, strict=True))
    if npts < 2:
        raise InputError(f"{present[0].source} and {present[-1].source} cover different times.")
    table = np.zeros((npts, 2))
    axes = [axis for axis, component in enumerate((x, y)) if component]
    for axis, component, values, skip in zip(axes, present, series, skips, strict=True):
        table[:, axis] = values[skip : skip + npts]
        whole = float(values @ values)
        lost = 1 - float(table[:, axis] @ table[:, axis]) / whole if whole else 0.0
        if lost > _NOTABLE_LOSS:
            warn(
                f"{component.source}: cut to the {(npts - 1) * dt:g} s of the other component, it loses "
                f"{lost:.0%} of its Arias intensity. To keep it, add zeros to the end of the shorter file."
            )
    if x and y and x is not y and x.source == y.source and _are_proportional(*table.T):
        warn(f"{x.source}: its columns {x.name} and {y.name} hold the same shaking, but act as a pair. Keep one.")
    motion = Motion(name, dt, table, (x.name if x else "", y.name if y else ""), present[0].label.info)
    if is_cut_off(motion):
        files = " and ".join(dict.fromkeys(component.source for component in present))
        is_shortened = any(len(values) > npts for values in series)
        warn_of_strong_ending(f"{files}: the record{', cut to its shorter component,' if is_shortened else ''}")
    return motion


def _are_proportional(one: Floats, other: Floats) -> bool:
    return bool((one @ other) ** 2 > 0.98 * (one @ one) * (other @ other))


def _at_step(component: Component, dt: float) -> Floats:
    values = component.acceleration_g
    if math.isclose(component.dt, dt, rel_tol=1e-9):
        return values
    if len(values) * component.dt / dt > MAX_SAMPLES:
        raise InputError(
            f"{component.source}: at the other component's step of {dt:g} s, "
            f"it is over the limit of {MAX_SAMPLES:,} samples."
        )
    warn(f"{component.source}: it is interpolated from {component.dt:g} s to the other component's {dt:g} s.")
    return resample(np.arange(len(values), dtype=np.float64) * component.dt, values, dt)


def _late_starts(components: list[Component], dt: float) -> list[int]:
    """How many samples of each come before the other begins."""
    starts = [component.label.start for component in components if component.label.start is not None]
    one_recording = len({component.label.recording for component in components}) == 1
    if len(starts) < 2 or not one_recording or max(starts) - min(starts) > _LARGEST_OFFSET:
        return [0] * len(components)
    return [round((max(starts) - start) / dt) for start in starts]
