"""A design in the terminal and as JSON: its sections, its steel, and whatever else was changed."""

import itertools
from collections.abc import Iterator
from typing import Any

import numpy as np
import xarray as xr
from rich.text import Text

from linksim.common.naming import option
from linksim.model.frame import Member
from linksim.model.tables.members import ROLES
from linksim.studies.assessment.second_check import second_check
from linksim.studies.assessment.verdict import PASS
from linksim.studies.sizing.code_values import LeftOut
from linksim.studies.sizing.study import Sized
from linksim.studies.steel_mass import steel_mass
from linksim.views.assessment.link_words import second_check_notes
from linksim.views.assessment.report import assessment_phrases
from linksim.views.assessment.words import withheld_lines
from linksim.views.checks import words
from linksim.views.details import details_of
from linksim.views.shared.tables import Table, alarm, number, table
from linksim.views.sizing.blocking import blocking_rules, some
from linksim.views.sizing.tables import verdict_line, withheld_json


def design_summary(sized: Sized) -> Iterator[Table | Text | str]:
    after = sized.after
    yield table(
        f"{after.model.title}: {'sections' if after.holds else 'the nearest sections'}, by storey",
        ["Members", "Of", "Sections"],
        (_chain_row(sized, chain) for chain in sized.grouping.chains),
        text_columns=3,
    )
    yield table(
        "Steel, and the highest ratios",
        ["", "Given, t", "New, t", "Sections", "In check", "In assess"],
        [_role_row(sized, role) for role in (*ROLES, "") if not role or _of_role(sized, role)],
    )
    if spreads := _overstrength_spreads(sized):
        yield f"Link overstrength, most over least in a bay: {max(spreads):.2f} at worst."
    yield from _changes(sized)
    yield from map(alarm, _doubts(sized))
    yield scope_of(sized)
    yield Text(verdict_line(sized), "bold") if after.verdict == PASS else alarm(verdict_line(sized))


def design_cautions(sized: Sized) -> list[str]:
    """What must be said beside bare numbers."""
    return [*_changes(sized), *_doubts(sized)]


def design_json(result: xr.Dataset) -> dict[str, Any]:
    sized: Sized = details_of(result)
    after, frame = sized.after, sized.after.model.frame
    return {
        "file": result.attrs.get("file"),
        "steel_t": steel_mass(frame.members),
        "check_ok": after.design.ok,
        **{key: result.attrs[key] for key in ("verdict", "check_verdict", "assess_verdict", "scope")},
        "met": after.holds,
        "given_steel_t": steel_mass(sized.given.frame.members),
        "sections": {member.name: member.section.name for member in frame.members},
        "link_lengths": {link.name: round(link.span, 6) for link in frame.links},
        "left_out": {each.key: each.given for each in sized.left_out},
        "blocking": [] if after.holds else [*blocking_rules(after)],
        "withheld": withheld_json(after),
    }


def scope_of(sized: Sized) -> str:
    return words.scope(sized.after.design, words.design_phrases("en"))


def _changes(sized: Sized) -> list[str]:
    def told(each: LeftOut) -> str:
        instead = f"{each.clause} has {each.instead}" if each.instead else "they now follow the new frame's periods"
        return f"{each.key} = {each.given} ({instead})"

    if not sized.left_out:
        return []
    keys = "; ".join(map(told, sized.left_out))
    return [
        f"Left out of the model, so that the code's values apply: {keys}. {option('keep_values', True)} keeps them."
    ]


def _doubts(sized: Sized) -> Iterator[str]:
    after, grouping, say = sized.after, sized.grouping, assessment_phrases("en")
    if not after.holds:
        yield "No choice of sections was found that meets every limit, so no model is written. In the nearest one:"
        yield from blocking_rules(after)
    members = after.model.frame.members
    if steps := [members[grouping.groups[k].members[0]].name for k in grouping.bad_steps(after.trial.choice)]:
        yield f"With what is fixed or listed, {some(steps)} cannot follow the storey below by the rules for splices."
    if after.holds and (failing := dict.fromkeys(check.clause for check in after.design.failures)):
        yield f"Checks still fail that no section can mend: {', '.join(failing)}."
    of_check = (words.remark_line(remark, words.design_phrases("en")) for remark in after.design.withheld)
    if reasons := dict.fromkeys([*of_check, *withheld_lines(after.assessment, say)]):
        yield f"A pass is withheld. {' '.join(reasons)}"
    for remark in after.design.warnings if after.holds else ():
        yield f"The design check warns: {words.remark_line(remark, words.design_phrases('en'))}"
    if after.holds and (second_check(after.assessment) or {}).get("changes_verdict"):
        yield from second_check_notes(after.assessment, say)


def _chain_row(sized: Sized, chain: range) -> list[str]:
    members = sized.after.model.frame.members
    groups = [sized.grouping.groups[k] for k in chain]
    runs = []
    for name, same in itertools.groupby(groups, lambda group: members[group.members[0]].section.name):
        storeys = [storey for group in same for storey in group.storeys]
        runs.append(f"{storeys[0]}{f'-{storeys[-1]}' if storeys[1:] else ''}:\N{NO-BREAK SPACE}{name}")
    first, label = members[groups[0].members[0]], f"{groups[0].role}s"
    if first.role == "link" and sized.after.trial.goal.brief.link_lengths:
        label += f", {first.span:g} m"
    places = dict.fromkeys(_place(members[k], bool(sized.given.frame.bays)) for k in groups[0].members)
    return [label + " (fixed)" * all(group.is_fixed for group in groups), some([*places]), "  ".join(runs)]


def _place(member: Member, in_building: bool) -> str:
    if not in_building:
        return member.name
    return member.name.removeprefix("column-").rpartition("-")[0] if member.role == "column" else member.bay


def _of_role(sized: Sized, role: str) -> list[int]:
    return [k for k, member in enumerate(sized.given.frame.members) if member.role == (role or member.role)]


def _role_row(sized: Sized, role: str) -> list[str]:
    """With no role, of the whole frame."""
    after, own = sized.after, _of_role(sized, role)
    given, new = ([model.frame.members[k] for k in own] for model in (sized.given, after.model))
    names, trial = {member.name for member in new}, after.trial
    checked = [check.ratio for check, _ in trial.goal.rated(after.design) if not role or check.member in names]
    shaken = np.nan_to_num(after.assessment["mean_member_capacity_ratio"].values)
    shaken[after.model.frame.link_indices] = trial.link_ratios * trial.goal.brief.allowed
    return [
        f"{role}s" if role else "all, with drifts",
        *(number(steel_mass(members), 1) for members in (given, new)),
        str(len({member.section.name for member in new})),
        number(max(checked, default=None), 2),
        number(shaken[own].max(), 2),
    ]


def _overstrength_spreads(sized: Sized) -> list[float]:
    """By bay, or by chain in a general frame."""
    used = {check.member: check.ratio for check in sized.after.design.checks if check.name == "link-shear"}
    members, groups = sized.after.model.frame.members, sized.grouping.groups
    by_bay: dict[tuple[int, str], list[float]] = {}
    for chain in sized.grouping.chains:
        for link in (members[k] for each in chain for k in groups[each].members if used.get(members[k].name)):
            by_bay.setdefault((chain.start, link.bay), []).append(used[link.name])
    return [max(own) / min(own) for own in by_bay.values()]
