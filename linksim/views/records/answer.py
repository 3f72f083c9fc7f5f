"""Records, spectra and suites as JSON objects, and what is said beside them."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import xarray as xr
from rich.console import RenderableType

from linksim.motions.description import describe
from linksim.motions.suites.suite import ScaledSuite
from linksim.studies.demands import names
from linksim.views.details import details_of
from linksim.views.records.tables import design_spectrum_summary, floor_sentence, site_spectrum_summary
from linksim.views.shared.language import Phrases, load_phrases


def record_json(result: xr.Dataset) -> dict[str, Any]:
    keys = [key for key in result.data_vars if key != "vertical"]
    rows = [
        {"name": name, **{key: result[key].values[k] for key in keys}}
        for k, name in enumerate(names(result, "component"))
    ]
    return {"periods": result["period"].values, "components": rows}


def records_json(result: xr.Dataset) -> dict[str, Any]:
    return {"records": [describe(motion) for motion in details_of(result)]}


def spectrum_json(result: xr.Dataset) -> dict[str, Any]:
    answer: dict[str, Any] = {}
    if "site_horizontal" in result:
        own = {"periods": result["site_period"].values, "horizontal_g": result["site_horizontal"].values}
        answer = {**own, "site_spectrum": own}
    if "horizontal" in result:
        keys = {"periods": "period", "horizontal_g": "horizontal", "vertical_g": "vertical"}
        answer |= {key: result[name].values for key, name in keys.items()}
    scalars = ("sds", "sd1", "ta", "tb", "site_spectrum_ratio")
    return {key: result.attrs[key] for key in scalars if key in result.attrs} | answer


def spectrum_summary(result: xr.Dataset, say: Phrases, *, everything: bool) -> Iterator[RenderableType]:
    code, site, floor = details_of(result)
    if code:
        vertical = [None if np.isnan(value) else value for value in result["vertical"].values]
        yield from design_spectrum_summary(code, result["period"].values.tolist(), vertical, say)
    if site:
        yield from site_spectrum_summary(site, result["site_period"].values.tolist(), say, everything=everything)
    if floor:
        yield floor_sentence(floor, say)


def suite_json(result: xr.Dataset) -> dict[str, Any]:
    chosen: ScaledSuite = details_of(result)
    return {
        "complies": chosen.complies,
        "shortfalls": [{"kind": each.kind, "message": str(each)} for each in chosen.shortfalls],
        **{key: result.attrs[key] for key in ("band", "min_spectrum_ratio", "overshoot")},
        "records": [describe(m) | {"scale": f} for m, f in zip(chosen.motions, chosen.factors, strict=True)],
        "folder": result.attrs.get("folder"),
    }


def shortfall_warnings(suite: ScaledSuite, language: str = "en") -> list[str]:
    say = load_phrases(language, "assessment")
    return [say(f"shortfall_{each.kind}", **vars(each)) for each in suite.shortfalls]
