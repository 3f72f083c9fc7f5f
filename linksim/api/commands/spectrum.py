"""Design spectra."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from linksim.analysis.design_spectrum import given_spectra
from linksim.api.shared.motions import File
from linksim.api.shared.writing import ready_folder, with_figures, with_file
from linksim.codes.tbdy2018.spectrum import TLD
from linksim.motions.target import CodeTarget, check_floor
from linksim.results.variables import format_attributes
from linksim.views.details import with_details
from linksim.views.shared.language import check_language

_PERIODS = (0.0, 0.1, 0.2, 0.3, 0.5, 0.75, 1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 8.0)


def spectrum(
    ss: float | None = None,
    s1: float | None = None,
    soil: str | None = None,
    *,
    spectrum: File | None = None,
    spectrum_units: str | None = None,
    periods: Sequence[float] | None = None,
    out: str | Path | None = None,
    plots: bool = True,
    lang: str = "en",
) -> xr.Dataset:
    """TBDY 2018's `horizontal` and `vertical` spectra along `period`, for any level's Ss and S1 in g.

    `spectrum` is the file of a site's own, which is given as `site_horizontal` along `site_period`. With both, the
    attribute `site_spectrum_ratio` is the least ratio of the site's to the code's.
    """
    language = check_language(lang)
    code, site = given_spectra(ss, s1, soil, None if spectrum is None else Path(spectrum), spectrum_units)
    folder = ready_folder(out if plots else None)
    variables: dict[str, Any] = {}
    attributes = format_attributes("spectrum")
    if code:
        asked = sorted({*_PERIODS, code.ta, code.tb}) if periods is None else list(periods)
        variables |= _code_spectra(code, asked)
        attributes |= {"sds": code.sds, "sd1": code.sd1, "ta": code.ta, "tb": code.tb}
    if site:
        asked = site.periods.tolist() if periods is None else list(periods)
        if code:  # it is shown at periods that the file need not cover
            asked = [period for period in asked if site.periods[0] <= period <= site.periods[-1]]
        variables["site_period"] = ("site_period", asked, {"units": "s"})
        variables["site_horizontal"] = ("site_period", site(asked), {"units": "g"})
    floor = check_floor(site, code) if site and code else None
    result = xr.Dataset(variables, attrs=attributes | ({"site_spectrum_ratio": floor.ratio} if floor else {}))
    if folder:
        from linksim.views.records.plots import design_periods, design_spectrum_figure

        drawn = _code_spectra(code, sorted({*design_periods(code), *result["period"].values})) if code else {}
        result = with_file(result, folder / "design-spectrum.h5", xr.Dataset(variables | drawn, attrs=result.attrs))
        result = with_figures(result, folder, {"design-spectrum": design_spectrum_figure(code, site, language)})
    return with_details(result, (code, site, floor))


def _code_spectra(code: CodeTarget, periods: list[float]) -> dict[str, Any]:
    vertical = [float(code.vertical(period)) if period <= TLD else np.nan for period in periods]
    return {
        "period": ("period", periods, {"units": "s"}),
        "horizontal": ("period", code(periods), {"units": "g"}),
        "vertical": ("period", vertical, {"units": "g"}),
    }
