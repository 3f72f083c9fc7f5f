"""One hinge behind an elastic spring, by the laws and the hinge solver of every analysis."""

import numpy as np

from linksim.common.arrays import Floats
from linksim.elements.hinge import Hinge, pack_hinges
from linksim.kernels import lanes
from linksim.kernels.flow import new_workspace
from linksim.kernels.lone_hinge import follow_deformations


def forces_through(hinge: Hinge, stiffness: float, deformations: Floats) -> Floats:
    """At each deformation of the two together. NaN from where the solver fails, if it does."""
    forces, spring = np.full(len(deformations), np.nan), lanes.table(np.array([[stiffness]]))
    follow_deformations(spring, pack_hinges([hinge], [0], [stiffness]), new_workspace(1), deformations, forces)
    return forces
