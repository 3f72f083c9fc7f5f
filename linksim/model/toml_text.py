"""A model's data as TOML, with one line for each node, member and load.

tomlkit takes ten seconds over a frame of 5,000 members, so it is kept for edits that must leave a user's comments.
"""

import json
import re
import textwrap
from collections.abc import Iterator, Mapping
from typing import Any

_WIDTH = 118
_ONE_LINE_EACH = ("nodes", "members", "node_loads", "member_loads", "left_out")
_BARE_KEY = re.compile(r"[A-Za-z0-9_-]+")
_AS_JSON = json.JSONEncoder(ensure_ascii=False).encode


def toml_text(
    data: Mapping[str, Any], headings: Mapping[str, str] | None = None, member_notes: Mapping[str, str] | None = None
) -> str:
    """`headings` are comments above keys, and `member_notes` beside the members of those names."""
    keys: list[str] = []
    tables: list[str] = []  # TOML wants them after every plain key
    for key, value in data.items():
        heading = ["", *comment_lines((headings or {}).get(key, ""))]
        if key in _ONE_LINE_EACH:
            keys += [*heading, f"{key} = [", *_rows(value, member_notes if key == "members" else None), "]"]
        elif blocks := _blocks(key, value):
            tables += [*heading, *[line for block in blocks for line in ("", *block)][1:]]
        else:
            keys += _assignment(key, value)
    return "\n".join([*keys, *tables, ""])


def comment_lines(paragraph: str) -> list[str]:
    indent = "#   " if paragraph.startswith("- ") else "# "
    return textwrap.wrap(paragraph, _WIDTH, initial_indent="# ", subsequent_indent=indent, break_on_hyphens=False)


def _rows(rows: list[Any], notes: Mapping[str, str] | None) -> Iterator[str]:
    for row in rows:
        note = notes and notes.get(row["name"])
        yield f"    {_value(row)},  # {note}" if note else f"    {_value(row)},"


def _blocks(key: str, value: Any) -> list[list[str]]:
    """Each is a table with its heading. There is none for a plain value."""
    if isinstance(value, list) and all(isinstance(table, dict) for table in value):
        headed = [(f"[[{key}]]", table) for table in value]
    elif key in ("materials", "sections"):
        headed = [(f"[{key}.{_key(name)}]", table) for name, table in value.items()]
    else:
        headed = [(f"[{key}]", value)] if isinstance(value, dict) else []
    return [[name, *(line for pair in table.items() for line in _assignment(*pair))] for name, table in headed]


def _assignment(key: str, value: Any) -> list[str]:
    line = f"{_key(key)} = {_value(value)}"
    if len(line) <= _WIDTH or not isinstance(value, list):
        return [line]
    items = [f"{_value(item)}," for item in value]
    count = max((_WIDTH - 4) // (max(map(len, items)) + 1), 1)
    return [f"{_key(key)} = [", *(f"    {' '.join(items[k : k + count])}" for k in range(0, len(items), count)), "]"]


def _key(name: str) -> str:
    return name if _BARE_KEY.fullmatch(name) else _value(name)


def _value(value: Any) -> str:
    if isinstance(value, str | bool):
        return _AS_JSON(value).replace("\x7f", "\\u007f")  # the one letter that TOML escapes and JSON does not
    if isinstance(value, list):
        return f"[{', '.join(map(_value, value))}]"
    if isinstance(value, dict):
        return f"{{ {', '.join([f'{_key(key)} = {_value(item)}' for key, item in value.items()])} }}"
    return str(value)
