"""Every connection of a building, from its framing systems and from the rules that all systems share."""

from dataclasses import replace
from itertools import chain

from linksim.checks.connections.bases import base_connections
from linksim.checks.connections.collectors import collector_forces
from linksim.checks.connections.foundations import foundation_forces
from linksim.checks.connections.required import RequiredForces
from linksim.checks.connections.splices import integrity_ties, plain_splices
from linksim.checks.details import Connection, ConnectionForces
from linksim.checks.systems.known import SYSTEMS

_SHARED = (plain_splices, integrity_ties, base_connections, foundation_forces, collector_forces)


def list_connections(required: RequiredForces) -> list[Connection]:
    """By kind. Where several clauses speak of one connection, each force is the greatest that any asks for."""
    if not required.effects:
        return []
    found: dict[str, dict[tuple[str, str], Connection]] = {}
    rules = (*(system.connections for system in SYSTEMS if required.earthquake), *_SHARED)
    for each in chain.from_iterable(rule(required) for rule in rules):
        of_kind, place = found.setdefault(each.kind, {}), (each.member, each.node)
        of_kind[place] = _merged(of_kind[place], each) if place in of_kind else each
    return [each for of_kind in found.values() for each in of_kind.values()]


def _merged(first: Connection, second: Connection) -> Connection:
    pairs = zip(first.forces, second.forces, strict=True)
    forces = (max((force for force in pair if force is not None), default=None) for pair in pairs)
    clause = "; ".join(dict.fromkeys([*first.clause.split("; "), second.clause]))
    return replace(first, clause=clause, forces=ConnectionForces(*forces), rotation=first.rotation or second.rotation)
