"""The figures of any result, by its kind."""

import importlib
from pathlib import Path
from typing import TYPE_CHECKING

import xarray as xr

from linksim.common.errors import InputError, at
from linksim.common.files import write_new
from linksim.common.naming import option
from linksim.common.schema import pick
from linksim.results.selections import in_standard_form
from linksim.views.shared import second_process

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FORMATS = ("png", "pdf", "svg")
_MOST_SHARED_BYTES = 100e6  # a larger result is not worth a copy in a second process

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


def draw(result: xr.Dataset) -> dict[str, "Figure"]:
    kind = result.attrs.get("kind")
    if kind not in _MODULES:
        raise InputError(f"there are no plots for a result of kind '{kind}'. Those with plots: {', '.join(_MODULES)}.")
    try:
        return importlib.import_module(f"linksim.views.{_MODULES[kind]}").figures(in_standard_form(result))
    except KeyError as error:  # a selection, or another program, may have left out a part
        raise InputError(f"a part of the result is missing. {str(error.args[0]).split('. ')[0]}.") from None


def save_plots(result: xr.Dataset, folder: Path, stem: str) -> list[Path]:
    """Write each figure as STEM-NAME.png."""
    if result.attrs["kind"] == "time-history" and result.nbytes < _MOST_SHARED_BYTES:
        pictures = second_process.share(_run_pictures, result)
    else:
        pictures = {name: _picture(figure) for name, figure in draw(result).items()}
    return [write_new(folder / f"{stem}-{name}.png", picture) for name, picture in pictures.items()]


def _run_pictures(result: xr.Dataset) -> second_process.Jobs:
    from linksim.views.run.plots import drawings  # the second process can start before this one has matplotlib

    return {name: lambda draw=draw: _picture(draw()) for name, draw in drawings(result).items()}  # type: ignore[misc]


def _picture(figure: "Figure") -> bytes:
    from linksim.views.shared.figures import render

    return render(figure, "png")
