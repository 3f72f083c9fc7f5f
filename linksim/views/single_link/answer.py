"""A single link as a JSON object."""

from typing import Any

import xarray as xr

_CONSTANTS = ("ks", "kb", "keqv", "alpha", "beta", "krp", "krp_moment", "rotation_limit")
_BY_MODEL = ("yield_shear", "yield_displacement", "overstrength", "cumulative_plastic_rotation", "link_damage")


def link_json(result: xr.Dataset) -> dict[str, Any]:
    models = {
        name: {key: result[key].sel(link_model=name).item() for key in _BY_MODEL}
        for name in result["link_model"].values
    }
    return {**{key: result[key].item() for key in _CONSTANTS}, "models": models, "file": result.attrs["file"]}
