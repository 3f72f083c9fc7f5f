"""What the terminal says of an IDA's collapse: how far it can be trusted, and FEMA P695's margin."""

import math

import xarray as xr
from rich.console import RenderableType

from linksim.common.naming import option
from linksim.studies.ida.collapse_margin import margin_of
from linksim.studies.ida.hopefulness import is_too_hopeful, onset
from linksim.views.shared.language import Phrases
from linksim.views.shared.stored import retold
from linksim.views.shared.tables import alarm, number, table

_LOSING_STRENGTH = ("backbone", "tested")


def trust_notes(result: xr.Dataset, say: Phrases) -> list[RenderableType]:
    notes: list[RenderableType] = []
    if found := onset(result):
        hinges = [option("column_hinges", "all"), option("beam_hinges", True), option("brace_hinges", "buckling")]
        where = {"sa": found.sa, "record": found.record, "member": retold(found.member, say)}
        counts = {"some": found.record_count, "count": result.sizes["record"]}
        notes.append(alarm(say("too_hopeful", options=", ".join(hinges), **where, **counts)))
    elif "too_hopeful_sa" in result:
        notes.append(say("not_too_hopeful"))
    if unchecked := result.attrs.get("unchecked_members"):
        notes.append(alarm(say("unchecked", count=unchecked)))
    if _links_never_fail(result):
        notes.append(say("never_fail", option=option("law", "tested")))
    return notes


def margin_summary(result: xr.Dataset, say: Phrases) -> list[RenderableType]:
    if (margin := margin_of(result)) is None:
        return []
    if math.isnan(margin.cmr):
        return [say("no_margin_median" if math.isnan(margin.median_sa) else "no_margin_site")]
    figures = {
        say("median"): margin.median_sa,
        "CMR": margin.cmr,
        say("ductility"): margin.ductility,
        "SSF": margin.ssf,
        say("factor_3d"): margin.factor_3d,
        "ACMR": margin.acmr,
        say("total_beta"): margin.beta_total,
        say("needed", percent=10): margin.acceptable_acmr,
        say("needed", percent=20): margin.acceptable_acmr_20,
    }
    row = [number(value, 2) for value in figures.values()]
    basis = {"category": margin.design_category, "ratings": ", ".join(margin.ratings), "option": option("ratings")}
    notes: list[RenderableType] = [say("margin_basis", **basis)]
    if margin_is_too_hopeful(result):
        notes.append(alarm(say("margin_too_hopeful")))
    return ["", table(say("margin"), list(figures), [row], text_columns=0), *notes]


def margin_is_too_hopeful(result: xr.Dataset) -> bool:
    return bool(is_too_hopeful(result).sel(limit_state="collapse")) or _links_never_fail(result)


def _links_never_fail(result: xr.Dataset) -> bool:
    return bool(result.sizes["link"]) and not set(result.attrs["link_law"].split(", ")) <= set(_LOSING_STRENGTH)
