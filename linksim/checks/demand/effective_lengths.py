"""CYTHYE 6.4.3: the factor K on each member's length, for the effective length method."""

import math

from linksim.checks.demand.sway import Sway
from linksim.checks.frame.structure import Structure
from linksim.codes.cythye2016 import stability
from linksim.common.arrays import Floats

_FREE = 1e9  # G of an end that nothing holds against turning
_CANTILEVER = 2.1


def length_factors(structure: Structure, sway: Sway, member: int) -> tuple[float, float]:
    """Strong and weak. NaN for a column that resists sway with no beam or base of its own to give it a G."""
    strong, weak = (_length_factor(structure, sway, member, axis) for axis in (0, 1))
    return strong, weak


def _length_factor(structure: Structure, sway: Sway, member: int, axis: int) -> float:
    topology, members = structure.topology, structure.frame.members
    if not structure.elastic.bends[member, axis]:
        return 1.0
    run, direction = topology.unbraced_run(member, axis), topology.axes[member, 1 + axis]
    low, high = sorted(topology.positions[list(members[member].nodes), 2])
    swaying = [
        index
        for index, storey in enumerate(structure.storeys)
        for way in structure.directions
        if storey.holds(low, high) and abs(direction[way]) > 0.25 and sway.unbraced[index, way]
    ]
    if members[member].role != "column" or not swaying:
        return _CANTILEVER if any(topology.is_tip(node) for node in run.ends) else 1.0
    pieces = [next(k for k in run.members if node in members[k].nodes) for node in run.ends]
    ends = list(zip(pieces, run.ends, strict=True))
    if any(topology.is_restrained(*end, direction) for end in ends):
        return stability.sway_length_factor(*(_joint_ratio(structure, *end, direction) for end in ends))
    # It leans on the other columns, if the storey has any that stand by themselves.
    return 1.0 if all(_stands(structure, index, direction) for index in swaying) else math.nan


def _stands(structure: Structure, index: int, direction: Floats) -> bool:
    storey, topology = structure.storeys[index], structure.topology
    joints = [(column, node) for node in (*storey.feet, *storey.heads) for column in topology.at(node, "column")]
    return any(topology.is_restrained(*joint, direction) for joint in joints)


def _joint_ratio(structure: Structure, column: int, node: int, direction: Floats) -> float:
    topology, rigidities = structure.topology, structure.elastic.rigidities
    if topology.is_clamped(column, node, direction):
        return stability.FIXED_BASE
    beams = topology.rigid_beams(column, node, direction)
    if not beams:
        return stability.PINNED_END if structure.frame.nodes[node].supported[2] else _FREE

    def stiffness(member: int, deflection: Floats) -> tuple[float, int]:
        axis = int(abs(topology.axes[member, 2] @ deflection) > abs(topology.axes[member, 1] @ deflection))
        return rigidities[member, axis] / topology.unbraced_run(member, axis).length, axis

    joined = [k for k in topology.at(node, "column") if not topology.is_pinned(k, node, direction)]
    columns = sum(stiffness(k, direction)[0] for k in joined)
    restraint = 0.0
    for beam in beams:
        own, axis = stiffness(beam, topology.axes[column, 0])
        run = topology.unbraced_run(beam, axis)
        far = run.ends[run.ends[0] == node]
        last = next(k for k in run.members if far in structure.frame.members[k].nodes)
        holds = any(not topology.is_pinned(k, far) for k in topology.holding(far) if k != last)
        fixed = not topology.is_pinned(last, far) and (holds or all(structure.frame.nodes[far].fixed))
        # As in the code's worked example, a rigid joint at the far end counts as fixed.
        restraint += own * stability.far_end_factor("fixed" if fixed else "pinned", sway=True)
    return stability.joint_stiffness_ratio(columns, restraint)
