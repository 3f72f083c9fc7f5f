"""How storeys resist sway: which columns do it by bending, and the amplifier B2 (CYTHYE 6.5.2.2)."""

import numpy as np

from linksim.analysis.elastic.assembly import Loading
from linksim.analysis.elastic.second_order import Stiffness
from linksim.checks.frame.structure import Structure
from linksim.codes.cythye2016 import stability
from linksim.common.arrays import Floats
from linksim.elements.bar import AXIAL
from linksim.model.general.floors import SAME_LEVEL

_BRACED_UP_TO = 0.5  # a storey is braced if its columns take no more than this share of its shear


class Sway:
    def __init__(self, structure: Structure) -> None:
        self._structure = structure
        storeys, nodes = structure.storeys, len(structure.frame.nodes)
        self._patterns = np.zeros((3, len(storeys), nodes, 6))  # x, y or turning; on each storey's column heads
        for index, storey in enumerate(storeys):
            heads = storey.heads[np.isclose(structure.topology.positions[storey.heads, 2], storey.top, atol=SAME_LEVEL)]
            x, y = (structure.topology.positions[heads, :2] - structure.topology.positions[heads, :2].mean(axis=0)).T
            self._patterns[0, index, heads, 0] = self._patterns[1, index, heads, 1] = 1 / len(heads)
            self._patterns[2, index, heads, :2] = np.column_stack([-y, x]) / max(np.hypot(x, y).sum(), 1)
        self.unbraced = np.zeros((len(storeys), 2), bool)  # storey, direction
        self.bending: dict[tuple[int, int], np.ndarray] = {}  # which of a storey's columns resist sway by bending
        for direction in structure.directions if storeys else ():
            self._classify(direction)

    def gravity_loads(self, loading: Loading) -> Floats:
        """Down on each node."""
        return -loading.on_nodes[2::6]

    def sideways(self, on_nodes: Floats, direction: int) -> Floats:
        """These forces, turned along x or y, by displacement."""
        loads = np.zeros(6 * len(on_nodes))
        loads[direction::6] = on_nodes
        return loads

    def storey_loads(self, forces: Floats, index: int, direction: int) -> tuple[float, float]:
        """The compression in all a storey's columns, and in those that resist sway by bending."""
        compression = np.maximum(-forces[self._structure.storeys[index].lowest_members, AXIAL], 0)
        return float(compression.sum()), float(compression[self.bending[index, direction]].sum())

    def amplifiers(self, stiffness: Stiffness, loading: Loading, forces: Floats) -> Floats:
        """B2 by storey and direction, from the first-order stiffness and the forces of the loading itself."""
        structure, gravity = self._structure, np.maximum(self.gravity_loads(loading), 0)
        expand, found = stiffness.assembly.freedoms.expand, np.ones((len(structure.storeys), 2))
        for direction in structure.directions:
            moved = stiffness.respond(expand.T @ self.sideways(gravity, direction))[0]
            for index, storey in enumerate(structure.storeys):
                load = float(gravity[storey.carries(structure.topology.positions[:, 2])].sum())
                drift = float(storey.drift_ratios(moved, direction).max()) * storey.height
                if load > 0 and drift > 0:
                    frames = min(self.storey_loads(forces, index, direction)[1], load)
                    factor = stability.moment_frame_factor(frames, load)
                    buckling = stability.storey_buckling_load(load, storey.height, drift, factor)
                    found[index, direction] = stability.storey_amplifier(load, buckling)
        return found

    def member_amplifiers(self, amplifiers: Floats) -> Floats:
        """Member by x, y and turning. A floor's beam takes the larger of two storeys, a roof's members the top's."""
        structure = self._structure
        found = np.ones((len(structure.frame.members), 2))
        for index, member in enumerate(structure.frame.members if structure.storeys else ()):
            low, high = sorted(structure.topology.positions[list(member.nodes), 2])
            inside = [k for k, storey in enumerate(structure.storeys) if storey.holds(low, high)]
            found[index] = amplifiers[inside or [-1]].max(axis=0)
        return np.column_stack([found, found.max(axis=1)])

    def forces_from_sway(self, stiffness: Stiffness, displacements: Floats) -> Floats:
        """Member, basic force, then x, y and turning: what is left when the floors are first held, then let go."""
        count = len(self._structure.storeys)
        patterns = self._patterns.reshape(3 * count, len(displacements)).T
        moved, forces = stiffness.respond(stiffness.assembly.freedoms.expand.T @ patterns)
        released = np.linalg.lstsq(patterns.T @ moved, patterns.T @ displacements, rcond=1e-12)[0]
        return (forces * released).reshape(len(forces), 6, 3, count).sum(axis=-1)

    def _classify(self, direction: int) -> None:
        structure, unit = self._structure, np.eye(3)[direction]
        topology, nominal = structure.topology, structure.elastic.nominal
        loads = nominal.assembly.freedoms.expand.T @ self._patterns[direction].sum(axis=0).ravel()
        passed = structure.horizontal_forces(nominal.respond(loads)[1], direction)
        for index, storey in enumerate(structure.storeys):
            shear = len(structure.storeys) - index
            unbraced = self.unbraced[index, direction] = passed[storey.lowest_members].sum() > _BRACED_UP_TO * shear
            bending = []
            for foot, head, column in zip(storey.feet, storey.heads, storey.lowest_members, strict=True):
                upper = next((k for k in topology.at(head, "column") if topology.away(k, head)[2] < 0), column)
                ends = [(column, foot), (upper, head)] if head in structure.frame.members[upper].nodes else []
                beams = [beam for end in ends for beam in topology.rigid_beams(*end, unit)]
                framed = any(structure.frame.members[beam].role == "beam" for beam in beams)
                bending.append(framed or (unbraced and abs(passed[column]) > 0.01 * shear / len(storey.feet)))
            self.bending[index, direction] = np.array(bending)
