"""The connections of a moment frame: TBDY 9.3.4, 9.3.5, 9.4.2 and 9.4.3."""

from collections.abc import Iterator

from linksim.checks.connections.required import RequiredForces
from linksim.checks.connections.splices import find_splices, moment_frame_shears
from linksim.checks.details import Connection, ConnectionForces
from linksim.checks.members.expected import expected_stress
from linksim.checks.systems.frame_rules import FrameRules
from linksim.checks.systems.joints.beam_hinges import beam_hinges, steel_joints
from linksim.codes.tbdy2018 import moment_frames


def moment_frame_connections(required: RequiredForces) -> Iterator[Connection]:
    """None under the rules of 2007, whose clauses on connections are not applied."""
    structure, rules = required.structure, FrameRules.of_moment_frames(required.structure.settings)
    if rules.old or not (joints := steel_joints(structure)):
        return
    clause, rotation = rules.clause("9.3.4.1", "9.4.2.1", "", ""), moment_frames.JOINT_ROTATIONS[rules.limited]
    for joint, hinges in zip(joints, beam_hinges(structure, joints), strict=True):
        column = structure.frame.members[joint.columns[0]]
        for hinge in hinges:
            shear, moment = (max(map(force, (1, -1))) for force in (hinge.shear, hinge.face_moment))
            forces = ConnectionForces(shear=shear, moment=moment)
            yield required.connection("moment-joint", clause, hinge.index, joint.node, forces, rotation)
            beam, stresses = hinge.beam.section, expected_stress(hinge.beam) / expected_stress(column)
            least = moment_frames.unstiffened_flange_thickness(beam.width, beam.flange_thickness, stresses)
            on_flange = abs(structure.topology.axes[joint.columns[0], 1] @ joint.direction) > 0.9
            if column.section.flange_thickness < least or column.section.shape != "I" or not on_flange:
                push = moment / (beam.depth - beam.flange_thickness)
                forces = ConnectionForces(push, push)
                yield required.connection("continuity-plates", "TBDY 9.3.4.3", hinge.index, joint.node, forces)
    yield from _splices(required, rules.clause("9.3.5", "9.4.3", "", ""))


def _splices(required: RequiredForces, clause: str) -> Iterator[Connection]:
    columns = {column for span in required.structure.moment_spans for column in span.columns}
    for lower, upper, node, height in find_splices(required.structure):
        if upper in columns:
            moments = map(min, *(required.plastic_moments(each, expected=True) for each in (lower, upper)))
            shears = moment_frame_shears(required, upper, height)
            least = ConnectionForces(None, None, *shears, *(required.allowable_share * each for each in moments))
            yield required.connection("splice", clause, upper, node, least)
