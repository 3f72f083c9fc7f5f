"""Figures of results."""

from collections.abc import Sequence
from contextlib import nullcontext
from pathlib import Path

import xarray as xr

from linksim.api.shared.motions import File
from linksim.api.shared.results import opened
from linksim.api.shared.writing import ready_folder
from linksim.common.errors import at
from linksim.views.plots import checked_format, draw
from linksim.views.shared.figures import Figure, save_figure
from linksim.views.shared.language import check_language


def plot(
    result: xr.Dataset | File,
    *,
    links: str | Sequence[str] = (),
    out: str | Path | None = None,
    file_format: str = "png",
    lang: str = "en",
) -> dict[str, Figure]:
    """The matplotlib figures of a result or a result file, by name. Nothing is shown.

    `links` names those whose loops and rotations a time history draws: a link, a bay for all of its links, or "all".
    With `out` the figures are also saved in that folder, as "png", "pdf" or "svg". A figure's label is then its file.
    """
    file_format, language = checked_format(file_format), check_language(lang)
    dataset, stem = opened(result)
    folder = ready_folder(out)
    with nullcontext() if dataset is result else at(str(result)):
        figures = draw(dataset, language, [links] if isinstance(links, str) else links)
    if folder:
        for name, figure in figures.items():
            figure.set_label(str(save_figure(figure, folder / f"{stem.name}-{name}.{file_format}")))
    return figures
