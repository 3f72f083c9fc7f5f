"""The connections to the foundations (TBDY 9.12), along the building's own axes."""

from collections.abc import Iterator

import numpy as np

from linksim.checks.connections.required import RequiredForces
from linksim.checks.connections.splices import clear_heights, moment_frame_shears
from linksim.checks.details import Connection, ConnectionForces
from linksim.checks.frame.structure import Structure
from linksim.common.arrays import Floats


def find_supports(structure: Structure) -> dict[int, int]:
    """By node that carries weight to the ground: the member that names it, a column if there is one."""
    topology = structure.topology
    held = (k for k, node in enumerate(structure.frame.nodes) if node.supported[2] and topology.at(k))
    return {node: (topology.at(node, "column") or topology.at(node))[0] for node in held}


def base_connections(required: RequiredForces) -> Iterator[Connection]:
    """The required strengths of all the members that meet there, added up in each combination.

    Those are a frame's capacity design forces, and D times the earthquake in any other member (9.12.1).
    """
    topology, least = required.structure.topology, _least_forces(required)
    for node, named_by in find_supports(required.structure).items():
        parts = []
        for member in topology.at(node):
            own = required.by_combination(member, node, required.capacity_demands.get(member) or required.amplified)
            axes, rise = topology.axes[member], topology.away(member, node)[2]
            raised = {name: np.maximum(forces, least.get(member, 0.0)) for name, forces in own.items()}
            parts.append({name: _on_building_axes(forces, axes, rise) for name, forces in raised.items()})
        # A member that does not know another's combination brings its greatest forces to it.
        greatest = [np.max([*part.values()], axis=0) for part in parts]
        sums = [
            np.sum([part.get(name, most) for part, most in zip(parts, greatest, strict=True)], axis=0)
            for name in {name for part in parts for name in part}
        ]
        forces = ConnectionForces(*np.max(sums, axis=0).tolist())
        yield required.connection("base", "TBDY 9.12", named_by, node, forces)


def _least_forces(required: RequiredForces) -> dict[int, Floats]:
    """Clause 9.12.3(b): a moment frame's column brings the shear of its splices."""
    structure = required.structure
    framed = {column for span in structure.moment_spans for column in span.columns} if required.earthquake else set()
    return {
        column: np.array([0, 0, *moment_frame_shears(required, column, height), 0, 0])
        for column, (_, height) in clear_heights(structure).items()
        if column in framed
    }


def _on_building_axes(forces: Floats, axes: Floats, rise: float) -> Floats:
    """From the sizes of a member's six end forces to those at its support. No part ever relieves another."""
    along, web, across = np.abs(axes)
    axial, (shear, weak_shear, moment, weak_moment) = forces[:2] if rise >= 0 else forces[1::-1], forces[2:]
    sideways = shear * web + weak_shear * across
    turning = moment * across + weak_moment * web
    return np.concatenate([axial * along[2] + sideways[2], axial.max() * along[:2] + sideways[:2], turning[1::-1]])
