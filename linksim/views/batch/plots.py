"""Figures of an IDA and of a sweep, drawn from their results alone."""

import math
import textwrap
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from linksim.results.status import COLLAPSED, COMPLETED
from linksim.studies.batch.dataset import unanswered_count
from linksim.studies.ida.fragility import probability
from linksim.studies.ida.hopefulness import onset
from linksim.studies.ida.limit_states import demand_curves
from linksim.studies.sweep.study import parameter_names
from linksim.views.batch.tables import scaling_sentence
from linksim.views.shared.figures import COLOURS, FAINT_COLOUR, LIMIT_COLOUR, PAGE_WIDTH, new_figure

_ROTATION = "Peak plastic link rotation (rad)"
_DRIFT = "Peak storey drift ratio"
_HOPEFUL: dict[str, Any] = {"color": LIMIT_COLOUR, "alpha": 0.07, "linewidth": 0}
_FRAGILITY_PANELS = {
    "Link rotation limits": ("SH", "rotation-limit", "KH", "GO"),
    "Link damage": ("DS1", "DS2", "DS3"),
    "Drift and collapse": ("drift", "collapse"),
}


def figures(result: xr.Dataset) -> dict[str, Figure]:
    if result.attrs["kind"] == "sweep":
        return {"peaks": sweep_figure(result)}
    return {"curves": ida_curves_figure(result), "fragility": fragility_figure(result)}


def ida_curves_figure(result: xr.Dataset) -> Figure:
    panels = {"plastic_rotation": _ROTATION, "drift": _DRIFT} if result.sizes["link"] else {"drift": _DRIFT}
    with new_figure(4.4) as figure:
        row = figure.subplots(1, len(panels), sharey=True, squeeze=False)[0]
        for axes, (name, label) in zip(row, panels.items(), strict=True):
            _draw_curves(axes, result, name)
            axes.set_xlabel(label)
        if result.sizes["link"]:
            limit = float(result["rotation_limit"].min())
            row[0].axvline(limit, color=LIMIT_COLOUR, linewidth=0.9, label=f"Least link limit, {limit:.3g} rad")
        row[0].set(ylabel=_sa_label(result), ylim=(0, 1.03 * _highest_of_interest(result)))
        figure.suptitle(_title(result))
        figure.legend(*row[0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return figure


def fragility_figure(result: xr.Dataset) -> Figure:
    present = {
        title: [name for name in names if name in result["limit_state"]] for title, names in _FRAGILITY_PANELS.items()
    }
    panels = {title: names for title, names in present.items() if names}
    with new_figure(0.5 + 2.3 * len(panels)) as figure:
        column = figure.subplots(len(panels), squeeze=False)[:, 0]
        for axes, (title, names) in zip(column, panels.items(), strict=True):
            _draw_fragilities(axes, result.sel(limit_state=list(names)))
            axes.set_title(title, pad=12)
            axes.set(xlabel=_sa_label(result), ylabel="Probability of reaching it", ylim=(0, 1.02))
        figure.suptitle(_title(result))
    return figure


def sweep_figure(result: xr.Dataset) -> Figure:
    """Every run against each parameter. In a grid, lines join runs that differ in that parameter alone."""
    names = parameter_names(result)
    demands = {"max_plastic_rotation": _ROTATION} if result.sizes["link"] else {}
    if demands and not _has_one_limit(result):
        demands["max_rotation_ratio"] = "Plastic rotation over its limit"
    demands["max_drift"] = _DRIFT
    with new_figure(1.2 + 2.3 * len(demands), max(PAGE_WIDTH, 2.1 * len(names))) as figure:
        panels = figure.subplots(len(demands), len(names), sharex="col", sharey="row", squeeze=False)
        for row, (demand, label) in zip(panels, demands.items(), strict=True):
            for axes, name in zip(row, names, strict=True):
                _draw_runs(axes, result, name, demand)
            row[0].set_ylabel(label)
            row[0].set_ylim(0, 1.1 * row[0].get_ylim()[1])  # room for the marks of collapse
        for axes, name in zip(panels[-1], names, strict=True):
            units = result[name].attrs.get("units", "1")
            axes.set_xlabel(result[name].attrs["long_name"] + ("" if units == "1" else f" ({units})"))
        figure.suptitle(f"{_title(result)}\n{scaling_sentence(result)}", fontsize=9)
        figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return figure


def _title(result: xr.Dataset) -> str:
    title = textwrap.shorten(result.attrs["title"], 90)
    unanswered = unanswered_count(result)
    return f"{title}\n{unanswered} of {result['status'].size} runs gave no answer" if unanswered else title


def _sa_label(result: xr.Dataset) -> str:
    return f"Sa(T1 = {result.attrs['scaling_period']:.2f} s, 5 %) (g)"


def _highest_of_interest(result: xr.Dataset) -> float:
    """Nothing is drawn above a record's first collapse."""
    if "collapse" not in result["limit_state"]:
        return float(result["sa"].max())
    first_collapse = result["capacity_upper"].sel(limit_state="collapse")
    return float(np.minimum(first_collapse, result["sa"].max("level")).max())


def _draw_curves(axes: Axes, result: xr.Dataset, name: str) -> None:
    demands = demand_curves(result, result[f"max_{name}"])
    standing = ~np.logical_or.accumulate(np.isinf(demands), axis=1)
    edge = 1.05 * np.nanmax(demands[standing], initial=1e-3)

    def draw(sa: np.ndarray, demand: np.ndarray, **style: Any) -> None:
        """A curve runs flat to the edge from its last survival before collapse."""
        x, y = np.append(0.0, demand), np.append(0.0, sa)
        if np.isinf(x).any():
            first = int(np.isinf(x).argmax())
            x, y = np.append(x[:first], edge), np.append(y[:first], y[first - 1])
        axes.plot(x, y, **style)

    for index, (sa, demand) in enumerate(zip(result["sa"].values, demands, strict=True)):
        draw(
            sa,
            demand,
            color=FAINT_COLOUR,
            linewidth=0.6,
            label=None if index else "Records; flat at the last level before collapse",
        )
    for percent in result["fractile"].values:
        dashes = "--" if percent < 50 else "-" if percent == 50 else "-."
        fractile = result[f"fractile_{name}"].sel(fractile=percent).values
        style = {"color": COLOURS[0], "linestyle": dashes, "linewidth": 1.7, "label": f"{percent} % fractile"}
        draw(result["fractile_sa"].values, fractile, **style)
    if found := onset(result):
        axes.axhspan(found.sa, result["sa"].max() * 2, label=f"Too hopeful from {found.sa:.2g} g", **_HOPEFUL)
        first = result["sa"].values == result["too_hopeful_sa"].values[:, None]
        label = "An elastic member first yields or buckles"
        axes.plot(demands[first], result["sa"].values[first], "x", color=LIMIT_COLOUR, markersize=4, label=label)
    axes.set_xlim(0, edge)
    axes.xaxis.set_major_formatter("{x:g}")


def _draw_fragilities(axes: Axes, states: xr.Dataset) -> None:
    """Dots are the share of records that have reached a fixed limit, at levels where each is known."""
    ends = (states["fragility_median"] * np.exp(2.6 * states["fragility_dispersion"])).values
    highest = float(states["sa"].max())
    right = 1.02 * highest if np.isnan(ends).any() else min(ends.max(), 2 * highest)
    sa = np.linspace(right / 400, right, 400)
    for colour, name in zip(COLOURS, states["limit_state"].values, strict=False):
        state = states.sel(limit_state=name)
        median, dispersion = float(state["fragility_median"]), float(state["fragility_dispersion"])
        verdict = state["fragility_note"].item().partition(":")[0]
        numbers = "" if math.isnan(median) else f"median {median:.2f} g, β = {dispersion:.2f}"
        fit = ", ".join(filter(None, (numbers, verdict)))
        label = f"{textwrap.fill(state['limit_state_meaning'].item(), 32)}\n{fit}"
        chance = probability(sa, median, dispersion)
        axes.plot(sa[sa <= highest], chance[sa <= highest], color=colour, linewidth=1.5, label=label)
        axes.plot(sa[sa > highest], chance[sa > highest], color=colour, linestyle=":")
        if name not in _FRAGILITY_PANELS["Link damage"]:
            lower, upper = state["capacity_lower"].values, state["capacity_upper"].values
            levels = np.unique(states["sa"])[:, None]
            known = levels[((levels <= lower) | (levels >= upper)).all(axis=1)]
            axes.plot(known[:, 0], (known >= upper).mean(axis=1), "o", color=colour, markersize=2.5)
    for hazard, design in states["design_sa"].to_series().items():
        if design < right:
            axes.axvline(design, color="black", linewidth=0.6, linestyle="--")
            side = "left" if hazard == "DD-1" else "right"
            axes.text(design, 1.01, hazard, transform=axes.get_xaxis_transform(), ha=side, va="bottom", fontsize=7)
    if (found := onset(states)) and found.sa < right:
        axes.axvspan(found.sa, right, label=f"Too hopeful from {found.sa:.2g} g", **_HOPEFUL)
    axes.set_xlim(0, right)
    axes.legend(loc="center left", bbox_to_anchor=(1.01, 0.5))


def _draw_runs(axes: Axes, result: xr.Dataset, name: str, demand: str) -> None:
    along, values = result[name].dims[0], result[name].values
    is_text, in_grid = values.dtype.kind != "f", along == name
    if is_text:
        choices = list(dict.fromkeys(values))
        values = np.array([choices.index(value) for value in values])
        shown = [textwrap.fill(choice, 24) for choice in choices]
        axes.set_xticks(range(len(choices)), shown, rotation=90 if sum(map(len, choices)) > 16 else 0)
        axes.set_xlim(-0.5, len(choices) - 0.5)
    order = values.argsort()

    def by_value(variable: str) -> np.ndarray:
        table = result[variable].transpose("record", along, ...).values
        return table.reshape(*table.shape[:2], -1)[:, order]

    peaks, status, x = by_value(demand), by_value("status"), values[order]
    coloured = len(peaks) <= len(COLOURS)
    for index, record in enumerate(result["record"].values):
        lines = axes.plot(
            x,
            np.where(status[index] == COMPLETED, peaks[index], np.nan),
            color=COLOURS[index if coloured else 0],
            linestyle="-" if in_grid else "none",
            linewidth=0.7,
            marker="o",
            markersize=3 if peaks.size < 1000 else 1,
        )
        if coloured or not index:
            lines[0].set_label(f" {record}" if coloured else "Records")  # a leading _ would hide a label
    if (fallen := (status == COLLAPSED).any(axis=(0, 2))).any():
        top: dict[str, Any] = {"transform": axes.get_xaxis_transform(), "clip_on": False, "color": LIMIT_COLOUR}
        axes.plot(x[fallen], np.ones(fallen.sum()), "x", label="A run collapsed", **top)
    if demand == "max_rotation_ratio":
        axes.axhline(1, color=LIMIT_COLOUR, linewidth=0.9)
    elif demand == "max_plastic_rotation" and _has_one_limit(result):
        limit = float(result["rotation_limit"].min())
        axes.axhline(limit, color=LIMIT_COLOUR, linewidth=0.9, label=f"Limit, {limit:.3g} rad")


def _has_one_limit(result: xr.Dataset) -> bool:
    return bool(np.ptp(result["rotation_limit"].values) < 1e-9)
