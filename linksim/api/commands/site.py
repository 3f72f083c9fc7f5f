"""A site's Ss and S1 from its coordinates."""

from pathlib import Path

import xarray as xr

from linksim.common.errors import InputError
from linksim.model.site.locating import interpolate
from linksim.model.site.remembered import no_grid

_MEANINGS = {"ss": "map spectral acceleration at short periods", "s1": "map spectral acceleration at 1 s"}


def site(latitude: float, longitude: float, grid: str | Path | None = None) -> xr.Dataset:
    """`ss` and `s1` in g, by `level` from DD-1 to DD-4, interpolated at a place given in decimal degrees.

    `grid` is your copy of AFAD's hazard grid, as CSV or a workbook. It is remembered: later calls, and models
    that give `site.latitude` and `site.longitude`, need no file.
    """
    found = interpolate(latitude, longitude, None if grid is None else Path(grid))
    if found is None:
        raise InputError(no_grid())
    variables = {
        key: ("level", [getattr(own, key) for own in found.levels.values()], {"units": "g", "long_name": meaning})
        for key, meaning in _MEANINGS.items()
    }
    return xr.Dataset(
        variables, {"level": list(found.levels)}, {"latitude": found.latitude, "longitude": found.longitude}
    )
