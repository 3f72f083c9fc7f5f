"""Numbers in Fortran's fields, which touch where one fills its width."""

import math
import re
from array import array

import numpy as np

from linksim.parsing import numbers
from linksim.parsing.document import MAX_SAMPLES, Document

_MAX_VALUES = 3 * MAX_SAMPLES  # acceleration, velocity and displacement
_LONGEST_LINE = 2000
_FORMAT = re.compile(r"\( ?(?:\d?P,?)?\d{0,3} ?(?:[IFGD]|ES?)([1-9]\d?)(?:\.\d+)?(?:E\d)? ?\)", re.IGNORECASE)
_BEFORE_SIGN = re.compile(r"(?<=[\d.])(?=-)")
_BLANK_IN_EXPONENT = re.compile(r"(?<=\dE) (?=\d)")
_STARTS_AS_NUMBER = re.compile(r'[\s"]*[-+]?[.,]?\d[-+.,\dEeDd]*(?![^\s;"])(?! +[A-Za-z]{3})|\s*(\*{3}|NaN)')


def stated_width(text: str) -> int | None:
    """The width of a field in a format such as (8F10.5) or (10I8)."""
    match = _FORMAT.search(text)
    return int(match[1]) if match else None


def read_fields(document: Document, start: int, stop: int, width: int, count: int | None = None) -> numbers.Block:
    """The numbers from a line on: up to a line of text, or to the line that completes the count."""
    values, widths, lines = array("d"), array("q"), array("q")
    text_after = None
    for index, line in document.filled(start, stop):
        if count is not None and len(values) >= count:
            break
        cells = _cells(line, width) if len(line) <= _LONGEST_LINE else [""]
        row = _numbers(cells)
        if row is None and not _STARTS_AS_NUMBER.match(line):
            text_after = index
            break
        if row is None or _ends_short(cells):
            numbers.refuse_broken_end(document, index)
        if row is None:
            raise document.fault(f"this is not a line of numbers {width} characters wide.", index)
        if len(values) > _MAX_VALUES:
            raise document.too_long()
        values.extend(row)
        widths.append(len(row))
        lines.append(index)
    return numbers.Block(np.array(values), np.array(widths, np.int64), np.array(lines, np.int64), text_after)


def _cells(line: str, width: int) -> list[str]:
    line = line.upper().replace(",", " " if "." in line else ".").replace(";", " ").replace('"', " ")
    cells = []
    for run in _BLANK_IN_EXPONENT.sub("+", line).replace("D", "E").split():
        if len(run) <= width:
            cells.append(run)
            continue
        for part in _BEFORE_SIGN.split(run):
            if part.count(".") == 1:
                cells.append(part)
            else:  # fields end flush right, so counting from the right survives trimmed lines
                cells += [part[max(end - width, 0) : end] for end in range(len(part), 0, -width)][::-1]
    return cells


def _numbers(cells: list[str]) -> list[float] | None:
    try:
        row = [float(cell.replace("_", "?")) for cell in cells]  # Python would read 1_0 as ten
    except ValueError:
        return None
    return row if math.isfinite(sum(row)) else None


def _ends_short(cells: list[str]) -> bool:
    """Whether the last number has fewer digits after its point than the one before."""
    return len(cells) > 1 and len(cells[-1].partition(".")[2]) < len(cells[-2].partition(".")[2])
