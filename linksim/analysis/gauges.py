"""Quantities that are linear in a frame's displacements and forces, and so in its state."""

import functools
import itertools
from collections.abc import Callable
from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np
from scipy import sparse

from linksim.analysis.elastic.freedoms import RZ, X, Y
from linksim.analysis.elastic.gravity import LoadedFrame
from linksim.analysis.storey_edges import at_edges, uprights_by_part
from linksim.common.arrays import Floats, Integers
from linksim.elements.bar import STRONG_END, STRONG_START
from linksim.model.frame import Floor, Frame

Terms = list[tuple[int, float]]  # displacement, factor

_LEAST_STOREY = 1.0  # m


@dataclass(frozen=True)
class Basis:
    """displacements = those under gravity + shapes @ amplitudes + followers @ the hinges' lagging deformations"""

    loaded: LoadedFrame
    shapes: Floats
    followers: Floats
    hinges: Integers  # those that `followers` has a column for

    def only(self, hinges: Integers) -> "Basis":
        return Basis(self.loaded, self.shapes, self.followers.take(hinges, axis=1), self.hinges[hinges])

    def by_state(self, *, lags: bool) -> Floats:
        """The displacements' change with the state: 1, the amplitudes, the plastic deformations and any lagging."""
        by_hinge = [np.zeros_like(self.followers), self.followers] if lags else [self.followers]
        return np.column_stack([np.zeros(len(self.shapes)), self.shapes, *by_hinge])


@dataclass(frozen=True)
class Influence:
    """Each gauge's value under gravity, and its change per unit of each part of the state."""

    gravity: Floats
    modal: Floats
    lagging: Floats
    plastic: Floats


@dataclass(frozen=True)
class Gauges:
    gravity: Floats  # their values under it
    on_displacements: sparse.csr_array  # their changes while no hinge deforms
    plastic: sparse.coo_array  # their changes with the hinges' deformations, while no node moves

    def __add__(self, other: "Gauges") -> "Gauges":
        """These gauges, then the others."""
        return Gauges(
            np.append(self.gravity, other.gravity),
            sparse.vstack([self.on_displacements, other.on_displacements], format="csr"),
            sparse.vstack([self.plastic, other.plastic], format="coo"),
        )

    def influence(self, basis: Basis) -> Influence:
        plastic = np.zeros((len(self.gravity), len(basis.hinges)))
        self._add_plastic(plastic, basis.hinges)
        modal, lagging = self.on_displacements @ basis.shapes, self.on_displacements @ basis.followers
        return Influence(self.gravity.copy(), modal, lagging, plastic)

    def by_state(self, basis: Basis, displacements: Floats) -> Floats:
        """Gauge by state, from what Basis.by_state gives."""
        matrix = self.on_displacements @ displacements
        matrix[:, 0] = self.gravity
        self._add_plastic(matrix[:, 1 + basis.shapes.shape[1] :], basis.hinges)
        return matrix

    def _add_plastic(self, matrix: Floats, hinges: Integers) -> None:
        column_of = np.full(self.plastic.shape[1], -1)
        column_of[hinges] = np.arange(len(hinges))
        kept = column_of[self.plastic.col] >= 0
        np.add.at(matrix, (self.plastic.row[kept], column_of[self.plastic.col[kept]]), self.plastic.data[kept])


def _once_a_frame(make: Callable[[LoadedFrame], Gauges]) -> Callable[[LoadedFrame], Gauges]:
    made: WeakKeyDictionary[LoadedFrame, Gauges] = WeakKeyDictionary()

    @functools.wraps(make)
    def kept(loaded: LoadedFrame) -> Gauges:
        return made.get(loaded) or made.setdefault(loaded, make(loaded))

    return kept


def hinge_forces(loaded: LoadedFrame) -> Gauges:
    return _of_forces(loaded, loaded.assembly.hinge_modes.T)


@_once_a_frame
def member_forces(loaded: LoadedFrame) -> Gauges:
    """Six basic forces for each member. Along a spring they are the spring's own restoring force, which
    differs from the bar's only by the viscous forces of `initial` damping."""
    bar_rows, nodal = 6 * len(loaded.frame.members), 6 * len(loaded.frame.nodes)
    if len(loaded.forces) == bar_rows:
        return _of_forces(loaded, sparse.eye_array(bar_rows, format="csr"))
    directions = -loaded.assembly.compatibility[:bar_rows, nodal:]
    spread = directions @ sparse.diags_array(1 / (directions.T @ directions).diagonal())
    return _of_forces(loaded, sparse.hstack([sparse.eye_array(bar_rows) - spread @ directions.T, spread]))


@_once_a_frame
def link_rotations(loaded: LoadedFrame) -> Gauges:
    """The angle between each link's chord and the mean of its ends: elastic and plastic together."""
    rows, compatibility = 6 * np.array(loaded.frame.link_indices, int), loaded.assembly.compatibility
    ends = compatibility[rows + STRONG_START] + compatibility[rows + STRONG_END]
    ends.data *= -0.5 * (ends.indices < 6 * len(loaded.frame.nodes))  # without the springs
    return _of_displacements(loaded, ends)


@_once_a_frame
def floor_motions(loaded: LoadedFrame) -> Gauges:
    """x, y and rz at each floor's centre of mass."""
    return _from_terms(loaded, [terms for floor in loaded.frame.floors for terms in _centre(loaded.frame, floor)])


def roof_motion(loaded: LoadedFrame) -> Gauges:
    """x and y at the highest floor's centre of mass."""
    return _from_terms(loaded, _centre(loaded.frame, loaded.frame.floors[-1])[:2])


@_once_a_frame
def edge_drifts(loaded: LoadedFrame) -> Gauges:
    """Drift ratios by storey, direction, part of the floor, and its two edges, where torsion makes them largest.

    A storey with fewer parts than another repeats its own.
    """
    frame, rows = loaded.frame, []
    floors = uprights_by_part(frame)
    most = max([1, *map(len, floors)])
    for (number, parts), way in itertools.product(enumerate(floors), (X, Y)):
        for part in itertools.islice(itertools.cycle(parts), most):
            for head, foot, rise in at_edges(frame, part, way):
                rows.append([(6 * head + way, 1 / rise), (6 * foot + way, -1 / rise)])
        if not parts:
            rows += [_centre_drift(frame, number, way)] * 2 * most
    return _from_terms(loaded, rows)


def _centre_drift(frame: Frame, number: int, way: int) -> Terms:
    """Where no node stands over another, as in a sloping roof: from the nearest floor that is a storey lower."""
    floor = frame.floors[number]
    lower = [other for other in frame.floors[:number] if floor.elevation - other.elevation >= _LEAST_STOREY]
    height = floor.elevation - (lower[-1].elevation if lower else frame.base_elevation)
    terms = _centre(frame, floor)[way] + [
        (row, -share) for other in lower[-1:] for row, share in _centre(frame, other)[way]
    ]
    return [(row, share / height) for row, share in terms]


@_once_a_frame
def base_shears(loaded: LoadedFrame) -> Gauges:
    """The restoring forces that the frame puts on its supports, summed along x and along y."""
    nodes, supports, springs = loaded.frame.nodes, *np.zeros((2, len(loaded.displacements), 2))
    for way in (X, Y):
        supports[way : 6 * len(nodes) : 6, way] = [-float(node.fixed[way]) for node in nodes]
        springs[way::6, way] = loaded.assembly.support_springs[way::6]
    direct = sparse.csr_array((loaded.geometric_stiffness @ supports + springs).T)
    in_bars = _of_forces(loaded, sparse.csr_array((loaded.assembly.compatibility @ supports).T))
    return Gauges(in_bars.gravity + direct @ loaded.displacements, in_bars.on_displacements + direct, in_bars.plastic)


def _centre(frame: Frame, floor: Floor) -> list[Terms]:
    diaphragms = [frame.diaphragms[index] for index in floor.diaphragms]
    held = {node for diaphragm in diaphragms for node in diaphragm.nodes}
    parts = [(d.nodes[0], d.centre, d.mass if floor.mass else 1.0) for d in diaphragms]
    free = [node for node in floor.nodes if node not in held and not frame.nodes[node].fixed[X]]
    parts += [(node, frame.nodes[node].position, frame.nodes[node].mass) for node in free if frame.nodes[node].mass]
    total = sum(mass for _, _, mass in parts)
    x, y, turn = [], [], []
    for node, centre, mass in parts:
        share, at = mass / total, frame.nodes[node].position
        x += [(6 * node + X, share), (6 * node + RZ, share * (at[1] - centre[1]))]
        y += [(6 * node + Y, share), (6 * node + RZ, share * (centre[0] - at[0]))]
        turn += [(6 * node + RZ, share)]
    return [x, y, turn]


def _from_terms(loaded: LoadedFrame, rows: list[Terms]) -> Gauges:
    entries = np.array([(row, column, value) for row, terms in enumerate(rows) for column, value in terms])
    row, column, value = entries.reshape(-1, 3).T
    shape = (len(rows), len(loaded.displacements))
    return _of_displacements(loaded, sparse.csr_array((value, (row.astype(int), column.astype(int))), shape=shape))


def _of_displacements(loaded: LoadedFrame, matrix: sparse.csr_array) -> Gauges:
    plastic = sparse.coo_array((matrix.shape[0], len(loaded.assembly.hinges)))
    return Gauges(matrix @ loaded.displacements, matrix, plastic)


def _of_forces(loaded: LoadedFrame, matrix: sparse.sparray) -> Gauges:
    assembly = loaded.assembly
    on_deformations = sparse.csr_array(matrix) @ assembly.stiffness
    plastic = -(on_deformations @ assembly.hinge_modes)
    return Gauges(matrix @ loaded.forces, on_deformations @ assembly.compatibility, plastic.tocoo())
