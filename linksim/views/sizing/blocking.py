"""Which rules stand between a model and a design, and what would help."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from linksim.checks.findings import Check, Remark, governing
from linksim.common.naming import option
from linksim.model.model import Model
from linksim.studies.assessment.verdict import unfinished_runs
from linksim.studies.sizing.obstacles import Obstacles
from linksim.studies.sizing.study import Judged
from linksim.views.assessment.report import assessment_phrases
from linksim.views.checks import words
from linksim.views.shared import screen
from linksim.views.shared.language import Phrases, load_phrases

_SHOWN_NAMES = 4


def sizing_phrases(language: str = "en") -> Phrases:
    return load_phrases(language, "terminal", "sizing")


def some(names: Sequence[str], say: Phrases) -> str:
    return screen.some(names, _SHOWN_NAMES, say)


def obstacles_warning(obstacles: Obstacles, model: Model, say: Phrases) -> str:
    """Empty if there are none."""
    lines = [
        *(f"{line} {_help(worst.name, say)}".strip() for line, worst, _ in _by_rule(obstacles.failures, model, say)),
        *(words.remark_line(remark, words.design_phrases(say.language)) for remark in obstacles.of_check),
        *(words.remark_line(remark, assessment_phrases(say.language)) for remark in obstacles.of_assessment),
    ]
    return "\n- ".join([say("obstacles"), *lines]) if lines else ""


def blocking_rules(nearest: Judged, say: Phrases) -> Iterator[str]:
    """Of a choice that does not hold."""
    model, goal = nearest.model, nearest.trial.goal
    members, groups = model.frame.members, goal.grouping.groups
    if bare := [members[group.members[0]].name for group in groups if group.is_bare]:
        yield say("no_section", names=some(bare, say))
    for line, worst, names in _by_rule(nearest.binding_failures, model, say):
        yield f"{line} {_advice(nearest, names, worst.name, say)}"
    if nearest.design.refusal:
        yield words.remark_text(Remark("", nearest.design.refusal), words.design_phrases(say.language))
    if early := unfinished_runs(nearest.assessment):
        yield f"{say('runs_end_early', count=len(early))} {say('more_frames')}"
    if names := nearest.over_target:
        advice = _advice(nearest, names, "link-rotation", say)
        yield f"{say('rotation_too_large', names=some(names, say))} {advice}"
    yield from _shaken_members(nearest, say)
    if goal.brief.sections:
        yield say("limited_catalogue", option=option("sections"))
    if goal.brief.margin:
        yield say("margin", option=option("margin", goal.brief.margin))


def _shaken_members(nearest: Judged, say: Phrases) -> Iterator[str]:
    shaking, members = nearest.trial.shaking, nearest.model.frame.members
    assert shaking is not None
    for what, ratios in (("mean_forces", shaking.ratios), ("mean_hinges", shaking.hinges)):
        by_role = defaultdict(list)
        for k in sorted(np.flatnonzero(ratios > nearest.trial.goal.brief.allowed), key=lambda k: -ratios[k]):
            by_role[members[k].role].append(k)
        for role, own in by_role.items():
            names, worst = [members[k].name for k in own], members[own[0]]
            at_base = role == "column" and worst.storey == 1 and not any(worst.hinges)
            advice = _advice(nearest, names, "bases" if at_base else "", say)
            ratio = f"{min(ratios[own[0]], 99):.2f}"
            yield f"{say(what, ratio=ratio, names=some(names, say))} {advice}"


def _by_rule(checks: Sequence[Check], model: Model, say: Phrases) -> Iterator[tuple[str, Check, list[str]]]:
    of_design, roles = words.design_phrases(say.language), {member.name: member.role for member in model.frame.members}
    alike = defaultdict(list)
    for check in sorted(checks, key=lambda each: -each.ratio):
        alike[check.name if _help(check.name, say) else "", roles.get(check.member)].append(check)
    for own in alike.values():
        worst, names = governing(own), list(dict.fromkeys(words.member_text(each, roles, of_design) for each in own))
        rule = {"clause": words.clause_text(worst.clause, of_design), "what": of_design(f"check-{worst.name}")}
        yield say("rule_reaches", ratio=words.ratio_text(worst), names=some(names, say), **rule), worst, names


def _advice(nearest: Judged, names: Sequence[str], rule: str, say: Phrases) -> str:
    goal, members = nearest.trial.goal, nearest.model.frame.members
    named = [k for k, member in enumerate(members) if member.name in names]
    groups = [goal.grouping.groups[goal.grouping.group_of[k]] for k in named]
    if goal.brief.fix and any(group.is_fixed and not group.is_bare for group in groups):
        return say("free_fixed", option=option("fix"))
    return _help(rule, say) or _help(members[named[0]].role if named else "", say) or say("more_frames")


def _help(subject: str, say: Phrases) -> str:
    """For the name of a check, or for a role. Empty if there is none."""
    return say(f"help-{subject}", more_frames=say("more_frames")) if f"help-{subject}" in say else ""
