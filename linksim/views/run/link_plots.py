"""Links' loops and rotation histories: of a few, or a sheet of many."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from linksim.common.files import safe_name
from linksim.results.selections import link_places
from linksim.studies.demands import leading_links, names
from linksim.views.shared.figures import FAINT_COLOUR, LIMIT_COLOUR, grid_figure
from linksim.views.shared.language import Phrases

_FEW = 4
_ON_A_SHEET = 24

Panels = Sequence[list[int]]  # for each, the link that is drawn, and then its twins


def sheets(result: xr.Dataset, wanted: Sequence[str]) -> dict[str, Panels]:
    """By the ending of their figures' names. Unasked: the worst link of each bay, then the next worst, and no twins."""
    if not wanted:
        leaders, others = leading_links(result)
        return {"": sorted([*leaders, *others][:_FEW])}
    links, bays = link_places(result, wanted), names(result, "link_bay")
    if len(links) <= _ON_A_SHEET:
        return {"": [[link] for link in links]}
    by_bay = defaultdict(list)
    for link in links:
        by_bay[f"-{safe_name(bays[link])}" if bays[link] else ""].append([link])
    return {
        bay + f"-{page}" * (len(own) > _ON_A_SHEET): own[start : start + _ON_A_SHEET]
        for bay, own in by_bay.items()
        for page, start in enumerate(range(0, len(own), _ON_A_SHEET), 1)
    }


def hysteresis_figure(result: xr.Dataset, panels: Panels, say: Phrases) -> Figure:
    count = len(panels)
    columns = count if count < _FEW else 2 if count == _FEW else 3 if count <= 9 else 4
    rows = -(-count // columns)
    with grid_figure(1.4 + rows * (2.0 if columns < 4 else 1.35)) as figure:
        for axes, link, name in _each_panel(figure, result, panels, columns):
            axes.plot(link["link_rotation"], link["link_shear"], linewidth=0.8 if count <= _FEW else 0.6)
            _both_signs(axes, float(link["link_yield_shear"]), say("yield_shear"), color="#606060", linestyle=":")
            _draw_plastic_limit(axes, link, say)
            axes.set_title(_title(link, name, say) if columns < 3 else name)
            if columns == 4:  # or the numbers would touch
                axes.tick_params(labelsize=7)
        axes.locator_params(axis="x", nbins=5 if columns < 3 else 3)
        _finish(figure, say("rotation_axis"), say("shear_axis"))
    return figure


def rotation_figure(result: xr.Dataset, panels: Panels, say: Phrases) -> Figure:
    columns = 1 if len(panels) <= _FEW else 2 if len(panels) <= 16 else 3
    rows = -(-len(panels) // columns)
    with grid_figure(1.5 + min(1.3 * rows, 8)) as figure:
        for axes, link, name in _each_panel(figure, result, panels, columns):
            peak, limit = abs(float(link["peak_plastic_rotation"])), float(link["rotation_limit"])
            axes.plot(result["time"], link["link_plastic_rotation"], label=say("rotation_history"))
            _both_signs(axes, limit, say("design_limit"), color=LIMIT_COLOUR, linestyle="--")
            whole = say("peak_and_limit", link=_title(link, name, say), peak=peak, limit=limit)
            axes.set_title(whole if columns == 1 else f"{name}: {peak:.4f} rad")
            mark_time(axes, result, say)
        _finish(figure, say("time_axis"), say("rotation_history_axis"))
    return figure


def mark_time(axes: Axes, result: xr.Dataset, say: Phrases) -> None:
    dt, end = result.attrs["record_dt"], float(result["time"][-1])
    if end > (record_end := (result.sizes["sample"] - 1) * dt) + dt / 2:
        axes.axvspan(record_end, end, color=FAINT_COLOUR, alpha=0.25, lw=0, zorder=0, label=say("free_vibration"))
    axes.set_xlim(0, max(end, dt))


def _each_panel(
    figure: Figure, result: xr.Dataset, panels: Panels, columns: int
) -> Iterator[tuple[Axes, xr.Dataset, str]]:
    grid = figure.subplots(-(-len(panels) // columns), columns, sharex=True, sharey=True, squeeze=False).ravel()
    for spare in range(len(panels), len(grid)):
        grid[spare].set_visible(False)
        grid[spare - columns].tick_params(labelbottom=True)
    links = names(result, "link")
    for axes, (link, *twins) in zip(grid, panels, strict=False):
        name = " = ".join(links[each][:16] for each in [link, *twins[:1]]) + " ..." * (len(twins) > 1)
        yield axes, result.isel(link=link), name


def _title(link: xr.Dataset, name: str, say: Phrases) -> str:
    return f"{say('named_link', name=name)} ({link['link_section'].item()[:16]})"


def _finish(figure: Figure, across: str, up: str) -> None:
    figure.supxlabel(across, fontsize=9)
    figure.supylabel(up, fontsize=9)
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)


def _draw_plastic_limit(axes: Axes, link: xr.Dataset, say: Phrases) -> None:
    """The limit is on plastic rotation and the axis is of total rotation, so its lines lean by the elastic part."""
    shear, elastic = link["link_shear"].values, (link["link_rotation"] - link["link_plastic_rotation"]).values
    strength, limit = float(link["link_yield_shear"]), float(link["rotation_limit"])
    ends = 1.1 * max(strength, np.abs(shear).max()) * np.array([-1, 1])
    lean = np.polyval(np.polyfit(shear, elastic, 1), ends) if np.ptp(shear) > 1e-6 * strength else np.zeros(2)
    for sign, label in ((1, say("plastic_limit")), (-1, None)):
        axes.plot(sign * limit + lean, ends, color=LIMIT_COLOUR, linestyle="--", linewidth=0.9, label=label)


def _both_signs(axes: Axes, value: float, label: str, *, color: str, linestyle: str) -> None:
    axes.axhline(value, label=label, color=color, linestyle=linestyle, linewidth=0.9)
    axes.axhline(-value, color=color, linestyle=linestyle, linewidth=0.9)
