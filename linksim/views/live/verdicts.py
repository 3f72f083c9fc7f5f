"""The two verdicts for the live page, in the very sentences of their reports.

A headline comes in each language, since a pinned one outlives a change of language.
"""

from typing import Any

import xarray as xr

from linksim.checks.check import DesignResult
from linksim.checks.findings import Check
from linksim.model.model import Model
from linksim.studies.assessment.second_check import lacks_hardening, second_check
from linksim.studies.assessment.verdict import Check as AssessmentCheck
from linksim.studies.assessment.verdict import find_checks
from linksim.views.assessment import link_words, words
from linksim.views.assessment.report import assessment_phrases
from linksim.views.checks import words as design_words
from linksim.views.shared.language import LANGUAGES, Phrases


def assessment_answer(result: xr.Dataset, language: str) -> dict[str, Any]:
    say = assessment_phrases(language)
    rows, checks = [], find_checks(result)
    for check in checks:
        state, outcome = words.outcome(check, say)
        name = say(f"check_{check.name}", performance=say(result.attrs["performance"]))
        text = " / ".join(words.amounts(check))
        detail = f"TBDY {check.clause}: {outcome}"
        place = words.place(result, check, say)
        rows.append({"name": name, "place": place, "text": text, "state": state, "detail": detail})
    return {
        "verdict": result.attrs["verdict"],
        "headline": {code: words.headline(result, assessment_phrases(code)) for code in LANGUAGES},
        "reasons": [*words.reasons(result, say), *words.early_endings(result, say)],
        "second": second_check_answer(result, language),
        "notes": words.procedure_notes(result, say),
        "scope": f"{say('other_chapters')} {words.scope(result, say)}",
        "rows": rows,
        "failing": _members_over(checks),
        "runs": result.sizes["run"],
        "means": result["mean_peak_plastic_rotation"].values.tolist(),
    }


def has_second_check(model: Model) -> bool:
    return lacks_hardening(model.frame)


def second_check_answer(result: xr.Dataset, language: str) -> dict[str, Any]:
    found = second_check(result) or {}
    return {
        "notes": link_words.second_check_notes(result, assessment_phrases(language)),
        "alarming": "refused" in found or bool(found.get("changes_verdict")),
    }


def _members_over(checks: list[AssessmentCheck]) -> list[str]:
    """A hinge's place is its member and its end, and a drift's is a storey."""
    limits = (check for check in checks if check.role == "limit" and not check.name.endswith("drift"))
    places = ((check.name, place) for check in limits for place in check.places_over)
    return sorted({place.rpartition(" ")[0] if name == "hinge_rotation" else place for name, place in places})


def _without_scope(design: DesignResult, say: Phrases) -> str:
    return design_words.verdict(design, say)[1].removesuffix(design_words.scope(design, say)).strip()


def design_answer(design: DesignResult, language: str) -> dict[str, Any]:
    say, members = design_words.design_phrases(language), {member.name for member in design.model.frame.members}

    def row(check: Check) -> dict[str, str]:
        demand, capacity, unit = design_words.amounts(check)
        return {
            "name": say(f"check-{check.name}"),
            "place": design_words.member_text(check, members, say),
            "text": design_words.ratio_text(check),
            "state": "pass" if check.ok else "fail",
            "detail": f"{design_words.check_clause(check, say)}: {demand} / {capacity} {unit}".rstrip(),
        }

    by_ratio = sorted(design.checks, key=lambda check: (not check.ok, check.ratio))
    # Of checks that hold, one under load says more than a limit on the grade of steel, which is often just met.
    by_interest = sorted(by_ratio, key=lambda check: 2 if not check.ok else int(bool(check.combination)))
    worst = {check.member: check for check in by_interest if check.member in members}
    return {
        "verdict": design.verdict,
        "headline": {code: _without_scope(design, design_words.design_phrases(code)) for code in LANGUAGES},
        "reasons": [design_words.remark_line(remark, say) for remark in (*design.withheld, *design.warnings)],
        "notes": [*(design_words.remark_line(remark, say) for remark in design.outside), say("unconfirmed")],
        "scope": design_words.scope(design, say),
        "rows": [row(check) for check in design_words.highest_of_each_kind(design)],
        "failures": [row(check) for check in reversed(by_ratio) if not check.ok],
        "failing": sorted(name for name, check in worst.items() if not check.ok),
        "worst": [row(check) for check in worst.values()],
    }
