"""Free vibration."""

import xarray as xr

from linksim.api.shared.models import AnyModel, as_model
from linksim.common import defaults
from linksim.studies.modes import modal_result


def modes(model: AnyModel = defaults.MODEL, *, link_model: str | None = None, p_delta: bool = True) -> xr.Dataset:
    """Periods, mass participation and mode shapes."""
    return modal_result(as_model(model, link_model), p_delta=p_delta)
