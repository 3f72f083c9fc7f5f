"""Tables that are written once, and shown both as text and as CSV."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple


class Column(NamedTuple):
    heading: str
    values: Iterable[Any]
    decimals: int | None = None  # None for text
    over: Sequence[bool] = ()  # by row: whether the value is past its limit


class Cell(NamedTuple):
    text: str
    is_number: bool
    is_over: bool


@dataclass(frozen=True)
class Sheet:
    columns: Sequence[Column]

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
            [_cell(column, value, number) for column, value in zip(self.columns, row, strict=True)]
            for number, row in enumerate(self.rows)
        ]


def _cell(column: Column, value: Any, row: int) -> Cell:
    is_over = bool(len(column.over) and column.over[row])
    if column.decimals is None:
        return Cell(str(value), False, is_over)
    text = "-" if math.isnan(value) else f"{round(value, column.decimals) + 0:.{column.decimals}f}"
    return Cell(text, True, is_over)
