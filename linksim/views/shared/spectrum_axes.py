"""What the figures of spectra share."""

from typing import NamedTuple

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from linksim.common.arrays import Floats
from linksim.views.shared.figures import COLOURS, FAINT_COLOUR, LIMIT_COLOUR, new_figure
from linksim.views.shared.language import Phrases


class Goal(NamedTuple):
    """Records are scaled to `ratio` times the design spectrum, over the band."""

    periods: Floats
    design: Floats | None
    label: str
    ratio: float
    band: tuple[float, float] | None


def goal_of(result: xr.Dataset, ratio: float, band: tuple[float, float] | None) -> Goal:
    design = result["design_spectrum"].values if "design_spectrum" in result else None
    return Goal(result["spectrum_period"].values, design, result.attrs["target"], ratio, band)


def scaled_spectra_figure(spectra: Floats, goal: Goal, say: Phrases) -> Figure:
    """A suite's spectra, by record and period, and their mean."""
    with new_figure(3.8) as figure:
        axes = figure.subplots()
        lines = axes.plot(goal.periods, spectra.T, color=FAINT_COLOUR, linewidth=0.6)
        lines[0].set_label(say("scaled_components" if goal.ratio == 1 else "scaled_pairs"))
        axes.plot(goal.periods, spectra.mean(axis=0), color=COLOURS[0], linewidth=2, label=say("mean"))
        draw_goal(axes, goal, say)
        figure.legend(loc="outside lower center", ncols=3)
    return figure


def draw_goal(axes: Axes, goal: Goal, say: Phrases) -> None:
    """Call it after the records' spectra are drawn."""
    periods, design, label, ratio, band = goal
    if design is not None:
        if ratio != 1:
            axes.plot(periods, ratio * design, color=LIMIT_COLOUR, label=say("required_spectrum", ratio=ratio))
        colour, style = (LIMIT_COLOUR, "-") if ratio == 1 else ("black", "--")
        axes.plot(periods, design, color=colour, linestyle=style, label=say("design_spectrum"))
        axes.set_title(label)
    if band:
        axes.axvspan(*band, color=COLOURS[5], alpha=0.14, linewidth=0, label=say("band"))
    label_log_periods(axes, periods, say)


def label_log_periods(axes: Axes, periods: Floats, say: Phrases) -> None:
    axes.set(xscale="log", xlim=periods[[0, -1]], ylim=(0, None), xlabel=say("period"), ylabel=say("acceleration"))
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda period, _: np.format_float_positional(period, 4, trim="-")))
    axes.xaxis.set_minor_formatter(NullFormatter())
