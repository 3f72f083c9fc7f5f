"""Elastic response spectra."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from linksim.common.arrays import Floats
from linksim.common.cores import side_by_side
from linksim.common.errors import InputError
from linksim.kernels import oscillator
from linksim.motions.motion import Motion

LONGEST_PERIOD = 1000.0  # s
_STEPS_PER_CYCLE = 24
_MOST_SUBSTEPS = 64


def response_spectrum(acceleration_g: ArrayLike, dt: float, periods: ArrayLike, damping: float = 0.05) -> Floats:
    """Pseudo-acceleration in g at each period in s, over the record's length. Period 0 gives the PGA.

    The ground's acceleration is linear between samples, as in the time-history solver.
    """
    acceleration = np.array(acceleration_g, dtype=np.float64, order="C")
    asked = np.asarray(periods, dtype=np.float64)
    if acceleration.ndim != 1 or len(acceleration) < 2 or not np.isfinite(acceleration).all():
        raise InputError("A spectrum needs one component of at least 2 finite accelerations.")
    if not 0 < dt < np.inf:
        raise InputError(f"The time step must be above 0 s, not {dt}.")
    if not np.all((asked >= 0) & (asked <= LONGEST_PERIOD)):
        raise InputError(f"A spectrum's periods must lie between 0 and {LONGEST_PERIOD:g} s.")
    if not 0 <= damping < 1:
        raise InputError(f"The damping ratio must be from 0 to under 1 (0.05 is 5 %), not {damping}.")

    flat = asked.ravel()
    spectrum = np.full(flat.shape, np.abs(acceleration).max())
    flexible = np.flatnonzero(flat > 1e-9 * dt)
    needed = np.clip(_STEPS_PER_CYCLE * dt / flat[flexible], 1, _MOST_SUBSTEPS)
    substeps = 2 ** np.ceil(np.log2(needed)).astype(int)
    for count in np.unique(substeps):
        alike = flexible[substeps == count]
        for start in range(0, len(alike), oscillator.LANES):
            batch = alike[start : start + oscillator.LANES]
            spectrum[batch] = _peaks(acceleration, dt, flat[batch], damping, int(count))
    return spectrum.reshape(asked.shape)


def component_spectra(motion: Motion, periods: ArrayLike) -> Floats:
    """The 5 %-damped spectrum of each component that the motion has, one to a row."""
    return np.array([response_spectrum(motion.acceleration_g[:, k], motion.dt, periods) for k in motion.axes])


def srss_spectrum(motion: Motion, periods: ArrayLike) -> Floats:
    """The root of the sum of the squares of a pair's spectra; of a single component, its own spectrum."""
    return np.sqrt(np.sum(component_spectra(motion, periods) ** 2, axis=0))


def srss_spectra(motions: Sequence[Motion], periods: ArrayLike) -> Floats:
    """By motion and period."""
    return np.array(side_by_side(lambda motion: srss_spectrum(motion, periods), motions))


def _peaks(acceleration: Floats, dt: float, periods: Floats, damping: float, substeps: int) -> Floats:
    angle = 2 * np.pi * dt / substeps / np.resize(periods, oscillator.LANES)
    root = np.sqrt(1 - damping**2)
    decay = np.exp(-damping * angle)
    cosine, sine = decay * np.cos(root * angle), decay * np.sin(root * angle) / root
    # An oscillator too stiff to resolve follows the ground, whose peaks lie on the samples.
    half_angle = np.where(angle < 1, angle / 2, 0)
    rows = [cosine + damping * sine, sine, -sine, cosine - damping * sine, 1 / angle, half_angle]
    work = np.zeros(oscillator.ROWS * oscillator.LANES)
    work[: oscillator.P] = np.concatenate(rows)
    oscillator.track_peaks(acceleration, substeps, float(damping), work)
    return work[oscillator.PEAK :][: len(periods)]
