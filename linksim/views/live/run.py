"""A time history for the live page."""

from typing import Any

import xarray as xr

from linksim.studies.demands import directions, elastic_members, peak_roof_displacement

_HISTORIES = {
    "ground": "ground_acceleration",
    "sway": "floor_displacement",
    "twist": "floor_rotation",
    "shear": "link_shear",
    "rotation": "link_rotation",
    "plastic": "link_plastic_rotation",
}


def run_answer(result: xr.Dataset) -> dict[str, Any]:
    """Time is each history's last dimension, so that one link's or one floor's values lie together."""
    attrs, ways = result.attrs, [way == "y" for way in directions(result)]
    return {
        **{key: attrs[key] for key in ("record", "earthquake", "scale", "status", "message")},
        **{key: result.variables[name].transpose(..., "time").values for key, name in _HISTORIES.items()},
        "time": result["time"].values,
        "period": result["period"].values[0],
        "peaks": abs(result["peak_plastic_rotation"].values).tolist(),
        "roof": [peak_roof_displacement(result).values[int(way)] for way in ways],
        "baseShear": [result["peak_base_shear"].values[int(way)] for way in ways],
        "drift": result["peak_drift"].values.max(),
        "strained": sorted(elastic_members(result).strained),
    }
