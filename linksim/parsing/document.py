"""A file as lines of text, and what its header says."""

import re
from collections.abc import Iterator
from functools import cached_property

from linksim.common.errors import InputError

MAX_MEGABYTES = 50
MAX_SAMPLES = 1_000_000  # per component
_MAX_LINES = 2 * MAX_SAMPLES + 1000  # room for a blank line after each sample
_HEAD_LINES = 150
_HEAD_WIDTH = 400  # headers are searched with patterns, so their size is bounded

NUMBER = r"[-+]?(?:[0-9]+(?:[.,][0-9]+|\.)?|[.,][0-9]+)(?:[eEdD][-+]?[0-9]+)?"


class Document:
    def __init__(self, text: str, source: str) -> None:
        self.source = source
        if text.count("\n") > _MAX_LINES:
            raise self.too_long()
        self.lines = text.replace("\N{MINUS SIGN}", "-").split("\n")

    def filled(self, start: int = 0, stop: int | None = None) -> Iterator[tuple[int, str]]:
        """The index and text of each line that is not blank, without a spreadsheet's empty cells."""
        for index in range(start, len(self.lines) if stop is None else stop):
            line = self.lines[index].rstrip(" \t,;\xa0")
            if line.strip(' \t,;"\xa0\f'):
                yield index, line

    @cached_property
    def head(self) -> list[tuple[int, str]]:
        """The first filled lines, where every format has its header."""
        first = zip(range(_HEAD_LINES), self.filled(), strict=False)
        return [(index, tidy(line)) for _, (index, line) in first]

    def find(self, pattern: str) -> tuple[int, re.Match[str]] | None:
        """The first header line in which the pattern is found, in any letter case."""
        for index, line in self.head:
            if match := re.search(pattern, line, re.IGNORECASE):
                return index, match
        return None

    def field(self, label: str) -> str:
        """What follows a label, which is a pattern, and its colon. Empty if there is no such line."""
        found = self.find(rf"^(?:{label})(?: ?[:=;]| |$)(.*)")
        return found[1][1].strip(" :;") if found else ""

    def fault(self, cause: str, index: int | None = None) -> InputError:
        place = "" if index is None else f" line {index + 1}:"
        return InputError(f"{self.source}:{place} {cause}")

    def too_long(self) -> InputError:
        return self.fault(f"it is over the limit of {MAX_SAMPLES:,} samples. Cut it to the part that is needed.")


def tidy(line: str) -> str:
    """A header line with single spaces, and without the quotes that a spreadsheet adds."""
    return " ".join(line[:_HEAD_WIDTH].replace('"', " ").split())


def first_number(text: str) -> float | None:
    match = re.search(NUMBER, text)
    if match is None:
        return None
    value = float(match[0].lower().replace(",", ".").replace("d", "e"))
    return value if abs(value) < 1e15 else None


def stated_count(text: str) -> int | None:
    """A number of samples, which a spreadsheet may have grouped in thousands."""
    match = re.search(r"[0-9]{1,3}(?:[., ][0-9]{3})+(?![0-9])|[0-9]{1,18}", text)
    return int(re.sub(r"[., ]", "", match[0])) if match else None
