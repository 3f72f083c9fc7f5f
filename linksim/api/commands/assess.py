"""The TBDY time-history assessment."""

from collections.abc import Sequence
from pathlib import Path

import xarray as xr

from linksim.api.shared.models import AnyModel, as_model
from linksim.api.shared.motions import Band, File
from linksim.api.shared.requests import as_request
from linksim.api.shared.writing import ready_folder
from linksim.codes.tbdy2018.spectrum import LEAST_RECORDS
from linksim.common import defaults
from linksim.common.errors import warn_of_result
from linksim.common.files import safe_name, write_new
from linksim.common.progress import Progress, unwatched
from linksim.export.tables import write_csv
from linksim.motions.suites.filters import Range
from linksim.motions.suites.selection import DEFAULT_MAX_FACTOR
from linksim.results.storage import save_result
from linksim.studies.assessment.request import COLLAPSE_DRIFT, FREE_VIBRATION_S
from linksim.studies.assessment.study import Assessment
from linksim.views.assessment.answer import doubts
from linksim.views.assessment.report import assessment_page, assessment_phrases
from linksim.views.assessment.sheets import csv_sheets
from linksim.views.assessment.words import scope, withheld_lines
from linksim.views.shared.language import Phrases


def assess(
    model: AnyModel = defaults.MODEL,
    *,
    level: str = "DD-1",
    performance: str | None = None,
    spectrum: File | None = None,
    spectrum_units: str | None = None,
    suite: File = "p695",
    count: int = LEAST_RECORDS,
    max_factor: float = DEFAULT_MAX_FACTOR,
    magnitude: Range | None = None,
    distance_km: Range | None = None,
    vs30: Range | None = None,
    mechanism: str | Sequence[str] = (),
    allow_cut_off: bool = False,
    match: bool = False,
    units: str | None = None,
    dt: float | None = None,
    baseline: bool = False,
    bandpass: Band | None = None,
    link_model: str | None = None,
    hardening: float | None = None,
    damping: str | None = None,
    substeps: int = 1,
    free_vibration_s: float = FREE_VIBRATION_S,
    collapse_drift: float = COLLAPSE_DRIFT,
    second_check: bool = True,
    out: str | Path | None = None,
    plots: bool = True,
    lang: str = "en",
    progress: Progress | None = None,
) -> xr.Dataset:
    """Choose and scale records, run each in both orientations, and check the means of the peaks to TBDY 2018.

    The attribute `verdict` is "pass", "fail" or "inconclusive". `withheld` lists what keeps a pass from being
    given, and `scope` says what no verdict covers. With `out`, the result file, the report and its tables are
    written to that folder, and the attribute `report` is the report's path.

    `spectrum` and `spectrum_units` are those of `run`. `allow_cut_off` lets in records that end in strong shaking.
    `match` matches each record to the spectrum (TBDY 2.5.3). Where links do not harden, the other members are
    checked again with the law `tested`. `second_check=False` leaves that out: half the runs, and the same verdict.
    """
    say, english = assessment_phrases(lang), assessment_phrases("en")
    request = as_request(
        locals(), performance=performance, match=match, free_vibration_s=free_vibration_s, collapse_drift=collapse_drift
    )
    assessment = Assessment(as_model(model, link_model, hardening, damping), request)
    folder = ready_folder(out)
    result = assessment.run(progress or unwatched, second_check=second_check)
    result = result.assign_attrs(withheld=withheld_lines(result, english), scope=scope(result, english))
    if doubt := doubts(result):
        warn_of_result(doubt)
    return _written(result, folder, say, plots=plots) if folder else result


def _written(result: xr.Dataset, folder: Path, say: Phrases, *, plots: bool) -> xr.Dataset:
    """The result file, the CSV tables and the report share one name."""
    file = save_result(result, folder / f"{safe_name(result.attrs['model'])}-assessment.h5")
    tables = [
        str(write_csv(folder / f"{file.stem}-{name}.csv", sheet.headings, sheet.rows, say.language))
        for name, sheet in csv_sheets(result, say).items()
    ]
    report = write_new(file.with_suffix(".html"), assessment_page(result, say, plots=plots))
    return result.assign_attrs(file=str(file), tables=tables, report=str(report))
