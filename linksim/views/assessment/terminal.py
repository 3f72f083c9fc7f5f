"""An assessment in the terminal."""

from collections.abc import Iterator

import xarray as xr
from rich.console import RenderableType
from rich.text import Text

from linksim.common.naming import option
from linksim.studies.assessment.second_check import second_check
from linksim.studies.assessment.verdict import PASS, find_checks
from linksim.views.assessment import link_words, words
from linksim.views.assessment.report import assessment_phrases
from linksim.views.run.link_tables import link_table, worst_links_table
from linksim.views.run.tables import model_summary, run_phrases
from linksim.views.shared.language import Phrases
from linksim.views.shared.screen import first, paragraph
from linksim.views.shared.stored import earthquake_retold, with_names_retold
from linksim.views.shared.tables import Table, alarm, table

_SHOWN_LINKS = 4
_SHOWN_ENDINGS = 3
_MEANS = ("peak_plastic_rotation", "overstrength", "cumulative_plastic_rotation", "link_damage")


def assessment_summary(result: xr.Dataset, language: str, *, everything: bool) -> Iterator[RenderableType]:
    """One screen, or everything. Either has every reason against a pass, and ends with the verdict."""
    say, of_runs = assessment_phrases(language), run_phrases(language)

    def told(sentence: str, *, alarming: bool = False) -> RenderableType:
        return paragraph(with_names_retold(sentence, say), alarming=alarming)

    yield from model_summary(result, of_runs)
    yield from (_everything if everything else _one_screen)(result, say, of_runs)
    yield from map(told, words.member_notes(result, say))
    endings, more = first(words.early_endings(result, say), _SHOWN_ENDINGS, of_runs, everything=everything)
    yield from (told(each, alarming=True) for each in (*endings, *more))
    yield from (told(f"- {reason}") for reason in words.reasons(result, say))
    second = second_check(result) or {}
    if everything or any(second.get(key) for key in ("changes_verdict", "refused", "unfinished_runs")):
        for note in link_words.second_check_notes(result, say):
            yield told(f"- {note}", alarming=second.get("changes_verdict", False))
    rest = [] if everything else [of_runs("see_all", option=option("all"))]
    yield from ("", paragraph(" ".join([say("other_chapters"), words.scope(result, say), *rest])))
    yield paragraph(words.headline(result, say), alarming=result.attrs["verdict"] != PASS)


def _one_screen(result: xr.Dataset, say: Phrases, of_runs: Phrases) -> Iterator[RenderableType]:
    factors = result["scale"].values
    chosen = {"count": len(factors), "least": factors.min(), "most": factors.max()}
    yield paragraph(of_runs("records_chosen", target=result.attrs["target"], **chosen))
    yield from map(paragraph, words.procedure_notes(result, say))
    if result.sizes["link"]:
        title = of_runs("worst_link_means", count=words.suite_run_count(result))
        yield worst_links_table(title, [("", _means(result))], _SHOWN_LINKS, of_runs)
        replaced, _, *broken = link_words.damage_notes(result, say)
        yield paragraph(" ".join([replaced, *broken]))


def _everything(result: xr.Dataset, say: Phrases, of_runs: Phrases) -> Iterator[RenderableType]:
    columns = (result[name].values.tolist() for name in ("record", "earthquake", "station", "scale"))
    records = [
        [name, earthquake_retold(earthquake, say), station, f"{factor:.3f}"]
        for name, earthquake, station, factor in zip(*columns, strict=True)
    ]
    headings = [of_runs(key) for key in ("record", "earthquake", "station", "factor")]
    yield from ("", table(of_runs("records_for", target=result.attrs["target"]), headings, records, text_columns=3))
    yield paragraph(" ".join(words.suite_sentences(result, say)[1:]))
    yield from map(paragraph, words.procedure_notes(result, say))
    if result.sizes["link"]:
        yield from ("", link_table(of_runs("link_means", count=words.suite_run_count(result)), _means(result), of_runs))
        yield from map(paragraph, (*words.link_notes(result, say), *link_words.damage_notes(result, say)))
    yield from ("", _checks_table(result, say, of_runs))


def _means(result: xr.Dataset) -> xr.Dataset:
    return result.drop_dims("run").assign({kind: result[f"mean_{kind}"] for kind in _MEANS})


def _checks_table(result: xr.Dataset, say: Phrases, of_runs: Phrases) -> Table:
    rows: list[list[str | Text]] = []
    for check in find_checks(result):
        state, outcome = words.outcome(check, say)
        name = say(f"check_{check.name}", performance=say(result.attrs["performance"]))
        rows.append([name, check.clause, *words.amounts(check), alarm(outcome) if state == "fail" else outcome])
    headings = [say("check"), "TBDY", *(of_runs(key) for key in ("found", "short_limit", "outcome"))]
    names, *others = table("", headings, rows, text_columns=2).columns
    return Table([names._replace(width=30), *others], of_runs("checks"))
