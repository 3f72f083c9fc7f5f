"""Where a function writes. The result's attributes `file`, `report`, `tables` and `plots` name what was written."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import xarray as xr

from linksim.common.errors import warn_of_result
from linksim.common.files import make_folder
from linksim.results.status import COMPLETED
from linksim.results.storage import save_result
from linksim.views.plots import save_plots

if TYPE_CHECKING:
    from linksim.views.shared.figures import Figure


def ready_folder(out: str | Path | None) -> Path | None:
    """Call it once the input is known to be good, and before the work."""
    if out is None:
        return None
    make_folder(Path(out))
    return Path(out)


def saved(result: xr.Dataset, file: Path, *, plots: bool, language: str, links: Sequence[str] = ()) -> xr.Dataset:
    return with_plots(result, save_result(result, file), plots=plots, language=language, links=links)


def with_file(result: xr.Dataset, file: Path, whole: xr.Dataset | None = None) -> xr.Dataset:
    """Saved for export. `whole` is stored in its place, where the result has only some points of the drawn curves."""
    return result.assign_attrs(file=str(save_result(result if whole is None else whole, file)))


def with_plots(result: xr.Dataset, file: Path, *, plots: bool, language: str, links: Sequence[str] = ()) -> xr.Dataset:
    """Of a result that lies in `file`, beside which its plots go."""
    result = result.assign_attrs(file=str(file))
    if not plots:
        return result
    return result.assign_attrs(
        plots=[str(path) for path in save_plots(result, file.parent, file.stem, language, links)]
    )


def announced(result: xr.Dataset) -> xr.Dataset:
    if result.attrs["status"] != COMPLETED:
        warn_of_result(f"The analysis ended as '{result.attrs['status']}'. {result.attrs['message']}")
    return result


def with_figures(result: xr.Dataset, folder: Path, figures: Mapping[str, "Figure"]) -> xr.Dataset:
    """Each figure is saved under its name."""
    from linksim.views.shared.figures import save_figure

    return result.assign_attrs(plots=[str(save_figure(each, folder / f"{name}.png")) for name, each in figures.items()])
