"""Baseline correction and filtering, for records that come raw."""

from dataclasses import dataclass

import numpy as np

from linksim.common.arrays import Floats
from linksim.common.errors import InputError
from linksim.common.naming import option
from linksim.motions.measures import integrate

_BASELINE_DEGREE = 4  # in acceleration, so 6 in displacement
_FILTER_ORDER = 4


@dataclass(frozen=True)
class Processing:
    """What to do to each component as it is read. A filter is always followed by a baseline correction."""

    baseline: bool = False
    bandpass: tuple[float, float] | None = None  # the corners, in Hz

    def __post_init__(self) -> None:
        if self.bandpass and not 0 < self.bandpass[0] < self.bandpass[1] < np.inf:
            raise InputError(f"{option('bandpass')} takes two rising frequencies above 0 Hz, such as 0.1,25.")

    def __bool__(self) -> bool:
        return self.baseline or self.bandpass is not None

    def apply(self, acceleration_g: Floats, dt: float, source: str) -> Floats:
        if self and len(acceleration_g) < 20:
            raise InputError(f"{source}: {len(acceleration_g)} samples are too few to correct or filter.")
        if self.bandpass:
            if self.bandpass[0] >= 0.5 / dt:
                raise InputError(f"{source}: it holds nothing above {0.5 / dt:g} Hz. Lower {option('bandpass')}.")
            acceleration_g = bandpass(acceleration_g, dt, *self.bandpass)
        return correct_baseline(acceleration_g, dt) if self else acceleration_g


UNPROCESSED = Processing()


def correct_baseline(acceleration_g: Floats, dt: float) -> Floats:
    """Take off the polynomial that leaves the least displacement, and the ground at rest where it began."""
    npts = len(acceleration_g)
    shapes = np.polynomial.legendre.legvander(np.linspace(-1, 1, npts), _BASELINE_DEGREE)
    # With the whole record as the unit of time, the equations are well scaled for any length.
    histories = [integrate(column, 1 / npts) for column in (*shapes.T, acceleration_g)]
    ends = np.array([[velocity[-1], displacement[-1]] for velocity, displacement in histories]).T
    displacements = np.column_stack([displacement for _, displacement in histories])
    products = displacements[:, :-1].T @ displacements / npts
    system = np.block([[products[:, :-1], ends[:, :-1].T], [ends[:, :-1], np.zeros((2, 2))]])
    weights = np.linalg.solve(system, np.concatenate([products[:, -1], ends[:, -1]]))[:-2]
    return acceleration_g - shapes @ weights


def bandpass(acceleration_g: Floats, dt: float, low: float, high: float) -> Floats:
    """A fourth-order Butterworth gain, 3 dB down at each corner in Hz, with no shift of phase."""
    npts = len(acceleration_g)
    ringing = min(1.5 * _FILTER_ORDER / low / dt, 4.0 * npts)  # zeros that keep the end off the start
    padded = 1 << int(npts + ringing).bit_length()
    frequencies = np.fft.rfftfreq(padded, dt)[1:]
    with np.errstate(over="ignore"):
        loss = (1 + (low / frequencies) ** (2 * _FILTER_ORDER)) * (1 + (frequencies / high) ** (2 * _FILTER_ORDER))
    gain = np.concatenate([[0.0], loss**-0.5])
    return np.fft.irfft(gain * np.fft.rfft(acceleration_g - acceleration_g.mean(), padded), padded)[:npts]
