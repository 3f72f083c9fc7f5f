"""The frame under its gravity loads: where every other analysis starts."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from linksim.analysis.elastic.assembly import Assembly, Loading, assemble
from linksim.analysis.elastic.factorisation import Solve, UnstableError, factorise
from linksim.common.arrays import Floats
from linksim.common.errors import InputError
from linksim.elements.bar import AXIAL
from linksim.model.frame import Frame


@dataclass(frozen=True, eq=False)
class LoadedFrame:
    assembly: Assembly
    loading: Loading
    displacements: Floats
    forces: Floats  # basic
    geometric_stiffness: sparse.csr_array  # by displacement; zero without P-Δ
    stiffness: sparse.csr_array  # by freedom, with the geometric part
    solve: Solve

    @property
    def frame(self) -> Frame:
        return self.assembly.frame


def apply_gravity(frame: Frame, *, p_delta: bool = True, factors: Mapping[str, float] | None = None) -> LoadedFrame:
    """`factors` are by load case, and default to the seismic weight. The frame is taken as elastic."""
    assembly = assemble(frame)
    loading = assembly.loading(frame.weight_factors if factors is None else factors)
    expand, loads = assembly.freedoms.expand, assembly.load_vector(loading)
    stiffness = assembly.elastic_stiffness()
    try:
        solve = factorise(stiffness)
    except UnstableError as error:
        raise InputError(
            f"the frame is a mechanism: nothing holds {assembly.freedoms.describe(error.freedom)}. "
            "Check its supports, pins and bracing."
        ) from None
    displacements = expand @ solve(loads)
    axial_forces = assembly.basic_forces(displacements, loading)[AXIAL : 6 * len(frame.members) : 6]
    geometric = assembly.geometric_stiffness(axial_forces if p_delta else np.zeros_like(axial_forces))
    if p_delta:
        stiffness = stiffness + expand.T @ geometric @ expand
        try:
            solve = factorise(stiffness)
        except UnstableError as error:
            raise InputError(
                f"the frame buckles under its gravity loads, at {assembly.freedoms.describe(error.freedom)}. "
                "Check the loads, and the bracing in that direction."
            ) from None
        displacements = expand @ solve(loads)
    forces = assembly.basic_forces(displacements, loading)
    return LoadedFrame(assembly, loading, displacements, forces, geometric, sparse.csr_array(stiffness), solve)
