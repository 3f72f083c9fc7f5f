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
    """A rotation that is not `resisted` by any member, as at a truss's joint, is left out."""
    entries: list[tuple[int, int, float]] = []
    found: list[tuple[str, int, float, tuple[float, ...]]] = []
    tied: set[int] = set()
    for diaphragm in frame.diaphragms:
        first, (centre_x, centre_y, _) = len(found), diaphragm.centre
        along_x, along_y = (share * diaphragm.mass for share in diaphragm.mass_shares)
        masses = {X: along_x, Y: along_y, RZ: diaphragm.rotational_mass}
        for direction in (X,) if frame.planar else masses:
            found.append((f"diaphragm '{diaphragm.name}'", direction, masses[direction], diaphragm.centre))
        held = [(node, way) for node in diaphragm.nodes for way in ((X,) if frame.planar else masses)]
        for node, way in (*held, *diaphragm.sliding):
            x, y, _ = frame.nodes[node].position
            tied.add(6 * node + way)
            entries.append((6 * node + way, first + min(way, 2), 1.0))
            if way != RZ and not frame.planar:
                entries.append((6 * node + way, first + 2, centre_y - y if way == X else x - centre_x))

    for index, point in enumerate(frame.nodes):
        for direction in (X, Z, RY) if frame.planar else range(6):
            row = 6 * index + direction
            if not (point.fixed[direction] or row in tied or (direction >= RX and not resisted[row])):
                entries.append((row, len(found), 1.0))
                found.append((f"node '{point.name}'", direction, point.masses[direction], point.position))
    for row, owner in enumerate(spring_owners, 6 * len(frame.nodes)):
        entries.append((row, len(found), 1.0))
        found.append((f"the spring of '{owner}'", Z, 0.0, (0.0, 0.0, 0.0)))

    rows, columns, values = np.array(entries).reshape(-1, 3).T
    shape = (6 * len(frame.nodes) + len(spring_owners), len(found))
    return Freedoms(
        expand=sparse.csr_array((values, (rows.astype(int), columns.astype(int))), shape=shape),
        owners=[entry[0] for entry in found],
        directions=np.array([entry[1] for entry in found], np.int64),
        masses=np.array([entry[2] for entry in found], float),
        positions=np.array([entry[3] for entry in found], float).reshape(-1, 3),
    )
