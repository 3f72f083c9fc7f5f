"""Incremental dynamic analysis."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import xarray as xr

from linksim.analysis.dynamic.options import RunOptions
from linksim.api.shared.models import AnyModel, as_model
from linksim.api.shared.motions import Band, Reader, Records
from linksim.api.shared.writing import with_plots
from linksim.common import defaults
from linksim.common.progress import Progress, unwatched
from linksim.studies.batch.batch import Execution, result_file
from linksim.studies.ida.study import IdaSettings, run_ida
from linksim.studies.run import with_overrides
from linksim.views.shared.language import check_language


def ida(
    model: AnyModel = defaults.MODEL,
    records: Records | Path = "p695-far-field",
    *,
    levels: int = 20,
    max_sa: float | None = None,
    adaptive: bool = False,
    drift_limit: float = 0.02,
    collapse_drift: float = 0.1,
    ratings: str = "B,B,B",
    design_category: str | None = None,
    law: str | Mapping[str, Any] | None = None,
    column_hinges: str | None = None,
    beam_hinges: bool | None = None,
    brace_hinges: bool | str | None = None,
    link_model: str | None = None,
    hardening: float | None = None,
    damping: str | None = None,
    p_delta: bool = True,
    substeps: int = 1,
    units: str | None = None,
    dt: float | None = None,
    baseline: bool = False,
    bandpass: Band | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    out: str | Path | None = None,
    plots: bool = False,
    lang: str = "en",
    progress: Progress | None = None,
) -> xr.Dataset:
    """Incremental dynamic analysis: each record at `levels` values of Sa(T1), with fractiles and fragility curves.

    `records` is a shipped suite, a folder, a zip, or a list of records. `max_sa` is in g.
    `law` and the three `_hinges` replace the model's links.law and [hinges]. `adaptive` also gives FEMA P695's
    collapse margin, for the quality `ratings` of the design requirements, the test data and the model.
    With `out`, the result is also saved in that folder, and a call that was stopped resumes.
    """
    language = check_language(lang)
    settings = IdaSettings(levels, max_sa, adaptive, drift_limit, ratings, design_category)
    options = RunOptions(p_delta, substeps, collapse_drift=collapse_drift)
    hinges = {"column_hinges": column_hinges, "beam_hinges": beam_hinges, "brace_hinges": brace_hinges}
    built = with_overrides(as_model(model, link_model, hardening, damping), law=law, **hinges)
    motions = Reader(units, dt, baseline, bandpass).named_or_suite(records, singles=built.frame.planar)
    file = None if out is None else result_file(Path(out), built, "ida")
    execution = Execution(workers, scheduler, file, progress or unwatched)
    result = run_ida(built, motions, settings, options, execution)
    return result if out is None else with_plots(result, execution.save(result), plots=plots, language=language)
