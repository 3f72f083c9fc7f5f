"""Where an IDA is too hopeful: a run stood, though a member kept elastic would have yielded or buckled in it."""

import math
from typing import NamedTuple

import numpy as np
import xarray as xr

from linksim.common.arrays import Floats
from linksim.model.frame import Frame
from linksim.results.status import COLLAPSED, COMPLETED


class Onset(NamedTuple):
    sa: float  # g: the lowest level of any record
    record: str
    member: str
    record_count: int  # of those that have such a level
    median_sa: float  # g: infinite if half of the records have none


def member_names(frame: Frame, indices: Floats) -> np.ndarray:
    """Empty where the index is negative or unknown."""
    names = np.array([*(member.name for member in frame.members), ""])
    return names[np.where(indices >= 0, indices, -1).astype(int)]


def hopeful_levels(sa: Floats, status: np.ndarray, members: np.ndarray) -> Floats:
    """By record: the lowest such level under its first collapse, or infinity. The arrays are by record and level."""
    standing = (status == COMPLETED) & ~np.logical_or.accumulate(status == COLLAPSED, axis=1)
    return np.where(standing & (members != ""), sa, np.inf).min(axis=1)


def onset(result: xr.Dataset) -> Onset | None:
    """None if there is no such run, and for the first results, which were not checked."""
    if "too_hopeful_sa" not in result or math.isinf((levels := result["too_hopeful_sa"].values).min()):
        return None
    first = result.isel(record=int(levels.argmin()))
    member = first["overstressed_member"].values[np.abs(first["sa"].values - levels.min()).argmin()]
    median = np.sort(levels)[(len(levels) - 1) // 2]
    return Onset(
        float(levels.min()), first["record"].item(), str(member), int(np.isfinite(levels).sum()), float(median)
    )


def is_too_hopeful(result: xr.Dataset) -> xr.DataArray:
    """By limit state: whether any record is short of it at a level that is too hopeful."""
    return (result["capacity_lower"] >= result.get("too_hopeful_sa", math.inf)).any("record")
