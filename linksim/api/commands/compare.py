"""The four link models side by side."""

from pathlib import Path

import xarray as xr

from linksim.analysis.dynamic.options import RunOptions
from linksim.api.shared.models import AnyModel, as_model
from linksim.api.shared.motions import Band, File, Reader, Records, as_scaling
from linksim.api.shared.writing import ready_folder, with_plots
from linksim.common import defaults
from linksim.common.errors import warn_of_result
from linksim.common.files import safe_name
from linksim.common.progress import Progress, unwatched
from linksim.export.tables import write_csv
from linksim.results.storage import save_result
from linksim.studies.comparison import Comparison
from linksim.views.comparison.tables import comparison_phrases, comparison_sheet, early_endings


def compare(
    model: AnyModel = defaults.MODEL,
    records: Records = defaults.RECORDS,
    *,
    x: File | None = None,
    y: File | None = None,
    suite: File | None = None,
    units: str | None = None,
    dt: float | None = None,
    baseline: bool = False,
    bandpass: Band | None = None,
    scale: float | None = None,
    scaling: str = "sa",
    level: str = "DD-1",
    spectrum: File | None = None,
    spectrum_units: str | None = None,
    hardening: float | None = None,
    damping: str | None = None,
    p_delta: bool = True,
    substeps: int = 1,
    out: str | Path | None = None,
    plots: bool = True,
    lang: str = "en",
    progress: Progress | None = None,
) -> xr.Dataset:
    """Peaks and histories by record, link model and direction. Records, scaling and the spectrum are those of `run`.

    `suite` is a shipped suite, a folder or a zip, all of whose pairs are run in place of `records`.
    """
    say = comparison_phrases(lang)
    how = as_scaling(scale, scaling, level, spectrum, spectrum_units)
    built = as_model(model, hardening=hardening, damping=damping)
    motions = Reader(units, dt, baseline, bandpass).named_or_suite(records, x, y, suite, singles=built.frame.planar)
    comparison = Comparison(built, motions, how, RunOptions(p_delta, substeps))
    folder = ready_folder(out)
    result = comparison.run(progress or unwatched)
    for sentence in early_endings(result, comparison_phrases("en")):
        warn_of_result(sentence)
    if folder is None:
        return result
    file, sheet = save_result(result, folder / f"{safe_name(built.name)}-comparison.h5"), comparison_sheet(result, say)
    table = write_csv(file.with_suffix(".csv"), sheet.headings, sheet.rows, say.language)
    return with_plots(result, file, plots=plots, language=say.language).assign_attrs(tables=[str(table)])
