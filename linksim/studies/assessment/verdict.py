"""The checks of an assessment and its verdict, from its dataset alone."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np
import xarray as xr

from linksim.checks.findings import Remark
from linksim.codes.tbdy2018.spectrum import LEAST_RECORDS, SITE_SPECIFIC_FLOOR
from linksim.model.tables.settings import SHORT_LINK_MODELS
from linksim.results.members import ROUND_OFF
from linksim.results.status import COMPLETED
from linksim.studies.demands import names

PASS, FAIL, INCONCLUSIVE = "pass", "fail", "inconclusive"

# TBDY 13.6.5.2, for tall buildings at DD-1. Chapter 5 sets no limit on drift.
MEAN_DRIFT_LIMIT = 0.03
SINGLE_DRIFT_LIMIT = 0.045
BRACE_DEFORMATIONS = ("brace_shortening", "brace_elongation")
_MOST_DAMPING = 0.05  # TBDY 5.4.1.3
_NAMED_HINGES = 4

# "basis": the demands mean something only if it holds. "scope": a pass needs it. "limit": exceeding it fails.
Role = Literal["basis", "scope", "limit", "reference"]


@dataclass(frozen=True)
class Check:
    name: str
    clause: str
    role: Role
    holds: bool
    found: float
    limit: float
    place: str = ""  # where it is worst
    over: int = 0  # how many are over the limit
    count: int = 0  # of how many
    certain: bool = True  # False where the demand could be larger than the one found
    places_over: tuple[str, ...] = ()


def verdict(checks: Sequence[Check]) -> str:
    """A run that ended early gives lower bounds: they can show that a limit is exceeded, never that it is kept."""
    broken = {check.role for check in checks if not check.holds}
    if "basis" in broken:
        return INCONCLUSIVE
    if "limit" in broken:
        return FAIL
    return INCONCLUSIVE if "scope" in broken else PASS


def judged(result: xr.Dataset) -> xr.Dataset:
    return result.assign_attrs(verdict=verdict(find_checks(result)))


def departures(result: xr.Dataset) -> list[Remark]:
    found = json.loads(result.attrs.get("departures", "[]"))
    return [Remark(each["clause"], each["name"], tuple(each["members"]), each["values"]) for each in found]


def other_targets(result: xr.Dataset) -> list[dict[str, str]]:
    """The `level`, `performance` and `outcome` of each target of Table 3.4 that this level does not cover."""
    return json.loads(result.attrs.get("other_targets", "[]"))


def find_checks(result: xr.Dataset) -> list[Check]:
    conditions = _conditions(result)
    certain = not unfinished_runs(result) and all(check.holds for check in conditions if check.role == "basis")
    demands = [*_link_checks(result), *checks_outside_links(result), *_drift_checks(result)]
    return [*conditions, *(replace(check, certain=certain) for check in demands)]


def checks_outside_links(result: xr.Dataset) -> list[Check]:
    return [*_hinge_checks(result), *_brace_checks(result), *_member_checks(result)]


def runs_check(result: xr.Dataset) -> Check:
    runs, early = result.sizes["run"], len(unfinished_runs(result))
    return Check("runs", "5.7.2, 5.7.4", "scope", not early, runs - early, runs)


def shortfalls(result: xr.Dataset, check: str) -> list[dict[str, Any]]:
    """The fields of each of the suite's shortfalls that belongs to the check "records" or "scaling"."""
    found = json.loads(result.attrs["shortfalls"])
    return [each for each in found if (each["period"] is None) == (check == "records")]


def unfinished_runs(result: xr.Dataset) -> list[int]:
    return [int(index) for index in np.flatnonzero(result["status"].values != COMPLETED)]


def unchecked_members(result: xr.Dataset) -> list[str]:
    unknown = np.isnan(result["mean_member_capacity_ratio"].values) & (result["member_role"].values != "link")
    return [str(name) for name in result["member"].values[unknown]]


def limited_braces(result: xr.Dataset) -> np.ndarray:
    """By member: whether Table 5C.4 limits it. The first results had no such limits."""
    limits = result.get("brace_shortening_limit")
    return np.zeros(result.sizes["member"], bool) if limits is None else limits.notnull().values


def hinges_without_limits(result: xr.Dataset) -> list[str]:
    """The members that yield where Annex 5C gives, or linksim knows, no limit."""
    variables = result.variables  # bare, since aligning their labels takes longer than a run
    yielded = (variables["peak_hinge_rotation"] > 0).any("run")
    if "hinge_limit" in result:  # the first results had none
        unknown = variables["hinge_limit"].isnull()
        yielded &= unknown.all("end") | (unknown & (variables["hinge_rotation"] > 0)).any("end")
    return [str(name) for name in variables["member"].values[yielded.values & ~limited_braces(result)]]


def _conditions(result: xr.Dataset) -> list[Check]:
    attrs, ratios = result.attrs, ("min_spectrum_ratio", "required_spectrum_ratio")
    checks = [
        Check("records", "2.5.1.3", "basis", not shortfalls(result, "records"), result.sizes["record"], LEAST_RECORDS),
        Check("scaling", "2.5.2.1", "basis", not shortfalls(result, "scaling"), *(attrs[key] for key in ratios)),
        runs_check(result),
    ]
    if (ratio := attrs.get("site_spectrum_ratio")) is not None:
        holds = ratio >= SITE_SPECIFIC_FLOOR - ROUND_OFF
        checks.append(Check("site_spectrum", "2.4.1.2", "basis", holds, ratio, SITE_SPECIFIC_FLOOR))
    if attrs["link_model"] in SHORT_LINK_MODELS and (long := int((result["link_class"] != "short").sum())):
        checks.append(Check("link_model", "9.8.2", "basis", False, long, 0))
    if found := departures(result):
        checks.append(Check("departures", "5.4", "scope", False, len(found), 0))
    if targets := other_targets(result):
        met = sum(target["outcome"] == PASS for target in targets)
        checks.append(Check("targets", "3.5.1", "scope", met == len(targets), met, len(targets)))
    if (damping := max(attrs["nominal_damping_ratio"], round(attrs["dominant_damping_ratio"], 3))) > _MOST_DAMPING:
        checks.append(Check("damping", "5.4.1.3", "scope", False, damping, _MOST_DAMPING))
    # A hinge caps its member's forces, so their check says nothing of how far it has turned.
    if hinged := hinges_without_limits(result):
        checks.append(Check("hinges", "5C", "scope", False, len(hinged), 0, ", ".join(hinged[:_NAMED_HINGES])))
    if unchecked := unchecked_members(result):
        checks.append(Check("unchecked", "5.8.2", "scope", False, len(unchecked), 0))
    if attrs["tall"]:
        checks.append(Check("tall", "13", "scope", False, float(result["elevation"][-1]), np.nan))
    return checks


def _link_checks(result: xr.Dataset) -> list[Check]:
    if not result.sizes["link"]:
        return []
    means, links = result["mean_peak_plastic_rotation"].values, names(result, "link")
    limits = result["performance_limit"].sel(performance=result.attrs["performance"]).values
    return [
        _worst("performance", "5.8.2, 5C.5", "limit", means, limits, links),
        _worst("design_rotation", "9.8.4", "reference", means, result["rotation_limit"].values, links),
    ]


def _hinge_checks(result: xr.Dataset) -> list[Check]:
    if "hinge_limit" not in result or not (limited := result["hinge_limit"].notnull().values).any():
        return []
    members, ends = limited.nonzero()
    places = [f"{result['member'].values[k]} {result['end'].values[end]}" for k, end in zip(members, ends, strict=True)]
    rotations, limits = result["hinge_rotation"].values[limited], result["hinge_limit"].values[limited]
    return [_worst("hinge_rotation", "5.8.2, 5C.1", "limit", rotations, limits, places)]


def _brace_checks(result: xr.Dataset) -> list[Check]:
    if not (limited := limited_braces(result)).any():
        return []
    braces = result.isel(member=limited)
    places = names(braces, "member")
    return [
        _worst(name, "5.8.2, 5C.4", "limit", braces[f"mean_peak_{name}"].values, braces[f"{name}_limit"].values, places)
        for name in BRACE_DEFORMATIONS
    ]


def _member_checks(result: xr.Dataset) -> list[Check]:
    ratios, roles = result["mean_member_capacity_ratio"].values, result["member_role"].values
    members, known = np.array(names(result, "member")), ~np.isnan(ratios) & ~limited_braces(result)
    return [
        _worst(role, "5.8.2", "limit", ratios[own], 1.0, members[own].tolist())
        for role in ("brace", "beam", "column")
        if (own := known & (roles == role)).any()
    ]


def _drift_checks(result: xr.Dataset) -> list[Check]:
    role: Role = "limit" if result.attrs["tall"] and result.attrs["level"] == "DD-1" else "reference"
    places = [f"{storey} {way}" for storey in result["floor"].values for way in "xy"]
    means, largest = result["mean_peak_drift"].values, result["peak_drift"].max("run").values
    return [
        _worst("mean_drift", "13.6.5.2", role, means.ravel(), MEAN_DRIFT_LIMIT, places),
        _worst("single_drift", "13.6.5.2", role, largest.ravel(), SINGLE_DRIFT_LIMIT, places),
    ]


def _worst(
    name: str, clause: str, role: Role, demands: np.ndarray, limits: np.ndarray | float, places: Sequence[str]
) -> Check:
    bounds = np.broadcast_to(limits, demands.shape)
    worst = int((demands / np.maximum(bounds, 1e-30)).round(9).argmax())  # a column that may not yield has 0
    over = tuple(places[k] for k in np.flatnonzero(~(demands <= bounds * (1 + ROUND_OFF))).tolist())
    found, limit = float(demands[worst]), float(bounds[worst])
    return Check(name, clause, role, not over, found, limit, places[worst], len(over), len(demands), places_over=over)
