"""The frame's independent degrees of freedom, after supports and rigid diaphragms."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from linksim.common.arrays import Floats, Integers
from linksim.model.frame import Frame
from linksim.model.tables.frame import DIRECTIONS

X, Y, Z, RX, RY, RZ = range(6)


@dataclass(frozen=True)
class Freedoms:
    """Displacements are six for each node, then one for each spring. They equal `expand @ freedoms`."""

    expand: sparse.csr_array
    owners: list[str]  # of each freedom, for messages
    directions: Integers
    masses: Floats
    positions: Floats  # where each freedom's mass stands

    def describe(self, freedom: int) -> str:
        return f"{self.owners[freedom]} in direction {DIRECTIONS[self.directions[freedom]]}"


def find_freedoms(frame: Frame, spring_owners: list[str], resisted: np.ndarray) -> Freedoms:
    """The diaphragms', then the nodes', then the springs'.

    A rotation that is not `resisted` by any member, as at a truss's joint, is left out.
    """
    nodes, slabs, springs = frame.nodes, frame.diaphragms, len(spring_owners)
    positions, slab_ways = np.array([node.position for node in nodes], float), [X] if frame.planar else [X, Y, RZ]
    tied, columns, values = _ties(frame, positions, slab_ways)

    is_free = ~np.array([node.fixed for node in nodes])
    is_free[:, RX:] &= resisted.reshape(-1, 6)[:, RX:]
    is_free[:, [Y, RX, RZ]] &= not frame.planar
    is_free.flat[tied] = False
    free_nodes, free_ways = np.nonzero(is_free)
    own = np.append(6 * free_nodes + free_ways, is_free.size + np.arange(springs))
    first = len(slabs) * len(slab_ways)

    places = np.append(tied, own), np.append(columns, first + np.arange(len(own)))
    shape = (is_free.size + springs, first + len(own))
    of_nodes = [f"node '{node.name}'" for node in nodes]
    slab_masses = [(*(share * slab.mass for share in slab.mass_shares), slab.rotational_mass) for slab in slabs]
    return Freedoms(
        expand=sparse.csr_array((np.append(values, np.ones(len(own))), places), shape=shape),
        owners=[
            *(f"diaphragm '{slab.name}'" for slab in slabs for _ in slab_ways),
            *(of_nodes[node] for node in free_nodes.tolist()),
            *(f"the spring of '{owner}'" for owner in spring_owners),
        ],
        directions=np.concatenate([np.tile(slab_ways, len(slabs)), free_ways, np.full(springs, Z)]),
        masses=np.concatenate(
            [
                np.reshape(slab_masses, (-1, 3))[:, : len(slab_ways)].ravel(),
                np.array([node.masses for node in nodes], float)[is_free],
                np.zeros(springs),
            ]
        ),
        positions=np.vstack(
            [*(slab.centre for slab in slabs for _ in slab_ways), positions[free_nodes], np.zeros((springs, 3))]
        ),
    )


def _ties(frame: Frame, positions: Floats, ways: list[int]) -> tuple[Integers, Integers, Floats]:
    """Each displacement that follows a diaphragm, a freedom that it follows, and by how much."""
    held = [(k, node, way) for k, slab in enumerate(frame.diaphragms) for node in slab.nodes for way in ways]
    held += [(k, node, way) for k, slab in enumerate(frame.diaphragms) for node, way in slab.sliding]
    slab, node, way = np.array(held, np.int64).reshape(-1, 3).T
    rows, first = 6 * node + way, len(ways) * slab
    x, y, _ = (positions[node] - np.reshape([each.centre for each in frame.diaphragms], (-1, 3))[slab]).T
    turned = (way != RZ) & (not frame.planar)
    return (
        np.append(rows, rows[turned]),
        np.append(first + np.minimum(way, 2), first[turned] + 2),
        np.append(np.ones(len(rows)), np.where(way == X, -y, x)[turned]),
    )
