"""Lays out members and histories for the kernel that finds the extremes of their forces."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from linksim.common.arrays import Floats, Integers
from linksim.common.cores import LARGE_FRAME, usable_cores
from linksim.elements.bar import TORSION
from linksim.kernels import envelope, lanes
from linksim.kernels.envelope import Sampled

_MEMBERS_AT_ONCE = 128
_LEAST_STRIDE, _MOST_STRETCHES = 1 + 3 * envelope.STEPS_AT_ONCE, 2000


def sampled(states: Floats) -> Sampled:
    states, stride = np.ascontiguousarray(states), max(_LEAST_STRIDE, len(states) // _MOST_STRETCHES)
    rise, on_line = np.diff(states[::stride], axis=0) / stride, states[::stride][:-1].copy()
    gaps, stray = np.zeros_like(rise), np.empty_like(rise)
    for step in range(1, stride):
        on_line += rise
        np.subtract(states[step::stride][: len(rise)], on_line, out=stray)
        np.maximum(gaps, np.abs(stray, out=stray), out=gaps)
    return Sampled(states, stride, gaps)


def find_extremes(influence: Floats, history: Sampled, table: Floats) -> Floats:
    """By envelope.EXTREME_ROWS and member. `influence` is by member, basic force and state."""
    extremes = np.zeros((envelope.EXTREME_ROWS, len(influence)))
    lots = [steps + envelope.STEPS_AT_ONCE for steps in (len(history.gaps), len(history.gaps), history.stride)]

    def fill(block: tuple[Integers, Integers]) -> None:
        members, carried = block
        in_lanes = np.resize(members, lanes.padded(len(members)))
        by_lane = influence[np.ix_(in_lanes, carried)].reshape(len(in_lanes) // lanes.WIDTH, lanes.WIDTH, -1)
        matrix = lanes.table(by_lane.transpose(0, 2, 1).reshape(-1, lanes.WIDTH))
        tables = envelope.Tables(*(lanes.zeros(TORSION * lot, lanes.WIDTH) for lot in lots))
        own = lanes.zeros(envelope.EXTREME_ROWS, len(members))
        own[:2] = -np.inf
        envelope.widen_envelopes(matrix, np.abs(matrix), carried, table.take(in_lanes, axis=1), history, tables, own)
        extremes[:, members] = own[:, : len(members)]

    blocks = _alike(np.asarray(influence[:, :TORSION].any(axis=2)))
    if len(influence) > LARGE_FRAME:
        with ThreadPoolExecutor(usable_cores()) as pool:
            list(pool.map(fill, blocks))
    else:
        for block in blocks:
            fill(block)
    return extremes


def _alike(carries: np.ndarray) -> Iterator[tuple[Integers, Integers]]:
    """Blocks of members, each with the forces that its members carry: a pinned end has no moment."""
    patterns = carries @ 2 ** np.arange(carries.shape[1])
    for pattern in np.unique(patterns):
        members = np.flatnonzero(patterns == pattern)
        for first in range(0, len(members), _MEMBERS_AT_ONCE):
            yield members[first : first + _MEMBERS_AT_ONCE], np.flatnonzero(carries[members[0]])
