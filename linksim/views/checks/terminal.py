"""A design check in the terminal."""

from collections.abc import Iterator, Mapping

from rich.console import RenderableType
from rich.text import Text

from linksim.checks.check import DesignResult
from linksim.checks.findings import Check
from linksim.checks.sources import is_confirmed
from linksim.common.naming import option
from linksim.views.checks import words
from linksim.views.checks.connections import summary_tables
from linksim.views.checks.groups import Group, failure_groups, group_name, role_groups
from linksim.views.checks.irregularities import consequences, irregularities_table
from linksim.views.checks.tables import directions_table
from linksim.views.shared.language import Phrases
from linksim.views.shared.stored import title_retold, with_names_retold
from linksim.views.shared.tables import alarm

_SHOWN_GROUPS = 7
_SHOWN_REMARKS = 3


def design_summary(result: DesignResult, say: Phrases, *, everything: bool) -> Iterator[RenderableType]:
    """One screen, or everything. The verdict comes last, where a long listing leaves the eye."""
    yield Text(f"{title_retold(result.model.title, say.language)}: {say('title')}", "bold")
    for part in _everything(result, say) if everything else _one_screen(result, say):
        yield with_names_retold(part, say) if isinstance(part, str) else part
    state, sentence = words.verdict(result, say)
    sentence = with_names_retold(sentence, say)
    yield Text(f"\n{sentence}", "bold") if state == "pass" else alarm(f"\n{sentence}")


def _one_screen(result: DesignResult, say: Phrases) -> Iterator[RenderableType]:
    yield from words.earthquake_summary(result, say)[:1]
    heading, groups = ("failures", failure_groups(result)) if result.failures else ("highest", role_groups(result))
    shown = groups[:_SHOWN_GROUPS]
    if shown:
        yield Text(f"\n{say(heading)}", "bold")
        yield "\n".join(_group_line(group, words.sections_of(result), say) for group in shown)
    if len(shown) < len(groups):
        yield say("more_groups", count=len(groups) - len(shown))
    if not all(is_confirmed(group.worst) for group in shown):
        yield say("unconfirmed_short")
    for heading, remarks in (("warnings", result.warnings), ("withheld", result.withheld)):
        if remarks:
            yield Text(f"\n{say(heading)}", "bold")
            yield "\n".join(f"- {words.remark_line(remark, say)}" for remark in remarks[:_SHOWN_REMARKS])
        if remarks[_SHOWN_REMARKS:]:
            yield say("more_remarks", count=len(remarks) - _SHOWN_REMARKS)
    yield f"\n{say('see_everything', count=len(result.outside), option=option('all'))}"


def _group_line(group: Group, sections: Mapping[str, str], say: Phrases) -> str:
    worst = group.worst
    member, clause = words.member_text(worst, sections, say), words.check_clause(worst, say)
    where = say("more_members", names=member, count=group.count - 1) if group.count > 1 and not worst.ok else member
    return f"{words.ratio_text(worst):>6}  {group_name(group, say)}, {words.check_name(worst, say)}: {where} ({clause})"


def _everything(result: DesignResult, say: Phrases) -> Iterator[RenderableType]:
    yield "\n".join([words.basis(result, say), *words.earthquake_summary(result, say)])
    if (directions := directions_table(result, say)).rows:
        yield directions
        yield irregularities_table(result, say)
        yield from consequences(result, say)
    sections = words.sections_of(result)
    for heading, checks in (("all_checks", result.checks), ("failures", result.failures)):
        if checks:
            yield Text(f"\n{say(heading)}", "bold")
            yield "\n".join(_lines(check, sections, say) for check in checks)
    if not all(map(is_confirmed, result.checks)):
        yield f"\n{say('unconfirmed')}"
    if result.connections:
        yield Text(f"\n{say('connections')}", "bold")
        yield from (summary for summary, _ in summary_tables(result.connections, say))
        yield f"{say('connections_note')} {say('connection_axes')}"
    lists = {"notes": result.notes, "outside": result.outside, "warnings": result.warnings, "withheld": result.withheld}
    for heading, remarks in lists.items():
        if remarks:
            yield Text(f"\n{say(heading)}", "bold")
            yield "\n".join(f"- {words.remark_line(remark, say)}" for remark in remarks)


def _lines(check: Check, sections: Mapping[str, str], say: Phrases) -> str:
    member = words.member_text(check, sections, say)
    demand, capacity, unit = words.amounts(check)
    state = f"{words.ratio_text(check):>6} {say('holds' if check.ok else 'fails'):<{len(say('fails'))}}"
    what = f"{member}, {say(f'check-{check.name}')}: {demand} / {capacity} {unit}".rstrip()
    what += f" ({sections[check.member]})" if check.member in sections else ""
    why = filter(None, [words.check_clause(check, say), check.combination, words.inputs_text(check, say)])
    return f"{state}  {what}\n{'':{len(state)}}  {' | '.join(why)}"
