"""A design in the terminal and as JSON: its sections, its steel, and whatever else was changed."""

import itertools
from collections.abc import Iterator
from typing import Any

import numpy as np
import xarray as xr
from rich.text import Text

from linksim.checks.frame.structure import Structure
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
from linksim.views.shared.language import Phrases
from linksim.views.shared.screen import first
from linksim.views.shared.stored import title_retold
from linksim.views.shared.tables import Table, alarm, number, table
from linksim.views.sizing.blocking import blocking_rules, sizing_phrases, some
from linksim.views.sizing.tables import scope_of, verdict_line, withheld_json

_SHOWN_CHAINS = 16


def design_summary(sized: Sized, say: Phrases, *, everything: bool) -> Iterator[Table | Text | str]:
    after = sized.after
    chains, more = first(sized.grouping.chains, _SHOWN_CHAINS, say, everything=everything)
    yield table(
        say(
            "sections_by_storey" if after.holds else "nearest_by_storey",
            title=title_retold(after.model.title, say.language),
        ),
        [say(key) for key in ("members", "place", "sections")],
        (_chain_row(sized, chain, say) for chain in chains),
        text_columns=3,
    )
    yield from more
    yield table(
        say("steel_and_ratios"),
        ["", *map(say, ("given_steel", "new_steel", "sections", "in_check", "in_assess"))],
        [_role_row(sized, role, say) for role in (*ROLES, "") if not role or _of_role(sized, role)],
    )
    if spreads := _overstrength_spreads(sized):
        yield say("overstrength_spread", spread=max(spreads))
    if pinned := _links_with_pinned_braces(sized):
        yield say("pinned_braces", names=some(pinned, say))
    yield from _changes(sized, say)
    yield from map(alarm, _doubts(sized, say))
    yield scope_of(sized, say.language)
    yield Text(verdict_line(sized, say), "bold") if after.verdict == PASS else alarm(verdict_line(sized, say))


def design_cautions(sized: Sized, language: str = "en") -> list[str]:
    """What must be said beside bare numbers."""
    say = sizing_phrases(language)
    return [*_changes(sized, say), *_doubts(sized, say)]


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
        "blocking": [] if after.holds else [*blocking_rules(after, sizing_phrases())],
        "withheld": withheld_json(after),
    }


def _changes(sized: Sized, say: Phrases) -> list[str]:
    def told(each: LeftOut) -> str:
        instead = say("code_has" if each.instead else "follow_periods", clause=each.clause, instead=each.instead)
        return f"{each.key} = {each.given} ({instead})"

    keys = "; ".join(map(told, sized.left_out))
    return [say("left_out", keys=keys, option=option("keep_values", True))] if keys else []


def _doubts(sized: Sized, say: Phrases) -> Iterator[str]:
    after, grouping, of_assessment = sized.after, sized.grouping, assessment_phrases(say.language)
    if not after.holds:
        yield say("none_meets_limits")
        yield from blocking_rules(after, say)
    members = after.model.frame.members
    if steps := [members[grouping.groups[k].members[0]].name for k in grouping.bad_steps(after.trial.choice)]:
        yield say("bad_steps", names=some(steps, say))
    if after.holds and (failing := dict.fromkeys(check.clause for check in after.design.failures)):
        yield say("past_mending", clauses=", ".join(failing))
    of_check = (words.remark_line(remark, words.design_phrases(say.language)) for remark in after.design.withheld)
    if reasons := dict.fromkeys([*of_check, *withheld_lines(after.assessment, of_assessment)]):
        yield say("withheld", reasons=" ".join(reasons))
    if after.holds and (second_check(after.assessment) or {}).get("changes_verdict"):
        yield from second_check_notes(after.assessment, of_assessment)


def _links_with_pinned_braces(sized: Sized) -> list[str]:
    frame = sized.after.model.frame
    bays = Structure.of(sized.after.model).link_bays
    return [frame.members[bay.link].name for bay in bays if bay.braces_pinned and not bay.vertical]


def _chain_row(sized: Sized, chain: range, say: Phrases) -> list[str]:
    members = sized.after.model.frame.members
    groups = [sized.grouping.groups[k] for k in chain]
    runs = []
    for name, same in itertools.groupby(groups, lambda group: members[group.members[0]].section.name):
        storeys = [storey for group in same for storey in group.storeys]
        runs.append(f"{storeys[0]}{f'-{storeys[-1]}' if storeys[1:] else ''}:\N{NO-BREAK SPACE}{name}")
    leader, label = members[groups[0].members[0]], say(f"role_{groups[0].role}")
    if leader.role == "link" and sized.after.trial.goal.brief.link_lengths:
        label += f", {leader.span:g} m"
    own = [members[k] for k in groups[0].members if members[k].role == groups[0].role]
    places = dict.fromkeys(_place(each, bool(sized.given.frame.bays)) for each in own if each.storey == own[0].storey)
    return [
        say("fixed", label=label) if all(group.is_fixed for group in groups) else label,
        some([*places], say),
        "  ".join(runs),
    ]


def _place(member: Member, in_building: bool) -> str:
    if not in_building:
        return member.bay if member.bay and member.role != "column" else member.name
    return member.name.removeprefix("column-").rpartition("-")[0] if member.role == "column" else member.bay


def _of_role(sized: Sized, role: str) -> list[int]:
    return [k for k, member in enumerate(sized.given.frame.members) if member.role == (role or member.role)]


def _role_row(sized: Sized, role: str, say: Phrases) -> list[str]:
    """With no role, of the whole frame."""
    after, own = sized.after, _of_role(sized, role)
    given, new = ([model.frame.members[k] for k in own] for model in (sized.given, after.model))
    names, trial = {member.name for member in new}, after.trial
    checked = [check.ratio for check, _ in trial.goal.rated(after.design) if not role or check.member in names]
    shaken = after.assessment["mean_member_capacity_ratio"].values.copy()
    shaken[after.model.frame.link_indices] = trial.link_ratios * trial.goal.brief.allowed
    return [
        say(f"role_{role or 'all'}"),
        *(number(steel_mass(members), 1) for members in (given, new)),
        str(len({member.section.name for member in new})),
        number(max(checked, default=None), 2),
        number(max(shaken[own][~np.isnan(shaken[own])], default=None), 2),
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
