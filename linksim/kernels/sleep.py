"""Hinges that are far from yielding sleep, a lane's width of them to a block, and their forces are not read.

The *travel* of a run sums the energy norms of the masses' moves, and the jolts of the hinges' flows. A hinge's force
changes by at most the travel over its sensitivity. So each block has an alarm: the travel at which it might yield.
"""

from typing import NamedTuple

import numpy as np

from linksim.common.arrays import Floats, Indices, Integers
from linksim.kernels import lanes
from linksim.kernels.flow import CONVERGED, FLOW, LISTED, LISTED_COUNT, Workspace
from linksim.kernels.hinges import excess_force
from linksim.kernels.jit import inlined
from linksim.kernels.lanes import WIDTH, any_positive, larger, largest, load, spread

# Rows of Sleep.blocks, and places in Sleep.counts: the first hinge of each block that is awake in this step, and of
# each that has ever yielded. The last row, by block, is 1 for the latter.
AWAKE, YIELDED, _HAS_YIELDED = range(3)
TRAVEL, _JOLT = range(2)  # places in Sleep.totals; the jolt is that of the last flow found


class Sleep(NamedTuple):
    alarms: Floats  # one row, by block; infinite while it is awake
    blocks: Indices
    counts: Integers
    totals: Floats


def new_sleep(hinge_count: int) -> Sleep:
    count = lanes.padded(hinge_count) // WIDTH
    alarms = lanes.zeros(1, count)
    alarms[:] = np.inf
    return Sleep(alarms, *map(lanes.apart, (np.zeros((3, count), np.uint32), np.zeros(2, np.int64), np.zeros(2))))


def find_jolts(interaction: Floats, sensitivity: Floats) -> Floats:
    """By hinge: the travel that bounds what a unit of its flow does to any force."""
    parts = np.array_split(interaction, 1 + len(interaction) // 32)  # no second table of its size
    return np.concatenate([np.abs(part * sensitivity[0, : part.shape[1]]).max(axis=1) for part in parts])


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
    sleep.counts[AWAKE], sleep.totals[_JOLT] = 0, 0.0
    for block in range(sleep.blocks.shape[1]):
        sleep.alarms[0, block] = -1.0


@inlined
def wake(sleep: Sleep, move: float) -> None:
    """Add to the list the blocks that this move might bring to yield, with a flow somewhat over the last."""
    sleep.totals[TRAVEL] += move
    reach, count = sleep.totals[TRAVEL] + 1.5 * sleep.totals[_JOLT], sleep.counts[AWAKE]
    for first in range(0, sleep.alarms.shape[1], WIDTH):
        if any_positive(reach - load(sleep.alarms, 0, first)):
            for block in range(first, first + WIDTH):
                if reach > sleep.alarms[0, block]:
                    sleep.alarms[0, block], sleep.blocks[AWAKE, count] = np.inf, WIDTH * block
                    count += 1
    sleep.counts[AWAKE], sleep.totals[_JOLT] = count, 0.0


@inlined
def first_alarm(sleep: Sleep) -> float:
    least = spread(-np.inf)
    for first in range(0, sleep.alarms.shape[1], WIDTH):
        least = larger(least, -1.0 * load(sleep.alarms, 0, first))
    return -largest(least)


@inlined
def is_disturbed(sleep: Sleep, jolts: Floats, work: Workspace, outcome: int) -> bool:
    """Whether the flow just found, or the failure to find it, might have been otherwise with every hinge awake."""
    jolt = 0.0
    for place in range(work.counts[LISTED_COUNT]):
        jolt += jolts[work.indices[LISTED, place]] * abs(work.values[FLOW, place])
    sleep.totals[_JOLT] = jolt if outcome == CONVERGED else np.inf
    return sleep.totals[TRAVEL] + sleep.totals[_JOLT] > first_alarm(sleep)


@inlined
def note_yielded(sleep: Sleep, work: Workspace) -> None:
    for place in range(work.counts[LISTED_COUNT]):
        block = work.indices[LISTED, place] // WIDTH
        if not sleep.blocks[_HAS_YIELDED, block]:
            sleep.blocks[_HAS_YIELDED, block], sleep.blocks[YIELDED, sleep.counts[YIELDED]] = 1, WIDTH * block
            sleep.counts[YIELDED] += 1


@inlined
def set_alarms(sleep: Sleep, rows: Floats, sensitivity: Floats) -> None:
    """At the end of a step, for the blocks that were awake in it."""
    sleep.totals[TRAVEL] += sleep.totals[_JOLT]
    for place in range(sleep.counts[AWAKE]):
        first = sleep.blocks[AWAKE, place]
        worst = larger(excess_force(rows, first) * load(sensitivity, 0, first), spread(-1e150))
        sleep.alarms[0, first // WIDTH] = sleep.totals[TRAVEL] - largest(worst)
    sleep.counts[AWAKE] = 0
