"""Choosing and scaling records."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import xarray as xr

from linksim.analysis.design_spectrum import given_target
from linksim.api.shared.motions import Band, File, Reader, as_filters
from linksim.api.shared.record_arrays import catalogue
from linksim.api.shared.writing import ready_folder, with_figures, with_file
from linksim.codes.tbdy2018.spectrum import LEAST_RECORDS, scaling_band
from linksim.common.errors import InputError, warn_of_result
from linksim.common.naming import option
from linksim.common.progress import Progress, unwatched
from linksim.export.records import checked_format, export_suite
from linksim.motions.suites.filters import Range
from linksim.motions.suites.matching import match_suite
from linksim.motions.suites.selection import DEFAULT_MAX_FACTOR, select_suite
from linksim.motions.suites.suite import ScaledSuite
from linksim.views.details import with_details
from linksim.views.records.answer import shortfall_warnings
from linksim.views.shared.language import check_language


def select(
    period: float | Sequence[float],
    *,
    ss: float | None = None,
    s1: float | None = None,
    soil: str | None = None,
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
    planar: bool = False,
    match: bool = False,
    units: str | None = None,
    dt: float | None = None,
    baseline: bool = False,
    bandpass: Band | None = None,
    export: str | None = None,
    out: str | Path | None = None,
    plots: bool = True,
    lang: str = "en",
    progress: Progress | None = None,
) -> xr.Dataset:
    """Choose and scale a suite to TBDY 2.5, for a building's main period in s, or for that of each direction.

    The site is given as to `spectrum`. The attribute `complies` is 1 or 0, and `shortfalls` says why not. With `out`,
    `export` ("at2" or "txt") writes the scaled records to a new folder, which the attribute `folder` names.
    """
    language = check_language(lang)
    file_format = None if export is None else checked_format(export)
    if file_format and out is None:
        raise InputError(f"{option('export')} needs a folder to write to. Give {option('out')}.")
    band = scaling_band(*np.atleast_1d(period).tolist())
    target = given_target(ss, s1, soil, None if spectrum is None else Path(spectrum), spectrum_units)
    filters = as_filters(magnitude, distance_km, vs30, mechanism)
    candidates = Reader(units, dt, baseline, bandpass).suite(suite, singles=planar)
    folder = ready_folder(out if file_format or plots else None)
    chosen = select_suite(
        candidates,
        target,
        band,
        count=count,
        max_factor=max_factor,
        filters=filters,
        planar=planar,
        allow_cut_off=allow_cut_off,
    )
    if match:
        chosen = match_suite(chosen, progress or unwatched)
    for sentence in shortfall_warnings(chosen):
        warn_of_result(sentence)
    result = _as_dataset(chosen)
    if folder and file_format:
        folder = export_suite(chosen, folder, file_format, language)
        result = result.assign_attrs(folder=str(folder))
    if folder and plots:
        from linksim.views.records.plots import suite_figure

        result = with_file(result, folder / "suite.h5")
        result = with_figures(result, folder, {"suite-spectra": suite_figure(chosen, language)})
    return with_details(result, chosen)


def _as_dataset(chosen: ScaledSuite) -> xr.Dataset:
    return (
        catalogue("suite", chosen.motions)
        .assign(
            scale=("record", chosen.factors, {"units": "1"}),
            period=("period", chosen.periods, {"units": "s"}),
            spectrum=(("record", "period"), chosen.spectra, {"long_name": "scaled, and SRSS for a pair", "units": "g"}),
            design_spectrum=("period", chosen.target(chosen.periods), {"units": "g"}),
        )
        .assign_attrs(
            complies=int(chosen.complies),
            shortfalls=[str(each) for each in chosen.shortfalls],
            band=list(chosen.band),
            min_spectrum_ratio=chosen.min_ratio,
            overshoot=chosen.overshoot,
        )
    )
