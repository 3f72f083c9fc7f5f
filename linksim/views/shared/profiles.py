"""Peaks over the height, of one run or as the mean of many."""

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from linksim.common.arrays import Floats
from linksim.results.status import COMPLETED
from linksim.studies.demands import directions, links_by_demand, names
from linksim.views.shared.captions import add_title
from linksim.views.shared.figures import COLOURS, FAINT_COLOUR, LIMIT_COLOUR, grid_figure
from linksim.views.shared.language import Phrases

_MOST_BAYS = 8
_LEVEL_LINES = {"SH": ("#005A40", ":"), "KH": (COLOURS[1], "--"), "GO": ("black", "-.")}


def link_profile_figure(result: xr.Dataset, say: Phrases) -> Figure:
    """Each bay's worst link in each storey, against its limits."""
    peaks = result["peak_plastic_rotation"]
    bays, storeys = names(result, "link_bay"), result["link_storey"].values
    governing: dict[str, dict[int, int]] = {}
    for link in links_by_demand(result, peaks.mean("run") if "run" in peaks.dims else peaks):
        governing.setdefault(bays[link], {}).setdefault(int(storeys[link]), link)
    shown = sorted(list(governing)[:_MOST_BAYS], key=bays.index)
    columns = min(len(shown), 4)
    rows = -(-len(shown) // columns)
    with grid_figure(1.4 + min(rows * profile_height(result), 7.4)) as figure:
        grid = figure.subplots(rows, columns, sharex=True, sharey=True, squeeze=False)
        for axes, bay in zip(grid.flat, shown, strict=False):
            levels = np.array(sorted(governing[bay]))
            own = result[["peak_plastic_rotation", "rotation_limit", "performance_limit"]].isel(
                link=[governing[bay][level] for level in levels]
            )
            draw_profile(axes, levels, own["peak_plastic_rotation"], say)
            _draw_limit(axes, levels, own["rotation_limit"].values, LIMIT_COLOUR, "-", say("design_limit"))
            for level, (colour, style) in _LEVEL_LINES.items():
                limits = own["performance_limit"].sel(performance=level).values
                _draw_limit(axes, levels, limits, colour, style, say("level_limit", level=say(level)))
            axes.set_title(bay or say("links"))
        for axes in grid.flat[len(shown) :]:
            axes.set_visible(False)
        finish_profiles(figure, grid, (storeys.min(), storeys.max()), say("plastic_rotation"), say)
        if len(shown) < len(governing):
            add_title(figure, say("worst_frames", shown=len(shown), count=len(governing)))
    return figure


def drift_figure(result: xr.Dataset, say: Phrases) -> Figure:
    ways, storeys = directions(result), result["floor"].values
    kinds = {"peak_along": result["peak_drift"]}
    if np.isfinite(result["residual_drift"]).all() and result.attrs.get("status", COMPLETED) == COMPLETED:
        kinds["residual_along"] = result["residual_drift"]
    panels = [(kind, way) for kind in kinds for way in ways]
    with grid_figure(1.3 + profile_height(result)) as figure:
        grid = figure.subplots(1, len(panels), sharex=True, sharey=True, squeeze=False)
        for axes, (kind, way) in zip(grid.flat, panels, strict=True):
            draw_profile(axes, storeys, 100 * kinds[kind].sel(direction=way), say)
            axes.set_title(say(kind, way=way))
        finish_profiles(figure, grid, (storeys.min(), storeys.max()), say("drift_ratio"), say)
    return figure


def profile_height(result: xr.Dataset) -> float:
    return min(1.6 + 0.13 * result.sizes["floor"], 6.0)


def draw_profile(axes: Axes, storeys: np.ndarray, values: xr.DataArray, say: Phrases) -> None:
    """Bars for one run. For many, a dot for each run and a line for their mean."""
    if "run" not in values.dims:
        axes.barh(storeys, values.values, height=0.6, color=COLOURS[5], label=say("peak"))
        return
    runs = values.transpose("run", ...).values
    size = 4 if len(storeys) <= 30 else 2
    axes.plot(runs.ravel(), np.tile(storeys, len(runs)), ".", color=FAINT_COLOUR, ms=size, label=say("single_runs"))
    axes.plot(runs.mean(axis=0), storeys, "o-", color=COLOURS[0], ms=size, lw=1.6, zorder=4, label=say("mean_of_runs"))


def finish_profiles(figure: Figure, grid: np.ndarray, storeys: tuple[int, int], label: str, say: Phrases) -> None:
    first = grid[0, 0]
    first.set(xlim=(0, None), ylim=(storeys[0] - 0.5, storeys[1] + 0.5))
    first.xaxis.set_major_locator(MaxNLocator(min(16 // grid.shape[1], 8), steps=[1, 2, 5, 10]))
    first.xaxis.set_major_formatter("{x:g}")
    first.yaxis.set_major_locator(MaxNLocator(12, steps=[1, 2, 5, 10], integer=True, min_n_ticks=1))
    for axes in grid[:, 0]:
        axes.set_ylabel(say("storey"))
    handles, labels = first.get_legend_handles_labels()
    figure.supxlabel(label, fontsize=9)
    if len(handles) > 1:
        figure.legend(handles, labels, loc="outside lower center", ncols=3, borderpad=0)


def _draw_limit(axes: Axes, storeys: np.ndarray, limits: Floats, colour: str, style: str, label: str) -> None:
    heights = np.column_stack([storeys - 0.5, storeys + 0.5]).ravel()
    axes.plot(np.repeat(limits, 2), heights, color=colour, linestyle=style, label=label)
