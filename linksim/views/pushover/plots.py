"""The capacity curve, with the order of yielding."""

import math

import xarray as xr
from matplotlib.figure import Figure

from linksim.results.members import yield_order
from linksim.views.shared.figures import COLOURS, FAINT_COLOUR, LIMIT_COLOUR, new_figure

_MOST_LABELS = 12


def figures(result: xr.Dataset) -> dict[str, Figure]:
    events, target = yield_order(result), result.attrs["target_displacement"]
    with new_figure(4.2) as figure:
        axes = figure.subplots()
        axes.plot(result["roof_displacement"], result["pushed_base_shear"], linewidth=1.5)
        for number, event in enumerate(events, 1):
            names = ", ".join(event.members[:2]) + (f" and {len(event.members) - 2} more" if event.members[2:] else "")
            label = f"{number}  {names}" if number <= _MOST_LABELS else None
            point, colour = (event.displacement, event.base_shear), COLOURS[1 if event.has_link else 2]
            axes.plot(*point, "o" if event.has_link else "s", color=colour, markersize=4, label=label)
            if label:
                offset = (-5, 5) if number % 2 else (5, -9)
                axes.annotate(str(number), point, xytext=offset, textcoords="offset points", ha="center", fontsize=7)
        if math.isfinite(start := result.attrs["overstress_displacement"]):
            end = result["roof_displacement"].values[-1]
            axes.axvspan(start, end, color=FAINT_COLOUR, alpha=0.25, label="Elastic members would yield or buckle")
        if math.isfinite(target):
            valid = (result["condition_state"] == "met").all()
            label = f"Target, {result.attrs['target']}" + ("" if valid else ": conditions not all met")
            axes.axvline(target, color=LIMIT_COLOUR, linestyle="--", label=label)
        axes.set(xlabel=f"Roof displacement along {result.attrs['direction']} (m)", ylabel="Base shear (kN)")
        axes.set_title(
            f"{result.attrs['title']}\nPushover, {result.attrs['pattern']} loads; numbers give the order of yielding"
        )
        if axes.get_legend_handles_labels()[0]:
            figure.legend(loc="outside lower center", ncols=2, fontsize=7)
    return {"capacity": figure}
