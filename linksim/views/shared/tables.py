"""The look of terminal tables."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.table import Table
from rich.text import Text


def table(title: str, headings: Sequence[str], rows: Iterable[Sequence[str | Text]], *, text_columns: int = 1) -> Table:
    """The first `text_columns` are set left and the rest, numbers, right. No cell is ever cut short."""
    result = Table(title=Text(title, "bold"), title_justify="left", box=box.SIMPLE_HEAD, pad_edge=False)
    result.min_width = min(len(title), 78)  # or a narrow table would wrap its title
    for index, heading in enumerate(headings):
        result.add_column(Text(heading), justify="left" if index < text_columns else "right", overflow="fold")
    for row in rows:
        result.add_row(*(Text(cell) if isinstance(cell, str) else cell for cell in row))
    return result


def alarm(text: str) -> Text:
    return Text(text, "bold red")
