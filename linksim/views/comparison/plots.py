"""The four link models, drawn over one another."""

import textwrap
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from linksim.common.files import safe_name
from linksim.model.tables.settings import SHORT_LINK_MODELS
from linksim.results.status import COMPLETED
from linksim.studies.demands import names
from linksim.views.comparison.tables import MAIN_QUANTITIES, comparison_phrases
from linksim.views.shared.captions import add_title
from linksim.views.shared.figures import COLOURS, new_figure
from linksim.views.shared.language import Phrases
from linksim.views.shared.stored import retold, title_retold

# Each is thinner than the last, so that all four show where they agree.
_LINES = ((COLOURS[5], 2.2, "-"), (COLOURS[4], 1.3, "-"), (COLOURS[2], 0.7, "-"), ("black", 0.45, "--"))
_HISTORIES = ("roof_displacement", "base_shear")
_MARKERS = ("o", "s", "^", "x")


def figures(result: xr.Dataset, language: str) -> dict[str, Figure]:
    say = comparison_phrases(language)
    drawn = {"peaks": _peaks(result, say)}
    for index, name in enumerate(names(result, "record")):
        key = safe_name(name)
        drawn[f"{key}-{index + 1}" if key in drawn else key] = _histories(result.isel(record=index), say)
    return drawn


def _models(result: xr.Dataset) -> list[tuple[int, str]]:
    """Those that the result has, each with the place of its style."""
    return [(place, model) for place, model in enumerate(SHORT_LINK_MODELS) if model in result["link_model"]]


def _peaks(result: xr.Dataset, say: Phrases) -> Figure:
    ways, records = names(result, "direction"), np.arange(result.sizes["record"])
    with new_figure(min(1.4 + len(ways) * (0.8 + 0.3 * len(records)), 16)) as figure:
        grid = figure.subplots(
            len(ways), len(MAIN_QUANTITIES), sharex="col", sharey=True, squeeze=False, gridspec_kw={"wspace": 0.1}
        )
        for row, way in zip(grid, ways, strict=True):
            for axes, name in zip(row, MAIN_QUANTITIES, strict=True):
                for place, model in _models(result):
                    values = result[name].sel(direction=way, link_model=model)
                    style = {"color": _LINES[place][0], "markersize": 4, "label": model, "clip_on": False}
                    axes.plot(values, records + 0.17 * (place - 1.5), _MARKERS[place], **style)
                axes.update_datalim([(0, 0), (1.05 * np.nan_to_num(result[name].values).max(), 0)])
                axes.set(title=say("along", way=way), xlabel=say(name))
                axes.locator_params(axis="x", nbins=4)
                axes.label_outer()
        for axes in grid[0]:
            axes.set_xlim(left=0)
        grid[0, 0].set_yticks(records, [name[:20] for name in names(result, "record")])
        grid[0, 0].set_ylim(len(records) - 0.5, -0.5)
        figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    _add_title(figure, result, say("peaks"), say)
    return figure


def _histories(record: xr.Dataset, say: Phrases) -> Figure:
    ways = names(record, "direction")
    time = record["record_dt"].item() * np.arange(record.sizes["sample"])
    in_time = [(name, way) for name in _HISTORIES for way in ways]
    layout = [*([f"{name} {way}"] * len(ways) for name, way in in_time), ways]
    with new_figure(3.4 + 1.4 * len(in_time)) as figure:
        panels = figure.subplot_mosaic(layout, height_ratios=[1] * len(in_time) + [1.8])  # type: ignore[arg-type]
        for place, model in _models(record):
            colour, width, style = _LINES[place]
            run = record.sel(link_model=model)
            line: dict[str, Any] = {"color": colour, "linewidth": width, "linestyle": style, "label": model}
            for name, way in in_time:
                panels[f"{name} {way}"].plot(time, run[name].sel(direction=way).round(9), **line)
            for way in ways:
                panels[way].plot(run["link_rotation"].sel(direction=way), run["link_shear"].sel(direction=way), **line)
        for name, way in in_time:
            panels[f"{name} {way}"].set(
                ylabel=textwrap.fill(say(name, way=way), 18), xlim=_strong_shaking(record, time)
            )
        panels[" ".join(in_time[-1])].set_xlabel(say("time_axis"))
        for way in ways:
            link = record["link_shown"].sel(direction=way).item()
            title = say("named_link", name=link[:24]) if link else say("no_link", way=way)
            panels[way].set(xlabel=say("rotation_axis"), ylabel=say("shear_axis"), title=title)
            panels[way].locator_params(axis="x", nbins=4)
        figure.align_ylabels()
        figure.legend(*panels[ways[0]].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    _add_title(figure, record, f"{record['record'].item()} × {record['scale'].item():.4g}", say)
    return figure


def _strong_shaking(record: xr.Dataset, time: np.ndarray) -> tuple[float, float]:
    """While the base shear passes a quarter of its peak. A long quiet tail would squeeze the rest."""
    shear = np.nan_to_num(np.abs(record["base_shear"].values)).max(axis=(0, 2))
    strong = time[shear >= 0.25 * shear.max()]
    return max(strong[0] - 2, 0), min(strong[-1] + 2, time[-1])


def _add_title(figure: Figure, result: xr.Dataset, subject: str, say: Phrases) -> None:
    early = int((result["status"] != COMPLETED).sum())
    title, damping = title_retold(result.attrs["title"], say.language), retold(result.attrs["damping"], say)
    lines = [say("figure_title", title=title, subject=subject, damping=damping)]
    if early:
        lines.append(say("ended_early", early=early, count=result["status"].size))
    add_title(figure, *lines, alarming=bool(early))
