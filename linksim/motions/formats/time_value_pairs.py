"""Several pairs of time and acceleration on each line, as older programs print a record."""

import numpy as np

from linksim.common.arrays import Floats
from linksim.parsing.numbers import Block

_LEAST_PAIRS = 4


def one_to_a_line(block: Block) -> Block:
    """The block with one pair to a row, in the order of time; or as it was, if it is no such list."""
    width = int(block.widths[0])
    if width < 4 or np.any(block.widths % 2) or len(block.values) < 2 * _LEAST_PAIRS:
        return block
    pairs, per_line = block.values.reshape(-1, 2), block.widths // 2
    lines = np.repeat(block.lines, per_line)
    places = np.arange(len(pairs)) - np.repeat(np.cumsum(per_line) - per_line, per_line)
    along_lines, down_columns = np.arange(len(pairs)), np.argsort(places, kind="stable")
    for order in (along_lines, down_columns):
        times, values = pairs[order].T
        # Columns that each start at time zero are components, side by side.
        restarts = order is down_columns and np.diff(times).min() < 0
        if _rises(times) and not _rises(values) and not restarts:
            return Block(pairs[order].ravel(), np.full(len(pairs), 2), lines[order], block.text_after)
    return block


def _rises(values: Floats) -> bool:
    return bool(np.mean(np.diff(values) > 0) > 0.9)
