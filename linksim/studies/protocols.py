"""The turning points, in total link rotation, of a cyclic loading."""

import itertools
from collections.abc import Sequence
from pathlib import Path

from linksim.codes.link_protocol import link_amplitudes
from linksim.common.errors import InputError
from linksim.common.text import read_text
from linksim.parsing import numbers
from linksim.parsing.document import Document

MAX_ROTATION = 0.5
MAX_TURNS = 2000


def cycles(amplitudes: Sequence[float]) -> list[float]:
    """One full cycle at each amplitude, ending at zero."""
    return [*itertools.chain.from_iterable((amplitude, -amplitude) for amplitude in amplitudes), 0.0]


def aisc_protocol(largest: float = 0.09) -> list[float]:
    if not 0.00375 <= largest <= MAX_ROTATION:
        raise InputError(f"--max-rotation: {largest:g} is outside 0.00375 to {MAX_ROTATION} rad.")
    return cycles(link_amplitudes(largest))


def read_protocol(path: Path) -> list[float]:
    document = Document(read_text(path, max_megabytes=1), str(path))
    start = numbers.first_numeric_line(document)
    table = None if start is None else numbers.read_to_end(document, start).table(document)
    if table is None or table.shape[1] != 1:
        raise document.fault("a protocol is one column of total link rotations, in rad.")
    return checked_turns(table[:, 0].tolist(), str(path))


def checked_turns(turns: Sequence[float], source: str) -> list[float]:
    if not (0 < len(turns) <= MAX_TURNS and any(turns) and all(abs(turn) <= MAX_ROTATION for turn in turns)):
        raise InputError(f"{source}: give 1 to {MAX_TURNS} total link rotations in rad, none beyond {MAX_ROTATION}.")
    return [float(turn) for turn in turns]
