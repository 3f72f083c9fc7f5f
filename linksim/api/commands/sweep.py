"""Parametric studies."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import xarray as xr

from linksim.analysis.dynamic.options import RunOptions
from linksim.api.shared.models import AnyModel, as_model
from linksim.api.shared.motions import Band, File, Reader, Records
from linksim.api.shared.writing import with_plots
from linksim.common import defaults
from linksim.common.progress import Progress, unwatched
from linksim.export.sweeps import write_sweep_csv
from linksim.studies.batch.batch import Execution, result_file
from linksim.studies.sweep.study import SweepSettings, run_sweep
from linksim.views.shared.language import check_language


def sweep(
    model: AnyModel,
    vary: Mapping[str, Any],
    records: Records | Path = defaults.RECORDS,
    *,
    x: File | None = None,
    y: File | None = None,
    suite: File | None = None,
    units: str | None = None,
    dt: float | None = None,
    baseline: bool = False,
    bandpass: Band | None = None,
    samples: int | None = None,
    seed: int = 0,
    scale: float | None = None,
    level: str = "DD-1",
    refit: bool = False,
    collapse_drift: float = 0.1,
    p_delta: bool = True,
    substeps: int = 1,
    workers: int | None = None,
    scheduler: str | None = None,
    out: str | Path | None = None,
    plots: bool = False,
    lang: str = "en",
    progress: Progress | None = None,
) -> xr.Dataset:
    """Every record on each variant of a model: the full grid of `vary`, or `samples` draws from it.

    `vary` maps link_length, link_section, hardening, damping_ratio or a dotted key of the model file to a list of
    values, or to a range written "LOW:HIGH:COUNT" or, for sampling, "LOW:HIGH". Without `scale`, each record is
    fitted to the site's spectrum for the unchanged model and that factor is held, unless `refit` is set.
    `records` and `out` are as in `ida`, and `x` and `y` as in `run`. A CSV table is written beside the result.
    """
    language = check_language(lang)
    settings = SweepSettings(vary, samples, seed, scale, level, refit)
    options = RunOptions(p_delta, substeps, collapse_drift=collapse_drift)
    built = as_model(model)
    motions = Reader(units, dt, baseline, bandpass).named_or_suite(records, x, y, suite, singles=built.frame.planar)
    journalled = None if out is None else result_file(Path(out), built, "sweep")
    execution = Execution(workers, scheduler, journalled, progress or unwatched)
    result = run_sweep(built, motions, settings, options, execution)
    if out is None:
        return result
    file = execution.save(result)
    table = write_sweep_csv(result, file.with_suffix(".csv"), language)
    return with_plots(result, file, plots=plots, language=language).assign_attrs(tables=[str(table)])
