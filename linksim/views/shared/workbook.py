"""Tables as an Excel workbook. Numbers are numbers, and text is never taken for a formula or a link."""

import io
import itertools
import math
import re
from collections.abc import Iterable, Sequence
from numbers import Real
from typing import Any

import xlsxwriter

from linksim.views.shared.tables import Table

_LONGEST_NAME = 31
_WIDTHS = (11, 60)  # in characters


def workbook(sheets: Iterable[tuple[str, Sequence[Table]]]) -> bytes:
    """From each sheet's name and its tables, which stand one under another."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        used: set[str] = set()
        for name, tables in sheets:
            _fill(book, book.add_worksheet(_sheet_name(name, used)), tables)
    return content.getvalue()


def _sheet_name(name: str, used: set[str]) -> str:
    plain = re.sub(r"[\[\]:*?/\\']", " ", name)[:_LONGEST_NAME].strip()
    while plain.casefold() in used:
        plain = f"{plain[: _LONGEST_NAME - 4]} {len(used) + 1}"
    used.add(plain.casefold())
    return plain


def _fill(book: Any, sheet: Any, tables: Sequence[Table]) -> None:
    title, heading = book.add_format({"bold": True}), book.add_format({"bold": True, "bottom": 1, "text_wrap": True})
    row, widths = 0, dict[int, int]()
    for table in tables:
        if table.title:
            sheet.write_string(row, 0, table.title, title)
            row += 1
        for place, column in enumerate(table.columns):
            digits = "General" if column.decimals is None else f"{0:.{column.decimals}f}"
            plain = None if column.decimals is None else book.add_format({"num_format": digits})  # none is quicker
            over = book.add_format({"num_format": digits, "font_color": "#B00020"})
            sheet.write_string(row, place, column.heading, heading)
            styles = itertools.chain((over if is_over else plain for is_over in column.over), itertools.repeat(plain))
            for line, value, style in zip(itertools.count(row + 1), column.values, styles):
                _write(sheet, line, place, value, style)
            longest = max((len(value) + 1 for value in column.values if isinstance(value, str)), default=0)
            widths[place] = max(widths.get(place, _WIDTHS[0]), min(longest, _WIDTHS[1]))
        height = len(table.columns[0].values)
        if len(tables) == 1:
            sheet.freeze_panes(row + 1, 0)
            sheet.autofilter(row, 0, row + height, len(table.columns) - 1)
        row += height + 2
    for place, width in widths.items():
        sheet.set_column(place, place, width)


def _write(sheet: Any, row: int, column: int, value: object, style: Any) -> None:
    if not isinstance(value, float) and not isinstance(value, Real):  # the second test is slow
        if value:
            sheet.write_string(row, column, str(value), style)
    elif math.isfinite(value):
        sheet.write_number(row, column, float(value), style)
    elif math.isinf(value):
        sheet.write_string(row, column, "∞", style)
