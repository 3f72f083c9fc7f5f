"""The figures of any result, by its kind."""

import gc
import importlib
from collections.abc import Sequence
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

# By attrs["kind"]: the module of linksim.views whose `figures(result, language)` gives a dict of name to figure.
_MODULES = {
    "time-history": "run.plots",
    "modes": "shared.elevation",
    "link": "single_link.plots",
    "pushover": "pushover.plots",
    "ida": "batch.plots",
    "sweep": "batch.sweep_plots",
    "assessment": "assessment.plots",
    "comparison": "comparison.plots",
}


def checked_format(name: str) -> str:
    with at(option("file_format")):
        return pick(name, FORMATS)


def draw(result: xr.Dataset, language: str = "en", links: Sequence[str] = ()) -> dict[str, "Figure"]:
    kind = result.attrs.get("kind")
    if kind not in _MODULES:
        raise InputError(f"there are no plots for a result of kind '{kind}'. Those with plots: {', '.join(_MODULES)}.")
    if links and kind != "time-history":
        raise InputError(f"{option('links')} chooses among the links of a time history, and this is of kind '{kind}'.")
    figures = importlib.import_module(f"linksim.views.{_MODULES[kind]}").figures
    try:
        if kind == "time-history":
            return figures(_with_spectra(in_standard_form(result)), language, links)
        return figures(in_standard_form(result), language)
    except KeyError as error:  # a selection, or another program, may have left out a part
        raise InputError(f"a part of the result is missing. {str(error.args[0]).split('. ')[0]}.") from None


def save_plots(result: xr.Dataset, folder: Path, stem: str, language: str, links: Sequence[str] = ()) -> list[Path]:
    """Write each figure as STEM-NAME.png."""
    if result.attrs["kind"] == "time-history" and result.nbytes < _MOST_SHARED_BYTES:
        drawn = _with_spectra(result.drop_dims("unknown", errors="ignore"))
        pictures = second_process.share(_run_pictures, drawn, language, links)
    else:
        pictures = {name: _picture(figure) for name, figure in draw(result, language, links).items()}
        gc.collect(0)  # figures are cycles, which hold on to the result
    return [write_new(folder / f"{stem}-{name}.png", picture) for name, picture in pictures.items()]


def get_ready() -> None:
    """Load all that drawing a run needs. xarray and matplotlib leave much of it to their first use."""
    from linksim.views.shared.figures import grid_figure

    importlib.import_module("linksim.views.run.plots")
    with grid_figure(1, 1) as figure:
        figure.subplots().plot(xr.DataArray([0.0, 1.0], {"time": [0, 1]}).sel(time=[0, 1]))
    _picture(figure)


def _with_spectra(result: xr.Dataset) -> xr.Dataset:
    from linksim.studies.floor_spectra import with_floor_spectra  # the second process need not load the kernels

    return with_floor_spectra(result)


def _run_pictures(result: xr.Dataset, language: str, links: Sequence[str]) -> second_process.Jobs:
    from linksim.views.run.plots import drawings  # the second process can start before this one has matplotlib

    drawn = drawings(result, language, links)
    return {name: lambda draw=draw: _picture(draw()) for name, draw in drawn.items()}  # type: ignore[misc]


def _picture(figure: "Figure") -> bytes:
    from linksim.views.shared.figures import render

    return render(figure, "png")
