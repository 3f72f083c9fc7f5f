"""A result that its user has selected from, sorted or transposed, put back into the form that views expect."""

from collections.abc import Sequence

import numpy as np
import xarray as xr

from linksim.common.errors import InputError, suggest
from linksim.common.naming import option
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


def link_places(result: xr.Dataset, wanted: str | Sequence[str]) -> list[int]:
    """The places of the links that the user names, in that order."""
    if "link" not in result.dims:
        raise InputError(f"{option('links')}: a result of kind '{result.attrs.get('kind')}' has no links to choose.")
    bays = result["link_bay"].values.tolist() if "link_bay" in result else []
    return find_links(wanted, result["link"].values.tolist(), bays)


def find_links(wanted: str | Sequence[str], links: Sequence[str], bays: Sequence[str]) -> list[int]:
    """A bay's name stands for all its links, and "all" for every link. Capitals matter only between two names."""
    places: list[int] = []
    for name in [wanted] if isinstance(wanted, str) else wanted:
        matches = (
            [place for place, known in enumerate(among) if known and spelt(known) == spelt(name)]
            for spelt in (str, str.casefold)
            for among in (links, bays, ["all"] * len(links))
        )
        if not (found := next(filter(None, matches), None)):
            hint = suggest(name, filter(None, [*links, *bays])) or (links and f"The first link is '{links[0]}'.")
            raise InputError(f"{option('links')}: there is no link or bay '{name}'. {hint or 'There are no links.'}")
        places += found
    return list(dict.fromkeys(places))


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
