"""Hinges that are far from yielding sleep, a lane's width of them to a block, and their forces are not read.

The *travel* of a run sums the norms of the masses' moves, and a hinge's force changes by at most the travel over its
sensitivity. So each block has an alarm: the travel at which it might yield. The flow of other hinges brings it nearer.
"""

from typing import NamedTuple

import numpy as np

from linksim.common.arrays import Floats, Indices, Integers
from linksim.kernels import lanes
from linksim.kernels.flow import CONVERGED, FLOW, LISTED, LISTED_COUNT, Workspace
from linksim.kernels.hinges import excess_force
from linksim.kernels.jit import inlined
from linksim.kernels.lanes import WIDTH, any_positive, larger, largest, load, spread, store

# Rows of Sleep.blocks, and places in Sleep.counts: the first hinge of each block that is awake in this step, and of
# each that has ever yielded. The last row, by block, is 1 for the latter.
AWAKE, YIELDED, _HAS_YIELDED = range(3)
# Rows of Sleep.alarms. An alarm is infinite while its block is awake. The jolt is that of the last flow found.
_ALARM, _JOLT = range(2)


class Sleep(NamedTuple):
    alarms: Floats  # a column per block
    blocks: Indices
    counts: Integers
    travel: Floats  # one number


def new_sleep(hinge_count: int) -> Sleep:
    count = lanes.padded(hinge_count) // WIDTH
    alarms = lanes.zeros(2, count)
    alarms[_ALARM] = np.inf
    return Sleep(alarms, *map(lanes.apart, (np.zeros((3, count), np.uint32), np.zeros(2, np.int64), np.zeros(1))))


def find_jolts(interaction: Floats, sensitivity: Floats) -> Floats:
    """Hinge by block: the travel that bounds what a unit of the hinge's flow does to the block's forces."""
    jolts = np.zeros((len(interaction), interaction.shape[1] // WIDTH))
    for first in range(0, len(interaction), WIDTH):  # the matrix is symmetric, so a block's rows serve as its columns
        rows = interaction[first : first + WIDTH, : len(interaction)]
        jolts[:, first // WIDTH] = np.abs(rows * sensitivity[0, first : first + len(rows), None]).max(axis=0)
    return lanes.table(jolts)


def yielded_hinges(sleep: Sleep) -> Integers:
    """All those of the blocks in which any has yielded, in rising order."""
    return np.flatnonzero(sleep.blocks[_HAS_YIELDED].repeat(WIDTH))


@inlined
def awake(sleep: Sleep | None) -> Indices | None:
    if sleep is None:
        return None
    return sleep.blocks[AWAKE, : sleep.counts[AWAKE]]


@inlined
def ring_all(sleep: Sleep) -> None:
    sleep.counts[AWAKE] = 0
    for block in range(sleep.blocks.shape[1]):
        sleep.alarms[_ALARM, block], sleep.alarms[_JOLT, block] = -1.0, 0.0


@inlined
def wake(sleep: Sleep, move: float) -> None:
    """Add to the list the blocks that this move might bring to yield, with a flow somewhat over the last."""
    sleep.travel[0] += move
    alarms, travel, count = sleep.alarms, sleep.travel[0], sleep.counts[AWAKE]
    for first in range(0, alarms.shape[1], WIDTH):
        if any_positive(travel + 1.5 * load(alarms, _JOLT, first) - load(alarms, _ALARM, first)):
            for block in range(first, first + WIDTH):
                if travel + 1.5 * alarms[_JOLT, block] > alarms[_ALARM, block]:
                    alarms[_ALARM, block], sleep.blocks[AWAKE, count] = np.inf, WIDTH * block
                    count += 1
        store(alarms, _JOLT, first, spread(0.0))
    sleep.counts[AWAKE] = count


@inlined
def travel_left(sleep: Sleep) -> float:
    """Up to the first alarm."""
    overdue = spread(-np.inf)
    for first in range(0, sleep.alarms.shape[1], WIDTH):
        overdue = larger(overdue, sleep.travel[0] - load(sleep.alarms, _ALARM, first))
    return -largest(overdue)


@inlined
def is_disturbed(sleep: Sleep, jolts: Floats, work: Workspace, outcome: int) -> bool:
    """Whether the flow just found, or the failure to find it, might have been otherwise with every hinge awake."""
    disturbed, count = False, work.counts[LISTED_COUNT] if outcome == CONVERGED else 0
    for first in range(0, sleep.alarms.shape[1], WIDTH):
        jolt = spread(0.0 if outcome == CONVERGED else np.inf)
        for place in range(count):
            jolt += abs(work.values[FLOW, place]) * load(jolts, work.indices[LISTED, place], first)
        store(sleep.alarms, _JOLT, first, jolt)
        disturbed |= any_positive(sleep.travel[0] + jolt - load(sleep.alarms, _ALARM, first))
    return disturbed


@inlined
def commit_jolts(sleep: Sleep, work: Workspace) -> None:
    """Accept the flow that `is_disturbed` last saw."""
    for first in range(0, sleep.alarms.shape[1], WIDTH):
        store(sleep.alarms, _ALARM, first, load(sleep.alarms, _ALARM, first) - load(sleep.alarms, _JOLT, first))
    for place in range(work.counts[LISTED_COUNT]):
        block = work.indices[LISTED, place] // WIDTH
        if not sleep.blocks[_HAS_YIELDED, block]:
            sleep.blocks[_HAS_YIELDED, block], sleep.blocks[YIELDED, sleep.counts[YIELDED]] = 1, WIDTH * block
            sleep.counts[YIELDED] += 1


@inlined
def set_alarms(sleep: Sleep, rows: Floats, sensitivity: Floats) -> None:
    """At the end of a step, for the blocks that were awake in it."""
    for place in range(sleep.counts[AWAKE]):
        first = sleep.blocks[AWAKE, place]
        worst = larger(excess_force(rows, first) * load(sensitivity, 0, first), spread(-1e150))
        sleep.alarms[_ALARM, first // WIDTH] = sleep.travel[0] - largest(worst)
    sleep.counts[AWAKE] = 0
