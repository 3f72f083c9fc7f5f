"""A design check as a JSON object."""

from dataclasses import asdict
from typing import Any

from linksim.checks.check import DesignResult
from linksim.checks.sources import is_confirmed
from linksim.views.checks.connections import connection_data
from linksim.views.checks.irregularities import irregularities_json
from linksim.views.checks.words import remark_json, scope, sections_of
from linksim.views.shared.language import Phrases

_CHECK_KEYS = ("clause", "name", "member", "combination", "inputs", "demand", "capacity", "unit", "ratio", "ok")
_REMARKS = ("withheld", "not_checked", "warnings", "notes")


def design_json(result: DesignResult, say: Phrases) -> dict[str, Any]:
    remarks = {key: [remark_json(each, say) for each in getattr(result, key)] for key in _REMARKS}
    sections = sections_of(result)
    checks = [
        {key: getattr(check, key) for key in _CHECK_KEYS}
        | {"section": sections.get(check.member, ""), "confirmed": is_confirmed(check)}
        for check in result.checks
    ]
    verdict: dict[str, Any] = {"ok": result.ok, "verdict": result.verdict, "scope": scope(result, say)}
    verdict["irregularities"] = irregularities_json(result, say)
    demands = {
        "column_forces": [asdict(column) for column in result.columns],
        "connection_forces": [connection_data(each) for each in result.connections],
        "connection_forces_note": say("connections_note"),
    }
    return {**verdict, "checks": checks, **remarks, **demands}
