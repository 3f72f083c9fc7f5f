"""A sizing as a JSON object, and what must be said beside bare numbers."""

from typing import Any

import xarray as xr

from linksim.studies.demands import by_label
from linksim.studies.sizing.study import Judged, Sized
from linksim.studies.steel_mass import steel_mass
from linksim.views.assessment.answer import doubts
from linksim.views.details import details_of
from linksim.views.sizing.blocking import sizing_phrases
from linksim.views.sizing.tables import cautions, withheld_json


def sizing_json(result: xr.Dataset) -> dict[str, Any]:
    sized: Sized = details_of(result)
    whole = {"verdict": result.attrs["verdict"], "scope": result.attrs["scope"], "met": sized.after.holds}
    return {**whole, "before": _stage(sized.before), "after": _stage(sized.after), "file": result.attrs.get("file")}


def warnings_of(sized: Sized, language: str = "en") -> list[str]:
    texts = doubts(sized.after.assessment, language), " ".join(cautions(sized, sizing_phrases(language)))
    return [text for text in texts if text]


def _stage(judged: Judged) -> dict[str, Any]:
    frame, keys = judged.model.frame, ("clause", "name", "member", "ratio")
    return {
        "sections": {link.name: link.section.name for link in frame.links},
        "mean_peak_plastic_rotation": by_label(judged.assessment["mean_peak_plastic_rotation"]),
        "steel_t": steel_mass(frame.members),
        "failed_checks": [{key: getattr(check, key) for key in keys} for check in judged.design.failures],
        "verdict": judged.assessment.attrs["verdict"],
        "check_verdict": judged.design.verdict,
        "withheld": withheld_json(judged),
    }
