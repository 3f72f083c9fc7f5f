"""A sizing in the terminal: before and after, and what keeps a choice from holding."""

from collections.abc import Iterator, Sequence
from typing import Any

from rich.console import RenderableType
from rich.text import Text

from linksim.checks.findings import Check, Remark, governing
from linksim.studies.assessment.verdict import PASS, unfinished_runs
from linksim.studies.sizing.groups import Group
from linksim.studies.sizing.study import Judged, Sized
from linksim.studies.steel_mass import steel_mass
from linksim.views.assessment.report import assessment_phrases
from linksim.views.assessment.words import reasons, remark_json, withheld
from linksim.views.checks import words as design_words
from linksim.views.shared.language import Phrases
from linksim.views.shared.screen import first
from linksim.views.shared.stored import retold, title_retold, with_names_retold
from linksim.views.shared.tables import alarm, table
from linksim.views.sizing.blocking import some

_SHOWN_GROUPS = 8


def sizing_summary(sized: Sized, say: Phrases, *, everything: bool) -> Iterator[RenderableType]:
    before, after = sized.before, sized.after
    stages, of_assessment = (
        [say("before"), say("after" if after.holds else "nearest")],
        assessment_phrases(say.language),
    )
    groups, more = first(_link_groups(sized), _SHOWN_GROUPS, say, everything=everything)
    yield table(
        say(
            "link_sections", title=title_retold(before.model.title, say.language), level=after.assessment.attrs["level"]
        ),
        [say("links"), *stages, *stages, say("target")],
        (_group_row(sized, group) for group in groups),
        text_columns=3,
    )
    yield from more
    old, new = (_totals(sized, judged, say) for judged in (before, after))
    yield table(say("frame"), ["", *stages], ([name, old[name], new[name]] for name in old))
    if after.assessment.attrs["verdict"] != PASS:
        lines = with_names_retold(" ".join(reasons(after.assessment, of_assessment)), say)
        yield say("of_assessment", stage=stages[1].lower(), reasons=lines) + "\n"
    if after.design.withheld:
        of_design = design_words.design_phrases(say.language)
        lines = " ".join(design_words.remark_line(remark, of_design) for remark in after.design.withheld)
        yield say("of_check", stage=stages[1].lower(), reasons=lines) + "\n"
    if after.holds:
        yield say("all_hold")
    yield from map(alarm, cautions(sized, say))
    yield f"\n{scope_of(sized, say.language)}"
    yield Text(verdict_line(sized, say), "bold") if after.verdict == PASS else alarm(verdict_line(sized, say))


def scope_of(sized: Sized, language: str = "en") -> str:
    return design_words.scope(sized.after.design, design_words.design_phrases(language))


def verdict_line(sized: Sized, say: Phrases) -> str:
    after = sized.after
    check, assess = (say(f"part_{each}") for each in (after.design.verdict, after.assessment.attrs["verdict"]))
    key = "sized_verdict" if after.holds else "nearest_verdict"
    return say(key, verdict=say(f"verdict_{after.verdict}"), check=check, assess=assess)


def cautions(sized: Sized, say: Phrases) -> list[str]:
    """What the user must not miss, as sentences."""
    after, members = sized.after, sized.after.model.frame.members
    if after.holds:
        failing = dict.fromkeys(check.member for check in after.design.failures)
        earlier = {check.member for check in sized.before.design.failures}
        new, old = ([name for name in failing if (name in earlier) == was] for was in (False, True))
        verdicts = [judged.assessment.attrs["verdict"] for judged in (sized.before, after)]
        return [
            *([say("pass_lost")] if _is_lost(*verdicts) else []),
            *([say("new_failures", names=some(new, say))] if new else []),
            *([say("old_failures", names=some(old, say))] if old else []),
            *([say("only_links")] if failing else []),
        ]
    of_design, sentences = design_words.design_phrases(say.language), [say("none_meets_target")]
    if bare := [members[k].name for group in _link_groups(sized) if group.is_bare for k in _links(sized, group)]:
        sentences.append(say("no_link_section", names=some(bare, say)))
    if early := unfinished_runs(after.assessment):
        sentences.append(say("nearest_ends_early", count=len(early)))
    if after.over_target:
        sentences.append(say("over_target", names=some(after.over_target, say)))
    for name in dict.fromkeys(check.name for check in after.binding_failures):
        places = list(dict.fromkeys(check.member for check in after.binding_failures if check.name == name))
        sentences.append(say("check_fails", what=of_design(f"check-{name}"), names=some(places, say)))
    if after.design.refusal:
        sentences.append(design_words.remark_text(Remark("", after.design.refusal), of_design))
    return sentences


def withheld_json(judged: Judged) -> list[dict[str, Any]]:
    """Of the design check and of the assessment."""
    return [
        *(remark_json(remark, design_words.design_phrases("en")) for remark in judged.design.withheld),
        *withheld(judged.assessment, assessment_phrases("en")),
    ]


def _link_groups(sized: Sized) -> list[Group]:
    return [group for group in sized.grouping.groups if group.role == "link"]


def _links(sized: Sized, group: Group) -> list[int]:
    return [k for k in group.members if sized.given.frame.members[k].role == "link"]


def _group_row(sized: Sized, group: Group) -> list[str | Text]:
    frame = sized.before.model.frame
    places = [frame.link_indices.index(k) for k in _links(sized, group)]
    rotations = []
    for judged in (sized.before, sized.after):
        worst = judged.rotations[places].max()
        text = f"{'>' if unfinished_runs(judged.assessment) else ''}{worst:.4f}"
        rotations.append(alarm(f"! {text}") if (judged.rotations > judged.targets)[places].any() else Text(text))
    return [
        ", ".join(frame.members[k].name for k in _links(sized, group)),
        *(judged.model.frame.members[group.members[0]].section.name for judged in (sized.before, sized.after)),
        *rotations,
        f"{sized.after.targets[places].min():.4f}",
    ]


def _totals(sized: Sized, judged: Judged, say: Phrases) -> dict[str, str | Text]:
    members, result = judged.model.frame.members, judged.assessment
    sized_members = [k for group in _link_groups(sized) for k in group.members]
    rows: dict[str, str | Text] = {
        say("link_steel"): f"{steel_mass(members[k] for k in sized_members):.2f}",
        say("whole_steel"): f"{steel_mass(members):.2f}",
        say("first_period"): f"{result['period'].values[0]:.3f}",
    }
    roles = {member.name: member.role for member in members}
    for role in (*(role for role in ("link", "beam", "brace", "column") if role in roles.values()), None):
        checks = [check for check in judged.design.checks if roles.get(check.member) == role]
        rows[say("checks_of", role=say(f"role_{role or 'storey'}"))] = _design_state(checks, judged, say)
    for role in (role for role in ("beam", "brace", "column") if role in roles.values()):
        ratios = result["mean_member_capacity_ratio"].values[result["member_role"].values == role]
        over = int((ratios > 1).sum())
        rows[say("histories_of", role=say(f"role_{role}"))] = (
            alarm(say("some_fail", count=over, ratio=f"{ratios[ratios > 1].max():.2f}"))
            if over
            else f"{ratios.max():.2f}".replace("nan", say("not_all_checked"))
        )
    rows[say("early_runs")] = say("some_of", some=len(unfinished_runs(result)), count=result.sizes["run"])
    rows[say("check_verdict")] = retold(judged.design.verdict, say)
    rows[say("assess_verdict")] = retold(result.attrs["verdict"], say)
    return rows


def _design_state(checks: Sequence[Check], judged: Judged, say: Phrases) -> str | Text:
    if failing := {check.member for check in checks if not check.ok}:
        return alarm(say("some_fail", count=len(failing), ratio=design_words.ratio_text(governing(checks))))
    return say("not_checked" if judged.design.refusal or not checks else "none_fails")


def _is_lost(before: str, after: str) -> bool:
    return before == PASS and after != PASS
