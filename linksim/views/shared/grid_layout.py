"""A quick layout for a plain grid of panels.

matplotlib's constrained layout works out every tick a dozen times, which takes longer than the drawing. A plain grid
needs each measured once: the heights of its texts settle the rows, and the rows settle the ticks beside the columns.
"""

from collections.abc import Sequence
from typing import cast

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.figure import Figure
from matplotlib.layout_engine import LayoutEngine
from matplotlib.text import Text
from matplotlib.transforms import Bbox, offset_copy

# All lengths are in points.
_EDGE, _GAP = 4.0, 6.0
_TICK = 7.0  # a tick mark, and the space up to its number
_LABEL_PAD, _TITLE_PAD = 4.0, 5.0
_LINE = 9.0  # over an untitled panel, for the power of ten of its axis
_BAR_HEIGHT, _BAR_SHARE = 9.0, 0.64


class GridLayout(LayoutEngine):
    """Equal panels from one `subplots`, with the figure's own titles around them and its legend below.

    Axes outside the grid are level colour bars, and go under it.
    """

    _adjust_compatible = False  # matplotlib asks every layout to state these two
    _colorbar_gridspec = False

    def execute(self, fig: Figure) -> None:
        panels = [axes for axes in fig.axes if axes.get_subplotspec() and axes.get_visible()]
        if not panels:
            return
        left, bottom, right, top = _place_surroundings(fig)
        row_count, column_count = panels[0].get_gridspec().get_geometry()  # type: ignore[union-attr]
        places = [divmod(axes.get_subplotspec().num1, column_count) for axes in panels]  # type: ignore[union-attr]

        above, below, overhangs = [0.0] * row_count, [0.0] * row_count, [0.0] * column_count
        for axes, (row, column) in zip(panels, places, strict=True):
            numbers = _largest_number(axes.xaxis)
            above[row] = max(above[row], _TITLE_PAD + max(_size(axes.title).height, _LINE))
            below[row] = max(below[row], _place_label(axes.xaxis, numbers.height))
            overhangs[column] = max(overhangs[column], numbers.width / 2)
        rows = _share_out(bottom, top, below[::-1], above[::-1])[::-1]

        beside = [0.0] * column_count
        for axes, (row, column) in zip(panels, places, strict=True):
            _move(axes, (left, right), rows[row])
            beside[column] = max(beside[column], _largest_number(axes.yaxis).width)
        before = [0.0] * column_count
        for axes, (_, column) in zip(panels, places, strict=True):
            before[column] = max(before[column], _place_label(axes.yaxis, beside[column]))
        columns = _share_out(left, right, before, overhangs)
        for axes, (row, column) in zip(panels, places, strict=True):
            _move(axes, columns[column], rows[row])


def _place_surroundings(figure: Figure) -> tuple[float, float, float, float]:
    """Returns what is left for the panels: left, bottom, right and top."""
    width, height = 72 * figure.get_size_inches()
    left, bottom, top = _EDGE, _EDGE, height - _EDGE
    for legend in figure.legends:
        bottom = max(bottom, _extent(legend).y1 + _EDGE)
    for text in figure.texts:
        if text.get_rotation():
            text.set_x(left / width)
            left += _size(text).width + _GAP
        elif text.get_verticalalignment() == "top":
            text.set_y(top / height)
            top -= _size(text).height + _EDGE
        else:
            text.set_y(bottom / height)
            bottom += _size(text).height + _EDGE
    for bar in (axes for axes in figure.axes if not axes.get_subplotspec()):
        bottom += _place_label(bar.xaxis, _largest_number(bar.xaxis).height)
        _move(bar, (width * (1 - _BAR_SHARE) / 2, width * (1 + _BAR_SHARE) / 2), (bottom, bottom + _BAR_HEIGHT))
        bottom += _BAR_HEIGHT + _GAP
    return left, bottom, width - _EDGE, top


def _share_out(start: float, end: float, before: Sequence[float], after: Sequence[float]) -> list[tuple[float, float]]:
    """Equal spans, each with its own room before and after."""
    length = max((end - start - sum(before) - sum(after) - _GAP * (len(before) - 1)) / len(before), 1.0)
    spans = []
    for lead, trail in zip(before, after, strict=True):
        spans.append((start + lead, start + lead + length))
        start += lead + length + trail + _GAP
    return spans


def _place_label(axis: Axis, numbers: float) -> float:
    """Put an axis's label beyond numbers that take this much room. Returns the room that all of it takes."""
    reach, figure = _TICK + numbers if numbers else _TICK / 2, cast(Figure, axis.axes.figure)
    if axis is axis.axes.xaxis:
        axis.set_label_coords(0.5, 0, offset_copy(axis.axes.transAxes, figure, y=-reach - _LABEL_PAD, units="points"))
        label = _size(axis.label).height
    else:
        axis.set_label_coords(0, 0.5, offset_copy(axis.axes.transAxes, figure, x=-reach - _LABEL_PAD, units="points"))
        label = _size(axis.label).width
    return reach + _LABEL_PAD + label if label else reach


def _largest_number(axis: Axis) -> Bbox:
    low, high = sorted(axis.get_view_interval())
    along, slack = int(axis is axis.axes.yaxis), 1e-9 * (high - low)
    shown = [text for text in axis.get_majorticklabels() if low - slack <= text.get_position()[along] <= high + slack]
    return _size(max(shown, key=lambda text: len(text.get_text()))) if shown else Bbox.from_bounds(0, 0, 0, 0)


def _size(text: Text) -> Bbox:
    return _extent(text) if text.get_text() and text.get_visible() else Bbox.from_bounds(0, 0, 0, 0)


def _extent(artist: Artist) -> Bbox:
    """Measured by the renderer that will draw it, where that is at hand: it remembers the sizes of texts."""
    canvas, dpi = artist.figure.canvas, artist.figure.dpi
    renderer = canvas.get_renderer() if isinstance(canvas, FigureCanvasAgg) else RendererAgg(1, 1, dpi)
    return Bbox(artist.get_window_extent(renderer).get_points() * 72 / dpi)


def _move(axes: Axes, across: tuple[float, float], up: tuple[float, float]) -> None:
    width, height = 72 * cast(Figure, axes.figure).get_size_inches()
    axes.set_position(Bbox.from_extents(across[0] / width, up[0] / height, across[1] / width, up[1] / height))
    axes.set_in_layout(True)  # or a notebook would crop it away
