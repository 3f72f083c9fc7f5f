"""A time history as a JSON object."""

from typing import Any

import xarray as xr

from linksim.studies.demands import by_label, final_roof_displacement, peak_roof_displacement


def run_json(result: xr.Dataset) -> dict[str, Any]:
    return {
        **{key: result.attrs[key] for key in ("record", "scale", "status", "steps", "solve_seconds")},
        "peak_roof_displacement": by_label(peak_roof_displacement(result)),
        "final_roof_displacement": by_label(final_roof_displacement(result)),
        "peak_plastic_rotation": by_label(result["peak_plastic_rotation"]),
        "peak_link_shear": by_label(result["peak_link_shear"]),
        "link_damage": by_label(result["link_damage"]),
        "file": result.attrs["file"],
    }
