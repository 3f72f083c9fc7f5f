"""An assessment as an HTML report, and as a terminal summary."""

import json

import xarray as xr
from rich.console import RenderableType
from rich.text import Text

from linksim.studies.assessment.second_check import second_check
from linksim.studies.assessment.verdict import PASS, find_checks
from linksim.views.assessment import link_words, sheets, words
from linksim.views.run.tables import link_table, model_summary, paragraph
from linksim.views.shared.language import Phrases, load_phrases
from linksim.views.shared.report import render_report
from linksim.views.shared.tables import Table, alarm, table


def assessment_phrases(language: str) -> Phrases:
    return load_phrases(language, "plots", "conformity", "assessment")


def assessment_page(result: xr.Dataset, say: Phrases, *, plots: bool = True) -> str:
    figures = {}
    if plots:
        from linksim.views.assessment.plots import report_figures

        figures = report_figures(result, say)
    return render_report(
        "assessment.html",
        say,
        result=result,
        checks=find_checks(result),
        warnings=json.loads(result.attrs["warnings"]),
        figures=figures,
        sheets=sheets,
        words=words,
        link_words=link_words,
    )


def assessment_summary(result: xr.Dataset) -> list[RenderableType]:
    say = assessment_phrases("en")
    records = [
        [name, earthquake, station, f"{factor:.3f}"]
        for name, earthquake, station, *_, factor in sheets.records_sheet(result, say).rows
    ]
    parts = [
        *model_summary(result),
        "",
        table(
            f"Records for {result.attrs['target']}",
            ["Record", "Earthquake", "Station", "Factor"],
            records,
            text_columns=3,
        ),
        paragraph(" ".join(words.suite_sentences(result, say)[1:])),
        *map(paragraph, words.procedure_notes(result, say)),
        "",
    ]
    if result.sizes["link"]:
        kinds = ("peak_plastic_rotation", "overstrength", "cumulative_plastic_rotation", "link_damage")
        means = xr.Dataset({kind: result[f"mean_{kind}"] for kind in kinds})
        parts.append(link_table(f"Links: means of the peaks of {words.suite_run_count(result)} runs", result, means))
        parts += [paragraph(note) for note in (*words.link_notes(result, say), *link_words.damage_notes(result, say))]
    parts += [paragraph(note) for note in words.member_notes(result, say)]
    parts += [
        "",
        _checks_table(result, say),
        *(paragraph(each, alarming=True) for each in words.early_endings(result, say)),
    ]
    parts += [paragraph(f"- {reason}") for reason in words.reasons(result, say)]
    changes = (second_check(result) or {}).get("changes_verdict", False)
    parts += [paragraph(f"- {note}", alarming=changes) for note in link_words.second_check_notes(result, say)]
    parts += ["", paragraph(f"{say('other_chapters')} {words.scope(result, say)}")]
    return [*parts, paragraph(words.headline(result, say), alarming=result.attrs["verdict"] != PASS)]


def _checks_table(result: xr.Dataset, say: Phrases) -> RenderableType:
    rows: list[list[str | Text]] = []
    for check in find_checks(result):
        state, outcome = words.outcome(check, say)
        name = say(f"check_{check.name}", performance=say(result.attrs["performance"]))
        rows.append([name, check.clause, *words.amounts(check), alarm(outcome) if state == "fail" else outcome])
    first, *others = table("", ["Check", "TBDY", "Found", "Limit", "Outcome"], rows, text_columns=2).columns
    return Table([first._replace(width=30), *others], "Checks")
