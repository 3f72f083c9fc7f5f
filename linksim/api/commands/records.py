"""The records that can be run."""

from collections.abc import Sequence

import xarray as xr

from linksim.api.shared.motions import Band, File, Reader, as_filters
from linksim.api.shared.record_arrays import as_array, catalogue
from linksim.motions.library import shipped_pair
from linksim.motions.suites.filters import Range
from linksim.views.details import with_details


def records(
    suite: File = "p695",
    *,
    magnitude: Range | None = None,
    distance_km: Range | None = None,
    vs30: Range | None = None,
    mechanism: str | Sequence[str] = (),
    units: str | None = None,
    dt: float | None = None,
) -> xr.Dataset:
    """The pairs of a shipped suite, a folder or a zip. A filter is a range (low, high)."""
    motions = as_filters(magnitude, distance_km, vs30, mechanism).apply(Reader(units, dt).suite(suite))
    return with_details(catalogue("records", motions), motions)


def get_record(name: str | int) -> xr.DataArray:
    """A shipped pair by its PEER number, such as "RSN1158": first component along x, second along y."""
    return as_array(shipped_pair(str(name)))


def read_record(
    x: File | None = None,
    y: File | None = None,
    *,
    units: str | None = None,
    dt: float | None = None,
    baseline: bool = False,
    bandpass: Band | None = None,
) -> xr.DataArray:
    """One or two components from files. `units` and `dt` serve files that state none.

    `baseline` corrects a raw record. `bandpass` filters it between two frequencies in Hz, and then corrects it.
    """
    return as_array(Reader(units, dt, baseline, bandpass).pair(x, y))
