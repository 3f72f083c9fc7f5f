"""Records that stop before the shaking does, as when an instrument loses power."""

import numpy as np

from linksim.common.arrays import Floats
from linksim.common.errors import warn
from linksim.motions.motion import Motion

# Each limit lies between the sound records and the cut ones of docs/reference/records.md.
_LAST_PEAK = 0.18  # of the PGA, in the last second
_LEAST_STRONG = 0.01  # g; a weak record ends in its own noise
_LAST_RMS = 0.5  # of the strongest three seconds', in the last three. A taper can hide the last second
_PADDING = 0.002  # of the PGA; what stays under it to the end was added to the record
_FEWEST_SAMPLES = 100


def ends_in_strong_shaking(acceleration_g: Floats, dt: float) -> bool:
    recorded = np.flatnonzero(np.abs(acceleration_g) > _PADDING * np.abs(acceleration_g).max())
    if not len(recorded) or recorded[-1] < _FEWEST_SAMPLES:
        return False
    values = acceleration_g[: recorded[-1] + 1]
    sizes = np.abs(values - values.mean())  # a raw record may have an offset
    second = max(1, min(round(1 / dt), len(sizes) // 20))  # less in a record of under 20 s
    energy = np.concatenate([[0.0], np.cumsum(sizes**2)])
    windows = energy[3 * second :] - energy[: -3 * second]
    ends_high = sizes[-second:].max() > max(_LAST_PEAK * sizes.max(), _LEAST_STRONG)
    return bool(ends_high or windows[-1] > _LAST_RMS**2 * windows.max())


def is_cut_off(motion: Motion) -> bool:
    return any(ends_in_strong_shaking(motion.acceleration_g[:, axis], motion.dt) for axis in motion.axes)


def warn_of_strong_ending(subject: str) -> None:
    warn(f"{subject} ends in strong shaking. If the recording stopped early, it understates the earthquake.", "cut-off")
