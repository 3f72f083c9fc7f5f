"""Low-cycle fatigue: the summed cubes of a history's half-cycles, counted by rainflow as it goes.

A small cycle within a large one counts by itself and does not split the large one. The count needs only the
reversals whose loops are still open. They are kept in a row: how many stand on the start, the start, then they.
"""

import numpy as np

from linksim.common.arrays import Floats
from linksim.kernels.jit import inlined, kernel, subroutine

DEPTH = 32  # open loops nest, each smaller than the last. Beyond this many, the smallest is forgotten
ROW_LENGTH = 1 + DEPTH


@subroutine
def follow(reversals: Floats, start: float, direction: float, flow: float) -> tuple[float, float, int]:
    """What a move from `start` adds to the sum; the reversal that its half-cycle is then counted from; and that
    reversal's place. Nothing is written."""
    place = 1 + int(reversals[0])
    origin, end, added = reversals[place], start + flow, 0.0
    if direction * (start - origin) < 0:
        place, origin = (place + 1, start) if place < DEPTH else (place - 1, reversals[place - 1])
    while place > 1 and direction * (end - reversals[place - 1]) > 0:
        if place == 2:  # past the start, which closes no loop
            place = 1
        else:
            added += abs(reversals[place - 1] - origin) ** 3 - abs(start - origin) ** 3
            start, origin = reversals[place - 1], reversals[place - 2]
            place -= 2
    return added + abs(end - origin) ** 3 - abs(start - origin) ** 3, origin, place


@inlined
def count(reversals: Floats, start: float, flow: float) -> float:
    """Make the move, and return what it adds to the sum."""
    added, origin, place = follow(reversals, start, 1.0 if flow > 0 else -1.0, flow)
    reversals[0], reversals[place] = place - 1, origin
    return added


def summed_cubes(histories: Floats) -> Floats:
    """Of each column of a table whose rows are steps, the first of them zeros."""
    sums = np.zeros(histories.shape[1])
    _count_all(np.ascontiguousarray(histories), np.zeros((len(sums), ROW_LENGTH)), sums)
    return sums


@kernel
def _count_all(histories: Floats, reversals: Floats, sums: Floats) -> None:
    for step in range(1, len(histories)):
        for column in range(len(sums)):
            start = histories[step - 1, column]
            if histories[step, column] != start:
                sums[column] += count(reversals[column], start, histories[step, column] - start)
