"""CYTHYE's stability methods."""

from typing import Any

import numpy as np
import xarray as xr

from linksim.analysis.descriptions import describe_model
from linksim.api.shared.models import AnyModel, as_model
from linksim.checks.stability_methods import compare_methods
from linksim.common import defaults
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


def stability(
    model: AnyModel = defaults.MODEL,
) -> xr.Dataset:
    """Each column's forces and strength under its worst combination, by `method` and `column`.

    A method that is not `allowed` for this frame gives NaN.
    """
    built = as_model(model)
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
    return with_details(xr.Dataset(variables, attrs=format_attributes("stability") | describe_model(built)), methods)
