"""Figures of results."""

from pathlib import Path
from typing import TYPE_CHECKING

import xarray as xr

from linksim.results.storage import open_result
from linksim.views.plots import draw

if TYPE_CHECKING:
    from linksim.views.shared.figures import Figure


def plot(result: xr.Dataset | str | Path) -> dict[str, "Figure"]:
    """The matplotlib figures of a result or a result file, by name. Nothing is shown or written."""
    return draw(result if isinstance(result, xr.Dataset) else open_result(result))
