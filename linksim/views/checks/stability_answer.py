"""The stability methods as a JSON object."""

from collections.abc import Sequence
from typing import Any

from linksim.checks.stability_methods import MethodResult


def methods_json(methods: Sequence[MethodResult]) -> dict[str, Any]:
    keys = ("combination", "compression", "moment", "weak_moment", "sway", "length_factors", "compressive_strength")
    answers = [
        {
            "stability": method.stability,
            "second_order": method.second_order,
            "allowed": not method.refusal,
            "b2": method.largest_amplifier,
            "columns": {
                name: {key: getattr(column, key) for key in (*keys, "ratio")} for name, column in method.columns.items()
            },
        }
        for method in methods
    ]
    return {"methods": answers}
