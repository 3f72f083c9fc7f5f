"""One record's strength."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from linksim.api.shared.motions import Band, File
from linksim.api.shared.writing import ready_folder, with_figures, with_file
from linksim.common.files import safe_name
from linksim.motions.measures import integrate, measure
from linksim.motions.processing import Processing
from linksim.motions.reading.components import Component
from linksim.motions.reading.files import load_components
from linksim.motions.spectra import response_spectrum
from linksim.results.variables import format_attributes
from linksim.views.details import with_details
from linksim.views.shared.language import check_language

_PERIODS = (0.1, 0.2, 0.5, 1.0, 2.0, 4.0)
_UNITS = {"pga_g": "g", "pgv": "m/s", "pgd": "m", "arias_intensity": "m/s", "significant_duration": "s"}
_HISTORIES = {"ground_acceleration": "g", "ground_velocity": "m/s", "ground_displacement": "m"}


def record(
    file: File | int,
    *,
    periods: Sequence[float] = _PERIODS,
    units: str | None = None,
    dt: float | None = None,
    baseline: bool = False,
    bandpass: Band | None = None,
    out: str | Path | None = None,
    plots: bool = True,
    lang: str = "en",
) -> xr.Dataset:
    """The peaks, intensity, duration and response spectrum of each component of a file, or of a shipped pair."""
    language = check_language(lang)
    components = load_components(str(file), units=units, dt=dt, processing=Processing(baseline, bandpass))
    folder = ready_folder(out if plots else None)
    measures = [measure(each.acceleration_g, each.dt) for each in components]
    spectra = [response_spectrum(each.acceleration_g, each.dt, periods) for each in components]
    variables: dict[str, Any] = {
        "component": [each.name for each in components],
        "period": ("period", list(periods), {"units": "s"}),
        "vertical": ("component", [each.vertical for each in components]),
        "npts": ("component", [len(each.acceleration_g) for each in components]),
        "dt": ("component", [each.dt for each in components], {"units": "s"}),
        **{key: ("component", [getattr(each, key) for each in measures], {"units": u}) for key, u in _UNITS.items()},
        "psa_g": (("component", "period"), spectra, {"units": "g"}),
    }
    result = xr.Dataset(variables, attrs=format_attributes("record") | {"source": components[0].source})
    if folder:
        from linksim.views.records.plots import RECORD_PERIODS, record_figure

        stem = safe_name(Path(components[0].source).name)
        curves = _curves(components, sorted({*RECORD_PERIODS, *periods}))
        result = with_file(result, folder / f"{stem}.h5", xr.Dataset(variables | curves, attrs=result.attrs))
        result = with_figures(result, folder, {stem: record_figure(components, language)})
    return with_details(result, (components, measures, periods, spectra))


def _curves(components: Sequence[Component], periods: list[float]) -> dict[str, Any]:
    """A component that is shorter than the others ends in NaN."""
    histories = np.full((len(_HISTORIES), len(components), max(len(c.acceleration_g) for c in components)), np.nan)
    for place, each in enumerate(components):
        histories[:, place, : len(each.acceleration_g)] = each.acceleration_g, *integrate(each.acceleration_g, each.dt)
    spectra = [response_spectrum(each.acceleration_g, each.dt, periods) for each in components]
    return {
        "period": ("period", periods, {"units": "s"}),
        "psa_g": (("component", "period"), spectra, {"units": "g"}),
        **{
            name: (("component", "sample"), values, {"units": units})
            for (name, units), values in zip(_HISTORIES.items(), histories, strict=True)
        },
    }
