"""Where a braced frame's beam meets a column (TBDY 9.6.5, 9.8.10)."""

from collections.abc import Iterable, Iterator

from linksim.checks.connections.required import RequiredForces
from linksim.checks.details import Connection
from linksim.codes.tbdy2018.connections import PINNED_JOINT_ROTATION, rigid_joint_moment


def beam_ends(required: RequiredForces, beams: Iterable[int], braced: str, plain: str) -> Iterator[Connection]:
    """`braced` is the clause of a joint that a brace meets too, and `plain` that of any other."""
    topology = required.structure.topology
    for beam in beams:
        for node in topology.frame.members[beam].nodes:
            if not (columns := topology.at(node, "column")):
                continue
            forces = required.at(beam, node)
            if not topology.at(node, "brace"):
                yield required.connection("beam-to-column", plain, beam, node, forces)
            elif topology.is_pinned(beam, node):
                yield required.connection("brace-beam-column", braced, beam, node, forces, PINNED_JOINT_ROTATION)
            else:
                along = topology.axes[beam, 0]
                of_columns = sum(
                    float(abs(topology.axes[column, 1:] @ along) @ required.plastic_moments(column, expected=True))
                    for column in columns
                )
                moment = rigid_joint_moment(required.plastic_moments(beam, expected=True)[0], of_columns)
                forces = forces._replace(moment=required.allowable_share * moment)
                yield required.connection("brace-beam-column", braced, beam, node, forces)
