"""The headings over a table's columns, and the name and unit in each."""

import re
from collections.abc import Callable, Container

from linksim.parsing.document import Document
from linksim.parsing.words import plain

_SEPARATORS = (";", "\t+", ",", r"\s\s+", r"\s+(?![\s(\[])", r"(?<=[)\]])\s+")
_COMMENT_MARK = re.compile(r"^%+(?= *\w)")  # Matlab's. Anywhere else it is a unit
_LAST_BRACKET = re.compile(r"(.*)[(\[{]([^()\[\]{}]*)[)\]}]\W*")


def column_headings(document: Document, start: int, width: int, is_unit: Callable[[str], bool]) -> list[str]:
    """The line above the numbers, if it has one cell for each column. A row of units is joined to it."""
    lines = [document.lines[index][:1000].strip(" \t#") for index, _ in document.head if index < start][-2:]
    if not lines:
        return []
    rows = [_split(_COMMENT_MARK.sub("", line), width) for line in lines]
    for units in (_split(lines[-1], width), rows[-1]):
        if units and all(re.fullmatch(r"[(\[].*[)\]]|-?", cell) or is_unit(cell) for cell in units):
            names = rows[0] if len(rows) == 2 and rows[0] else [""] * width
            return [_with_unit(name, unit.strip("()[]")) for name, unit in zip(names, units, strict=True)]
    return rows[-1]


def name_and_unit(heading: str, units: Container[str]) -> tuple[str, str]:
    """Those in "Link shear (kN)", "shear [kN]", "shear in kN" or "shear_kN", in plain letters.

    What stands in the last brackets is the unit, known or not. Without brackets, only one of `units` is.
    """
    text = plain(heading)
    if bracketed := _LAST_BRACKET.fullmatch(text):
        return " ".join(heading_words(bracketed[1])), re.sub(r"^in (?=\S)|[ .]+$", "", bracketed[2].strip())
    words = heading_words(text)
    if not words or words[-1] not in units:
        return " ".join(words), ""
    return " ".join(words[:-2] if words[-2:-1] == ["in"] else words[:-1]), words[-1]


def heading_words(text: str) -> list[str]:
    return re.findall(r"[%°]|[^\W_]+", plain(text))


def _with_unit(name: str, unit: str) -> str:
    adds_nothing = unit in ("", "-") or name.endswith((f"({unit})", f"[{unit}]"))
    return name if adds_nothing else f"{name} ({unit})"


def _split(line: str, width: int) -> list[str]:
    line = line.strip().rstrip(",;")
    for separator in _SEPARATORS:
        cells = [cell.strip(' "\t') for cell in re.split(separator, line)]
        if len(cells) == width:
            return cells
    return []
