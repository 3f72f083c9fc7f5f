"""The objects behind a result, for the views that print more of a study than its Dataset holds."""

from typing import Any

import xarray as xr

_KEY = "linksim_details"


def with_details(result: xr.Dataset, details: object) -> xr.Dataset:
    """They go in the Dataset's `encoding`, which is neither shown to the user nor saved."""
    result.encoding[_KEY] = details
    return result


def details_of(result: xr.Dataset) -> Any:
    """Of a result as its function returned it."""
    return result.encoding[_KEY]
