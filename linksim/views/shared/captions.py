"""Titles that say which analysis a figure shows, and whether it ran to its end."""

import textwrap

import xarray as xr
from matplotlib.figure import Figure

from linksim.results.status import COMPLETED
from linksim.views.shared.figures import LIMIT_COLOUR
from linksim.views.shared.language import Phrases
from linksim.views.shared.stored import earthquake_retold, retold, title_retold

_TITLE_WIDTH = 84


def add_title(figure: Figure, *lines: str, alarming: bool = False) -> None:
    """Above any title that the figure already has. Users' text can be of any length."""
    wrapped = [part for line in lines for part in textwrap.wrap(line, _TITLE_WIDTH, max_lines=2, placeholder="...")]
    text = "\n".join(filter(None, [*wrapped, figure.get_suptitle()]))
    figure.suptitle(text, fontsize=9, color=LIMIT_COLOUR if alarming else "black", parse_math=False)


def add_run_title(figure: Figure, result: xr.Dataset, say: Phrases) -> None:
    attrs = result.attrs
    record = ", ".join(filter(None, [attrs["record"], earthquake_retold(attrs["earthquake"], say)]))
    lines = [f"{title_retold(attrs['title'], say.language)}: {record}, × {attrs['scale']:.4g}"]
    if attrs["status"] != COMPLETED:
        lines.append(f"{say('ending_' + attrs['status'])}. {retold(attrs['message'], say)}")
    add_title(figure, *lines, alarming=attrs["status"] != COMPLETED)
