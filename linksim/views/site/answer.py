"""A site's Ss and S1, as JSON and for the terminal."""

from typing import Any

import xarray as xr
from rich.console import RenderableType

from linksim.views.shared.language import load_phrases
from linksim.views.shared.tables import table


def site_json(result: xr.Dataset) -> dict[str, Any]:
    values = zip(result["level"].values, result["ss"].values, result["s1"].values, strict=True)
    return {**result.attrs, "interpolated": True, "levels": {level: {"ss": ss, "s1": s1} for level, ss, s1 in values}}


def site_summary(result: xr.Dataset, language: str) -> list[RenderableType]:
    say = load_phrases(language, "records")
    rows = [[level, f"{own['ss']:.3f}", f"{own['s1']:.3f}"] for level, own in site_json(result)["levels"].items()]
    return [
        table(say("from_grid"), [say("level"), "Ss (g)", "S1 (g)"], rows),
        say("write_in_model"),
        *(f"{key} = {result.attrs[key]}" for key in ("latitude", "longitude")),
        say("confirm_site"),
    ]
