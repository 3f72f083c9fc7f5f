"""The sentences of an assessment, for the terminal and the report alike."""

import json
from collections.abc import Iterator
from typing import Any

import numpy as np
import xarray as xr

from linksim.codes.tbdy2018.assessment import ECCENTRICITY_NEEDED_ABOVE
from linksim.results.status import COLLAPSED
from linksim.studies.assessment import verdict
from linksim.studies.assessment.eccentricity import runs_at_worst_position
from linksim.studies.assessment.verdict import Check
from linksim.studies.demands import directions, elastic_members
from linksim.views.assessment.causes import cause, end_name
from linksim.views.checks.words import remark_json, remark_line, scope_sentences
from linksim.views.shared.language import Phrases

_NAMES_LISTED = 12
_DOMINANT = 3  # times the mean
_DECIMALS = {"performance": 4, "design_rotation": 4, "hinge_rotation": 5, "mean_drift": 4, "single_drift": 4, "tall": 1}
_DECIMALS |= dict.fromkeys(verdict.BRACE_DEFORMATIONS, 4)
_COUNTS = ("records", "runs", "link_model", "unchecked", "hinges", "departures", "targets")


def headline(result: xr.Dataset, say: Phrases) -> str:
    attrs = result.attrs
    return say(f"verdict_{attrs['verdict']}", performance=say(attrs["performance"]), level=attrs["level"])


def scope(result: xr.Dataset, say: Phrases) -> str:
    return scope_sentences(result.attrs.get("irregular_floors", ""), bool(result.attrs.get("floor_outlines", 1)), say)


def reasons(result: xr.Dataset, say: Phrases) -> list[str]:
    """Everything that does not hold, with what withholds a pass first."""
    exceeded = [check for check in verdict.find_checks(result) if not check.holds]
    return [
        *withheld_lines(result, say),
        *(f"{_over(result, c, say)} {cause(result, c, say)}".strip() for c in exceeded if c.role == "limit"),
        *(say("for_reference", text=_over(result, c, say)) for c in exceeded if c.role == "reference"),
    ]


def withheld(result: xr.Dataset, say: Phrases) -> list[dict[str, Any]]:
    """The `clause`, `name`, `text` and `members` of all that withholds a pass."""
    own = [
        {"clause": f"TBDY {check.clause}", "name": check.name.replace("_", "-"), "text": text, "members": ()}
        for check, text in _unmet_conditions(result, say)
    ]
    return own + [remark_json(remark, say) for remark in verdict.departures(result)]


def withheld_lines(result: xr.Dataset, say: Phrases) -> list[str]:
    own = [text for _, text in _unmet_conditions(result, say)]
    return own + [remark_line(remark, say) for remark in verdict.departures(result)]


def procedure_notes(result: xr.Dataset, say: Phrases) -> list[str]:
    """What the assessment did of its own accord."""
    attrs, substeps, notes = result.attrs, json.loads(result.attrs["options"])["substeps"], []
    if attrs["accidental_eccentricity"]:
        notes.append(say("eccentricity_applied", **attrs, count=suite_run_count(result)))
    if substeps > attrs["asked_substeps"]:
        notes.append(say("step_refined", substeps=substeps))
    if (result["link_clear_length"] < result["link_length"]).any():
        notes.append(say("clear_length"))
    return [*notes, *(_target(each, say) for each in verdict.other_targets(result) if each["outcome"] == "pass")]


def suite_run_count(result: xr.Dataset) -> int:
    """At one position of the masses."""
    return int((result["mass_shift"] == "").sum())


def amounts(check: Check) -> tuple[str, str]:
    decimals = 0 if check.name in _COUNTS else _DECIMALS.get(check.name, 3)
    return f"{check.found:.{decimals}f}", "-" if np.isnan(check.limit) else f"{check.limit:.4g}"


def place(result: xr.Dataset, check: Check, say: Phrases) -> str:
    if check.name == "hinge_rotation":
        member, _, end = check.place.rpartition(" ")
        return f"{member}, {end_name(result, member, end, say)}"
    if not check.name.endswith("drift"):
        return check.place
    storey, way = check.place.split()
    return say("storey_along", storey=storey, way=way)


def outcome(check: Check, say: Phrases) -> tuple[str, str]:
    """The class by which the report colours it, and its words."""
    if check.holds and not check.certain:
        return "open", say("uncertain")
    if check.role == "reference":
        return ("", say("within_reference")) if check.holds else ("open", say("over_reference"))
    return ("pass", say("holds")) if check.holds else ("fail", say("does_not_hold"))


def early_endings(result: xr.Dataset, say: Phrases) -> list[str]:
    runs = [result.isel(run=index) for index in verdict.unfinished_runs(result)]
    return [
        say(
            f"ended_{run['status'].item()}",
            record=run["run_record"].item(),
            angle=run["orientation"].item(),
            shift=f" ({say('mass_shift').lower()} {way})" if (way := run["mass_shift"].item()) else "",
            time=run["end_time"].item(),
            limit=json.loads(result.attrs["options"])["collapse_drift"],
        )
        for run in runs
    ]


def assumptions(result: xr.Dataset, say: Phrases) -> list[str]:
    attrs, options = result.attrs, json.loads(result.attrs["options"])
    planar, is_regular = len(directions(result)) == 1, attrs["torsion_coefficient"] <= ECCENTRICITY_NEEDED_ABOVE
    size = {"height": float(result["elevation"][-1]), "mass": float(result["floor_mass"].sum())}
    counts = {key: result.sizes[key] for key in ("floor", "member", "link")}
    sentences = [say("frame_planar" if planar else "frame_spatial", **size, **counts)]
    if result.sizes["link"]:
        law = say(f"law_{attrs['link_law']}", hardening=attrs["hardening"])
        sentences.append(say("link_assumption", model=attrs["link_model"], law=law))
    if attrs["site_specific"]:
        sentences.append(say("hazard_site" if "ss" in attrs else "hazard_site_only", **attrs))
    else:
        sentences.append(say("hazard_code", **attrs))
    if "interpolated_hazard" in attrs:
        sentences.append(say("hazard_interpolated", **attrs))
    return [
        *sentences,
        say("gravity", **options["gravity"]),
        say(f"damping_{attrs['damping']}", percent=100 * attrs["nominal_damping_ratio"]),
        say("integration", **options),
        say("demand_planar" if planar else "demand_spatial", count=suite_run_count(result)),
        *([say("eccentricity_not_needed", **attrs)] if is_regular and not planar else []),
        *procedure_notes(result, say),
        say("capacities"),
        *([say("buckling_braces")] if verdict.limited_braces(result).any() else []),
    ]


def suite_sentences(result: xr.Dataset, say: Phrases) -> list[str]:
    attrs = result.attrs
    sentences = [
        say("selection", count=result.sizes["record"], suite=attrs["suite"], cap=attrs["max_factor"]),
        say("scaling", low=attrs["band"][0], high=attrs["band"][1], **attrs),
    ]
    filters = [
        f"{say(key)}: {(', ' if key == 'mechanisms' else ' – ').join(map(_bound, values))}"
        for key, values in json.loads(attrs["filters"]).items()
        if values
    ]
    sentences.append(say("filters", filters="; ".join(filters)) if filters else say("no_filters"))
    return [*sentences, say("matched")] if attrs["matched"] else sentences


def link_notes(result: xr.Dataset, say: Phrases) -> list[str]:
    """Names a record that carries the worst link's mean."""
    means = result["mean_peak_plastic_rotation"]
    if not (means > 0).any():
        return []
    link = means.idxmax("link").item()
    runs = runs_at_worst_position(result, "peak_plastic_rotation").sel(link=link)
    peaks = runs.to_series().groupby(result["run_record"].sel(run=runs["run"]).values).mean()
    if peaks.max() <= _DOMINANT * peaks.mean():
        return []
    figures = {"mean": peaks.mean(), "without": peaks.drop(peaks.idxmax()).mean()}
    return [
        say("dominant_record", record=peaks.idxmax(), place=link, percent=100 * peaks.max() / peaks.sum(), **figures)
    ]


def member_notes(result: xr.Dataset, say: Phrases) -> list[str]:
    """What single runs found, which the means can hide."""
    members = elastic_members(result.isel(member=~verdict.limited_braces(result)))
    found = {"would_yield": members.would_yield, "would_buckle": members.would_buckle, "hinged": members.hinged}
    notes = [
        say(key, count=len(values), place=values["member"].values[0], worst=float(values[0]))
        for key, values in found.items()
        if len(values)
    ]
    if unchecked := verdict.unchecked_members(result):
        more = ", ..." if len(unchecked) > _NAMES_LISTED else ""
        notes.append(say("unchecked_members", names=", ".join(unchecked[:_NAMES_LISTED]) + more))
    return notes


def _unmet_conditions(result: xr.Dataset, say: Phrases) -> Iterator[tuple[Check, str]]:
    unmet = [check for check in verdict.find_checks(result) if check.role in ("basis", "scope") and not check.holds]
    for check in sorted(unmet, key=lambda check: check.role):
        if check.name in ("records", "scaling"):
            for each in verdict.shortfalls(result, check.name):
                yield check, say(f"shortfall_{each['kind']}", **each)
        elif check.name == "targets":
            for target in verdict.other_targets(result):
                if target["outcome"] != verdict.PASS:
                    yield check, _target(target, say)
        elif check.name == "runs":
            yield check, _lower_bounds(result, say)
        elif check.name != "departures":
            yield check, _over(result, check, say)


def _over(result: xr.Dataset, check: Check, say: Phrases) -> str:
    found, limit = amounts(check)
    values = {"found": found, "limit": limit, "place": place(result, check, say), "over": check.over}
    return say(f"over_{check.name}", **values, count=check.count, performance=say(result.attrs["performance"]))


def _target(target: dict[str, str], say: Phrases) -> str:
    outcome = say(f"target_{target['outcome']}")
    return say("target_not_shown", performance=say(target["performance"]), level=target["level"], outcome=outcome)


def _lower_bounds(result: xr.Dataset, say: Phrases) -> str:
    early, collapsed = len(verdict.unfinished_runs(result)), int((result["status"] == COLLAPSED).sum())
    return say("lower_bounds", collapsed=collapsed, failed=early - collapsed, count=result.sizes["run"])


def _bound(value: str | float) -> str:
    return value if isinstance(value, str) else f"{value:g}".replace("inf", "∞")
