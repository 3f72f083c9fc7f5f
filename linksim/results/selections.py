"""A result that its user has selected from, sorted or transposed, put back into the form that views expect."""

import numpy as np
import xarray as xr

from linksim.common.errors import InputError
from linksim.results.variables import VARIABLES

_SHARED_DIMENSIONS = ("link", "member", "floor", "direction")
_OWN_DIMENSIONS = ("record", "run", "link_model", "level", "limit_state", "fractile", "time", "step", "variant")
# Along these the order has a meaning: the roof comes last, and a curve is drawn from its start.
_RISING = ("time", "step", "floor", "level", "mode", "spectrum_period", "fractile_sa", "direction", "axis")
_LEADING = ("limit_state", "fractile", "record", "run", "link_model", "level")
_TRAILING = (
    *("time", "step", "sample", "mode", "spectrum_period", "fractile_sa", "link", "member", "floor"),
    *("direction", "motion", "end", "axis", "performance", "term", "action", "force", "unknown"),
)


def in_standard_form(result: xr.Dataset) -> xr.Dataset:
    """Links, members and records keep the user's order, so they must be found by name."""
    for name in result.coords:
        if result[name].ndim == 0 and name in _SHARED_DIMENSIONS:
            result = _with_dimension(result, str(name))
        elif result[name].ndim == 0 and name in _OWN_DIMENSIONS:
            raise InputError(f"select the {name} with a list, as in .sel({name}=[{result[name].item()!r}]).")
    unsorted = [name for name in _RISING if name in result.indexes and not result.indexes[name].is_monotonic_increasing]
    result = result.sortby(unsorted) if unsorted else result
    return result.transpose(*_LEADING, ..., *_TRAILING, missing_dims="ignore")


def places_of(names: xr.DataArray, among: xr.DataArray) -> np.ndarray:
    """Where each name stands among the others, or -1."""
    places = {name: place for place, name in enumerate(among.values.tolist())}
    return np.array([places.get(name, -1) for name in names.values.tolist()], int)


def _with_dimension(result: xr.Dataset, dimension: str) -> xr.Dataset:
    """Selecting by a plain name drops the dimension. It goes back on the variables that had it."""
    label = result[dimension].item()
    if dimension == "direction" and result.attrs.get("kind") == "comparison":
        raise InputError(f"select the direction with a list, as in .sel(direction=[{label!r}]).")
    result = result.drop_vars(dimension)
    restored = {}
    for name, values in result.data_vars.items():
        known = VARIABLES.get(str(name).removeprefix("mean_"))
        is_that_one = known and (values.attrs.get("long_name") == known.meaning or str(name).startswith("mean_"))
        if known and is_that_one and dimension in known.dimensions.split():
            restored[name] = values.expand_dims({dimension: [label]})
    return result.assign(restored)
