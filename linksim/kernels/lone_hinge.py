"""One hinge in series with an elastic spring, taken through a history of their joint deformation."""

from linksim.common.arrays import Floats
from linksim.kernels.flow import CONVERGED, FLOW, LISTED_COUNT, Workspace, find_flow
from linksim.kernels.hinges import FORCE, Hinges, commit_flow
from linksim.kernels.jit import kernel
from linksim.kernels.laws.layout import DEFORMATION


@kernel
def follow_deformations(spring: Floats, hinges: Hinges, work: Workspace, deformations: Floats, forces: Floats) -> int:
    """Fill `forces`, and return how many were found. `spring` is the interaction table: one stiffness."""
    for step in range(len(deformations)):
        hinges.rows[FORCE, 0] = spring[0, 0] * (deformations[step] - hinges.memory[0, DEFORMATION])
        if find_flow(spring, hinges, work, None) != CONVERGED:
            return step
        if work.counts[LISTED_COUNT] and work.values[FLOW, 0] != 0:
            commit_flow(hinges, 0, work.values[FLOW, 0])
        forces[step] = hinges.rows[FORCE, 0]
    return len(deformations)
