"""The one table: it keeps numbers unrounded for CSV and Excel, and rounds them for the terminal and for HTML."""

import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import rich.box
import rich.table
from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text

_ALARM = "bold red"


class Column(NamedTuple):
    heading: str
    values: Collection[Any]
    decimals: int | None = None  # without them, a number is shown with four figures
    over: Sequence[bool] = ()  # by row: whether the value is past its limit
    set_right: bool = False  # as a column with decimals always is
    width: int | None = None  # at which the terminal wraps it

    @property
    def is_number(self) -> bool:
        return self.set_right or self.decimals is not None


class Cell(NamedTuple):
    text: str
    is_number: bool
    is_over: bool
    is_text: bool  # it was given as text, and so keeps its points


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    title: str = ""

    @property
    def headings(self) -> list[str]:
        return [column.heading for column in self.columns]

    @property
    def rows(self) -> list[tuple[Any, ...]]:
        """Unrounded."""
        return list(zip(*(column.values for column in self.columns), strict=True))

    @property
    def cells(self) -> list[list[Cell]]:
        return [
            [_cell(column, value, place) for column, value in zip(self.columns, row, strict=True)]
            for place, row in enumerate(self.rows)
        ]

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        """For the terminal. No cell is ever cut short, and columns close up before they wrap."""
        shown = rich.table.Table(
            title=Text(self.title, "bold"), title_justify="left", box=rich.box.SIMPLE_HEAD, pad_edge=False
        )
        shown.min_width = min(len(self.title), 78)  # or a narrow table would wrap its title
        for column in self.columns:
            shown.add_column(
                Text(column.heading),
                justify="right" if column.is_number else "left",
                overflow="fold",
                max_width=column.width,
            )
        for row in self.cells:
            shown.add_row(*(Text(cell.text, _ALARM if cell.is_over else "") for cell in row))
        if console.measure(shown, options=options.update_width(options.max_width + 1)).maximum > options.max_width:
            shown.padding = (0, 1, 0, 0)
        yield shown


def table(title: str, headings: Sequence[str], rows: Iterable[Sequence[Any]], *, text_columns: int = 1) -> Table:
    """A Table, row by row. The first `text_columns` are set left and the rest right. A cell may be an `alarm`."""
    listed = list(rows)
    by_column = zip(*listed, strict=True) if listed else [()] * len(headings)
    columns = [
        Column(
            heading,
            [cell.plain if isinstance(cell, Text) else cell for cell in cells],
            over=[isinstance(cell, Text) and cell.style == _ALARM for cell in cells],
            set_right=place >= text_columns,
        )
        for place, (heading, cells) in enumerate(zip(headings, by_column, strict=True))
    ]
    return Table(columns, title)


def alarm(text: str) -> Text:
    return Text(text, _ALARM)


def number(value: float | None, decimals: int | None = None) -> str:
    """Without `decimals`: four figures, and never an exponent for a large one."""
    if value is None or math.isnan(value):
        return "-"
    if math.isinf(value):
        return "∞"
    if decimals is not None:
        return f"{round(value, decimals) + 0:.{decimals}f}"
    return f"{value:.0f}" if abs(value) >= 1000 else f"{round(value, 7):.4g}"


def _cell(column: Column, value: Any, row: int) -> Cell:
    text = value if isinstance(value, str) else number(value, column.decimals)
    return Cell(text, column.is_number, bool(len(column.over) and column.over[row]), isinstance(value, str))
