"""An assessment as a JSON object, and what must be said beside bare numbers."""

import json
from typing import Any

import xarray as xr

from linksim.studies.assessment.replacement import links_to_replace
from linksim.studies.assessment.second_check import second_check
from linksim.studies.assessment.verdict import find_checks, unfinished_runs
from linksim.studies.demands import by_label
from linksim.views.assessment.link_words import second_check_notes
from linksim.views.assessment.report import assessment_phrases
from linksim.views.assessment.words import reasons, withheld


def assessment_json(result: xr.Dataset) -> dict[str, Any]:
    english = assessment_phrases("en")
    early = [result.isel(run=index) for index in unfinished_runs(result)]
    keys = {"record": "run_record"} | {key: key for key in ("orientation", "mass_shift", "status", "message")}
    return {
        "verdict": result.attrs["verdict"],
        "withheld": withheld(result, english),
        "scope": result.attrs["scope"],
        "accidental_eccentricity": bool(result.attrs["accidental_eccentricity"]),
        "torsion_coefficient": result.attrs["torsion_coefficient"],
        "substeps": json.loads(result.attrs["options"])["substeps"],
        "pairs": result.sizes["record"],
        "records": [{"record": name, "scale": scale} for name, scale in by_label(result["scale"]).items()],
        "run_count": result.sizes["run"],
        "unfinished_runs": [{key: run[name].item() for key, name in keys.items()} for run in early],
        "min_spectrum_ratio": result.attrs["min_spectrum_ratio"],
        "mean_peak_plastic_rotation": by_label(result["mean_peak_plastic_rotation"]),
        "mean_link_damage": by_label(result["mean_link_damage"]),
        "links_to_replace": links_to_replace(result),
        "second_check": second_check(result),
        "report": result.attrs["report"],
        "file": result.attrs["file"],
    }


def doubts(result: xr.Dataset, language: str = "en") -> str:
    """What keeps the means from being the code's demands, or the verdict from holding for real links."""
    say, second = assessment_phrases(language), second_check(result) or {}
    doubtful = any(not check.holds and check.role in ("basis", "scope") for check in find_checks(result))
    found = reasons(result, say) if doubtful else []
    if second.get("changes_verdict") or "refused" in second:
        found += second_check_notes(result, say)
    return " ".join(found)
