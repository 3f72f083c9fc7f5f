"""The loads along members: those that a model gives, and the members' own weight."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from linksim.common.errors import InputError
from linksim.common.units import GRAVITY
from linksim.model.frame import Diaphragm, Member, MemberLoad, Node, Vector
from linksim.model.tables.frame import MemberLoadTable

_ROUNDING = 0.005  # m by which a load may pass its member's end


def resolve_member_load(table: MemberLoadTable, index: int, member: Member, planar: bool) -> MemberLoad:
    places = {"from_m": table.from_m, "to_m": table.to_m, "at_m": table.at_m}
    for key, place in places.items():
        if place is not None and place > member.span + _ROUNDING:
            raise InputError(f"{key}: {place:g} m is beyond the end of '{member.name}', at {member.span:g} m.")
    forces = table.forces
    if planar and any(force[1] for force in forces):
        raise InputError("the load acts out of the frame's plane.")
    if table.at_m is not None:
        start = end = min(table.at_m, member.span)
    else:
        start, end = table.from_m or 0.0, member.span if table.to_m is None else min(table.to_m, member.span)
        if start >= end:
            raise InputError(f"the load runs from {start:g} m to {end:g} m. to_m must be beyond from_m.")
    return MemberLoad(table.case, index, start, end, forces[0], forces[-1])


def own_weights(members: Sequence[Member]) -> list[MemberLoad]:
    loads = []
    for index, member in enumerate(members):
        force: Vector = (0.0, 0.0, -member.weight / member.span)
        loads.append(MemberLoad("dead", index, 0.0, member.span, force, force, is_own_weight=True))
    return loads


def with_own_masses(
    nodes: Sequence[Node], members: Sequence[Member], diaphragms: Sequence[Diaphragm]
) -> tuple[Node, ...]:
    """Half a member's mass goes to each end, and from there to the nearest nodes of a floor, unless to the ground."""
    at_nodes = np.zeros(len(nodes))
    for member in members:
        at_nodes[list(member.nodes)] += member.weight / GRAVITY / 2
    positions = np.array([node.position for node in nodes])
    held = np.array([node for diaphragm in diaphragms for node in diaphragm.nodes])
    masses = np.zeros(len(nodes))
    masses[held] = at_nodes[held]
    for index in np.setdiff1d(np.arange(len(nodes)), held):
        if not nodes[index].fixed[0]:
            distances = np.linalg.norm(positions[held] - positions[index], axis=1)
            nearest = held[np.isclose(distances, distances.min())]
            masses[nearest] += at_nodes[index] / len(nearest)
    return tuple(
        replace(node, masses=tuple(np.add(node.masses, (mass, mass, 0, 0, 0, 0)).tolist()))
        for node, mass in zip(nodes, masses, strict=True)
    )
