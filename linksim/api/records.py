"""The records that can be run."""

import xarray as xr

from linksim.api.shared.motions import Band, File, Reader
from linksim.api.shared.record_arrays import as_array
from linksim.motions.library import shipped_pair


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
