"""Taking the columns of text, such as dates and notes, out of a CSV record."""

import csv

from linksim.common.errors import warn
from linksim.motions.formats import headings, quantities
from linksim.parsing import numbers
from linksim.parsing.document import Document

_LONGEST_ROW = 2000  # characters


def without_text_columns(document: Document) -> Document:
    """The same lines with their columns of numbers alone, or the document itself if it is no such table."""
    lines = {index: document.lines[index] for index, _ in document.head}
    body = list(lines)[len(lines) // 2 :]  # below any titles
    delimiter = next((d for d in ";\t," if 2 * sum(d in lines[index] for index in body) > len(body)), None)
    if delimiter is None:
        return document
    rows = {index: _cells(line, delimiter) for index, line in lines.items()}
    shapes = [_numeric_columns(rows[index]) for index in body]
    kept = max(shapes, key=shapes.count)
    if not kept:
        return document
    start = next(index for index, row in rows.items() if _numeric_columns(row) == kept)
    above = [index for index in rows if index < start][-2:]  # names, and perhaps a row of units
    named = next((index for index in above if _names_a_record(rows[index], kept)), None)
    top = start if named is None else named
    texts = [(index, cell) for index, row in rows.items() if index >= top for cell in _others(row, kept)]
    if not texts or (named is not None and any(map(headings.has_acceleration_unit, _others(rows[named], kept)))):
        return document
    if named is None:
        head = "\n".join(_joined(row, kept) for index, row in rows.items() if index >= start)
        if not numbers.starts_with_times(Document(head, document.source), 0):
            return document

    trimmed = list(document.lines)
    for index, line in document.filled(top):
        row = _cells(line, delimiter)
        if stray := next(filter(numbers.is_numeric, _others(row, kept)), None):
            raise document.fault(f"{stray[:30]} stands outside the columns of numbers. Move or delete it.", index)
        trimmed[index] = _joined(row, kept) if row else line
    index, cell = texts[0]
    warn(f"{document.source}: line {index + 1}: columns of text, such as that of {cell[:30]!r}, are not read.")
    return Document("\n".join(trimmed), document.source)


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


def _names_a_record(row: list[str], kept: list[int]) -> bool:
    """A list of records names peaks and factors, and a record names time or acceleration."""
    names = [row[k] for k in kept if k < len(row)]
    accelerations = (
        (headings.has_acceleration_unit(name) or quantities.names_acceleration(name))
        and headings.is_acceleration(name)
        and not headings.ASIDE.search(name)
        for name in names
    )
    if len(row) < 2 or len(names) < len(kept):  # under a lone heading, a comma is a decimal mark
        return False
    return any(accelerations) or (len(names) == 2 and headings.is_time(names[0]))
