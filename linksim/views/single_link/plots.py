"""A single link in each of its models."""

import xarray as xr
from matplotlib.figure import Figure

from linksim.views.shared.figures import LIMIT_COLOUR, new_figure
from linksim.views.shared.language import load_phrases

# Curves that coincide still show: each is thinner than the one under it.
_WIDTHS = (4.5, 3.0, 1.8, 0.7)
_COLOURS = ("#A8CBE6", "#E69F00", "#009E73", "#000000")


def figures(result: xr.Dataset, language: str) -> dict[str, Figure]:
    say = load_phrases(language, "terminal", "one_link")
    names = [str(name) for name in result["link_model"].values]
    limit, yielding = float(result["rotation_limit"]), float(result["yield_displacement"][0] / result["length"])
    with new_figure(3.4) as figure:
        panels = figure.subplots(1, 2)
        for axes, loading in zip(panels, ("pushover", "cyclic"), strict=True):
            for name, width, colour in zip(names[::-1], _WIDTHS[::-1], _COLOURS[::-1], strict=False):
                own = result.sel(link_model=name)
                width = width / (2 if loading == "cyclic" else 1) if len(names) > 1 else 1.0
                curve = own[f"{loading}_rotation"], own[f"{loading}_shear"]
                axes.plot(*curve, label=name, linewidth=width, color=colour, zorder=10 - width)
            axes.set(title=say(loading), xlabel=say("total_rotation"), ylabel=say("shear_axis"))
        label = say("limit_line", limit=limit)
        panels[0].axvline(limit + yielding, color=LIMIT_COLOUR, linestyle="--", label=label)
        panels[0].set(xlim=(0, None), ylim=(0, None))
        handles, labels = panels[0].get_legend_handles_labels()
        figure.legend(handles[-2::-1] + handles[-1:], labels[-2::-1] + labels[-1:], loc="outside lower center", ncols=3)
        figure.suptitle(result.attrs["title"])
    return {"models": figure}
