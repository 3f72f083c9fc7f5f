"""Batches of time histories."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import xarray as xr

from linksim.analysis.dynamic.options import RunOptions
from linksim.api.analysis import AnyModel, as_model
from linksim.api.shared.motions import Record, as_motion
from linksim.common.errors import InputError
from linksim.motions.library import peer_number
from linksim.motions.motion import Motion
from linksim.motions.reading.files import load_suite
from linksim.studies.batch.batch import Execution, result_file
from linksim.studies.sweep.study import SweepSettings, run_sweep

Records = Record | Path | Sequence[Record]


def sweep(
    model: AnyModel,
    vary: Mapping[str, Any],
    records: Records = ("RSN1158", "RSN1111"),
    *,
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
) -> xr.Dataset:
    """Every record on each variant of a model: the full grid of `vary`, or `samples` draws from it.

    `vary` maps link_length, link_section, hardening, damping_ratio or a dotted key of the model file to a list of
    values, or to a range written "LOW:HIGH:COUNT" or, for sampling, "LOW:HIGH". Without `scale`, each record is
    fitted to the site's spectrum for the unchanged model and that factor is held, unless `refit` is set.
    `records` and `out` are as in `ida`.
    """
    built = as_model(model)
    settings = SweepSettings(vary, samples, seed, scale, level, refit)
    options = RunOptions(p_delta, substeps, collapse_drift=collapse_drift)
    execution = Execution(workers, scheduler, None if out is None else result_file(Path(out), built, "sweep"))
    return _kept(run_sweep(built, _as_motions(records, built.frame.planar), settings, options, execution), execution)


def _as_motions(records: Records, planar: bool) -> list[Motion]:
    if isinstance(records, Path) or (isinstance(records, str) and peer_number(records) is None):
        return load_suite(records, singles=planar)
    if isinstance(records, xr.DataArray | str | int):
        return [as_motion(records)]
    if not len(records):
        raise InputError("records: give at least one.")
    return [as_motion(record) for record in records]


def _kept(result: xr.Dataset, execution: Execution) -> xr.Dataset:
    if execution.file:
        execution.save(result)
    return result
