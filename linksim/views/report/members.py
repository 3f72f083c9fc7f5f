"""The chapters on the members: their checks, their connections' forces and their weight."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from linksim.checks.check import DesignResult
from linksim.checks.findings import Check, governing
from linksim.model.frame import Member
from linksim.model.tables.members import ROLES
from linksim.studies.calculation import Calculation
from linksim.studies.steel_mass import steel_mass
from linksim.views.checks import tables, words
from linksim.views.checks.connections import connections_table, summary_tables
from linksim.views.checks.groups import Group, group_name, groups_table, member_groups
from linksim.views.checks.working import Line, work_through
from linksim.views.report.parts import Paragraph, Part, Sheet, Worked
from linksim.views.report.wording import Wording
from linksim.views.shared.language import Phrases
from linksim.views.shared.tables import Column, Table, table

_STRENGTHS = {"Pc": "compression", "Tc": "tension", "Mcx": "strong-moment", "Mcy": "weak-moment"}
_ALWAYS_WORKED = ("link-shear", "link-rotation", "drift")


def checks(calculation: Calculation, wording: Wording, plots: bool) -> Iterator[Part]:
    say, design = wording.design, calculation.design
    if not (groups := member_groups(design)):
        return
    yield groups_table(say("member_groups"), groups, design, say)
    yield Paragraph(f"{say('groups_note')} {say('small_ratios')}", "note")
    yield tables.sections_table(design, say)
    yield Paragraph(say("worked_note"))
    members = {member.name: member for member in design.model.frame.members}
    for group in groups:
        for check in _to_work(group):
            yield _worked(check, group, members.get(check.member), design, say)
    yield Sheet(say("all_checks"), tables.checks_table(design, say))
    yield Sheet(say("frame_columns"), tables.column_forces_table(design, say))


def connections(calculation: Calculation, wording: Wording, plots: bool) -> Iterator[Part]:
    say, found = wording.design, calculation.design.connections
    if not found:
        yield Paragraph(say("no_connection_forces"))
        return
    yield Paragraph(say("connections_note"), "open")
    if calculation.design.earthquake is None:
        yield Paragraph(say("without_earthquake"), "fail")
    yield Paragraph(f"{say('connection_axes')} {say('connection_groups')}")
    for summary, rule in summary_tables(found, say):
        yield from (summary, Paragraph(rule, "note"))
    yield Sheet(say("all_connections"), connections_table(found, say))


def quantities(calculation: Calculation, wording: Wording, plots: bool) -> Iterator[Part]:
    say, groups = wording.design, defaultdict(list)
    steel = [member for member in calculation.model.frame.members if member.steel.grade]
    for member in sorted(steel, key=lambda member: (ROLES.index(member.role), -member.section.area)):
        groups[say(member.role), member.section.name, member.steel.grade].append(member)
    groups[say("total"), "", ""] = steel
    yield Table(
        [
            *(Column(say(key), [own[k] for own in groups]) for k, key in enumerate(("member", "section", "steel"))),
            Column(say("count"), [len(own) for own in groups.values()], 0),
            Column(say("total_length"), [sum(member.span for member in own) for own in groups.values()], 1),
            Column(say("steel_mass"), [steel_mass(own) for own in groups.values()], 2),
        ]
    )
    yield Paragraph(say("quantities_note"), "note")


def worked_table(worked: Sequence[Worked], say: Phrases) -> Table:
    rows = [
        [each.title, line.symbol, say.decimals(line.formula), say.decimals(line.numbers), line.value, line.unit]
        for each in worked
        for line in each.lines
    ]
    headings = [say(key) for key in ("check", "symbol", "formula", "in_numbers", "value", "unit")]
    return table(say("worked_checks"), headings, rows, text_columns=4)


def _to_work(group: Group) -> list[Check]:
    """The governing check, and those that an engineer looks for whichever governs."""
    by_name = ([check for check in group.checks if check.name == name] for name in _ALWAYS_WORKED)
    return [group.worst, *(governing(own) for own in by_name if own and own[0].name != group.worst.name)]


def _worked(check: Check, group: Group, member: Member | None, design: DesignResult, say: Phrases) -> Worked:
    where = words.member_text(check, words.sections_of(design), say)
    demand, capacity, unit = words.amounts(check)
    amounts = say.decimals(f"{demand} / {capacity} {unit}".rstrip())
    ratio = f"{say.decimals(words.ratio_text(check))} {'≤' if check.ok else '>'} 1"
    outcome = say("holds" if check.ok else "fails")
    parts = [*_strengths_in(check, group), check]
    inputs = dict.fromkeys(term for each in (check, *parts) for term in words.input_terms(each, say))
    lines: dict[tuple[str, str], Line] = {}
    for each in parts:
        lines |= {(line.symbol, line.numbers): line for line in work_through(each, member)}
    return Worked(
        title=f"{group_name(group, say)}: {words.check_name(check, say)} ({where})",
        basis="; ".join(filter(None, [words.check_clause(check, say), say.decimals(check.combination)])),
        inputs=say.decimals("; ".join(inputs)),
        lines=list(lines.values()),
        conclusion=f"{say('demand')} / {say('capacity')} = {amounts} = {ratio}: {outcome}",
        holds=check.ok,
    )


def _strengths_in(check: Check, group: Group) -> Iterator[Check]:
    """The member's own checks that derive the strengths in an interaction."""
    for symbol, name in _STRENGTHS.items() if check.name == "interaction" else ():
        same = (each for each in group.checks if (each.member, each.name) == (check.member, name))
        found = [each for each in same if each.capacity == check.inputs.get(symbol)]
        yield from sorted(found, key=lambda each: each.combination != check.combination)[:1]
