"""What the agencies' formats share: channels one after another, each under a header of its own."""

import bisect
import itertools
import re
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from linksim.common.arrays import Floats
from linksim.common.errors import InputError, warn
from linksim.motions.formats.parts.series import Series
from linksim.parsing import fixed_width, numbers
from linksim.parsing.document import Document, tidy

_MAX_CHANNELS = 300  # a tall building's, with their velocities and displacements
_HEADER_LINES = 300
_WORD = re.compile("[A-Za-z]{3}")
_BURIED = re.compile(r"depth(?! 0\b)|deep|(down|bore) ?hole", re.IGNORECASE)
_ON_A_STRUCTURE = re.compile(
    r"roof|penthouse|parapet|deck|crest|tower|girder|\btop\b|\b(?!1st)\d+(st|nd|rd|th) (fl|level)"
    r"|(floor|level) (?!1\b)[1-9]",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Channel:
    document: Document
    start: int
    stop: int

    @cached_property
    def header(self) -> Document:
        """Its first lines, to search. Their indices count from `start`."""
        lines = self.document.lines[self.start : min(self.stop, self.start + _HEADER_LINES)]
        return Document("\n".join(lines), self.document.source)

    def text(self, pattern: str) -> str:
        """What the pattern's first group matches in the header, or nothing."""
        found = self.header.find(pattern)
        return (found[1][1] or "").strip() if found else ""

    def text_after(self, pattern: str, wanted: str = r"(.*)") -> str:
        """The same as `text`, in the line under the one that `pattern` finds. Names stand there with no label."""
        found = self.header.find(pattern)
        below = next((line for index, line in self.header.head if index > found[0]), "") if found else ""
        match = re.search(wanted, below)
        return match[1].strip() if match else ""

    def line(self, pattern: str, what: str) -> tuple[int, re.Match[str]]:
        """A line that the header must have: its index in the file, and the match."""
        found = self.header.find(pattern)
        if found is None:
            raise self.lacks(what)
        return self.start + found[0], found[1]

    def header_values(self, start: int, width: int, count: int) -> tuple[Floats, int]:
        """A block of the header's numbers, and the index of the line after it."""
        block = fixed_width.read_fields(self.document, start, self.stop, width, count)
        if not count or len(block.values) != count:
            raise self.lacks(f"block of {count} numbers")
        return block.values, int(block.lines[-1]) + 1

    def samples(self, start: int, width: int) -> numbers.Block:
        return fixed_width.read_fields(self.document, start, self.stop, width)

    def lacks(self, what: str) -> InputError:
        cause = f"this channel's header has no {what}: the file is cut off or changed. Get it again."
        return self.document.fault(cause, self.start)

    def check_end(self, mark: str) -> None:
        """A file that stops after one channel's accelerations would lose the next unnoticed."""
        if not any(mark in line.upper() for _, line in self.document.filled(self.start, self.stop)):
            warn(f"{self.document.source}: a channel lacks its end mark. If the file is cut off, channels are missing.")


def split(document: Document, first_line: str, *, once: str, unless_under: str = "$") -> list[Channel]:
    """The channels, by patterns for the first line of each, for another that each has once, and for a line
    under which no channel begins."""
    begins, single, continues = (re.compile(words, re.IGNORECASE) for words in (first_line, once, unless_under))
    worded = [(index, tidy(line)) for index, line in document.filled() if _WORD.search(line, 0, 100)]
    pairs = itertools.pairwise([(0, "top"), *worded])
    starts = [k for (_, above), (k, line) in pairs if begins.match(line) and not continues.match(above)] or [0]
    if len(starts) > _MAX_CHANNELS:
        raise document.fault(f"the file is over the limit of {_MAX_CHANNELS} channels.")
    last = 0  # a channel whose first line is not known would be passed over with the one before it
    for index in (index for index, line in worded if single.match(line)):
        if (number := bisect.bisect(starts, index)) == last:
            raise document.fault("this channel's first line is missing or changed. Get the file again.", index)
        last = number
    stops = [*starts[1:], len(document.lines)]
    return [Channel(document, start, stop) for start, stop in zip(starts, stops, strict=True)]


def with_times(document: Document, series: Series, block: numbers.Block, pairs: int) -> Series:
    """The series with its values taken as time and acceleration by turns, as film was digitised."""
    padded = not series.values[2 * pairs :].any()  # zeros fill up the last line
    values = numbers.counted(document, series.values[: 2 * pairs] if padded else series.values, 2 * pairs)
    lines = np.repeat(block.lines, block.widths)[: len(values) : 2]
    return replace(
        series, values=values[1::2], dt=None, times=block.values[: len(values) : 2], time_lines=lines, digitised=True
    )


def on_a_structure(location: str) -> str:
    """A sensor's place, if its words put it above the ground."""
    return location if _ON_A_STRUCTURE.search(location) else ""


def version(raw: bool, sensor: str, above_ground: bool = False) -> tuple[int, str]:
    """Of a station's records, one from ground level comes first, and a corrected one before a raw one."""
    return 8 * above_ground + 4 * bool(_BURIED.search(sensor)) + 3 * raw, sensor.casefold()


def warn_unless_three(document: Document, found: list[Series]) -> list[Series]:
    if len(found) < 3:
        warn(f"{document.source}: it holds {len(found)} of the usual 3 components. It may be cut off.")
    return found


def without_tenths(values: Floats, unit: str | None) -> tuple[Floats, str | None]:
    """Uncorrected records in Caltech's tradition are in g/10."""
    return (values / 10, "g") if re.fullmatch(r"(?i)g ?/ ?10\.?", unit or "") else (values, unit)
