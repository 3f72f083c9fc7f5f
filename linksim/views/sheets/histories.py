"""A result split into parts, in each of which the histories share one column of times."""

from collections.abc import Iterator, Sequence

import numpy as np
import xarray as xr

from linksim.results.members import member_forces
from linksim.studies.demands import names
from linksim.views.shared.language import Phrases
from linksim.views.shared.stored import retold

_TIME_STEPS = {"record": "record_dt", "component": "dt"}


def by_record(result: xr.Dataset) -> Iterator[tuple[str, xr.Dataset]]:
    """What is kept at the records' own samples: each record's name, and its part."""
    if "sample" not in result.dims:
        return
    sampled = result[[name for name, values in result.data_vars.items() if "sample" in values.dims]]
    if along := next((name for name in _TIME_STEPS if name in sampled.dims), None):
        for place, name in enumerate(names(result, along)):
            own = sampled.isel({along: place}, drop=True).dropna("sample", how="all")
            yield name, _timed(own, float(result[_TIME_STEPS[along]][place]))
    elif "record_dt" in result.attrs:
        yield "", _timed(sampled, result.attrs["record_dt"])
    else:  # a batch's records, end to end: once a user has sorted or selected records, nothing tells whose a sample is
        yield "", sampled


def of_members(result: xr.Dataset, members: Sequence[str], say: Phrases) -> Iterator[tuple[str, xr.Dataset]]:
    for member in members:
        yield say("member_forces", member=retold(member, say)), member_forces(result, member)


def _timed(sampled: xr.Dataset, dt: float) -> xr.Dataset:
    times = xr.Variable("time", dt * np.arange(sampled.sizes["sample"]), {"units": "s"})
    return sampled.rename_dims(sample="time").assign_coords(time=times)
