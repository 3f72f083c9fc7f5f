"""An IDA or a sweep as a JSON object."""

from typing import Any

import xarray as xr

from linksim.studies.batch.dataset import status_counts
from linksim.studies.ida.collapse_margin import margin_of
from linksim.studies.ida.hopefulness import is_too_hopeful, onset
from linksim.views.batch.collapse import margin_is_too_hopeful


def ida_json(result: xr.Dataset) -> dict[str, Any]:
    keys = ("median", "dispersion", "note")
    fragility = {
        name: {key: result[f"fragility_{key}"].sel(limit_state=name).item() for key in keys}
        | {"too_hopeful": is_too_hopeful(result).sel(limit_state=name).item()}
        for name in result["limit_state"].values
    }
    own: dict[str, Any] = {"too_hopeful_from": found._asdict() if (found := onset(result)) else None}
    if margin := margin_of(result):
        own["collapse_margin"] = margin._asdict() | {"too_hopeful": margin_is_too_hopeful(result)}
    return _batch_json(result, period=result.attrs["scaling_period"], fragility=fragility, **own)


def sweep_json(result: xr.Dataset) -> dict[str, Any]:
    return _batch_json(result, scaling=result.attrs["scaling"], csv=result.attrs["tables"][0])


def _batch_json(result: xr.Dataset, **own: Any) -> dict[str, Any]:
    counts = {"run_count": result["status"].size, "steps": int(result["steps"].sum())}
    return {**counts, "status_counts": status_counts(result), **own, "file": result.attrs["file"]}
