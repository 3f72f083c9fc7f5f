"""Text for the terminal: 80 columns, in letters that every Windows code page has, and one screen unless asked."""

import textwrap
from collections.abc import Sequence
from typing import TypeVar

from rich.console import RenderableType
from rich.text import Text

from linksim.common.naming import option
from linksim.views.shared.language import Phrases
from linksim.views.shared.stored import retold
from linksim.views.shared.tables import alarm

WIDTH = 79

Row = TypeVar("Row")


def paragraph(text: str, *, alarming: bool = False) -> RenderableType:
    wrapped = textwrap.fill(text, WIDTH, break_on_hyphens=False)
    return alarm(wrapped) if alarming else wrapped


def heading(text: str) -> Text:
    return Text(textwrap.fill(text, WIDTH), "bold")


def first(rows: Sequence[Row], count: int, say: Phrases, *, everything: bool) -> tuple[Sequence[Row], list[str]]:
    """The rows to print, and the line that tells of any others."""
    if everything or len(rows) <= count:
        return rows, []
    return rows[:count], [say("more_rows", count=len(rows) - count, option=option("all"))]


def some(names: Sequence[str], count: int, say: Phrases) -> str:
    listed = ", ".join(retold(name, say) for name in names[:count])
    return say("and_more", names=listed, count=len(names) - count) if len(names) > count else listed
