"""Plain text and CSV: one column, or time and acceleration, under any title lines. SeismoSignal's too."""

import re
from dataclasses import replace

import numpy as np

from linksim.common.arrays import Floats
from linksim.common.errors import warn
from linksim.motions.formats import peer, time_value_pairs
from linksim.motions.formats.parts import bare_samples, directions, headings, quantities
from linksim.motions.formats.parts.header import NotARecordError, not_acceleration
from linksim.motions.formats.parts.series import Label, Series
from linksim.motions.formats.parts.text_columns import without_text_columns
from linksim.parsing import numbers
from linksim.parsing.column_headings import column_headings
from linksim.parsing.document import NUMBER, Document, first_number, stated_count

_STEP = re.compile(
    r"(?:(?<![a-z])dt|time step|time increment|sampling interval|zaman ad[ıi]m[ıi])"
    rf" ?(?:[(\[](\w+)[)\]])? ?(?:[=:;]|of|is)? ?({NUMBER}) ?(ms)?",
    re.IGNORECASE,
)
_COUNT = re.compile(
    r"\b(?:NPTS|number of (?:data points|points|samples|data)) ?[=:] ?(\d+(?:[.,]\d{3}(?!\d))*)", re.IGNORECASE
)
_LONG_HEADER = 8  # lines
_LEAST_WRAPPED = 4  # fewer numbers on a line could as well be components


def recognises(document: Document) -> bool:
    return True


def read(document: Document) -> list[Series]:
    document = without_text_columns(document)
    start = numbers.first_numeric_line(document)
    if start is None:
        raise NotARecordError(
            f"{document.source}: this is no record that linksim knows: no line near its top holds only numbers. "
            "If it is a table, delete its columns of text."
        )
    titles = [line for index, line in document.head if index < start]
    as_written = _read_numbers(document, start, titles)
    if titles:
        _refuse_empty_column(document, start, int(as_written.widths[0]))
    names = column_headings(document, start, int(as_written.widths[0]), _is_unit)
    block = time_value_pairs.one_to_a_line(as_written)
    if block is not as_written:
        names = names[:2] or column_headings(document, start, 2, _is_unit)
        names = names if names and headings.is_time(names[0]) else []
    if not names and _is_wrapped(block):
        warn(f"{document.source}: its numbers are read along each line, as one component.")
        table = block.values[:, None]
    else:
        table = block.table(document)
    width = table.shape[1]
    if names and _other_quantity(names[0], table) == "a spectrum":
        raise not_acceleration(document, "a spectrum")
    time = _time_column(names, table)
    # What stands before the time column is a spreadsheet's row numbers.
    columns = list(range(0 if time is None else time + 1, width)) or list(range(width - 1))
    if len(columns) > 1 or not columns:
        columns = _acceleration_columns(document, names, columns, start)
    label = _label(titles[:-1] if width > 1 and names else titles, several=len(columns) > 1)
    found = [_series(document, table[:, k], names[k] if names else "", titles, label) for k in columns]
    is_counted = _check_count(document, titles, len(table))
    if time is None:
        if not is_counted:
            bare_samples.check_rows(document, block)
        return found
    times = table[:, time] / headings.per_second(names[time] if names else "")
    return [replace(series, times=times, time_lines=block.lines) for series in found]


def _read_numbers(document: Document, start: int, titles: list[str]) -> numbers.Block:
    """A long header with rows of numbers in it is likelier an agency's format than a damaged table."""
    if len(titles) >= _LONG_HEADER:
        block = numbers.read_block(document, start)
        in_header = block.text_after is not None and len(block.lines) < 3 * _LONG_HEADER and len(document.lines) > 200
        if in_header or len(set(block.widths[:-1][: 3 * _LONG_HEADER])) > 2:
            raise document.fault(
                "the header is of no format that linksim reads, and plain columns of numbers do not follow it. "
                "Copy the accelerations to a text file of columns, under headings such as: time (s), NS (g), EW (g)",
                start if block.text_after is None else block.text_after,
            )
    return numbers.read_to_end(document, start)


def _is_unit(cell: str) -> bool:
    return cell in ("s", "sec", "sn", "ms") or quantities.unit_in_g(cell) is not None


def _refuse_empty_column(document: Document, start: int, width: int) -> None:
    """With a column left empty, the others would be read under the wrong headings."""
    index = max(index for index, _ in document.head if index < start)
    cells = [cell for cell in re.split("[;\t,]", document.lines[index][:1000]) if cell.strip(' "')]
    if len(cells) > width > 1 and headings.is_time(cells[0]) and all(len(cell.split()) <= 2 for cell in cells):
        raise document.fault(f"{len(cells)} columns are named, but {width} hold numbers.", index)


def _other_quantity(words: str, values: Floats) -> str | None:
    """A title may speak of the spectrum that a record was matched to. A spectrum is never negative."""
    content = quantities.other_quantity(words)
    if content == "a spectrum" and values.min() < 0:
        return quantities.other_quantity(re.sub(quantities.SPECTRUM, "", words, flags=re.IGNORECASE))
    return content


def _is_wrapped(block: numbers.Block) -> bool:
    """Whether samples run along the lines: a record is smoothest in its true order."""
    width = int(block.widths[0])
    if len(block.widths) == 1:
        return width >= _LEAST_WRAPPED
    if width < _LEAST_WRAPPED or np.any(block.widths[:-1] != width) or len(block.widths) < 4:
        return False
    table = block.values[: width * (len(block.widths) - 1)].reshape(-1, width)
    return bool(np.abs(np.diff(table.ravel())).mean() < 0.8 * np.abs(np.diff(table, axis=0)).mean())


def _time_column(names: list[str], table: Floats) -> int | None:
    steps = np.diff(table[:, 0])
    if table.shape[1] == 1 and np.any(steps < 0):
        return None  # whatever a title such as "Time history" says
    named = next((k for k, name in enumerate(names) if headings.is_time(name)), None)
    rises = table.shape[1] > 1 and (not len(steps) or np.mean(steps >= 0) > 0.9)
    return 0 if named is None and rises else named


def _acceleration_columns(document: Document, names: list[str], columns: list[int], start: int) -> list[int]:
    chosen = [k for k in columns if names and headings.is_acceleration(names[k])]
    if not chosen:
        raise document.fault(
            "it is not clear which column is the acceleration. Keep one column, or time and acceleration, "
            "or put a line above them that names each, such as: time (s), NS (g), EW (g)",
            start,
        )
    known = (headings.is_time, headings.is_acceleration, quantities.other_quantity)
    if unclear := [repr(names[k]) for k in columns if not any(tells(names[k]) for tells in known)]:
        warn(f"{document.source}: not read: column {', '.join(unclear)}. If it is an acceleration, add its unit.")
    return chosen


def _label(titles: list[str], several: bool) -> Label:
    """What the titles say. The direction that they name cannot be that of several columns."""
    label = peer.label(titles)
    if not (any(map(_COUNT.search, titles)) or directions.is_direction(label.direction)):
        label = Label(directions.in_titles(titles))  # any title with a year and commas looks like PEER's
    return replace(label, direction="") if several else label


def _series(document: Document, values: Floats, heading: str, titles: list[str], label: Label) -> Series:
    statements = [line for line in titles if not headings.ASIDE.search(line)]
    if headings.ASIDE.search(heading) and re.search(r"(?<![\w^*])\d", heading):
        heading = ""
    unit = quantities.stated_unit(heading)
    if headings.has_acceleration_unit(heading) or quantities.names_acceleration(heading):
        content = _other_quantity(heading, values)
    else:
        content = next(filter(None, (_other_quantity(words, values) for words in (heading, *statements))), None)
    if content:
        raise not_acceleration(document, content)
    if unit is None and not re.search(r"[(\[]", heading):
        about_data = [s for s in statements if quantities.names_acceleration(s) or re.search("(?i)unit|birim", s)]
        units = {quantities.unit_in_g(u): u for u in map(quantities.stated_unit, about_data) if u}
        unit = units.popitem()[1] if len(units) == 1 else None
    bare_samples.check_values(document, values)
    unit = unit or headings.unknown_unit(heading)
    label = replace(label, direction=directions.in_heading(heading) or label.direction)
    return Series(values, unit, _stated_step(titles), label, raw=None)


def _stated_step(titles: list[str]) -> float | None:
    """None where the titles give several, as those of a resampled record do."""
    steps = {
        (first_number(value) or 0) / (1000 if "ms" in (before.lower(), after.lower()) else 1)
        for title in titles
        for before, value, after in _STEP.findall(title)
    }
    return steps.pop() if len(steps) == 1 else None


def _check_count(document: Document, titles: list[str], held: int) -> bool:
    """Whether the titles give the number of samples. A wrong one is refused."""
    match = next(filter(None, map(_COUNT.search, titles)), None)
    if match and (count := stated_count(match[1])) != held:
        raise document.fault(
            f"the header gives {count} samples, but the file holds {held}. "
            "Get it again, or mend the count in its header."
        )
    return match is not None
