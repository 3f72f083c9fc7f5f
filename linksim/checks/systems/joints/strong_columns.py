"""Columns stronger than beams, and where that is waived: TBDY 9.3.2 and 9.3.3, or DBYBHY 4.3.2."""

from dataclasses import dataclass

import numpy as np

from linksim.checks.demand.effects import Demand
from linksim.checks.findings import Check, Findings
from linksim.checks.frame.moment_spans import MomentJoint
from linksim.checks.frame.storeys import Storey
from linksim.checks.frame.structure import Structure
from linksim.checks.members.expected import expected_stress
from linksim.checks.systems.frame_rules import FrameRules
from linksim.checks.systems.joints.beam_hinges import BeamHinge
from linksim.codes import dbybhy2007
from linksim.codes.tbdy2018 import moment_frames
from linksim.common.arrays import Floats
from linksim.model.general.floors import SAME_LEVEL


@dataclass(frozen=True)
class _Stack:
    """A moment frame's column in one storey."""

    ends: tuple[int, int]
    offset: float  # across the direction
    strength: float  # in shear, as 9.3.3.1 defines it
    shear: float
    is_weak: bool


def check_strong_columns(
    structure: Structure,
    rules: FrameRules,
    joints: list[MomentJoint],
    hinges: list[list[BeamHinge]],
    demands: list[Demand],
    raised: list[Demand],
    findings: Findings,
) -> list[Check]:
    """`raised` has the earthquake times D. Each line goes by the name of the column under the joint."""
    plain, most = (rules.asd_factor * np.max([k.compression for k in each], axis=0) for each in (demands, raised))
    members, lines = structure.frame.members, []
    for axis in (0, 1):
        own = [pair for pair in zip(joints, hinges, strict=True) if pair[0].axis == axis]
        checks = [_check(structure, rules, joint, beams, np.maximum(plain, most)) for joint, beams in own]
        weak = [joint for (joint, _), check in zip(own, checks, strict=True) if not check.ok]
        waived = _waived(structure, [joint for joint, _ in own], weak, plain, demands) if weak else {}
        for (joint, _), check in zip(own, checks, strict=True):
            name = members[joint.columns[0]].name
            findings.cover("strong-column", name)
            if joint.node in waived and not check.ok:
                findings.warn(f"TBDY {waived[joint.node]}", "weak-column-waived", name)
            else:
                lines.append(check)
    return lines


def plastic_modulus(structure: Structure, column: int, direction: Floats) -> float:
    """For bending in the upright plane along a direction."""
    section = structure.frame.members[column].section
    moduli = section.plastic_modulus_strong, section.plastic_modulus_weak
    return float((structure.topology.axes[column, 1:] @ direction) ** 2 @ moduli)


def _check(
    structure: Structure, rules: FrameRules, joint: MomentJoint, hinges: list[BeamHinge], compression: Floats
) -> Check:
    members = structure.frame.members
    columns = sum(
        moment_frames.column_moment(
            plastic_modulus(structure, k, joint.direction),
            members[k].steel.yield_stress,
            0.0 if rules.old else float(compression[k]),
            members[k].section.area,
        )
        for k in joint.columns
    )
    beams = max(sum(_beam_moment(rules, hinge, sense) for hinge in hinges) for sense in (1, -1))
    inputs = {"ΣMpc/ΣMpb": columns / beams, "Pr": float(compression[joint.columns[0]]) / rules.asd_factor}
    if not rules.old:
        expected = sum(expected_stress(hinge.beam) * hinge.beam.section.plastic_modulus_strong for hinge in hinges)
        inputs |= {"ΣRyMp": expected, "ΣMuv": beams - moment_frames.beam_moment(expected, 0.0, 0.0)}
    clause, name = "DBYBHY 4.3.2.1" if rules.old else "TBDY 9.3.2.1", members[joint.columns[0]].name
    return Check(clause, "strong-column", name, beams, columns, "kNm", ("Ex", "Ey")[joint.axis], inputs)


def _beam_moment(rules: FrameRules, hinge: BeamHinge, sense: int) -> float:
    section, steel = hinge.beam.section, hinge.beam.steel
    if rules.old:
        ratio = dbybhy2007.expected_yield_ratio(steel.grade_stress, section.root_radius > 0)
        return 1.1 * ratio * dbybhy2007.plastic_moment(steel.yield_stress, section.plastic_modulus_strong)
    expected = expected_stress(hinge.beam) * section.plastic_modulus_strong
    return moment_frames.beam_moment(expected, hinge.shear(sense), hinge.arm)


def _waived(
    structure: Structure, joints: list[MomentJoint], weak: list[MomentJoint], compression: Floats, demands: list[Demand]
) -> dict[int, str]:
    """The clause, by the node of each weak joint that one waives. The joints all lie along one axis."""
    members, positions = structure.frame.members, structure.topology.positions
    squash = np.array([member.steel.yield_stress * member.section.area for member in members])
    is_light = compression < moment_frames.LIGHT_AXIAL_RATIO * squash
    light = {joint.node for joint in weak if is_light[list(joint.columns)].all()}
    roof = max(positions[joint.node, 2] for joint in joints) - SAME_LEVEL
    heads = {node for storey in structure.storeys for node in storey.heads.tolist()}
    tops = heads.difference(*(storey.feet.tolist() for storey in structure.storeys))
    waived = {node: "9.3.3.1(a)" for node in light & tops if positions[node, 2] > roof}

    left = {joint.node for joint in weak} - waived.keys()
    by_node = {joint.node: joint for joint in joints}
    storeys = [_stacks(structure, storey, by_node, left, demands) for storey in structure.storeys]
    margins = [sum(k.strength for k in own) / (sum(k.shear for k in own) or np.inf) for own in storeys] + [0.0]
    width = moment_frames.LINE_WIDTH * float(np.ptp(positions[:, 1 - joints[0].axis]))
    for node in left:
        beside = [(level, stack) for level, own in enumerate(storeys) for stack in own if node in stack.ends]
        stronger = [0 < moment_frames.STRONGER_STOREY * margins[level + 1] < margins[level] for level, _ in beside]
        few = [node in light and _are_few(storeys[level], stack.offset, width) for level, stack in beside]
        if beside and all(map(max, stronger, few)):
            waived[node] = "9.3.3.1(b)" if any(few) else "9.3.3.2"
    return waived


def _stacks(
    structure: Structure, storey: Storey, joints: dict[int, MomentJoint], weak: set[int], demands: list[Demand]
) -> list[_Stack]:
    members, topology, found = structure.frame.members, structure.topology, []
    for *ends, height, column in zip(storey.feet, storey.heads, storey.heights, storey.lowest_members, strict=True):
        foot, head = map(int, ends)
        if not (joint := joints.get(head) or joints.get(foot)):
            continue
        own = members[column].steel.yield_stress * plastic_modulus(structure, column, joint.direction)
        is_weak = not weak.isdisjoint((foot, head))
        moments = [
            own * topology.is_clamped(column, node, joint.direction)
            if node not in joints
            else own
            if is_weak
            else min(own, _beams_share(structure, joints[node]))
            for node in (foot, head)
        ]
        parts = np.abs(topology.axes[column, 1:] @ joint.direction)
        shear = max(float(demand.shears[column] @ parts) for demand in demands)
        offset = float(topology.positions[head, 1 - joint.axis])
        found.append(_Stack((foot, head), offset, sum(moments) / height, shear, is_weak))
    return found


def _beams_share(structure: Structure, joint: MomentJoint) -> float:
    """Of the beams' plastic moments, what each of the joint's columns takes."""
    beams = (structure.frame.members[span.pieces[joint.node]] for span in joint.spans)
    return sum(beam.steel.yield_stress * beam.section.plastic_modulus_strong for beam in beams) / len(joint.columns)


def _are_few(stacks: list[_Stack], offset: float, width: float) -> bool:
    """Whether the weak columns give little of the storey's strength, and of that of the line at this offset."""
    line = [stack for stack in stacks if abs(stack.offset - offset) <= width + SAME_LEVEL]
    groups = (stacks, moment_frames.WEAK_SHARE_OF_STOREY), (line, moment_frames.WEAK_SHARE_OF_LINE)
    return all(
        sum(k.strength for k in group if k.is_weak) < share * sum(k.strength for k in group) for group, share in groups
    )
