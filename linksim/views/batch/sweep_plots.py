"""The figure of a sweep, drawn from its result alone."""

import itertools
import textwrap
from typing import Any

import matplotlib as mpl
import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from linksim.results.status import COLLAPSED, COMPLETED
from linksim.studies.batch.dataset import unanswered_count
from linksim.studies.demands import names
from linksim.studies.sweep.study import parameter_names
from linksim.views.batch.tables import batch_phrases, parameter_label, scaling_sentence
from linksim.views.shared.captions import add_title
from linksim.views.shared.figures import COLOURS, LIMIT_COLOUR, PAGE_WIDTH, new_figure
from linksim.views.shared.language import Phrases
from linksim.views.shared.stored import title_retold

_RECORD_STYLES = (("-", "o"), ("--", "s"), (":", "^"), ("-.", "D"))
_MOST_LABELS = 8
_ONE_LEGEND_INCHES = 0.4


def figures(result: xr.Dataset, language: str) -> dict[str, Figure]:
    """Every run against each parameter. In a grid, lines join runs that differ in that parameter alone."""
    say, parameters = batch_phrases(language), parameter_names(result)
    demands = {"max_plastic_rotation": "plastic_rotation_axis"} if result.sizes["link"] else {}
    if demands and not _has_one_limit(result):
        demands["max_rotation_ratio"] = "rotation_ratio_axis"
    demands["max_drift"] = "drift_axis"
    with new_figure(1.8 + 2.3 * len(demands), max(PAGE_WIDTH, 2.1 * len(parameters))) as figure:
        panels = figure.subplots(
            len(demands), len(parameters), sharex="col", sharey="row", squeeze=False, gridspec_kw={"wspace": 0.08}
        )
        for row, (demand, label) in zip(panels, demands.items(), strict=True):
            for axes, name in zip(row, parameters, strict=True):
                _draw_runs(axes, result, name, demand, say)
            row[0].set_ylabel(say(label))
            row[0].set_ylim(0, 1.1 * row[0].get_ylim()[1])  # room for the marks of collapse
        for column, name in zip(panels.T, parameters, strict=True):
            column[-1].set_xlabel(parameter_label(result, name, say))
            _label_lines(column[0], result, name, say)
        _make_room(figure, panels)
        add_title(figure, *batch_title(result, say).splitlines(), scaling_sentence(result, say))
        keys = [*_record_keys(result, say), *panels[0, 0].get_legend_handles_labels()[0]]
        figure.legend(handles=keys, loc="outside lower center", ncols=4)
    return {"peaks": figure}


def batch_title(result: xr.Dataset, say: Phrases) -> str:
    title, unanswered = (
        textwrap.shorten(title_retold(result.attrs["title"], say.language), 90),
        unanswered_count(result),
    )
    return f"{title}\n{say('no_answer', unanswered=unanswered, count=result['status'].size)}" if unanswered else title


def _make_room(figure: Figure, panels: np.ndarray) -> None:
    """For tall legends and upright names, which would otherwise squeeze the panels until their labels meet."""
    renderer = RendererAgg(1, 1, figure.dpi)
    above = [legend for axes in panels[0] if (legend := axes.get_legend())]
    below = [label for axes in panels[-1] for label in axes.get_xticklabels() if label.get_rotation()]
    heights = [max((each.get_window_extent(renderer).height for each in part), default=0) for part in (above, below)]
    figure.set_figheight(figure.get_figheight() + max(sum(heights) / figure.dpi - _ONE_LEGEND_INCHES, 0))


def _others(result: xr.Dataset, name: str) -> list[str]:
    """The parameters that tell one line from another. A sample has no lines."""
    return [str(other) for other in result["status"].dims if other not in ("record", result[name].dims[0])]


def _line_colours(count: int) -> list[Any]:
    return list(COLOURS[:count] if count <= len(COLOURS) else mpl.colormaps["viridis"](np.linspace(0, 0.9, count)))


def _style(result: xr.Dataset, record: int, line_colour: Any) -> dict[str, Any]:
    """Where colour tells the other parameters, a record is told by its dashes and marks."""
    count = result.sizes["record"]
    if result["status"].ndim == 2:
        return {"color": COLOURS[record if count <= len(COLOURS) else 0], "linestyle": "-", "marker": "o"}
    dashes, mark = _RECORD_STYLES[record if count <= len(_RECORD_STYLES) else 0]
    return {"color": line_colour, "linestyle": dashes, "marker": mark}


def _record_keys(result: xr.Dataset, say: Phrases) -> list[Line2D]:
    styles = [_style(result, record, "#505050") for record in range(result.sizes["record"])]
    are_alike = len(styles) > 1 and styles[0] == styles[1]
    labels = [say("records")] if are_alike else [f" {name}" for name in names(result, "record")]  # a leading _ hides
    return [
        Line2D([], [], label=label, linewidth=0.9, markersize=3, **style)
        for label, style in zip(labels, styles, strict=False)
    ]


def _label_lines(axes: Axes, result: xr.Dataset, name: str, say: Phrases) -> None:
    """Above the column. Of many lines, whose colours run in order, some are named."""
    if not (others := _others(result, name)):
        return
    values = [[each if isinstance(each, str) else f"{each:.4g}" for each in result[key].values] for key in others]
    labels = [textwrap.shorten("; ".join(own), 30, placeholder="...") for own in itertools.product(*values)]
    colours, named = _line_colours(len(labels)), np.unique(np.linspace(0, len(labels) - 1, _MOST_LABELS).round())
    keys = [Line2D([], [], color=colours[line], label=f" {labels[line]}") for line in named.astype(int)]
    title = textwrap.fill("; ".join(parameter_label(result, other, say) for other in others), 36)
    place: dict[str, Any] = {"loc": "lower center", "bbox_to_anchor": (0.5, 1), "columnspacing": 1, "handlelength": 1.2}
    axes.legend(handles=keys, title=title, title_fontsize=8, ncols=max(22 // (max(map(len, labels)) + 2), 1), **place)


def _draw_runs(axes: Axes, result: xr.Dataset, name: str, demand: str, say: Phrases) -> None:
    along, values = result[name].dims[0], result[name].values
    if values.dtype.kind != "f":
        choices = list(dict.fromkeys(values))
        values = np.array([choices.index(value) for value in values])
        shown = [textwrap.fill(choice, 24) for choice in choices]
        axes.set_xticks(range(len(choices)), shown, rotation=90 if sum(map(len, choices)) > 16 else 0)
        axes.set_xlim(-0.5, len(choices) - 0.5)
    order = values.argsort()

    def by_value(variable: str) -> np.ndarray:
        table = result[variable].transpose("record", along, *_others(result, name)).values
        return table.reshape(*table.shape[:2], -1)[:, order]

    status, x = by_value("status"), values[order]
    peaks = np.where(status == COMPLETED, by_value(demand), np.nan)
    look: dict[str, Any] = {"linewidth": 0.9, "markersize": 3 if peaks.size < 1000 else 1} | (
        {} if along == name else {"linestyle": ""}
    )
    for record, lines in enumerate(peaks):
        for line, colour in zip(lines.T, _line_colours(lines.shape[1]), strict=True):
            axes.plot(x, line, **_style(result, record, colour) | look)
    if (fallen := (status == COLLAPSED).any(axis=(0, 2))).any():
        top: dict[str, Any] = {"transform": axes.get_xaxis_transform(), "clip_on": False, "color": LIMIT_COLOUR}
        axes.plot(x[fallen], np.ones(fallen.sum()), "x", label=say("collapsed_run"), **top)
    if demand == "max_rotation_ratio":
        axes.axhline(1, color=LIMIT_COLOUR, linewidth=0.9)
    elif demand == "max_plastic_rotation" and _has_one_limit(result):
        limit = float(result["rotation_limit"].min())
        axes.axhline(limit, color=LIMIT_COLOUR, linewidth=0.9, label=say("limit_line", limit=limit))


def _has_one_limit(result: xr.Dataset) -> bool:
    return bool(np.ptp(result["rotation_limit"].values) < 1e-9)
