"""The figures of one time history."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from linksim.codes.tbdy2018.spectrum import SRSS_RATIO, scaling_band
from linksim.studies.demands import directions, elastic_members
from linksim.views.run.floor_plots import floor_figure
from linksim.views.run.link_plots import hysteresis_figure, mark_time, rotation_figure, sheets
from linksim.views.shared.captions import add_run_title
from linksim.views.shared.elevation import elevation_figure
from linksim.views.shared.figures import COLOURS, grid_figure
from linksim.views.shared.language import Phrases, load_phrases
from linksim.views.shared.profiles import drift_figure, link_profile_figure
from linksim.views.shared.spectrum_axes import draw_goal, goal_of

_ENERGIES = {"plastic": COLOURS[1], "damped": COLOURS[5], "strain": COLOURS[2], "kinetic": COLOURS[4]}


def figures(result: xr.Dataset, language: str, links: Sequence[str] = ()) -> dict[str, Figure]:
    return {name: draw() for name, draw in drawings(result, language, links).items()}


def drawings(result: xr.Dataset, language: str, links: Sequence[str]) -> dict[str, Callable[[], Figure]]:
    """A function for each figure, so that two processes can share them out."""
    drawn: dict[str, Callable[..., Figure]] = {}
    if result.sizes["link"] or links:
        for ending, panels in sheets(result, links).items():
            drawn[f"hysteresis{ending}"] = partial(hysteresis_figure, panels=panels)
            drawn[f"link-rotation{ending}"] = partial(rotation_figure, panels=panels)
        drawn["link-profile"] = link_profile_figure
    if "floor_spectrum" in result:
        drawn["floor-accelerations"] = floor_figure
    drawn |= {"roof-displacement": _roof_displacement, "base-shear": _base_shear, "drifts": drift_figure}
    if "spectrum" in result and result.sizes["direction"] == 2:  # a pair is scaled by both its components
        drawn["spectra"] = _spectra
    drawn["energy"] = _energy
    if result.sizes["member"]:
        drawn["elevation"] = _elevation
    say = load_phrases(language, "terminal", "plots", "run")
    return {name: partial(_titled, draw, result, say) for name, draw in drawn.items()}


def _titled(draw: Callable[..., Figure], result: xr.Dataset, say: Phrases) -> Figure:
    figure = draw(result, say=say)
    add_run_title(figure, result, say)
    return figure


def _elevation(result: xr.Dataset, say: Phrases) -> Figure:
    return elevation_figure(result, result["peak_plastic_rotation"], elastic_members(result).strained, say)


def _roof_displacement(result: xr.Dataset, say: Phrases) -> Figure:
    top = int(result["floor"][-1])
    is_roof = top >= result.attrs.get("floor_count", result["member_storey"].values.max(initial=0))
    name = say("roof_displacement" if is_roof else "floor_displacement", floor=top)
    return _by_direction(result.sel(floor=top), "floor_displacement", name, 4, say)


def _base_shear(result: xr.Dataset, say: Phrases) -> Figure:
    return _by_direction(result, "base_shear", say("base_shear"), 0, say)


def _by_direction(result: xr.Dataset, variable: str, name: str, decimals: int, say: Phrases) -> Figure:
    ways, history, peaks = directions(result), result[variable], result[f"peak_{variable}"]
    unit = history.attrs["units"]
    with grid_figure(1.1 + 1.9 * len(ways)) as figure:
        grid = figure.subplots(len(ways), sharex=True, sharey=True, squeeze=False)[:, 0]
        for axes, way, colour in zip(grid, ways, COLOURS, strict=False):
            axes.plot(result["time"], history.sel(direction=way).round(9), color=colour, linewidth=0.8)
            peak = f"{abs(float(peaks.sel(direction=way))):.{decimals}f}"
            axes.set(title=say("peak_in_way", way=way, peak=peak, unit=unit), ylabel=f"{name} ({unit})")
            mark_time(axes, result, say)
        axes.set_xlabel(say("time_axis"))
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
            mean = np.sqrt(result["spectrum"].values.prod(axis=1))
            axes.plot(periods, mean, linewidth=1.8, label=say("geometric_mean"))
        elif len(ways) == 2:
            ratio = SRSS_RATIO
            axes.plot(periods, np.hypot(*result["spectrum"].values.T), linewidth=1.8, label=say("pair_srss"))
        axes.axvline(period, color="#606060", linestyle=":", label=f"T = {period:.3f} s")
        draw_goal(axes, goal_of(result, ratio, scaling_band(period) if attrs["scaling"] == "band" else None), say)
        figure.legend(loc="outside lower center", ncols=3)
    return figure


def _energy(result: xr.Dataset, say: Phrases) -> Figure:
    energy = result["energy"]
    with grid_figure(3.4) as figure:
        axes = figure.subplots()
        parts, labels = energy.sel(term=list(_ENERGIES)).values.T, [say(f"energy_{term}") for term in _ENERGIES]
        axes.stackplot(result["time"], parts, labels=labels, colors=list(_ENERGIES.values()), linewidth=0)
        axes.plot(result["time"], energy.sel(term="input"), color="black", linewidth=0.8, label=say("energy_input"))
        error = 100 * result.attrs["energy_error"]
        axes.set(xlabel=say("time_axis"), ylabel=say("energy_axis"), title=say("energy_title", percent=error))
        mark_time(axes, result, say)
        figure.legend(loc="outside lower center", ncols=6, columnspacing=0.8, handlelength=1.2)
    return figure
