"""A sizing in the terminal: before and after, and what keeps a choice from holding."""

from collections.abc import Iterator, Sequence
from typing import Any

from rich.console import RenderableType
from rich.text import Text

from linksim.checks.findings import Check, Remark, governing
from linksim.studies.assessment.verdict import FAIL, INCONCLUSIVE, PASS, unfinished_runs
from linksim.studies.sizing.groups import Group
from linksim.studies.sizing.study import Judged, Sized
from linksim.studies.steel_mass import steel_mass
from linksim.views.assessment.report import assessment_phrases
from linksim.views.assessment.words import reasons, remark_json, withheld
from linksim.views.checks import words as design_words
from linksim.views.shared.tables import alarm, table
from linksim.views.sizing.blocking import some

_VERDICTS = {PASS: "PASS", FAIL: "FAIL", INCONCLUSIVE: "NO VERDICT"}


def sizing_summary(sized: Sized) -> Iterator[RenderableType]:
    before, after = sized.before, sized.after
    last = "After" if after.holds else "Nearest"
    yield table(
        f"{before.model.title}: link sections, and mean plastic rotation in rad at {after.assessment.attrs['level']}",
        ["Links", "Before", last, "Before", last, "Target"],
        (_group_row(sized, group) for group in _link_groups(sized)),
        text_columns=3,
    )
    columns = [_totals(sized, judged) for judged in (before, after)]
    yield table("The frame", ["", "Before", last], ([name, *(each[name] for each in columns)] for name in columns[0]))
    if after.assessment.attrs["verdict"] != "pass":
        yield f"The assessment, {last.lower()}: {' '.join(reasons(after.assessment, assessment_phrases('en')))}\n"
    if after.design.withheld:
        say = design_words.design_phrases("en")
        lines = " ".join(design_words.remark_line(remark, say) for remark in after.design.withheld)
        yield f"The design check, {last.lower()}: {lines}\n"
    if after.holds:
        yield "Every link keeps its target, and none fails a design check."
    yield from map(alarm, cautions(sized))
    yield f"\n{assessment_phrases('en')('scope')}"
    yield Text(verdict_line(sized), "bold") if after.verdict == PASS else alarm(verdict_line(sized))


def verdict_line(sized: Sized) -> str:
    after = sized.after
    frame = "the whole sized frame" if after.holds else "the whole nearest frame"
    design, assessment = (_VERDICTS[each].lower() for each in (after.design.verdict, after.assessment.attrs["verdict"]))
    return f"{_VERDICTS[after.verdict]} for {frame} (check: {design}; assess: {assessment})."


def cautions(sized: Sized) -> list[str]:
    """What the user must not miss, as sentences."""
    after, members = sized.after, sized.after.model.frame.members
    if after.holds:
        failing = dict.fromkeys(check.member for check in after.design.failures)
        earlier = {check.member for check in sized.before.design.failures}
        new, old = ([name for name in failing if (name in earlier) == was] for was in (False, True))
        verdicts = [judged.assessment.attrs["verdict"] for judged in (sized.before, after)]
        return [
            *(["The given model passed the assessment, and the new one does not."] if _is_lost(*verdicts) else []),
            *([f"With the new links, design checks fail that passed before, in {some(new)}."] if new else []),
            *([f"Design checks fail, as they did before, in {some(old)}."] if old else []),
            *(["Only links and their beams are sized. `linksim check` lists the failures."] if failing else []),
        ]
    say = design_words.design_phrases("en")
    sentences = ["No choice of catalogue sections was found that meets the target, so no model is written."]
    if bare := [members[k].name for group in _link_groups(sized) if group.is_bare for k in _links(sized, group)]:
        sentences.append(
            f"No section keeps the limits on plates, lateral supports and link length in {some(bare)}. "
            'See design.beam_bracing_m, a shorter link, or links.model = "shear-moment".'
        )
    if early := unfinished_runs(after.assessment):
        sentences.append(f"In the nearest choice, {len(early)} runs collapse or do not converge.")
    if after.over_target:
        sentences.append(f"The mean rotation stays over the target in {some(after.over_target)}.")
    for name in dict.fromkeys(check.name for check in after.binding_failures):
        places = list(dict.fromkeys(check.member for check in after.binding_failures if check.name == name))
        sentences.append(f"The check of {say(f'check-{name}')} fails in {some(places)}.")
    if after.design.refusal:
        sentences.append(design_words.remark_text(Remark("", after.design.refusal), say))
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


def _totals(sized: Sized, judged: Judged) -> dict[str, str | Text]:
    members, result = judged.model.frame.members, judged.assessment
    sized_members = [k for group in _link_groups(sized) for k in group.members]
    rows: dict[str, str | Text] = {
        "Steel in links and their beams, t": f"{steel_mass(members[k] for k in sized_members):.2f}",
        "Steel in the whole model, t": f"{steel_mass(members):.2f}",
        "First period, s": f"{result['period'].values[0]:.3f}",
    }
    roles = {member.name: member.role for member in members}
    for role in (*(role for role in ("link", "beam", "brace", "column") if role in roles.values()), None):
        checks = [check for check in judged.design.checks if roles.get(check.member) == role]
        rows[f"Design checks: {role or 'storey'}s"] = _design_state(checks, judged)
    for role in (role for role in ("beam", "brace", "column") if role in roles.values()):
        ratios = result["mean_member_capacity_ratio"].values[result["member_role"].values == role]
        over = int((ratios > 1).sum())
        rows[f"Time histories: {role}s, worst mean ratio"] = (
            alarm(f"{over} fail, {ratios[ratios > 1].max():.2f}")
            if over
            else f"{ratios.max():.2f}".replace("nan", "not all checked")
        )
    rows["Runs that end early"] = f"{len(unfinished_runs(result))} of {result.sizes['run']}"
    rows["Verdict of linksim check"] = judged.design.verdict
    rows["Verdict of linksim assess"] = result.attrs["verdict"]
    return rows


def _design_state(checks: Sequence[Check], judged: Judged) -> str | Text:
    if failing := {check.member for check in checks if not check.ok}:
        return alarm(f"{len(failing)} fail, {design_words.ratio_text(governing(checks))}")
    return "not checked" if judged.design.refusal or not checks else "none fails"


def _is_lost(before: str, after: str) -> bool:
    return before == PASS and after != PASS
