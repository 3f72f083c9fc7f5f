"""The first and the last chapter: the verdict, and all that it does not cover."""

from collections.abc import Iterator

from linksim.analysis.design_spectrum import has_level
from linksim.checks.findings import Remark
from linksim.checks.sources import is_confirmed
from linksim.studies.calculation import Calculation
from linksim.views.assessment import link_words
from linksim.views.assessment import words as assessment_words
from linksim.views.checks import words
from linksim.views.checks.groups import failure_groups, groups_table
from linksim.views.checks.tables import not_checked_table
from linksim.views.report.left_out import left_out_text, with_left_out_translated
from linksim.views.report.parts import Paragraph, Part, Points, Sheet
from linksim.views.report.time_history import in_report_words
from linksim.views.report.wording import Wording
from linksim.views.shared.language import Phrases
from linksim.views.shared.tables import alarm, table

_TOLD_ELSEWHERE = ("left-out", "not-assessed")


def headline(calculation: Calculation, say: Phrases) -> str:
    return say(f"both_{calculation.verdict}")


def scope(calculation: Calculation, say: Phrases) -> str:
    return words.scope(calculation.design, say)


def verdict(calculation: Calculation, wording: Wording, plots: bool) -> Iterator[Part]:
    say, assess = wording.design, wording.assessment
    design, result = with_left_out_translated(calculation.design, say), in_report_words(calculation, assess)
    state = "open" if design.verdict == "inconclusive" else design.verdict
    checked = say(f"verdict_{state}", count=len(design.checks), failed=len(design.failures))
    assessed = _why_not_assessed(calculation, say) if result is None else assessment_words.headline(result, assess)
    rows = [
        [say("design_part"), alarm(checked) if design.verdict == "fail" else checked],
        [say("assessment_part"), alarm(assessed) if calculation.assessment_verdict == "fail" else assessed],
    ]
    yield table("", [say("calculation"), say("result")], rows, text_columns=2)
    yield Paragraph(f"{say('both_needed')} {scope(calculation, say)}")
    yield groups_table(say("failures"), failure_groups(design), design, say)
    withheld = _lines(design.withheld, say)
    yield Points(say("withheld"), withheld)
    if result is not None:
        reasons = [reason for reason in assessment_words.reasons(result, assess) if reason not in withheld]
        yield Points(say("assessment_findings"), reasons + link_words.second_check_notes(result, assess))
        yield Points("", assessment_words.early_endings(result, assess), "fail")
    yield Points(say("warnings"), _lines(design.warnings, say) + _warnings(calculation, say))


def limits(calculation: Calculation, wording: Wording, plots: bool) -> Iterator[Part]:
    say = wording.design
    design = with_left_out_translated(calculation.design, say)
    yield Points(say("left_out"), [left_out_text(each, say) for each in calculation.model.tables.left_out])
    yield Points(say("outside"), _lines(design.outside, say))
    clauses = {check.clause.split("; ")[-1] for check in design.checks if not is_confirmed(check)}
    unread = [f"{say('unconfirmed')} ({words.clause_text(', '.join(sorted(clauses)), say)})"] if clauses else []
    yield Points(say("not_confirmed"), [say("sources"), *unread])
    yield Points(say("notes"), _lines(design.notes, say))
    yield Sheet(say("not_checked"), not_checked_table(design, say))


def _lines(remarks: list[Remark], say: Phrases) -> list[str]:
    return [words.remark_line(remark, say) for remark in remarks]


def _why_not_assessed(calculation: Calculation, say: Phrases) -> str:
    known = has_level(calculation.model, calculation.level)
    return say("not_assessed" if known else "not_assessed_no_spectrum", level=calculation.level)


def _warnings(calculation: Calculation, say: Phrases) -> list[str]:
    """A warning's own text tells the user what to type, so the report words it again from its topic."""
    subjects: dict[str, dict[str, None]] = {}
    for each in calculation.warnings:
        if each.topic not in _TOLD_ELSEWHERE:
            subjects.setdefault(each.topic, {})[each.subject if each.topic else str(each)] = None
    others = subjects.pop("", {})
    named = [say(f"warning-{topic}") + (f" ({', '.join(own)})" if any(own) else "") for topic, own in subjects.items()]
    return named + ([say("other_warnings", count=len(others))] if others else [])
