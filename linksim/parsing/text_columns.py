"""Taking the columns of text, such as dates and notes, out of a CSV table."""

import csv
from collections.abc import Callable
from dataclasses import dataclass

from linksim.common.errors import warn
from linksim.parsing import numbers
from linksim.parsing.document import Document

_LONGEST_ROW = 2000  # characters


@dataclass(frozen=True)
class TableKind:
    """How a reader knows its own kind of table from any other text with numbers in it."""

    is_named_by: Callable[[list[str]], bool]  # the headings over the columns of numbers
    needs: Callable[[str], bool]  # a heading, whose column is then damaged numbers and not text
    fits_unnamed: Callable[[Document], bool]  # the first rows of numbers, where no headings name them


def without_text_columns(document: Document, kind: TableKind) -> tuple[Document, list[int]]:
    """The same lines with their columns of numbers alone, and which columns those were.

    If it is no such table, or has no text, the document itself comes back with an empty list.
    """
    lines = {index: document.lines[index] for index, _ in document.head}
    body = list(lines)[len(lines) // 2 :]  # below any titles
    delimiter = next((d for d in ";\t," if 2 * sum(d in lines[index] for index in body) > len(body)), None)
    if delimiter is None:
        return document, []
    rows = {index: _cells(line, delimiter) for index, line in lines.items()}
    shapes = [_numeric_columns(rows[index]) for index in body]
    kept = max(shapes, key=shapes.count)
    if not kept:
        return document, []
    start = next(index for index, row in rows.items() if _numeric_columns(row) == kept)
    above = [index for index in rows if index < start][-2:]  # names, and perhaps a row of units
    named = next((index for index in above if _names_the_table(rows[index], kept, kind)), None)
    top = start if named is None else named
    texts = [(index, cell) for index, row in rows.items() if index >= top for cell in _others(row, kept)]
    if not texts or (named is not None and any(map(kind.needs, _others(rows[named], kept)))):
        return document, []
    if named is None:
        head = "\n".join(_joined(row, kept) for index, row in rows.items() if index >= start)
        if not kind.fits_unnamed(Document(head, document.source)):
            return document, []

    trimmed = list(document.lines)
    for index, line in document.filled(top):
        row = _cells(line, delimiter)
        if stray := next(filter(numbers.is_numeric, _others(row, kept)), None):
            raise document.fault(f"{stray[:30]} stands outside the columns of numbers. Move or delete it.", index)
        trimmed[index] = _joined(row, kept) if row else line
    index, cell = texts[0]
    warn(f"{document.source}: line {index + 1}: columns of text, such as that of {cell[:30]!r}, are not read.")
    return Document("\n".join(trimmed), document.source), kept


def _cells(line: str, delimiter: str) -> list[str]:
    if len(line) > _LONGEST_ROW:
        return []
    try:
        return [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))]
    except csv.Error:
        return []


def _numeric_columns(row: list[str]) -> list[int]:
    return [k for k, cell in enumerate(row) if numbers.is_numeric(cell)]


def _joined(row: list[str], kept: list[int]) -> str:
    return ";".join(row[k] for k in kept if k < len(row))


def _others(row: list[str], kept: list[int]) -> list[str]:
    return [cell for k, cell in enumerate(row) if cell and k not in kept]


def _names_the_table(row: list[str], kept: list[int], kind: TableKind) -> bool:
    # Under a lone heading, a comma is a decimal mark.
    return len(row) > max(1, kept[-1]) and kind.is_named_by([row[k] for k in kept])
