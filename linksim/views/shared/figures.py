"""The look of every figure, and how figures are saved. No display is needed."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib as mpl
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from PIL import Image

from linksim.common.files import write_new
from linksim.views.shared.grid_layout import GridLayout

# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
LIMIT_COLOUR = "#B00020"
FAINT_COLOUR = "#B0B0B0"
PAGE_WIDTH = 6.5  # inches: the text width of an A4 page
_DPI = 200

_STYLE: dict[Any, Any] = {
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": 9,
    "figure.titlesize": 10,
    "font.size": 9,
    "grid.color": "#E4E4E4",
    "grid.linewidth": 0.6,
    "legend.fontsize": 8,
    "legend.frameon": False,
    "lines.linewidth": 1.1,
    "savefig.dpi": _DPI,
    "text.hinting": "no_hinting",  # at this many dots it gains nothing, and is half the cost of a text
    "text.parse_math": False,  # a $ in a user's title stays a $
}


@contextmanager
def new_figure(height: float, width: float = PAGE_WIDTH) -> Iterator[Figure]:
    """A figure, sized in inches. Draw inside the `with` block, where the style holds."""
    with mpl.rc_context(_STYLE):
        yield Figure(figsize=(width, height), layout="constrained")


@contextmanager
def grid_figure(height: float, width: float = PAGE_WIDTH) -> Iterator[Figure]:
    """As `new_figure`, and twice as quick to draw, for a figure that `GridLayout` can arrange."""
    with mpl.rc_context(_STYLE | {"axes.titley": 1.0}):  # a title with no set height measures the ticks again
        yield Figure(figsize=(width, height), layout=GridLayout())


def render(figure: Figure, file_format: str) -> bytes:
    buffer = io.BytesIO()
    # The constrained layout misjudges the margins of axes drawn to scale, and would cut off their titles.
    to_scale = any(axes.get_aspect() != "auto" for axes in figure.axes)
    crop = to_scale and not isinstance(figure.get_layout_engine(), GridLayout)
    with mpl.rc_context(_STYLE):
        if file_format == "png" and not crop:
            _pixels(figure).save(buffer, "png", dpi=(_DPI, _DPI), compress_level=1)
        else:
            figure.savefig(buffer, format=file_format, bbox_inches="tight" if crop else None)
    return buffer.getvalue()


def _pixels(figure: Figure) -> Image.Image:
    """Drawn once, where `savefig` draws twice."""
    own_dpi, figure.dpi = figure.dpi, _DPI
    try:
        pixels, size = FigureCanvasAgg(figure).print_to_buffer()
    finally:
        figure.dpi = own_dpi
    return Image.frombytes("RGB", size, pixels, "raw", "RGBX")


def save_figure(figure: Figure, path: Path) -> Path:
    """Save in the format of the path's ending, beside any earlier file of that name."""
    return write_new(path, render(figure, path.suffix.lstrip(".")))
