"""The figures of one time history."""

from collections.abc import Callable
from functools import partial

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from linksim.codes.tbdy2018.spectrum import SRSS_RATIO, scaling_band
from linksim.studies.demands import directions, elastic_members, links_by_demand, names
from linksim.views.shared.captions import add_run_title
from linksim.views.shared.elevation import elevation_figure
from linksim.views.shared.figures import COLOURS, FAINT_COLOUR, LIMIT_COLOUR, grid_figure
from linksim.views.shared.language import Phrases, load_phrases
from linksim.views.shared.profiles import drift_figure, link_profile_figure
from linksim.views.shared.spectrum_axes import draw_goal, goal_of

_LINKS_SHOWN = 4
_ENERGIES = {"plastic": COLOURS[1], "damped": COLOURS[5], "strain": COLOURS[2], "kinetic": COLOURS[4]}


def figures(result: xr.Dataset) -> dict[str, Figure]:
    return {name: draw() for name, draw in drawings(result).items()}


def drawings(result: xr.Dataset) -> dict[str, Callable[[], Figure]]:
    """A function for each figure, so that two processes can share them out."""
    say = load_phrases("en", "plots")
    drawn: dict[str, Callable[[], Figure]] = {}
    if result.sizes["link"]:
        links = _links_to_show(result)
        drawn["hysteresis"] = partial(_hysteresis, result, links)
        drawn["link-rotation"] = partial(_link_rotation, result, links)
        drawn["link-profile"] = partial(link_profile_figure, result, say)
    drawn["roof-displacement"] = partial(_roof_displacement, result)
    drawn["base-shear"] = partial(_by_direction, result, "base_shear", "Base shear", 0)
    drawn["drifts"] = partial(drift_figure, result, say)
    if "spectrum" in result and result.sizes["direction"] == 2:  # a pair is scaled by both its components
        drawn["spectra"] = partial(_spectra, result, say)
    drawn["energy"] = partial(_energy, result)
    if result.sizes["member"]:
        drawn["elevation"] = partial(_elevation, result)
    return {name: partial(_titled, draw, result) for name, draw in drawn.items()}


def _titled(draw: Callable[[], Figure], result: xr.Dataset) -> Figure:
    figure = draw()
    add_run_title(figure, result)
    return figure


def _elevation(result: xr.Dataset) -> Figure:
    return elevation_figure(result, result["peak_plastic_rotation"], elastic_members(result).strained)


def _roof_displacement(result: xr.Dataset) -> Figure:
    top = int(result["floor"][-1])
    is_roof = top >= result.attrs.get("floor_count", result["member_storey"].values.max(initial=0))
    name = "Roof displacement" if is_roof else f"Floor {top} displacement"
    return _by_direction(result.sel(floor=top), "floor_displacement", name, 4)


def _links_to_show(result: xr.Dataset) -> list[int]:
    """The worst link of each bay, and then the next worst of any."""
    order, bays = links_by_demand(result, result["peak_plastic_rotation"]), names(result, "link_bay")
    leaders = {bays[link]: link for link in reversed(order)}.values()
    return sorted(sorted(order, key=lambda link: link not in leaders)[:_LINKS_SHOWN])


def _hysteresis(result: xr.Dataset, links: list[int]) -> Figure:
    columns = 2 if len(links) == 4 else len(links)
    with grid_figure(5.4 if len(links) == 4 else 3.4) as figure:
        grid = figure.subplots(len(links) // columns, columns, sharex=True, sharey=True, squeeze=False)
        for axes, index in zip(grid.flat, links, strict=True):
            link = result.isel(link=index)
            axes.plot(link["link_rotation"], link["link_shear"], linewidth=0.8)
            _both_signs(axes, float(link["link_yield_shear"]), "Yield shear", color="#606060", linestyle=":")
            axes.set(title=_link_name(link), xlabel="Total rotation (rad)", ylabel="Shear (kN)")
            axes.locator_params(axis="x", nbins=5)
            axes.label_outer()
        figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="outside lower center")
    return figure


def _link_rotation(result: xr.Dataset, links: list[int]) -> Figure:
    with grid_figure(1.5 + 1.3 * len(links)) as figure:
        grid = figure.subplots(len(links), sharex=True, sharey=True, squeeze=False)[:, 0]
        for axes, index in zip(grid, links, strict=True):
            link = result.isel(link=index)
            peak, limit = abs(float(link["peak_plastic_rotation"])), float(link["rotation_limit"])
            axes.plot(result["time"], link["link_plastic_rotation"], label="Plastic rotation")
            _both_signs(axes, limit, "Design limit, TBDY 9.8.4", color=LIMIT_COLOUR, linestyle="--")
            axes.set_title(f"{_link_name(link)}: peak {peak:.4f} rad, limit {limit:.3g} rad")
            _time_axis(axes, result)
        figure.supylabel("Plastic rotation (rad)", fontsize=9)
        figure.legend(*grid[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return figure


def _by_direction(result: xr.Dataset, variable: str, name: str, decimals: int) -> Figure:
    ways, history, peaks = directions(result), result[variable], result[f"peak_{variable}"]
    unit = history.attrs["units"]
    with grid_figure(1.1 + 1.9 * len(ways)) as figure:
        grid = figure.subplots(len(ways), sharex=True, sharey=True, squeeze=False)[:, 0]
        for axes, way, colour in zip(grid, ways, COLOURS, strict=False):
            axes.plot(result["time"], history.sel(direction=way).round(9), color=colour, linewidth=0.8)
            peak = f"{abs(float(peaks.sel(direction=way))):.{decimals}f}"
            axes.set(title=f"Along {way}: peak {peak} {unit}", ylabel=f"{name} ({unit})")
            _time_axis(axes, result)
        if handles := grid[0].get_legend_handles_labels()[0]:
            figure.legend(handles=handles, loc="outside lower center")
    return figure


def _spectra(result: xr.Dataset, say: Phrases) -> Figure:
    attrs, periods = result.attrs, result["spectrum_period"].values
    ways = [way for way in "xy" if attrs[f"component_{way}"]]
    with grid_figure(4.1) as figure:
        axes = figure.subplots()
        for way, colour in zip(ways, (COLOURS[2], COLOURS[4]) if len(ways) == 2 else COLOURS, strict=False):
            label = f"{way}: {attrs[f'component_{way}'][:24]}"
            axes.plot(periods, result["spectrum"].sel(direction=way), color=colour, linewidth=0.9, label=label)
        ratio, period = 1.0, attrs["scaling_period"]
        if len(ways) == 2 and attrs["scaling"] == "sa":
            axes.plot(periods, np.sqrt(result["spectrum"].values.prod(axis=1)), linewidth=1.8, label="Geometric mean")
        elif len(ways) == 2:
            ratio = SRSS_RATIO
            axes.plot(periods, np.hypot(*result["spectrum"].values.T), linewidth=1.8, label="SRSS of the pair")
        axes.axvline(period, color="#606060", linestyle=":", label=f"T = {period:.3f} s")
        draw_goal(axes, goal_of(result, ratio, scaling_band(period) if attrs["scaling"] == "band" else None), say)
        figure.legend(loc="outside lower center", ncols=3)
    return figure


def _energy(result: xr.Dataset) -> Figure:
    energy = result["energy"]
    with grid_figure(3.4) as figure:
        axes = figure.subplots()
        parts, labels = energy.sel(term=list(_ENERGIES)).values.T, [term.capitalize() for term in _ENERGIES]
        axes.stackplot(result["time"], parts, labels=labels, colors=list(_ENERGIES.values()), linewidth=0)
        axes.plot(result["time"], energy.sel(term="input"), color="black", linewidth=0.8, label="Input")
        error = 100 * result.attrs["energy_error"]
        axes.set(ylabel="Energy (kN m)", title=f"Largest imbalance: {error:.3f} % of the input")
        _time_axis(axes, result)
        figure.legend(loc="outside lower center", ncols=6, columnspacing=1.2)
    return figure


def _link_name(link: xr.Dataset) -> str:
    return f"Link {link['link'].item()[:24]} ({link['link_section'].item()[:16]})"


def _both_signs(axes: Axes, value: float, label: str, *, color: str, linestyle: str) -> None:
    axes.axhline(value, label=label, color=color, linestyle=linestyle, linewidth=0.9)
    axes.axhline(-value, color=color, linestyle=linestyle, linewidth=0.9)


def _time_axis(axes: Axes, result: xr.Dataset) -> None:
    dt, end = result.attrs["record_dt"], float(result["time"][-1])
    if end > (record_end := (result.sizes["sample"] - 1) * dt) + dt / 2:
        axes.axvspan(record_end, end, color=FAINT_COLOUR, alpha=0.25, linewidth=0, zorder=0, label="Free vibration")
    axes.set(xlim=(0, max(end, dt)), xlabel="Time (s)")
    axes.label_outer()
