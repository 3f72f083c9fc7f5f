"""Single analyses."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import xarray as xr

from linksim.common.errors import warn
from linksim.model.loading import load_model
from linksim.model.model import Model
from linksim.model.tables.settings import SHORT_LINK_MODELS
from linksim.results.status import COMPLETED
from linksim.studies.modes import modal_result
from linksim.studies.pushover import PushoverOptions, run_pushover
from linksim.studies.single_link import link_model, load_single_link

AnyModel = Model | str | Path


def as_model(model: AnyModel) -> Model:
    return model if isinstance(model, Model) else load_model(model)


def modes(model: AnyModel = "ebf8", *, p_delta: bool = True) -> xr.Dataset:
    """Periods, mass participation and mode shapes."""
    return modal_result(as_model(model), p_delta=p_delta)


def pushover(
    model: AnyModel = "ebf8",
    direction: str = "x",
    *,
    pattern: str = "mode",
    roof_displacement_m: float | None = None,
    level: str = "DD-1",
    p_delta: bool = True,
    tbdy_gravity: bool = False,
) -> xr.Dataset:
    """The capacity curve under "mode", "triangular" or "uniform" loads, and TBDY's target displacement at `level`.

    A negative `roof_displacement_m` pushes the other way. `tbdy_gravity` loads the frame by Eq 5.1 in place of
    its seismic weight.
    """
    settings = PushoverOptions(direction, pattern, roof_displacement_m, level, p_delta, tbdy_gravity)
    return _announced(run_pushover(as_model(model), settings))


def load_link(
    section: str,
    *,
    length_m: float,
    fy_mpa: float,
    hardening: float = 0.0,
    link_models: Sequence[str] = SHORT_LINK_MODELS,
    law: str | Mapping[str, Any] | None = None,
    shear_area: str = "full-depth",
    rotations: Sequence[float] | None = None,
) -> xr.Dataset:
    """A single link in each model, pushed, and cycled through the turning points `rotations` in rad.

    The default is the AISC 341 protocol up to 0.09 rad.
    """
    settings = {"expected_yield_mpa": fy_mpa, "hardening": hardening, "law": law, "shear_area": shear_area}
    names = [link_models] if isinstance(link_models, str) else link_models
    return _announced(load_single_link(link_model(section, length_m, settings), names, rotations))


def _announced(result: xr.Dataset) -> xr.Dataset:
    if result.attrs["status"] != COMPLETED:
        warn(f"The analysis ended as '{result.attrs['status']}'. {result.attrs['message']}")
    return result
