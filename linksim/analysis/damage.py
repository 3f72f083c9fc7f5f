"""Each link's damage by low-cycle fatigue, from 0 to fracture at 1, whatever its law."""

import numpy as np

from linksim.analysis.elastic.assembly import Assembly
from linksim.analysis.hinge_set import link_shares
from linksim.common.arrays import Floats, Integers
from linksim.kernels.fatigue import summed_cubes
from linksim.kernels.laws.tested import TESTED, Tested
from linksim.model.frame import Frame, Member
from linksim.model.tables.members import ENDS


def link_damage(assembly: Assembly, hinges: Integers, deformations: Floats, rotations: Floats) -> Floats:
    """From the deformations of some hinges and the links' plastic rotations, both by step.

    An end that turns more than its link does as a whole counts by itself.
    """
    frame, links = assembly.frame, link_shares(assembly)[0][hinges]
    cubes = summed_cubes(rotations)
    at_ends = (links >= 0) & np.array([assembly.hinges[hinge].place in ENDS for hinge in hinges], bool)
    np.maximum.at(cubes, links[at_ends], summed_cubes(deformations[:, at_ends]))
    return np.minimum(cubes / np.array([_capacity(frame, link) for link in frame.links]) ** 3, 1.0)


def _capacity(frame: Frame, link: Member) -> float:
    law = frame.settings_of(link).law
    return (law if isinstance(law, Tested) else TESTED).capacity(link.length_ratio)
