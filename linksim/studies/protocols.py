"""The turning points, in total link rotation, of a cyclic loading."""

import itertools
import re
from collections.abc import Sequence
from pathlib import Path

from linksim.codes.link_protocol import link_amplitudes
from linksim.common.errors import InputError
from linksim.common.naming import option
from linksim.parsing.column_headings import heading_words
from linksim.parsing.table import Table, read_table
from linksim.parsing.words import plain
from linksim.studies import link_columns

MAX_ROTATION = 0.5
MAX_TURNS = 2000

_ADVICE = 'Head the turning points like "rotation (rad)", "rotation (%)" or "displacement (mm)".'
_OTHER_THAN_RADIANS = re.compile(
    r"drift|otele|plasti[ck]|displ|deplas|degistirme|stroke|force|kuvvet|\b10 ?\^|x ?10+\b"
)


def cycles(amplitudes: Sequence[float]) -> list[float]:
    """One full cycle at each amplitude, ending at zero."""
    return [*itertools.chain.from_iterable((amplitude, -amplitude) for amplitude in amplitudes), 0.0]


def aisc_protocol(largest: float = 0.09) -> list[float]:
    if not 0.00375 <= largest <= MAX_ROTATION:
        raise InputError(f"{option('max_rotation')}: {largest:g} is outside 0.00375 to {MAX_ROTATION} rad.")
    return cycles(link_amplitudes(largest))


def read_protocol(path: Path, length: float) -> list[float]:
    """A column of rotations, or of displacements across a link of this length in m. Bare numbers are in rad."""
    table = read_table(path, link_columns.WORDS, max_megabytes=1, if_empty="A reversal may be missing there.")
    headings = table.headings or [""] * table.width
    if table.width == 1:
        headings = [_sole_heading(table)]
    rotation = link_columns.rotation(table.values, headings, length, str(path), _ADVICE, bare_is_radians=True)
    return checked_turns(rotation.tolist(), str(path))


def _sole_heading(table: Table) -> str:
    """What the one column holds. Where its heading gives no unit, nothing above it may hint at another than rad."""
    heading = "".join(table.headings)
    name, unit = link_columns.parts(heading)
    is_title = not link_columns.WORDS.is_wanted(heading) and (" " in unit or name[-1:].isdecimal())
    if unit and not is_title:
        return heading if name else f"rotation ({unit})"
    for index, title in table.titles:
        # A unit after a number belongs to that number, as in "e = 800 mm".
        words = heading_words(re.sub(r"\d\s*(?:[^\W\d]+|[%°])|\bin(?= \w)", " ", plain(title)))
        if any(map(link_columns.is_other_than_radians, words)):
            raise table.document.fault(f"{title[:60]!r} names a unit, but not as a heading does. {_ADVICE}", index)
    if link_columns.WORDS.is_wanted(heading):
        return heading
    is_unclear = len(name.split()) <= 3 and re.search("rot|gamma|donme", name)
    return heading if is_unclear or _OTHER_THAN_RADIANS.search(plain(heading)) else "rotation"


def checked_turns(turns: Sequence[float], source: str) -> list[float]:
    if not (0 < len(turns) <= MAX_TURNS and any(turns) and all(abs(turn) <= MAX_ROTATION for turn in turns)):
        raise InputError(f"{source}: give 1 to {MAX_TURNS} total link rotations in rad, none beyond {MAX_ROTATION}.")
    return [float(turn) for turn in turns]
