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

_SHOWN_NAMES = 4
_MORE_FRAMES = "Add braced bays, or make them wider."
_HELP = {  # by the name of a check
    "unbraced-length": "Set design.beam_bracing_m to the distance at which the floor holds the beams sideways.",
    "drift": f'{_MORE_FRAMES} With design.infill = "separated", if the walls are, the limit is doubled.',
    "link-rotation": f"Lengthen the links. {_MORE_FRAMES}",
    "link-shear": _MORE_FRAMES,
    "link-at-column": "Shorten the links.",
    "yield-stress": "Use a lower grade of steel in these members.",
    "height": "The system is not allowed at this height: choose another.",
}
_HELP_BY_ROLE = {
    "beam": "Shorten the links, or give the bay beams that are stronger than its links.",
    "brace": f"Shorten the links. {_MORE_FRAMES}",
    "column": 'Add braced bays, or use a stronger steel: steel.column_grade = "S460".',
}
_AT_BASES = 'Let the columns yield at their bases, with hinges.columns = "bases", or pin them there.'


def some(names: Sequence[str]) -> str:
    more = len(names) - _SHOWN_NAMES
    return ", ".join(names[:_SHOWN_NAMES]) + (f" and {more} more" if more > 0 else "")


def obstacles_warning(obstacles: Obstacles, model: Model) -> str:
    """Empty if there are none."""
    lines = [
        *(f"{line} {_HELP.get(worst.name, '')}".strip() for line, worst, _ in _by_rule(obstacles.failures, model)),
        *(words.remark_line(remark, words.design_phrases("en")) for remark in obstacles.of_check),
        *(words.remark_line(remark, assessment_phrases("en")) for remark in obstacles.of_assessment),
    ]
    opening = "No choice of sections can give this model a pass, for these reasons. The search goes on for the rest."
    return "\n- ".join([opening, *lines]) if lines else ""


def blocking_rules(nearest: Judged) -> Iterator[str]:
    """Of a choice that does not hold."""
    model, goal = nearest.model, nearest.trial.goal
    members, groups = model.frame.members, goal.grouping.groups
    if bare := [members[group.members[0]].name for group in groups if group.is_bare]:
        yield (
            f"No section of the catalogue has the shape, the plates or, in a link, the length that suit {some(bare)}. "
            'Allow more sections. A link may be shortened, or be long with links.model = "shear-moment".'
        )
    for line, worst, names in _by_rule(nearest.binding_failures, model):
        yield f"{line} {_advice(nearest, names, _HELP.get(worst.name))}"
    if nearest.design.refusal:
        yield words.remark_text(Remark("", nearest.design.refusal), words.design_phrases("en"))
    if early := unfinished_runs(nearest.assessment):
        yield f"{len(early)} runs collapse or do not converge. {_MORE_FRAMES}"
    if names := nearest.over_target:
        advice = _advice(nearest, names, _HELP["link-rotation"])
        yield f"TBDY 5.8.2: the mean link rotation is too large in {some(names)}. {advice}"
    yield from _shaken_members(nearest)
    if goal.brief.sections:
        yield f"The catalogue is limited by {option('sections')}: more sections may help."
    if goal.brief.margin:
        yield f"Each limit is lowered by {option('margin', goal.brief.margin)}: a smaller margin may help."


def _shaken_members(nearest: Judged) -> Iterator[str]:
    shaking, members = nearest.trial.shaking, nearest.model.frame.members
    assert shaking is not None
    for what, ratios in (("forces", shaking.ratios), ("hinge rotations", shaking.hinges)):
        by_role = defaultdict(list)
        for k in sorted(np.flatnonzero(ratios > nearest.trial.goal.brief.allowed), key=lambda k: -ratios[k]):
            by_role[members[k].role].append(k)
        for role, own in by_role.items():
            names, worst = [members[k].name for k in own], members[own[0]]
            at_base = role == "column" and worst.storey == 1 and not any(worst.hinges)
            advice = _advice(nearest, names, _AT_BASES if at_base else None)
            ratio = f"{min(ratios[own[0]], 99):.2f}"
            yield f"TBDY 5.8.2: the mean {what} of the time histories reach {ratio} in {some(names)}. {advice}"


def _by_rule(checks: Sequence[Check], model: Model) -> Iterator[tuple[str, Check, list[str]]]:
    say, roles = words.design_phrases("en"), {member.name: member.role for member in model.frame.members}
    alike = defaultdict(list)
    for check in sorted(checks, key=lambda each: -each.ratio):
        alike[check.name if check.name in _HELP else "", roles.get(check.member)].append(check)
    for own in alike.values():
        worst, names = governing(own), list(dict.fromkeys(words.member_text(each, roles, say) for each in own))
        rule = f"{worst.clause}: the check of {say(f'check-{worst.name}')}"
        yield f"{rule} reaches {words.ratio_text(worst)} in {some(names)}.", worst, names


def _advice(nearest: Judged, names: Sequence[str], for_rule: str | None) -> str:
    goal, members = nearest.trial.goal, nearest.model.frame.members
    named = [k for k, member in enumerate(members) if member.name in names]
    groups = [goal.grouping.groups[goal.grouping.group_of[k]] for k in named]
    if goal.brief.fix and any(group.is_fixed and not group.is_bare for group in groups):
        return f"Free what {option('fix')} holds there."
    return for_rule or _HELP_BY_ROLE.get(members[named[0]].role if named else "", _MORE_FRAMES)
