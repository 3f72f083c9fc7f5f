"""The figures of any result, by its kind."""

import importlib
from pathlib import Path

import xarray as xr
from matplotlib.figure import Figure

from linksim.common.errors import InputError, at
from linksim.common.naming import option
from linksim.model.tables.schema import pick
from linksim.results.selections import in_standard_form
from linksim.views.shared.figures import save_figure

FORMATS = ("png", "pdf", "svg")

# By attrs["kind"]: the module of linksim.views whose `figures(result)` gives a dict of name to figure.
_MODULES = {
    "time-history": "run.plots",
    "modes": "shared.elevation",
    "link": "single_link.plots",
    "pushover": "pushover.plots",
    "ida": "batch.plots",
    "sweep": "batch.plots",
    "assessment": "assessment.plots",
    "comparison": "comparison.plots",
}


def checked_format(name: str) -> str:
    with at(option("file_format")):
        return pick(name, FORMATS)


def draw(result: xr.Dataset) -> dict[str, Figure]:
    kind = result.attrs.get("kind")
    if kind not in _MODULES:
        raise InputError(f"there are no plots for a result of kind '{kind}'. Those with plots: {', '.join(_MODULES)}.")
    try:
        return importlib.import_module(f"linksim.views.{_MODULES[kind]}").figures(in_standard_form(result))
    except KeyError as error:  # a selection, or another program, may have left out a part
        raise InputError(f"a part of the result is missing. {str(error.args[0]).split('. ')[0]}.") from None


def save_plots(result: xr.Dataset, folder: Path, stem: str, file_format: str = "png") -> list[Path]:
    """Write each figure as STEM-NAME.FORMAT."""
    return [save_figure(figure, folder / f"{stem}-{name}.{file_format}") for name, figure in draw(result).items()]
