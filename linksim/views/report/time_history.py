"""The chapters on the time-history assessment, and on the damage that it leaves in the links."""

import json
from collections.abc import Iterator
from dataclasses import replace
from pathlib import PurePath

import xarray as xr

from linksim.studies.assessment.verdict import find_checks
from linksim.studies.calculation import Calculation
from linksim.views.assessment import link_words, sheets, words
from linksim.views.report.left_out import left_out_text
from linksim.views.report.parts import Paragraph, Part, Points, Sheet
from linksim.views.report.wording import Wording
from linksim.views.shared.language import Phrases
from linksim.views.shared.tables import Table

_LINK_COLUMNS = ("link", "section", "mean_rotation", "largest_run", "meets", "cumulative", "damage", "replace")


def assessment(calculation: Calculation, wording: Wording, plots: bool) -> Iterator[Part]:
    say = wording.assessment
    if (result := in_report_words(calculation, say)) is None:
        return
    pictures = {}
    if plots:
        from linksim.views.report.plots import assessment_pictures

        pictures = assessment_pictures(result, say)

    def picture(name: str) -> list[Part]:
        return [pictures[name]] if name in pictures else []

    yield from (_checks_table(result, say), Paragraph(say("which_limits"), "note"))
    yield Points(say("model"), words.assumptions(result, say))
    yield Points(say("records"), words.suite_sentences(result, say))
    yield from (sheets.records_sheet(result, say), *picture("spectra"), *picture("link-profile"))
    yield Points("", words.link_notes(result, say) if result.sizes["link"] else [])
    yield from (replace(sheets.drifts_sheet(result, say), title=say("drifts")), Paragraph(say("drifts_note"), "note"))
    if (members := sheets.members_sheet(result, say, worst_only=True)).rows:
        yield from (replace(members, title=say("members")), Paragraph(say("members_note"), "note"))
        yield Points("", words.member_notes(result, say))
    if result["hinge_rotation"].any():
        yield replace(sheets.hinges_sheet(result, say), title=say("hinges"))
        yield Paragraph(say("hinges_note"), "note")
    every = sheets.csv_sheets(result, say)
    for name in (name for name in every if name not in ("checks", "records", "drifts", "hinges")):
        yield Sheet(say(name), every[name])


def damage(calculation: Calculation, wording: Wording, plots: bool) -> Iterator[Part]:
    say, result = wording.assessment, calculation.assessment
    if result is None or not result.sizes["link"]:
        return
    yield Points("", link_words.damage_notes(result, say))
    shown = {say(key) for key in (*_LINK_COLUMNS, result.attrs["performance"])}
    yield Table([column for column in sheets.links_sheet(result, say).columns if column.heading in shown])
    yield Paragraph(say("damage_note", performance=say(result.attrs["performance"])), "note")


def in_report_words(calculation: Calculation, say: Phrases) -> xr.Dataset | None:
    """The assessment, with words in place of the names that one would type."""
    if (result := calculation.assessment) is None:
        return None

    def known(prefix: str, name: str) -> str:
        return say(prefix + name) if prefix + name in say else name

    attrs = result.attrs
    filters, departures = json.loads(attrs["filters"]), json.loads(attrs["departures"])
    filters["mechanisms"] = [known("fault_", name) for name in filters["mechanisms"]]
    for values in (remark["values"] for remark in departures if remark["name"] == "left-out"):
        values["what"] = left_out_text(values["what"], say)
    return result.assign_attrs(
        link_model=known("link-model-", attrs["link_model"]),
        suite=known("suite-", PurePath(attrs["suite"]).name),
        filters=json.dumps(filters),
        departures=json.dumps(departures),
    )


def _checks_table(result: xr.Dataset, say: Phrases) -> Table:
    """Counts and ratios share its columns, so each number takes four figures."""
    *named, found, limit, outcome = sheets.checks_sheet(result, say).columns
    failing = [words.outcome(check, say)[0] == "fail" for check in find_checks(result)]
    amounts = (column._replace(decimals=None, set_right=True) for column in (found, limit))
    return Table([*named, *amounts, outcome._replace(over=failing)], words.headline(result, say))
