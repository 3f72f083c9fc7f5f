"""The headings over a table's columns."""

import re
from collections.abc import Callable

from linksim.parsing.document import Document


def column_headings(document: Document, start: int, width: int, is_unit: Callable[[str], bool]) -> list[str]:
    """The line above the numbers, if it has one cell for each column. A row of units is joined to it."""
    rows = [_split(document.lines[index][:1000], width) for index, _ in document.head if index < start][-2:]
    if not rows or not rows[-1]:
        return []
    is_units = all(re.fullmatch(r"[(\[].*[)\]]|-", c) or is_unit(c) for c in rows[-1])
    if is_units:
        names = rows[0] if len(rows) == 2 and rows[0] else [""] * width
        return [f"{name} ({unit.strip('()[]')})" for name, unit in zip(names, rows[-1], strict=True)]
    return rows[-1]


def _split(line: str, width: int) -> list[str]:
    line = line.strip(" \t#%").rstrip(",;")
    for separator in (";", "\t+", ",", r"\s\s+", r"\s+(?![\s(\[])", r"(?<=[)\]])\s+"):
        cells = [cell.strip(' "\t') for cell in re.split(separator, line)]
        if len(cells) == width:
            return cells
    return []
