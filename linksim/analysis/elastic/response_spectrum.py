"""Response spectrum analysis: each mode's inertia loads, and the complete quadratic combination (CQC)."""

import numpy as np

from linksim.analysis.elastic.gravity import LoadedFrame
from linksim.analysis.elastic.modes import Modes
from linksim.codes.tbdy2018.lateral_forces import modal_correlation
from linksim.common.arrays import Floats
from linksim.common.units import GRAVITY


def modal_loads(loaded: LoadedFrame, modes: Modes, direction: int, accelerations_g: Floats) -> Floats:
    """Freedom by mode, in kN: the peak inertia loads of as many modes as there are spectral accelerations."""
    count = len(accelerations_g)
    inertia = loaded.assembly.freedoms.masses[:, None] * modes.freedom_shapes[:, :count]
    return inertia * modes.participation[:count, direction] * accelerations_g * GRAVITY


def correlations(periods: Floats) -> Floats:
    return np.array([[modal_correlation(first, second) for second in periods] for first in periods])


def combine(responses: Floats, correlations: Floats) -> Floats:
    """The peak of each response, whose last axis is the mode."""
    return np.sqrt(np.maximum((responses @ correlations * responses).sum(axis=-1), 0))


def covariances(responses: Floats, correlations: Floats) -> Floats:
    """For responses by quantity and mode, the matrix C from which any sum a of them has the peak sqrt(a C a)."""
    return responses @ correlations @ responses.swapaxes(-1, -2)
