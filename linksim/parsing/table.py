"""A file of columns under headings, such as a protocol, a measured loop or a spectrum."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from linksim.common.arrays import Floats, Integers
from linksim.common.errors import warn
from linksim.parsing import numbers
from linksim.parsing.column_headings import column_headings
from linksim.parsing.document import Document
from linksim.parsing.sources import open_document
from linksim.parsing.text_columns import TableKind, without_text_columns


@dataclass(frozen=True)
class Vocabulary:
    is_wanted: Callable[[str], bool]  # whether a heading names something that the reader looks for
    is_unit: Callable[[str], bool]


@dataclass(frozen=True, eq=False)
class Table:
    document: Document
    headings: list[str]  # one for each column, with its unit; or none
    values: Floats  # (row, column)
    lines: Integers  # each row's index in the document
    kept: list[int]  # where columns of text were skipped, the place of each other column in the file

    @property
    def width(self) -> int:
        return int(self.values.shape[1])

    @property
    def titles(self) -> list[tuple[int, str]]:
        """The index and text of each line above the numbers, the headings among them."""
        return [(index, line) for index, line in self.document.head if index < self.lines[0]]


def read_table(path: Path, words: Vocabulary, *, max_megabytes: int, if_empty: str) -> Table:
    """Columns of text and empty rows are skipped with a warning. `if_empty` says what an empty row may cost."""
    kind = TableKind(lambda names: any(map(words.is_wanted, names)), words.is_wanted, _has_several_columns)
    document, kept = without_text_columns(open_document(path, max_megabytes=max_megabytes), kind)
    start = numbers.first_numeric_line(document)
    if start is None:
        raise document.fault("no line near its top holds only numbers. If it is a table, delete its columns of text.")
    block = numbers.read_to_end(document, start)
    values = block.table(document)
    warn_of_empty_lines(document, block, if_empty)
    headings = column_headings(document, start, values.shape[1], words.is_unit)
    return Table(document, headings, values, block.lines, kept)


def warn_of_empty_lines(document: Document, block: numbers.Block, consequence: str) -> None:
    gaps = np.diff(block.lines)
    spacing = gaps.min() if len(gaps) else 1  # double spacing is no gap
    first, last = int(block.lines[0]), int(block.lines[-1])
    empty = {int(line) + 1 for line in block.lines[:-1][gaps > spacing]}
    empty |= {index for index in range(max(first - 1, 0), last) if document.lines[index].strip() == '""'}
    if empty:
        more = f", as in {len(empty) - 1} more places" if len(empty) > 1 else ""
        warn(
            f"{document.source}: line {min(empty) + 1}: an empty line or cell among the numbers is skipped{more}. "
            f"{consequence}"
        )


def _has_several_columns(rows: Document) -> bool:
    """Without headings, a lone column before a comma may be the whole part of a decimal number."""
    return ";" in rows.lines[0]
