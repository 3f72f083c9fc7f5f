"""What the terminal says of an IDA's collapse: how far it can be trusted, and FEMA P695's margin."""

import math

import xarray as xr
from rich.console import RenderableType

from linksim.common.naming import option
from linksim.studies.ida.collapse_margin import margin_of
from linksim.studies.ida.hopefulness import is_too_hopeful, onset
from linksim.views.shared.tables import alarm, number, table

_LOSING_STRENGTH = ("backbone", "tested")


def trust_notes(result: xr.Dataset) -> list[RenderableType]:
    notes: list[RenderableType] = []
    if found := onset(result):
        notes.append(
            alarm(
                f"* TOO HOPEFUL from Sa(T1) = {found.sa:.3g} g: under {found.record}, {found.member} would yield or "
                f"buckle, and the model does not follow that. It happens under {found.record_count} of "
                f"{result.sizes['record']} records. Hinges follow it: {option('column_hinges', 'all')}, "
                f"{option('beam_hinges', True)}, {option('brace_hinges', 'buckling')}. None lets a column buckle."
            )
        )
    elif "too_hopeful_sa" in result:
        notes.append("Before collapse, no member that is kept elastic would yield or buckle.")
    if unchecked := result.attrs.get("unchecked_members"):
        notes.append(alarm(f"{unchecked} members are not checked for yield: they have no plastic strength."))
    if _links_never_fail(result):
        notes.append(
            "These links never lose strength, however far they rotate, so the chance of collapse is understated. "
            f"For strength loss, give {option('law', 'tested')}."
        )
    return notes


def margin_summary(result: xr.Dataset) -> list[RenderableType]:
    if (margin := margin_of(result)) is None:
        return []
    if math.isnan(margin.cmr):
        lacking = "the runs give no median of collapse" if math.isnan(margin.median_sa) else "the site has no DD-1"
        return [f"There is no FEMA P695 collapse margin: {lacking}."]
    figures = {
        "Median\nSa (g)": margin.median_sa,
        "CMR": margin.cmr,
        "Ductility": margin.ductility,
        "SSF": margin.ssf,
        "3D\nfactor": margin.factor_3d,
        "ACMR": margin.acmr,
        "Total\nbeta": margin.beta_total,
        "Needed\n10 %": margin.acceptable_acmr,
        "Needed\n20 %": margin.acceptable_acmr_20,
    }
    row = [number(value, 2) for value in figures.values()]
    notes: list[RenderableType] = [
        f"For far-field records, category {margin.design_category}, and the ratings {', '.join(margin.ratings)}: "
        f"give your own with {option('ratings')}."
    ]
    if margin_is_too_hopeful(result):
        notes.append(alarm("This margin is too hopeful, for the reasons above."))
    return ["", table("FEMA P695 collapse margin, against DD-1", list(figures), [row], text_columns=0), *notes]


def margin_is_too_hopeful(result: xr.Dataset) -> bool:
    return bool(is_too_hopeful(result).sel(limit_state="collapse")) or _links_never_fail(result)


def _links_never_fail(result: xr.Dataset) -> bool:
    return bool(result.sizes["link"]) and not set(result.attrs["link_law"].split(", ")) <= set(_LOSING_STRENGTH)
