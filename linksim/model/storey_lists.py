"""A building's keys that give a value for each storey, written into its data or into its TOML document."""

from collections.abc import Sequence
from typing import Any

import tomlkit
from tomlkit.items import InlineTable

from linksim.model.frame import Frame, Member

_ON_ONE_LINE = 8  # entries of a list


def column_lines(frame: Frame) -> dict[str, list[Member]]:
    """By the name of their crossing, from the base up."""
    lines: dict[str, list[Member]] = {}
    for column in (member for member in frame.members if member.role == "column"):
        lines.setdefault(column.name.removeprefix("column-").rpartition("-")[0], []).append(column)
    return lines


def table_in(parent: Any, key: str, *, inline: bool = False) -> Any:
    """It is added if it is missing."""
    if key not in parent:
        in_document = type(parent) is not dict
        parent[key] = tomlkit.inline_table() if in_document and (inline or isinstance(parent, InlineTable)) else {}
    return parent[key]


def line_table(data: Any, line: str) -> Any:
    """That of one line of columns, under columns.at."""
    return table_in(table_in(table_in(data, "columns"), "at"), line, inline=True)


def put_by_storey(table: Any, key: str, values: Sequence[str | float]) -> None:
    """A list of the same length is changed in place, which keeps its layout and the comments inside it."""
    old = table.get(key)
    if isinstance(old, list) and len(old) == len(values):
        for k, value in enumerate(values):
            if old[k] != value:
                old[k] = value
    elif len(set(values)) == 1:
        table[key] = values[0]
    elif type(table) is dict or len(values) <= _ON_ONE_LINE:
        table[key] = list(values)
    else:
        rows = tomlkit.array()
        for first in range(0, len(values), _ON_ONE_LINE // 2):
            rows.add_line(*values[first : first + _ON_ONE_LINE // 2])
        rows.add_line(indent="")
        table[key] = rows
