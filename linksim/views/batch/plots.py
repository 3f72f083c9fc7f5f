"""Figures of an IDA, drawn from its result alone."""

import math
import textwrap
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from linksim.studies.ida.fragility import probability
from linksim.studies.ida.hopefulness import onset
from linksim.studies.ida.limit_states import demand_curves
from linksim.views.batch.sweep_plots import batch_title
from linksim.views.batch.tables import batch_phrases
from linksim.views.shared.figures import COLOURS, FAINT_COLOUR, LIMIT_COLOUR, new_figure
from linksim.views.shared.language import Phrases
from linksim.views.shared.stored import retold

_HOPEFUL: dict[str, Any] = {"color": LIMIT_COLOUR, "alpha": 0.07, "linewidth": 0}
_FRAGILITY_PANELS = {
    "rotation_limits": ("SH", "rotation-limit", "KH", "GO"),
    "link_damage": ("DS1", "DS2", "DS3"),
    "drift_and_collapse": ("drift", "collapse"),
}


def figures(result: xr.Dataset, language: str) -> dict[str, Figure]:
    say = batch_phrases(language)
    return {"curves": ida_curves_figure(result, say), "fragility": fragility_figure(result, say)}


def ida_curves_figure(result: xr.Dataset, say: Phrases) -> Figure:
    panels = ["plastic_rotation", "drift"] if result.sizes["link"] else ["drift"]
    with new_figure(4.4) as figure:
        row = figure.subplots(1, len(panels), sharey=True, squeeze=False)[0]
        for axes, name in zip(row, panels, strict=True):
            _draw_curves(axes, result, name, say)
            axes.set_xlabel(say(f"{name}_axis"))
        if result.sizes["link"]:
            limit = float(result["rotation_limit"].min())
            row[0].axvline(limit, color=LIMIT_COLOUR, linewidth=0.9, label=say("least_limit", limit=limit))
        row[0].set(ylabel=_sa_label(result, say), ylim=(0, 1.03 * _highest_of_interest(result)))
        figure.suptitle(batch_title(result, say))
        figure.legend(*row[0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return figure


def fragility_figure(result: xr.Dataset, say: Phrases) -> Figure:
    present = {
        title: [name for name in names if name in result["limit_state"]] for title, names in _FRAGILITY_PANELS.items()
    }
    panels = {title: names for title, names in present.items() if names}
    with new_figure(0.5 + 2.3 * len(panels)) as figure:
        column = figure.subplots(len(panels), squeeze=False)[:, 0]
        for axes, (title, names) in zip(column, panels.items(), strict=True):
            _draw_fragilities(axes, result.sel(limit_state=list(names)), say)
            axes.set_title(say(title), pad=12)
            axes.set(xlabel=_sa_label(result, say), ylabel=say("probability"), ylim=(0, 1.02))
        figure.suptitle(batch_title(result, say))
    return figure


def _sa_label(result: xr.Dataset, say: Phrases) -> str:
    return say("sa_axis", period=result.attrs["scaling_period"])


def _highest_of_interest(result: xr.Dataset) -> float:
    """Nothing is drawn above a record's first collapse."""
    if "collapse" not in result["limit_state"]:
        return float(result["sa"].max())
    first_collapse = result["capacity_upper"].sel(limit_state="collapse")
    return float(np.minimum(first_collapse, result["sa"].max("level")).max())


def _draw_curves(axes: Axes, result: xr.Dataset, name: str, say: Phrases) -> None:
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
            label=None if index else say("record_curves"),
        )
    for percent in result["fractile"].values:
        dashes = "--" if percent < 50 else "-" if percent == 50 else "-."
        fractile = result[f"fractile_{name}"].sel(fractile=percent).values
        style = {"color": COLOURS[0], "linestyle": dashes, "linewidth": 1.7}
        draw(result["fractile_sa"].values, fractile, label=say("fractile", percent=percent), **style)
    if found := onset(result):
        axes.axhspan(found.sa, 2 * float(result["sa"].max()), label=say("hopeful_from", sa=found.sa), **_HOPEFUL)
        first = result["sa"].values == result["too_hopeful_sa"].values[:, None]
        label = say("first_overstress")
        axes.plot(demands[first], result["sa"].values[first], "x", color=LIMIT_COLOUR, markersize=4, label=label)
    axes.set_xlim(0, edge)
    axes.xaxis.set_major_formatter("{x:g}")


def _draw_fragilities(axes: Axes, states: xr.Dataset, say: Phrases) -> None:
    """Dots are the share of records that have reached a fixed limit, at levels where each is known."""
    ends = (states["fragility_median"] * np.exp(2.6 * states["fragility_dispersion"])).values
    highest = float(states["sa"].max())
    without_curve = 1.02 * np.minimum(states["capacity_upper"].max("record").values, highest)
    right = min(np.where(np.isnan(ends), without_curve, ends).max(), 2 * highest)
    sa = np.linspace(right / 400, right, 400)
    for colour, name in zip(COLOURS, states["limit_state"].values, strict=False):
        state = states.sel(limit_state=name)
        median, dispersion = float(state["fragility_median"]), float(state["fragility_dispersion"])
        verdict = retold(state["fragility_note"].item(), say).partition(":")[0]
        numbers = "" if math.isnan(median) else say("fit", median=median, dispersion=dispersion)
        fit = ", ".join(filter(None, (numbers, verdict)))
        label = f"{textwrap.fill(retold(state['limit_state_meaning'].item(), say), 36)}\n{fit}"
        chance = probability(sa, median, dispersion)
        axes.plot(sa[sa <= highest], chance[sa <= highest], color=colour, linewidth=1.5, label=label)
        axes.plot(sa[sa > highest], chance[sa > highest], color=colour, linestyle=":")
        if name not in _FRAGILITY_PANELS["link_damage"]:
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
        axes.axvspan(found.sa, right, label=say("hopeful_from", sa=found.sa), **_HOPEFUL)
    axes.set_xlim(0, right)
    axes.legend(loc="center left", bbox_to_anchor=(1.01, 0.5), fontsize=7.5, labelspacing=0.9)
