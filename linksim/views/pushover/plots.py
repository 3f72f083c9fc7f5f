"""The capacity curve, with the order of yielding."""

import math
from collections.abc import Sequence

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from linksim.results.members import YieldEvent, yield_order
from linksim.views.shared.captions import add_title
from linksim.views.shared.figures import COLOURS, FAINT_COLOUR, LIMIT_COLOUR, new_figure
from linksim.views.shared.language import load_phrases
from linksim.views.shared.screen import some
from linksim.views.shared.stored import retold, title_retold

_MOST_LABELS = 12
_LABEL_ROOM = 0.06  # of the axes' width or height


def figures(result: xr.Dataset, language: str) -> dict[str, Figure]:
    say = load_phrases(language, "terminal", "pushover")
    events, target = yield_order(result), result.attrs["target_displacement"]
    with new_figure(4.2) as figure:
        axes = figure.subplots()
        axes.plot(result["roof_displacement"], result["pushed_base_shear"], linewidth=1.5)
        for number, event in enumerate(events, 1):
            label = f"{number}  {some(event.members, 2, say)}" if number <= _MOST_LABELS else None
            point, colour = (event.displacement, event.base_shear), COLOURS[1 if event.has_link else 2]
            axes.plot(*point, "o" if event.has_link else "s", color=colour, markersize=4, label=label)
        _number_events(axes, events[:_MOST_LABELS])
        if math.isfinite(start := result.attrs["overstress_displacement"]):
            end = result["roof_displacement"].values[-1]
            axes.axvspan(start, end, color=FAINT_COLOUR, alpha=0.25, label=say("overstressed"))
        if math.isfinite(target):
            valid = (result["condition_state"] == "met").all()
            label = say("target_line" if valid else "doubtful_target_line", **result.attrs)
            axes.axvline(target, color=LIMIT_COLOUR, linestyle="--", label=label)
        axes.set(xlabel=say("roof_axis", **result.attrs), ylabel=say("base_shear_axis"))
        add_title(
            figure,
            title_retold(result.attrs["title"], language),
            say("subject", pattern=retold(result.attrs["pattern"], say)),
        )
        if axes.get_legend_handles_labels()[0]:
            figure.legend(loc="outside lower center", ncols=2, fontsize=7)
    return {"capacity": figure}


def _number_events(axes: Axes, events: Sequence[YieldEvent]) -> None:
    """Events too close for a number each share one label, such as 3-6."""
    room, points = _LABEL_ROOM * np.abs(axes.dataLim.size), np.array([event[2:] for event in events])
    start = 0
    while start < len(events):
        is_near = (np.abs(points[start:] - points[start]) <= room).all(axis=1)
        end = start + int(np.append(is_near, False).argmin())
        text, way = str(end) if end == start + 1 else f"{start + 1}-{end}", np.sign(points[start, 0])
        place = {"textcoords": "offset points", "ha": "left" if way > 0 else "right", "va": "center"}
        axes.annotate(text, tuple(points[start]), (4 * way, -8 * way), fontsize=7, **place)  # type: ignore[arg-type]
        start = end
