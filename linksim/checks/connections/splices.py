"""Column splices (TBDY 9.2.10, 9.6.7). A model does not place them, so each storey above the lowest gets one."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from linksim.checks.connections.required import RequiredForces
from linksim.checks.details import Connection, ConnectionForces
from linksim.checks.frame.link_bays import column_under
from linksim.checks.frame.structure import Structure
from linksim.codes.tbdy2018.connections import braced_frame_splice
from linksim.elements.bar import AXIAL


class Splice(NamedTuple):
    """It stands a little above `node`, and so has the forces of the upper column."""

    lower: int
    upper: int
    node: int
    clear_height: float  # Hc


def clear_heights(structure: Structure) -> dict[int, tuple[int, float]]:
    """By the lowest member of each storey's column: the node at its foot, and Hc."""
    topology, members, found = structure.topology, structure.frame.members, {}
    for storey in structure.storeys:
        columns = (storey.lowest_members, storey.feet, storey.heads, storey.heights)
        for column, foot, head, height in zip(*(each.tolist() for each in columns), strict=True):
            beams = ([members[k].section.depth for k in topology.at(node, "beam", "link")] for node in (foot, head))
            buried = sum(max(depths, default=0.0) for depths in beams) / 2
            found[column] = foot, max(height - buried, height / 2)
    return found


def find_splices(structure: Structure) -> Iterator[Splice]:
    for upper, (foot, height) in clear_heights(structure).items():
        if (lower := column_under(structure.topology, foot)) is not None:
            yield Splice(lower, upper, foot, height)


def moment_frame_shears(required: RequiredForces, column: int, clear_height: float) -> list[float]:
    """Clause 9.3.5: ΣMpc / Hc, in the plane of the web and across it."""
    return [required.allowable_share * (2 * moment / clear_height) for moment in required.plastic_moments(column)]


def plain_splices(required: RequiredForces) -> Iterator[Connection]:
    for splice in find_splices(required.structure):
        forces = required.at(splice.upper, splice.node)
        yield required.connection("splice", "TBDY 9.2.10.2", splice.upper, splice.node, forces)


def braced_frame_splices(required: RequiredForces, columns: Collection[int], clause: str) -> Iterator[Connection]:
    """The least shear and moment of 9.6.7, about each axis, where either of the two columns is the frame's."""
    for lower, upper, node, height in find_splices(required.structure):
        if lower in columns or upper in columns:
            pairs = zip(required.plastic_moments(lower), required.plastic_moments(upper), strict=True)
            shears, moments = zip(*(braced_frame_splice(*pair, height) for pair in pairs), strict=True)
            least = ConnectionForces(None, None, *(required.allowable_share * each for each in (*shears, *moments)))
            yield required.connection("splice", clause, upper, node, least)


def integrity_ties(required: RequiredForces) -> Iterator[Connection]:
    """A splice's nominal tensile strength is at least its force under G + Q, apart from all other demands."""
    elastic = required.structure.elastic
    axial = elastic.nominal.carry(elastic.assembly.loading({"dead": 1.0, "live": 1.0})).forces[:, AXIAL]
    for splice in find_splices(required.structure):
        forces = ConnectionForces(tension=abs(float(axial[splice.upper])))
        yield required.connection("splice-integrity", "CYTHYE 5.2.10", splice.upper, splice.node, forces)
