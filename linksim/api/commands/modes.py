"""Free vibration."""

from pathlib import Path

import xarray as xr

from linksim.api.shared.models import AnyModel, as_model
from linksim.api.shared.writing import ready_folder, with_file
from linksim.common import defaults
from linksim.common.files import safe_name
from linksim.studies.modes import modal_result


def modes(
    model: AnyModel = defaults.MODEL,
    *,
    link_model: str | None = None,
    p_delta: bool = True,
    out: str | Path | None = None,
) -> xr.Dataset:
    """Periods, mass participation and mode shapes. With `out`, they are saved in that folder."""
    built = as_model(model, link_model)
    folder = ready_folder(out)
    result = modal_result(built, p_delta=p_delta)
    return with_file(result, folder / f"{safe_name(built.name)}-modes.h5") if folder else result
