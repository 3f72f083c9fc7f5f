"""A pushover as a JSON object."""

from typing import Any

import xarray as xr

from linksim.results.members import yield_order


def pushover_json(result: xr.Dataset) -> dict[str, Any]:
    events = [
        {"members": event.members, "roof_displacement": event.displacement, "base_shear": event.base_shear}
        for event in yield_order(result)
    ]
    return {
        "roof_displacement": result["roof_displacement"].values,
        "base_shear": result["pushed_base_shear"].values,
        "status": result.attrs["status"],
        "yield_order": events,
        "target_displacement": result.attrs["target_displacement"],
        "conditions": result["condition_state"].to_series().to_dict() if "condition" in result.dims else {},
        "file": result.attrs["file"],
    }
