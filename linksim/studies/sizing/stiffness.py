"""How a frame's drifts and moments depend on its members' stiffness, by virtual work under sideways loads."""

import numpy as np

from linksim.checks.demand.earthquake import shaken_directions
from linksim.checks.demand.lateral_loads import unit_lateral_forces
from linksim.checks.frame.structure import Structure
from linksim.common.arrays import Floats
from linksim.elements.bar import AXIAL, MOMENTS


class Stiffness:
    def __init__(self, structure: Structure) -> None:
        self._structure, self._assembly = structure, structure.elastic.assembly
        sides = {axis: unit_lateral_forces(structure, axis).sides() for axis in shaken_directions(structure)}
        self._axes = np.array([axis for axis, own in sides.items() for _ in own])
        loads = np.hstack([side for own in sides.values() for side in own])
        self._moved, self._forces = structure.elastic.nominal.respond(loads)
        self._deformations = (self._assembly.compatibility @ self._moved).reshape(self._forces.shape)

    def drift_shares(self, storey: int, axis: int, near: Floats | None = None) -> Floats:
        """By member: the shares of a storey's drift that come from its stretching, and its strong and weak bending.

        The drift is that of the column nearest to a place in plan, or else the largest.
        """
        structure, own = self._structure, self._structure.storeys[storey]
        drifts = np.abs(own.drift_ratios(self._moved, axis)) * (self._axes == axis)
        column = int(drifts.max(axis=1).argmax())
        if near is not None:
            column = int(np.linalg.norm(structure.topology.positions[own.heads, :2] - near, axis=1).argmin())
        pair = np.zeros(len(self._moved))
        pair[[6 * own.heads[column] + axis, 6 * own.feet[column] + axis]] = 1, -1
        virtual = structure.elastic.nominal.respond(self._assembly.freedoms.expand.T @ pair)[1]
        work = virtual * self._deformations[:, :, drifts[column].argmax()]
        parts = np.column_stack([work[:, AXIAL], *(work[:, plane].sum(axis=1) for plane in MOMENTS)])
        return parts / (work.sum() or np.inf)

    def determinacy(self, members: list[int], plane: int) -> float:
        """1 if the members' moments follow from equilibrium alone, and 0 if the frame imposes their curvature.

        With r times the stiffness, they take r / (1 + (r - 1) h) times the moment, where this is h.
        """
        forces = np.zeros_like(self._forces)
        forces[members, MOMENTS[plane]] = self._forces[members, MOMENTS[plane]]
        energy = (forces * self._deformations).sum()
        if energy <= 1e-12 * (self._forces * self._deformations).sum():
            return 1.0
        loads = self._assembly.freedoms.expand.T @ (
            self._assembly.compatibility.T @ forces.reshape(-1, len(self._axes))
        )
        return float(np.clip((loads * self._structure.elastic.nominal.solve(loads)).sum() / energy, 0, 1))
