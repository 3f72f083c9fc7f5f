"""A model at a glance."""

from pathlib import Path

import xarray as xr

from linksim.api.shared.models import AnyModel, as_model
from linksim.api.shared.writing import ready_folder, with_figures
from linksim.common import defaults
from linksim.common.errors import InputError, warn_of_result
from linksim.common.files import safe_name
from linksim.studies.modes import modal_result
from linksim.studies.overview import overview
from linksim.views.details import with_details
from linksim.views.shared.language import check_language


def show(
    model: AnyModel = defaults.MODEL,
    *,
    out: str | Path | None = None,
    plots: bool = True,
    lang: str = "en",
) -> xr.Dataset:
    """A model's members, weights, links and modes. With `out`, its plans and elevations are drawn.

    A frame that cannot stand is described and drawn all the same. It has no modes, and the attribute `fault` says why.
    """
    language = check_language(lang)
    seen = overview(as_model(model))
    folder = ready_folder(out if plots else None)
    try:
        result = modal_result(seen.model)
    except InputError as fault:
        warn_of_result(str(fault))
        result = seen.description.assign_attrs(fault=str(fault))
    result = result.assign(
        floor_weight=("floor", seen.floor_weights, {"long_name": "seismic weight", "units": "kN"}),
        gravity_load=("load_case", list(seen.gravity_loads.values()), {"units": "kN"}),
        steel=("role", list(seen.steel.values()), {"units": "t"}),
    ).assign_coords(load_case=list(seen.gravity_loads), role=list(seen.steel))
    if folder:
        from linksim.views.overview.plots import model_figures

        stem = safe_name(seen.model.name)
        result = with_figures(
            result, folder, {f"{stem}-{name}": each for name, each in model_figures(seen, language).items()}
        )
    return with_details(result, seen)
