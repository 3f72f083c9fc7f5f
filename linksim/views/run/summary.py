"""What some time histories found, on one screen. It needs their peaks alone."""

from collections.abc import Sequence

import numpy as np
import xarray as xr
from rich.console import RenderableType

from linksim.common.naming import option
from linksim.results.status import COMPLETED
from linksim.studies import demands
from linksim.views.run import tables
from linksim.views.run.link_tables import worst_links_table
from linksim.views.shared.language import Phrases
from linksim.views.shared.screen import paragraph, some
from linksim.views.shared.tables import table

_LINK_ROWS = 4  # shared by the runs
_NAMES_LISTED = 4


def short_summary(results: Sequence[xr.Dataset], say: Phrases) -> list[RenderableType]:
    parts = [*tables.model_summary(results[0], say), *tables.hazard_note(results[0], say)]
    rows = []
    for result in results:
        parts += [tables.record_heading(result, say), tables.scaling_sentence(result, say)]
        by_way = zip(demands.directions(result), *tables.response_cells(result, say).values(), strict=True)
        rows += [[result.attrs["record"], *cells] for cells in by_way]
    headings = [say("record"), "", *(say(f"short_{key}") for key in ("roof", "shear", "drift", "residual"))]
    parts.append(table("", headings, rows, text_columns=2))
    has_links = results[0].sizes["link"]
    if has_links:
        runs = [(result.attrs["record"], result) for result in results]
        parts.append(worst_links_table(say("worst_links"), runs, max(_LINK_ROWS // len(runs), 1), say))
    note = say("closing_note" if has_links else "see_all", option=option("all"))
    return [*parts, paragraph(note), "", *conclusions(results, say)]


def conclusions(results: Sequence[xr.Dataset], say: Phrases) -> list[RenderableType]:
    """The last lines on the screen: what each run found, with all that is alarming."""
    parts = []
    for result in results:
        alarms = [tables.ending(result, say)] if result.attrs["status"] != COMPLETED else []
        links, links_alarm = _link_sentences(result, say) if result.sizes["link"] else ([], False)
        members, members_alarm = _member_sentences(result, say)
        is_imbalanced = result.attrs["energy_error"] > tables.MOST_IMBALANCE
        energy = [say("imbalanced", option=option("substeps"))] if is_imbalanced else []
        text = " ".join([f"{result.attrs['record']}:", *alarms, *links, *members, *energy])
        parts.append(paragraph(text, alarming=bool(alarms or links_alarm or members_alarm or energy)))
    return parts


def _link_sentences(result: xr.Dataset, say: Phrases) -> tuple[list[str], bool]:
    peaks, limits = abs(result["peak_plastic_rotation"]), result["rotation_limit"]
    worst, over = demands.links_by_demand(result, peaks)[0], int((peaks > limits).sum())
    name, rotation, limit = (each.values[worst] for each in (result["link"], peaks, limits))
    sentences = [
        say("links_over", over=over, count=len(peaks)),
        say("worst_link", name=name, rotation=rotation, limit=limit),
    ]
    if broken := result["link"].values[result["link_damage"].values >= 1].tolist():
        sentences.append(say("links_broken", names=some(broken, _NAMES_LISTED, say)))
    return sentences, bool(over or broken)


def _member_sentences(result: xr.Dataset, say: Phrases) -> tuple[list[str], bool]:
    members = demands.elastic_members(result)
    sentences = [f"{found} {measure} {listed[0]}." for found, measure, listed in tables.member_findings(result, say)]
    if not members.strained and np.isfinite(members.largest_ratio):
        sentences.append(say("none_yield", ratio=members.largest_ratio))
    if unchecked := members.unchecked:
        sentences.append(f"{say('unchecked', count=len(unchecked))} {some(unchecked, _NAMES_LISTED, say)}.")
    return sentences, bool(members.strained or unchecked)
