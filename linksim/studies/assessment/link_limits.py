"""The limits on a link's rotation, where a part of its length lies within a column."""

from dataclasses import replace

import numpy as np
import xarray as xr

from linksim.checks.frame.link_bays import find_link_bays
from linksim.checks.frame.topology import Topology
from linksim.codes.tbdy2018 import assessment, links
from linksim.elements.link_models import flexural_yield_rotation
from linksim.model.frame import Frame, Member
from linksim.results.variables import VARIABLES, Variable
from linksim.studies.batch.dataset import described

_CLEAR_LENGTH = Variable("link", "m", "length to the face of the column or beam that it meets")


def link_limits(frame: Frame) -> dict[str, xr.Variable]:
    """On the rotation that the analysis finds over the member's length: the worse of that and the clear length.

    The same offset of the ends turns the clear length further, by the ratio of the two.
    """
    clear = [bay.clear_length for bay in find_link_bays(Topology(frame))]
    limits = [
        np.minimum(_limits(link), np.multiply(_limits(replace(link, length=length)), length / link.length))
        for link, length in zip(frame.links, clear, strict=True)
    ]
    by_link = np.reshape(limits, (-1, 4))
    return {
        "link_clear_length": described(_CLEAR_LENGTH, clear),
        "rotation_limit": described(VARIABLES["rotation_limit"], by_link[:, 0]),
        "performance_limit": described(VARIABLES["performance_limit"], by_link[:, 1:]),
    }


def _limits(link: Member) -> list[float]:
    ratio = link.length_ratio
    return [links.rotation_limit(ratio), *assessment.link_limits(ratio, flexural_yield_rotation(link))]
