"""CYTHYE's stability methods."""

from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from linksim.analysis.descriptions import describe_model
from linksim.api.shared.models import AnyModel, as_model
from linksim.api.shared.writing import ready_folder, with_file
from linksim.checks.stability_methods import compare_methods
from linksim.common import defaults
from linksim.common.files import safe_name
from linksim.results.variables import format_attributes
from linksim.views.details import with_details

_UNITS = {
    "compression": "kN",
    "moment": "kN m",
    "weak_moment": "kN m",
    "sway": "m",
    "compressive_strength": "kN",
    "ratio": "1",
}


def stability(model: AnyModel = defaults.MODEL, *, out: str | Path | None = None) -> xr.Dataset:
    """Each column's forces and strength under its worst combination, by `method` and `column`.

    A method that is not `allowed` for this frame gives NaN. With `out`, the result is saved in that folder.
    """
    built = as_model(model)
    folder = ready_folder(out)
    methods = compare_methods(built)
    columns = list(dict.fromkeys(name for method in methods for name in method.columns))

    def table(key: str, absent: object) -> list[list[Any]]:
        return [[getattr(each.columns[name], key) if each.columns else absent for name in columns] for each in methods]

    both = ("method", "column")
    factors = np.reshape(table("length_factors", (np.nan, np.nan)), (len(methods), len(columns), 2))
    variables: dict[str, Any] = {
        "method": [f"{method.stability}, {method.second_order}" for method in methods],
        "column": columns,
        "bending": ["strong", "weak"],
        "allowed": ("method", [not method.refusal for method in methods]),
        "b2": ("method", [method.largest_amplifier for method in methods], {"units": "1"}),
        "combination": (both, np.array(table("combination", ""), str)),
        "length_factor": ((*both, "bending"), factors, {"units": "1"}),
        **{key: (both, np.array(table(key, None), float), {"units": units}) for key, units in _UNITS.items()},
    }
    result = xr.Dataset(variables, attrs=format_attributes("stability") | describe_model(built))
    if folder:
        result = with_file(result, folder / f"{safe_name(built.name)}-stability.h5")
    return with_details(result, methods)
