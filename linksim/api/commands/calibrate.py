"""Fitting a hinge law to a test."""

from pathlib import Path

import xarray as xr

from linksim.api.shared.motions import File
from linksim.api.shared.writing import ready_folder, with_figures, with_file
from linksim.common.files import safe_name
from linksim.results.variables import format_attributes
from linksim.studies.calibration import study
from linksim.studies.calibration.loops import read_loop
from linksim.views.details import with_details
from linksim.views.shared.language import check_language

_ATTRIBUTES = ("title", "law", "toml", "misfit", "energy_ratio", "undetermined")


def calibrate(
    file: File,
    *,
    section: str,
    length_m: float,
    fy_mpa: float,
    fy_flange_mpa: float | None = None,
    law: str = "combined",
    shear_area: str = "full-depth",
    columns: str | None = None,
    out: str | Path | None = None,
    plots: bool = True,
    lang: str = "en",
) -> xr.Dataset:
    """Fit a hinge law to a measured loop. `columns` says what each column holds, where the file does not.

    The attribute `toml` has the lines for a model file, and `undetermined` the keys that the data leave open.
    """
    language = check_language(lang)
    loop = read_loop(Path(file), columns, length_m)
    folder = ready_folder(out if plots else None)
    fit = study.calibrate(loop, law, section, length_m, fy_mpa, shear_area, fy_flange_mpa)
    result = xr.Dataset(
        {
            "rotation": ("point", loop.rotation, {"units": "rad"}),
            "measured_shear": ("point", loop.shear, {"units": "kN"}),
            "fitted_shear": ("point", fit.shear, {"units": "kN"}),
        },
        attrs=format_attributes("calibration") | {key: getattr(fit, key) for key in _ATTRIBUTES},
    )
    if folder:
        from linksim.views.calibration.plots import calibration_figure

        stem = f"{safe_name(Path(file).stem)}-{fit.law}"
        result = with_file(result, folder / f"{stem}.h5")
        result = with_figures(result, folder, {stem: calibration_figure(fit, language)})
    return with_details(result, fit)
