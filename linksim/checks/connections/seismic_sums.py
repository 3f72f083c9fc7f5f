"""The design earthquake's peak in a sum of the forces of several members."""

from collections.abc import Callable

import numpy as np
from scipy import sparse

from linksim.analysis.elastic.response_spectrum import combine
from linksim.checks.demand.earthquake import Earthquake
from linksim.checks.frame.structure import Structure
from linksim.codes.tbdy2018.combinations import direction_shares
from linksim.common.arrays import Floats


def seismic_peaks(
    structure: Structure, earthquake: Earthquake, sums: sparse.csr_array, factor: Callable[[float], float]
) -> Floats:
    """By row of `sums`, whose columns are the basic forces. `factor` gives each direction's multiplier from its D.

    The sum is taken in each mode. Then come CQC, the worse accidental eccentricity, and the 100/30 rule.
    """
    peaks = np.zeros((2, sums.shape[0]))
    for direction in earthquake.directions:
        modal = (structure.elastic.nominal.respond(loads)[1] for loads in direction.loads.sides())
        sides = [combine(sums @ forces.reshape(sums.shape[1], -1), direction.loads.correlations) for forces in modal]
        peaks[direction.axis] = factor(direction.system.overstrength) * np.max(sides, axis=0)
    return (np.array(direction_shares()) @ peaks).max(axis=0)
