"""The calculation report."""

import warnings
from collections.abc import Sequence
from pathlib import Path

import xarray as xr

from linksim.analysis.descriptions import describe_model
from linksim.analysis.design_spectrum import has_level
from linksim.api.commands.assess import assess
from linksim.api.shared.models import AnyModel, as_model
from linksim.api.shared.motions import Band, File
from linksim.api.shared.writing import ready_folder
from linksim.checks.check import check_design
from linksim.codes.tbdy2018.spectrum import LEAST_RECORDS
from linksim.common import defaults
from linksim.common.errors import InputError, LinksimWarning, noting_warnings, warn
from linksim.common.files import safe_name, write_new
from linksim.common.progress import Progress
from linksim.model.tables.settings import level_name
from linksim.motions.suites.filters import Range
from linksim.motions.suites.selection import DEFAULT_MAX_FACTOR
from linksim.results.variables import format_attributes
from linksim.studies.calculation import Calculation
from linksim.views.checks.words import design_phrases, scope
from linksim.views.details import with_details
from linksim.views.report.document import Document
from linksim.views.report.wording import Wording


def report(
    model: AnyModel = defaults.MODEL,
    *,
    level: str = "DD-1",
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
    out: str | Path = defaults.OUT,
    plots: bool = True,
    lang: str = "en",
    progress: Progress | None = None,
) -> xr.Dataset:
    """Make the design checks and the assessment, and write one calculation report of both, with its workbook.

    The attributes `report` and `workbook` are their paths. `verdict` is "pass" only if `check_verdict` and
    `assessment_verdict` both are. The records are chosen as in `assess`. A model that has no spectrum at `level`,
    or that has not passed its checks and cannot be assessed, still gets its report, with a warning.
    """
    for_assess = {name: value for name, value in locals().items() if name not in ("model", "out", "plots", "lang")}
    wording, noted, assessment = Wording.of(lang), list[LinksimWarning](), None
    with noting_warnings(noted):
        built, level = as_model(model), level_name(level)
        ready_folder(out)
        design = check_design(built)
        try:
            assessment = assess(built, **for_assess)
        except InputError as error:
            if design.ok and (spectrum or has_level(built, level)):
                raise
            warn(f"The report has no assessment. {error}", "not-assessed")
    calculation = Calculation(design, assessment, level, noted)
    with warnings.catch_warnings(action="ignore", category=LinksimWarning):  # drawing reads the spectra again
        document = Document.of(calculation, wording, plots=plots)
    page = write_new(Path(out) / f"{safe_name(built.name)}-report.html", document.page())
    attributes = {
        **format_attributes("report"),
        **describe_model(built),
        "verdict": calculation.verdict,
        "check_verdict": design.verdict,
        "assessment_verdict": calculation.assessment_verdict,
        "scope": scope(design, design_phrases("en")),
        "report": str(page),
        "workbook": str(write_new(page.with_suffix(".xlsx"), document.workbook())),
    }
    return with_details(xr.Dataset(attrs=attributes), assessment)
