"""Elastic static analysis, of the first order or of the second (P-Δ and P-δ), with no need to cut members up."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from linksim.analysis.elastic.assembly import Assembly, Loading
from linksim.analysis.elastic.factorisation import Solve, UnstableError, factorise
from linksim.analysis.elastic.gravity import apply_gravity
from linksim.common.arrays import Floats
from linksim.elements import beam_column
from linksim.elements.bar import AXIAL, STRONG_START, TORSION
from linksim.model.frame import Frame

BendingFactors = Callable[[Floats], Floats]  # on each member's E I, from the axial forces

_MOST_ITERATIONS = 60
_TOLERANCE = 1e-6  # on the axial forces, as a share of the largest


class BucklingError(ArithmeticError):
    """The frame has no stable equilibrium under this loading."""


@dataclass(frozen=True)
class Stiffness:
    """The frame made linear about one set of axial forces."""

    assembly: Assembly
    solve: Solve
    span_factors: Floats  # by basic force

    def respond(self, loads: Floats) -> tuple[Floats, Floats]:
        """Displacements, and basic forces by member, under loads by freedom and pattern."""
        displacements = self.assembly.freedoms.expand @ self.solve(loads)
        forces = self.assembly.stiffness @ (self.assembly.compatibility @ displacements)
        return displacements, forces.reshape(len(self.assembly.frame.members), 6, *loads.shape[1:])

    def carry(self, loading: Loading) -> "Equilibrium":
        bowed = replace(loading, span_deformations=loading.span_deformations * self.span_factors)
        displacements = self.assembly.freedoms.expand @ self.solve(self.assembly.load_vector(bowed))
        return Equilibrium(self, displacements, self.assembly.basic_forces(displacements, bowed).reshape(-1, 6))


@dataclass(frozen=True)
class Equilibrium:
    stiffness: Stiffness
    displacements: Floats
    forces: Floats  # member, basic force


class ElasticFrame:
    def __init__(self, frame: Frame) -> None:
        # While elastic, all link models are one Timoshenko bar; this one brings no springs.
        plain = replace(frame, link_settings=frame.link_settings.model_copy(update={"model": "shear-rpm"}))
        self.unloaded = apply_gravity(plain, p_delta=False, factors={})
        self.assembly = self.unloaded.assembly
        members, geometry = frame.members, self.assembly.geometry
        self.lengths, self.spans = geometry.lengths, geometry.spans
        self.rigidities = self.assembly.bars.bending_rigidities  # member; strong, weak
        self.bends = ~(frame.planar & (np.abs(geometry.axes[:, 1:, 1]) > 0.999))  # member; strong, weak
        self.nominal = Stiffness(self.assembly, self.unloaded.solve, np.ones(6 * len(members)))

    def analyse(
        self,
        loading: Loading,
        *,
        second_order: bool = True,
        stiffness_factor: float = 1.0,
        bending_factors: BendingFactors = np.ones_like,
    ) -> Equilibrium:
        """Equilibrium under the loading's own axial forces. `stiffness_factor` is on every stiffness."""
        axial = self.nominal.carry(loading).forces[:, AXIAL]
        for _ in range(_MOST_ITERATIONS):
            state = self._stiffness(axial * second_order, stiffness_factor, bending_factors(axial)).carry(loading)
            change, axial = state.forces[:, AXIAL] - axial, state.forces[:, AXIAL]
            if np.abs(change).max() <= _TOLERANCE * max(np.abs(axial).max(), 1.0):
                return state
        raise BucklingError

    def _stiffness(self, axial: Floats, factor: float, bending: Floats) -> Stiffness:
        if bending.min() <= 0:
            raise BucklingError
        bars, softening = self.assembly.bars, factor * bending[:, None]
        parameters = beam_column.load_parameter(
            axial[:, None] * self.bends, bars.geometry.bending_lengths, softening * self.rigidities
        )
        if beam_column.buckles_between_nodes(parameters, bars.hinged).any():
            raise BucklingError
        blocks, span_factors = factor * bars.stiffness(parameters, bending), np.full((len(axial), 6), 1 / factor)
        span_factors[:, STRONG_START:TORSION] = (beam_column.span_rotation_factor(parameters) / softening).repeat(2, 1)
        order = np.arange(len(axial) + 1)
        stiffness = sparse.csr_array(sparse.bsr_array((blocks, order[:-1], order)))
        assembly = replace(self.assembly, stiffness=stiffness, support_springs=factor * self.assembly.support_springs)
        expand = assembly.freedoms.expand
        try:
            solve = factorise(assembly.elastic_stiffness() + expand.T @ assembly.geometric_stiffness(axial) @ expand)
        except UnstableError:
            raise BucklingError from None
        return Stiffness(assembly, solve, span_factors.ravel())
