"""Floor response spectra: what an elastic oscillator of small mass feels on each floor."""

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike

from linksim.common.errors import InputError
from linksim.motions.spectra import response_spectrum
from linksim.results.selections import in_standard_form
from linksim.results.variables import Variable
from linksim.studies.batch.dataset import described

_PERIODS = np.geomspace(0.05, 5, 96)
_SPECTRA = {"floor_acceleration": "floor_spectrum", "ground_acceleration": "ground_spectrum"}


def floor_spectra(result: xr.Dataset, *, periods: ArrayLike | None = None, damping: float = 0.05) -> xr.Dataset:
    """A time history's `floor_spectrum` and `ground_spectrum`: pseudo-acceleration in g, along `oscillator_period`.

    They are of the absolute acceleration at each floor's centre of mass, as stored: at the record's own samples.
    """
    if not has_floor_histories(result):
        raise InputError("floor spectra need a time history's floor accelerations, at even steps of time.")
    result = in_standard_form(result[list(_SPECTRA)])
    asked = _PERIODS if periods is None else np.asarray(periods, float).ravel()
    dt = float(result["time"][1] - result["time"][0])
    spectra = xr.Dataset({"oscillator_period": described(Variable("oscillator_period", "s", "period"), asked)})
    for history, name in _SPECTRA.items():
        values = np.apply_along_axis(response_spectrum, 0, result[history].values, dt, asked, damping)
        kind = Variable(" ".join(map(str, result[history].dims[1:])), "g", f"spectrum, {100 * damping:g} % damping")
        spectra[name] = described(kind, values, ["oscillator_period"])
    return spectra.assign_coords(floor=result["floor"], direction=result["direction"])


def has_floor_histories(result: xr.Dataset) -> bool:
    if "time" not in result.dims or not all(name in result and result[name].size for name in _SPECTRA):
        return False
    steps = np.diff(np.sort(result["time"].values))[:-1]  # a run that ends early may end between two samples
    return bool(len(steps) and np.allclose(steps, steps[0]) and np.isfinite(result["floor_acceleration"]).all())


def with_floor_spectra(result: xr.Dataset) -> xr.Dataset:
    """For plots and tables. A run does not store them, as they take longer than its time steps."""
    return result.assign(floor_spectra(result)) if has_floor_histories(result) else result
