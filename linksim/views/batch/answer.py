"""An IDA or a sweep as a JSON object."""

from typing import Any

import xarray as xr

from linksim.studies.batch.dataset import status_counts


def ida_json(result: xr.Dataset) -> dict[str, Any]:
    keys = ("median", "dispersion", "note")
    fragility = {
        name: {key: result[f"fragility_{key}"].sel(limit_state=name).item() for key in keys}
        for name in result["limit_state"].values
    }
    return _batch_json(result, period=result.attrs["scaling_period"], fragility=fragility)


def sweep_json(result: xr.Dataset) -> dict[str, Any]:
    return _batch_json(result, scaling=result.attrs["scaling"], csv=result.attrs["tables"][0])


def _batch_json(result: xr.Dataset, **own: Any) -> dict[str, Any]:
    counts = {"run_count": result["status"].size, "steps": int(result["steps"].sum())}
    return {**counts, "status_counts": status_counts(result), **own, "file": result.attrs["file"]}
