"""The forces on connections, as tables and as data."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from linksim.checks.details import Connection, ConnectionForces
from linksim.views.checks.words import clause_text
from linksim.views.shared.language import Phrases
from linksim.views.shared.tables import Column, Table

_AT_SUPPORTS = ("base", "foundation")


def connection_data(connection: Connection) -> dict[str, Any]:
    own = {key: value for key, value in vars(connection).items() if key != "forces"}
    return own | connection.forces._asdict()


def connections_table(connections: Sequence[Connection], say: Phrases) -> Table:
    """Every connection."""
    return Table(
        [
            Column(say("connection"), [_kind(each.kind, say) for each in connections]),
            Column(say("clause"), [clause_text(each.clause, say) for each in connections]),
            *(Column(say(key), [getattr(each, key) for each in connections]) for key in ("member", "section", "node")),
            Column(say("elevation"), [each.elevation for each in connections], 2),
            *_force_columns([[each] for each in connections], say, "force"),
        ],
        say("connections"),
    )


def summary_tables(connections: Sequence[Connection], say: Phrases) -> list[tuple[Table, str]]:
    """For each kind, with the sentence on its rule: the greatest forces of the connections that can share a detail."""
    groups: dict[str, dict[tuple[str, str], list[Connection]]] = defaultdict(lambda: defaultdict(list))
    for each in connections:
        groups[each.kind][each.section or each.member, each.clause].append(each)
    return [
        (_summary(kind, list(of_kind.values()), say), say(f"rule-{kind}") if f"rule-{kind}" in say else "")
        for kind, of_kind in groups.items()
    ]


def _summary(kind: str, groups: list[list[Connection]], say: Phrases) -> Table:
    firsts = [group[0] for group in groups]
    clauses = dict.fromkeys(clause for each in firsts for clause in each.clause.split("; "))
    columns = [
        Column(say("section" if firsts[0].section else "frame_line"), [each.section or each.member for each in firsts]),
        Column(say("elevation"), [say.decimals(_levels(group)) for group in groups]),
        Column(say("count"), [len(group) for group in groups], 0),
        *_force_columns(groups, say, "support" if kind in _AT_SUPPORTS else "force"),
    ]
    if len({each.clause for each in firsts}) > 1:
        columns.insert(1, Column(say("clause"), [clause_text(each.clause.split("; ")[0], say) for each in firsts]))
    return Table(columns, f"{_kind(kind, say)} ({clause_text('; '.join(clauses), say)})")


def _force_columns(groups: list[list[Connection]], say: Phrases, wording: str) -> list[Column]:
    """Without those that no connection has."""
    columns = [
        Column(say(f"{wording}_{name}"), [_greatest([each.forces[k] for each in group]) for group in groups], 0)
        for k, name in enumerate(ConnectionForces._fields)
    ]
    columns.append(Column(say("joint_rotation"), [_greatest([each.rotation for each in own]) for own in groups], 3))
    return [column for column in columns if any(value is not None for value in column.values)]


def _greatest(values: list[float | None]) -> float | None:
    return max((value for value in values if value is not None), default=None)


def _levels(group: list[Connection]) -> str:
    heights = [each.elevation for each in group]
    return " … ".join(
        dict.fromkeys(f"{height:+.2f}".replace("+0.00", "±0.00") for height in (min(heights), max(heights)))
    )


def _kind(kind: str, say: Phrases) -> str:
    return say(f"connection-{kind}")
