"""Figures of results."""

from pathlib import Path

import xarray as xr

from linksim.api.shared.motions import File
from linksim.api.shared.writing import ready_folder
from linksim.common.errors import at
from linksim.common.files import safe_name
from linksim.results.storage import open_result
from linksim.views.plots import checked_format, draw
from linksim.views.shared.figures import Figure, save_figure


def plot(result: xr.Dataset | File, *, out: str | Path | None = None, file_format: str = "png") -> dict[str, Figure]:
    """The matplotlib figures of a result or a result file, by name. Nothing is shown.

    With `out` they are also saved in that folder, as "png", "pdf" or "svg". A figure's label is then its file.
    """
    file_format = checked_format(file_format)
    if isinstance(result, xr.Dataset):
        folder, stem = ready_folder(out), safe_name(f"{result.attrs.get('model')}-{result.attrs.get('kind')}")
        figures = draw(result)
    else:
        opened = open_result(result)
        folder, stem = ready_folder(out), Path(result).stem
        with at(str(result)):
            figures = draw(opened)
    if folder:
        for name, figure in figures.items():
            figure.set_label(str(save_figure(figure, folder / f"{stem}-{name}.{file_format}")))
    return figures
