"""The TBDY time-history assessment."""

from collections.abc import Sequence
from pathlib import Path

import xarray as xr

from linksim.api.analysis import AnyModel, as_model
from linksim.codes.tbdy2018.spectrum import LEAST_RECORDS
from linksim.common.errors import warn
from linksim.common.files import make_folder, safe_name, write_new
from linksim.export.tables import write_csv
from linksim.motions.suites.filters import Filters, Range
from linksim.motions.suites.selection import DEFAULT_MAX_FACTOR
from linksim.results.storage import save_result
from linksim.studies.assessment.request import Request
from linksim.studies.assessment.study import Assessment
from linksim.studies.assessment.verdict import find_checks
from linksim.views.assessment.report import assessment_page, assessment_phrases
from linksim.views.assessment.sheets import csv_sheets
from linksim.views.assessment.words import reasons, withheld_lines
from linksim.views.checks.words import scope_sentences
from linksim.views.shared.language import Phrases


def assess(
    model: AnyModel = "ebf8",
    *,
    level: str = "DD-1",
    performance: str | None = None,
    spectrum: str | Path | None = None,
    spectrum_units: str | None = None,
    suite: str | Path = "p695",
    count: int = LEAST_RECORDS,
    max_factor: float = DEFAULT_MAX_FACTOR,
    magnitude: Range | None = None,
    distance_km: Range | None = None,
    vs30: Range | None = None,
    mechanism: str | Sequence[str] = (),
    allow_cut_off: bool = False,
    units: str | None = None,
    dt: float | None = None,
    substeps: int = 1,
    out: str | Path | None = None,
    lang: str = "en",
) -> xr.Dataset:
    """Choose and scale records, run each in both orientations, and check the means of the peaks to TBDY 2018.

    The attribute `verdict` is "pass", "fail" or "inconclusive". `withheld` lists what keeps a pass from being
    given, and `scope` says what no verdict covers. With `out`, the result file, the report and its tables are
    written to that folder, and the attribute `report` is the report's path.

    `spectrum` and `spectrum_units` are those of `run`. `allow_cut_off` lets in records that end in strong shaking.
    """
    say = assessment_phrases(lang)
    filters = Filters(magnitude, distance_km, vs30, (mechanism,) if isinstance(mechanism, str) else tuple(mechanism))
    request = Request(
        level,
        performance,
        None if spectrum is None else Path(spectrum),
        suite,
        count,
        max_factor,
        filters,
        units=units,
        dt=dt,
        substeps=substeps,
        spectrum_units=spectrum_units,
        allow_cut_off=allow_cut_off,
    )
    assessment = Assessment(as_model(model), request)
    if out is not None:
        make_folder(Path(out))
    result = with_statement(assessment.run())
    warn_of_doubts(result)
    return result if out is None else result.assign_attrs(report=str(write_assessment(result, Path(out), say)[1]))


def with_statement(result: xr.Dataset) -> xr.Dataset:
    """With what a verdict must never be read without."""
    say = assessment_phrases("en")
    return result.assign_attrs(
        withheld=withheld_lines(result, say), scope=scope_sentences(result.attrs["irregular_floors"], say)
    )


def warn_of_doubts(result: xr.Dataset) -> None:
    """For those who see only numbers: what keeps the means from being the code's demands."""
    if any(not check.holds and check.role in ("basis", "scope") for check in find_checks(result)):
        warn(" ".join(reasons(result, assessment_phrases("en"))))


def write_assessment(result: xr.Dataset, out: Path, say: Phrases, *, plots: bool = True) -> tuple[Path, Path]:
    """The result file, and the report. The CSV tables lie beside them, and all share one name."""
    file = save_result(result, out / f"{safe_name(result.attrs['model'])}-assessment.h5")
    for name, sheet in csv_sheets(result, say).items():
        write_csv(out / f"{file.stem}-{name}.csv", sheet.headings, sheet.rows, say.language)
    return file, write_new(file.with_suffix(".html"), assessment_page(result, say, plots=plots))
