"""Records as xarray objects: acceleration in g, by time and direction."""

import dataclasses
from collections.abc import Sequence
from typing import Any

import numpy as np
import xarray as xr

from linksim.common.errors import InputError
from linksim.motions.motion import Motion, RecordInfo
from linksim.results.variables import format_attributes


def from_array(record: xr.DataArray) -> Motion:
    name = str(record.name or "record")
    if record.attrs.get("units") != "g":
        raise InputError(f'{name}: a record must be in g, and say so: attrs["units"] = "g".')
    if "direction" not in record.dims:
        record = record.expand_dims("direction" if "direction" in record.coords else {"direction": ["x"]})
    ways = [str(way) for way in record["direction"].values]
    if set(record.dims) != {"time", "direction"} or "time" not in record.coords or not set(ways) <= {"x", "y"}:
        raise InputError(f"{name}: a record needs the coordinates time, in s, and direction, x or y.")
    steps = np.diff(record["time"].values)
    if steps.dtype.kind != "f" or not len(steps) or not np.allclose(steps, steps[0], rtol=1e-4, atol=0):
        raise InputError(f"{name}: a record's times must be seconds, evenly spaced.")
    values = record.reindex(direction=["x", "y"], fill_value=0.0).transpose("time", "direction").values
    x, y = (str(record.attrs.get(f"component_{way}") or way) if way in ways else "" for way in "xy")
    info = {field.name: record.attrs.get(field.name) for field in dataclasses.fields(RecordInfo)}
    return Motion(name, float(f"{steps.mean():.12g}"), values, (x, y), RecordInfo(**info))


def as_array(motion: Motion) -> xr.DataArray:
    ways = ["xy"[axis] for axis in motion.axes]
    known = {key: value for key, value in dataclasses.asdict(motion.info).items() if value is not None}
    names = {f"component_{'xy'[axis]}": motion.components[axis] for axis in motion.axes}
    return xr.DataArray(
        motion.acceleration_g[:, motion.axes],
        coords={"time": ("time", np.arange(motion.npts) * motion.dt, {"units": "s"}), "direction": ways},
        dims=("time", "direction"),
        name=motion.name,
        attrs={"units": "g", **names, **known},
    )


def catalogue(kind: str, motions: Sequence[Motion]) -> xr.Dataset:
    """What is known of each motion, along the dimension `record`. An unknown number is NaN."""
    variables: dict[str, Any] = {"record": [motion.name for motion in motions]}
    for axis, way in enumerate("xy"):
        variables[f"component_{way}"] = ("record", np.array([motion.components[axis] for motion in motions], str))
    for key in ("earthquake", "station", "mechanism"):
        variables[key] = ("record", np.array([getattr(motion.info, key) or "" for motion in motions], str))
    for key, units in (("year", "1"), ("magnitude", "1"), ("distance_km", "km"), ("vs30", "m/s")):
        known = np.array([getattr(motion.info, key) for motion in motions], float)
        variables[key] = ("record", known, {"units": units})
    variables["pga_g"] = ("record", [np.abs(motion.acceleration_g).max() for motion in motions], {"units": "g"})
    return xr.Dataset(variables, attrs=format_attributes(kind))
