"""The forces at the plastic hinges of a moment frame's beams: TBDY 9.3.4.1."""

from dataclasses import dataclass

from linksim.checks.demand.beam_statics import simple_reactions
from linksim.checks.frame.moment_spans import MomentJoint, MomentSpan, moment_joints
from linksim.checks.frame.structure import Structure
from linksim.checks.frame.topology import Topology
from linksim.checks.members.expected import expected_stress
from linksim.codes.tbdy2018 import moment_frames
from linksim.common.arrays import Floats
from linksim.model.frame import Member

_GRAVITY = {"dead": 1.2, "live": 0.5, "snow": 0.2}  # 9.3.4.1(c)
_SHORTEST = 0.05  # of the span, between the hinges of a stub


@dataclass(frozen=True)
class BeamHinge:
    """In kN and m. A sense of sway is 1 or -1, along the joint's direction."""

    index: int
    beam: Member
    probable_moment: float  # Mpr
    sway_shear: float  # (Mpri + Mprj) / ln
    gravity_shear: float  # Vd
    side: int  # of the column, along the joint's direction
    distance: float  # lh, from the column's face
    arm: float  # from the column's centre line

    def shear(self, sense: int) -> float:
        """Eq 9.12: Vuc."""
        return self.sway_shear - sense * self.side * self.gravity_shear

    def face_moment(self, sense: int) -> float:
        return moment_frames.face_moment(self.probable_moment, self.shear(sense), self.distance)


def steel_joints(structure: Structure) -> list[MomentJoint]:
    """Those whose members all have a grade and plates. Any other withholds the pass by itself."""

    def is_known(joint: MomentJoint) -> bool:
        indices = (*joint.columns, *(piece for span in joint.spans for piece in span.pieces.values()))
        members = (structure.frame.members[index] for index in indices)
        return all(member.steel.grade and member.section.shape != "general" for member in members)

    return list(filter(is_known, moment_joints(structure.topology, structure.moment_spans)))


def beam_hinges(structure: Structure, joints: list[MomentJoint]) -> list[list[BeamHinge]]:
    """For each joint."""
    loading = structure.elastic.assembly.loading(_GRAVITY)
    forces = structure.elastic.nominal.carry(loading).forces
    spans = {span.run: span for joint in joints for span in joint.spans}
    reactions = {run: simple_reactions(structure, run, forces, loading.diagrams) for run in spans}
    return [
        [_hinge(structure, joint, span, reactions[span.run][joint.node]) for span in joint.spans] for joint in joints
    ]


def depth_along(topology: Topology, column: int, direction: Floats) -> float:
    section = topology.frame.members[column].section
    return float(abs(topology.axes[column, 1:] @ direction) @ (section.depth, section.width))


def _hinge(structure: Structure, joint: MomentJoint, span: MomentSpan, gravity_shear: float) -> BeamHinge:
    topology, members = structure.topology, structure.frame.members
    welded, moments, distances, arms = structure.settings.moment_joints == "welded", {}, {}, {}
    for node, piece in span.pieces.items():
        beam, is_pinned = members[piece], topology.is_pinned(piece, node)
        peak = moment_frames.peak_strength_factor(beam.steel.yield_stress, beam.steel.tensile_stress)
        factor = 0.0 if is_pinned else moment_frames.WELDED_PEAK_FACTOR if welded else peak
        moments[node] = factor * expected_stress(beam) * beam.section.plastic_modulus_strong
        distances[node] = 0.0 if welded or is_pinned else beam.section.depth / 2
        depths = (depth_along(topology, column, span.direction) for column in topology.at(node, "column"))
        arms[node] = distances[node] + max(depths, default=0.0) / 2
    between = max(span.run.length - sum(arms.values()), _SHORTEST * span.run.length)
    node, index = joint.node, span.pieces[joint.node]
    side = 1 if topology.away(index, node) @ joint.direction > 0 else -1
    sway_shear = sum(moments.values()) / between
    return BeamHinge(index, members[index], moments[node], sway_shear, gravity_shear, side, distances[node], arms[node])
