"""Lines of numbers, as Fortran, spreadsheets and people write them."""

import itertools
import math
import re
from array import array
from dataclasses import dataclass

import numpy as np

from linksim.common.arrays import Floats, Integers
from linksim.common.errors import warn
from linksim.parsing.document import MAX_SAMPLES, Document

_MAX_VALUES = 4 * MAX_SAMPLES  # a time column and three components
_LONGEST_RUN = 400  # characters of numbers with no space between them
_FORTRAN = re.compile(r"([-+]?(?:\d+\.\d*|\.\d+))(?:[eEdD]([-+]?\d+)|([-+]\d{2,3}))?", re.ASCII)
_BEFORE_SIGN = re.compile(r"(?<=[\d.])(?=[-+]\d*\.)", re.ASCII)
_LAST_SHAPE = re.compile(r"\.(\d{3,})(?:[eEdD][-+](\d+))?$", re.ASCII)
_QUOTED = re.compile(r'"([^"]*)"')
_EXPONENT = re.compile(r"[eEdD][-+]\d+$")
# It starts with a zero, a decimal number that is no date, or a spreadsheet's mark for a missing value.
_DAMAGED_ROW = re.compile(r"\W{0,2}(\d*[.,．]\d++(?!\.\d)|0(?!\w)|N/?A\b|null\b)|#\S+[!?]|[-?]$", re.IGNORECASE)
_DECIMALS = re.compile(r"(?<![\w.])[\dOo]*[.,](\d++)(?:[eEdD][-+]?\d+)?(?!\w|\.\d)")
_STATEMENT = re.compile(
    r"[=:]|(?<![a-z])(dt|step|interval|increment|ad[ıi]m|pg[avd]|peak|max|scal|factor|ölçek|magn|damp|sönüm|version"
    r"|(m[wls]?|s|sn|sec|hz|km)\b)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Block:
    """Consecutive lines of numbers."""

    values: Floats  # in reading order
    widths: Integers  # how many are on each line
    lines: Integers  # each line's index in the document
    text_after: int | None  # the index of the line of text that ended the block

    def table(self, document: Document) -> Floats:
        """One row to a line."""
        usual = int(np.bincount(self.widths).argmax())
        for row in np.flatnonzero(self.widths != usual)[:1]:
            raise document.fault(
                f"this line has {self.widths[row]} numbers where the others have {usual}. "
                "A value is missing or split, or the file is cut off.",
                int(self.lines[row]),
            )
        return self.values.reshape(-1, usual)


def is_numeric(line: str) -> bool:
    """Whether a line starts with nothing but numbers, in either decimal mark."""
    readings = (_cells(line.strip()[:2000], decimal_comma)[:50] for decimal_comma in (False, True))
    return any(cells and _numbers(cells) is not None for cells in readings)


def first_numeric_line(document: Document, start: int = 0) -> int | None:
    """Where the numbers begin. A damaged row just above them is one of them, and not a title."""
    above: tuple[int, str] | None = None
    for index, line in document.head:
        if index >= start and is_numeric(document.lines[index]):
            if above and _is_damaged_row(above[1], line):
                return above[0]
            return index
        above = (index, line) if index >= start else None
    return None


def starts_with_times(document: Document, start: int) -> bool:
    """Whether the first lines are pairs of numbers, the first of which rise in equal steps."""
    lines = [line[:200] for _, line in itertools.islice(document.filled(start), 20)]
    decimal_comma = _has_decimal_commas(lines)
    rows = [_numbers(_cells(line, decimal_comma)) or [] for line in lines]
    times = [row[0] for row in rows if len(row) == 2]
    steps = [after - before for before, after in itertools.pairwise(times)]
    return len(times) == len(rows) > 2 and min(steps) > max(0.0, 0.5 * max(steps))


def read_block(document: Document, start: int) -> Block:
    """The numbers from a line on, up to the first line that holds something else."""
    decimal_comma = _has_decimal_commas([line for _, line in itertools.islice(document.filled(start), 5000)])
    values, widths, lines = array("d"), array("q"), array("q")
    text_after = None
    for index, line in document.filled(start):
        if decimal_comma and "." in line and is_numeric(line):
            raise document.fault("decimal points and decimal commas are mixed. Use one of them.", index)
        cells = _cells(line, decimal_comma)
        if len(values) + max(len(cells), line.count(".")) > _MAX_VALUES:
            raise document.too_long()
        numbers = _numbers(cells)
        if numbers is None:
            text_after = index
            break
        values.extend(numbers)
        widths.append(len(numbers))
        lines.append(index)
    block = Block(np.array(values), np.array(widths), np.array(lines), text_after)
    for position in np.flatnonzero(~np.isfinite(block.values))[:1]:
        row = np.searchsorted(np.cumsum(block.widths), position, side="right")
        raise document.fault("a value is NaN or infinite. Mend it in the file.", int(block.lines[row]))
    _refuse_half_a_number(document, block, decimal_comma)
    return block


def read_to_end(document: Document, start: int) -> Block:
    """The numbers from a line on. Text may follow them, but may not stand among them."""
    block = read_block(document, start)
    if block.text_after is not None:
        refuse_broken_end(document, block.text_after)
        rest = [line for _, line in itertools.islice(document.filled(block.text_after), 50)]
        if len(rest) == 50 or not len(block.values) or any(re.match(r'[\s"]*[-+.,]?\d', s) for s in rest):
            cells = _cells(rest[0][:2000], decimal_comma=False)
            word = next((cell for cell in cells if _numbers([cell]) is None), rest[0].strip())
            title = "" if len(block.values) else " If the line is a title, put '# ' before it."
            raise document.fault(f"{word[:30]!r} is not a number. Mend it in the file.{title}", block.text_after)
        warn(f"{document.source}: line {block.text_after + 1}: the text after the numbers is not read.")
    if not len(block.values):
        raise document.fault("there are no numbers after the header: the file is cut off. Get it again.")
    return block


def refuse_broken_end(document: Document, index: int) -> None:
    """For a line that cannot be read: if the file stops within it, that is the cause."""
    if index == len(document.lines) - 1 and re.match(r'[\s"]*[-+.,\d]', document.lines[index]):
        raise document.fault("the file is cut off inside its last number. Get it again.", index)


def counted(document: Document, values: Floats, count: int | None) -> Floats:
    """The samples, checked against the number that the header gives."""
    if count is None or count == len(values):
        return values
    mismatch = f"the header gives {count} samples, but the file holds {len(values)}"
    if len(values) < count:
        raise document.fault(f"{mismatch}: it is cut off. Get it again, or mend the count in its header.")
    if len(values) - count >= 8:
        raise document.fault(f"{mismatch}. Get it again, or mend the count in its header.")
    if values[count:].any():  # zeros only fill up the last line
        warn(f"{document.source}: {mismatch}. The first {count} are used.")
    return values[:count]


def is_statement(line: str) -> bool:
    """Whether a line says something of the record, such as its step or its peak."""
    return line.startswith("# ") or bool(_STATEMENT.search(line))


def decimal_places(line: str) -> list[int]:
    """Of each number with a decimal mark that stands by itself."""
    return [len(digits) for digits in _DECIMALS.findall(line[:2000])]


def _is_damaged_row(line: str, first_row: str) -> bool:
    """Whether the line is a short one that starts like a row, or holds a number written like a sample."""
    if line.startswith("# ") or _word_count(line) > _word_count(first_row) + 2:
        return False
    least = min([2, *decimal_places(first_row)])  # one decimal is likelier a magnitude
    samples = sum(places >= least for places in decimal_places(line))
    like_a_row = samples >= max(1, _word_count(first_row) - 1) and not is_statement(line)
    return like_a_row or bool(_DAMAGED_ROW.match(line))


def _word_count(line: str) -> int:
    return len(_cells(line, decimal_comma=";" in line or "." not in line))


def _has_decimal_commas(lines: list[str]) -> bool:
    sample = [line[:2000] for line in itertools.takewhile(is_numeric, lines)]
    with_comma = [line for line in sample if "," in line]
    if not with_comma:
        return False
    if any(";" in line or re.search(r'"[^",]*\d,\d[^",]*"', line) for line in with_comma):
        return True
    if 2 * sum("." in line for line in sample) > len(sample) or any("." in line for line in with_comma):
        return False
    if any(re.search(r",(?!\d)|,\d+,", line) for line in with_comma):
        return False
    # "1,25" is two whole numbers only where the first ones count up, as times or sample numbers do.
    firsts = [line.partition(",")[0].strip() for line in sample]
    counts_up = all(first.isdecimal() and len(first) < 10 for first in firsts) and all(
        int(before) < int(after) for before, after in itertools.pairwise(firsts)
    )
    return not (counts_up and len(sample) > 3)


def _cells(line: str, decimal_comma: bool) -> list[str]:
    if '"' in line:
        if decimal_comma:
            line = _QUOTED.sub(lambda cell: cell[1].replace(",", "."), line)
        line, decimal_comma = line.replace('"', " "), False
    return line.replace(",", "." if decimal_comma else " ").replace(";", " ").split(None, _MAX_VALUES)


def _numbers(cells: list[str]) -> list[float] | None:
    numbers = []
    for cell in cells:
        if "_" in cell:  # Python would read 1_0 as ten
            return None
        try:
            numbers.append(float(cell))
        except ValueError:
            parts = _fortran_numbers(cell)
            if parts is None:
                return None
            numbers.extend(parts)
    return numbers


def _fortran_numbers(cell: str) -> list[float] | None:
    """D exponents, exponents without their letter, and fixed-width numbers that touch."""
    if len(cell) > _LONGEST_RUN:
        return None
    numbers = []
    for run in _BEFORE_SIGN.split(cell):
        for part in _equal_shapes(run) if run.count(".") > 1 else [run]:
            match = _FORTRAN.fullmatch(part)
            if match is None:
                return None
            numbers.append(float(f"{match[1]}e{match[2] or match[3] or 0}"))
    return numbers


def _equal_shapes(run: str) -> list[str]:
    """Split numbers that touch with no sign between them: each has as many decimals as the last."""
    last = _LAST_SHAPE.search(run)
    if last is None:
        return [run]
    exponent = rf"[eEdD][-+]\d{{{len(last[2])}}}" if last[2] else ""
    parts = re.findall(rf"[-+]?\d*\.\d{{{len(last[1])}}}{exponent}", run)
    return parts if "".join(parts) == run else [run]


def _refuse_half_a_number(document: Document, block: Block, decimal_comma: bool) -> None:
    """A download that stops inside .89E-04 leaves .89, which would be the record's peak."""
    if len(block.values) < 10 or block.lines[-1] != len(document.lines) - 1:
        return
    tail = " ".join(document.lines[index][-400:] for index in block.lines[-8:])
    *before, last = (_EXPONENT.search(cell) for cell in _cells(tail, decimal_comma)[-8:])
    lengths = {len(exponent[0]) if exponent else math.nan for exponent in before}
    if len(lengths) == 1 and block.values[-1] != 0 and (len(last[0]) if last else 0) < lengths.pop():
        refuse_broken_end(document, int(block.lines[-1]))
