"""A link's shear through a history of total rotation, by the laws and the hinge solver of every analysis."""

from linksim.common.arrays import Floats
from linksim.elements.link_models import link_element, stiffness_of
from linksim.elements.lone_hinge import forces_through
from linksim.model.model import Model


def link_shears(model: Model, rotations: Floats) -> Floats:
    """Of the one link of a shear-rpm model. NaN from where the solver fails, if it does."""
    link = model.frame.links[0]
    (hinge,) = link_element(link, model.tables.links).hinges
    return forces_through(hinge, stiffness_of(link).keqv, rotations * link.length)
