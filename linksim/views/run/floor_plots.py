"""Floor accelerations and floor spectra."""

import numpy as np
import xarray as xr
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from linksim.studies.demands import directions
from linksim.views.shared.figures import COLOURS, grid_figure
from linksim.views.shared.language import Phrases

_MOST_SPECTRA = 4
_GROUND_COLOUR = "#707070"


def floor_figure(result: xr.Dataset, say: Phrases) -> Figure:
    """The peak of every floor, with the ground as floor 0; and the spectra of floors spread up to the top one."""
    ways, floors, periods = directions(result), result["floor"].values, result["oscillator_period"].values
    shown = floors[np.unique(np.ceil(np.linspace(0, len(floors), _MOST_SPECTRA + 1)[1:]).astype(int)) - 1]
    with grid_figure(0.9 + 2.3 * len(ways)) as figure:
        grid = figure.subplots(len(ways), 2, sharex="col", sharey="col", squeeze=False)
        for (profile, spectra), way in zip(grid, ways, strict=True):
            own = result[["peak_floor_acceleration", "floor_spectrum", "ground_spectrum"]].sel(direction=way)
            ground = np.abs(result["ground_acceleration"].sel(direction=way).values).max()
            peaks = [ground, *np.abs(own["peak_floor_acceleration"].values).round(9)]
            profile.plot(peaks, [0, *floors], color="black", marker="o", markersize=3)
            profile.set(title=say("floor_accelerations", way=way), ylabel=say("floor_axis"))
            spectra.plot(periods, own["ground_spectrum"], color=_GROUND_COLOUR, linestyle="--", label=say("ground"))
            for floor, colour in zip(shown, COLOURS, strict=False):
                curve = own["floor_spectrum"].sel(floor=floor).round(9)
                spectra.plot(periods, curve, color=colour, label=say("numbered_floor", floor=floor))
            spectra.set(title=say("floor_spectra", way=way), ylabel=say("floor_spectrum_axis"))
        profile.set(xlim=(0, None), xlabel=say("floor_acceleration_axis"))
        profile.yaxis.set_major_locator(MaxNLocator(5, integer=True))
        spectra.set(xscale="log", xlim=periods[[0, -1]], ylim=(0, None), xlabel=say("period"))
        spectra.set_xticks([0.1, 0.3, 1, 3], ["0.1", "0.3", "1", "3"])
        spectra.minorticks_off()
        figure.legend(*spectra.get_legend_handles_labels(), loc="outside lower center", ncols=1 + _MOST_SPECTRA)
    return figure
