"""A result file for the live page."""

from collections.abc import Callable, Mapping
from typing import Any

import xarray as xr

from linksim.common.errors import InputError
from linksim.results.selections import in_standard_form
from linksim.views.live.frame import frame_answer
from linksim.views.live.run import run_answer
from linksim.views.live.verdicts import assessment_answer
from linksim.views.shared.figures import Figure
from linksim.views.shared.report import data_uri


def result_answer(
    result: xr.Dataset, language: str, plot: Callable[[xr.Dataset], Mapping[str, Figure]]
) -> dict[str, Any]:
    """A run is played, an assessment has its means and its verdict, and any other kind its figures."""
    kind = result.attrs.get("kind")
    try:
        if kind == "time-history":
            result = in_standard_form(result)
            return {"frame": frame_answer(result), "run": run_answer(result)}
        if kind == "assessment":
            result = in_standard_form(result)
            return {"frame": frame_answer(result), "assessment": assessment_answer(result, language)}
    except KeyError as error:
        raise InputError(f"a part of the result is missing. {str(error.args[0]).split('. ')[0]}.") from None
    return {"figures": [(name, data_uri(figure)) for name, figure in plot(result).items()]}
