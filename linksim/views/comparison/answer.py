"""A comparison of link models as a JSON object."""

from typing import Any

import xarray as xr

from linksim.studies.demands import by_label, names


def comparison_json(result: xr.Dataset) -> dict[str, Any]:
    runs = [result.sel(record=r, link_model=m) for r in names(result, "record") for m in names(result, "link_model")]
    rows = [
        {key: run[key].item() for key in ("record", "link_model", "scale", "status")}
        | {key: by_label(run[key]) for key in ("peak_roof_displacement", "peak_base_shear", "peak_plastic_rotation")}
        for run in runs
    ]
    return {"runs": rows, "file": result.attrs["file"]}
