"""Links that can share a drawing, and where their stiffeners stand (TBDY 9.8.5)."""

import math
from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from linksim.checks.check import DesignResult
from linksim.checks.details import LinkDetails
from linksim.model.sections import Section

_CLOSEST = 0.05  # m; no two stiffeners can be welded nearer


@dataclass(frozen=True)
class LinkType:
    section: Section
    length: float
    plate: tuple[float, float]  # a stiffener's width and least thickness
    links: list[LinkDetails]

    @property
    def greatest_spacing(self) -> float | None:
        """That of the link that turns most."""
        return min((link.stiffener_spacing for link in self.links if link.stiffener_spacing is not None), default=None)

    @property
    def stiffeners(self) -> list[float]:
        """From the link's start: at its ends, at its flexural hinges, and evenly between those."""
        hinge, length = self.links[0].hinge_stiffener_distance, self.length
        fixed = sorted([0.0, length, *((hinge, length - hinge) if hinge and hinge < length else ())])
        if len(fixed) > 2 and fixed[2] - fixed[1] < _CLOSEST:
            fixed = [0.0, length / 2, length]
        spacing = math.inf if self.greatest_spacing is None else max(self.greatest_spacing, _CLOSEST)
        panels = (np.linspace(a, b, max(math.ceil((b - a) / spacing - 1e-9), 1) + 1)[1:] for a, b in pairwise(fixed))
        return [0.0, *np.concatenate(list(panels)).tolist()]


def link_types(result: DesignResult) -> list[LinkType]:
    """Of the links that have an I section."""
    members, found = {member.name: member for member in result.model.frame.links}, defaultdict(list)
    for link in result.links:
        if link.stiffener_size:
            needs = link.hinge_stiffener_distance, link.bracing_force
            found[members[link.name].section, round(link.length, 3), link.stiffener_size, needs].append(link)
    return [LinkType(section, length, plate, links) for (section, length, plate, _), links in found.items()]
