"""A general frame gives its floors' masses apart from its loads. They must follow its steel, as its own weight does."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from linksim.common.arrays import Floats
from linksim.common.units import GRAVITY
from linksim.model.frame import Frame
from linksim.model.model import Model
from linksim.model.sections import Section


def resized_masses(model: Model, sections: Mapping[int, Section]) -> Iterator[tuple[int, str, float]]:
    """The place of each diaphragm that these members' new sections change, with a key and its new value."""
    if not (model.tables.loads.self_weight and model.tables.diaphragms):
        return
    gains = _gains(model.frame, sections)
    for k, (table, gain) in enumerate(zip(model.tables.diaphragms, gains.tolist(), strict=True)):
        if gain and table.mass_t and table.mass_t + gain > 0:
            yield k, "mass_t", round(table.mass_t + gain, 4)
            if table.rotational_mass_tm2:
                yield k, "rotational_mass_tm2", round(table.rotational_mass_tm2 * (1 + gain / table.mass_t), 3)


def _gains(frame: Frame, sections: Mapping[int, Section]) -> Floats:
    """By diaphragm, in t. Half of a member is at each end, and belongs to the nearest floor, unless to the ground."""
    at_nodes = np.zeros(len(frame.nodes))
    for k, section in sections.items():
        member = frame.members[k]
        at_nodes[list(member.nodes)] += (replace(member, section=section).weight - member.weight) / GRAVITY / 2
    at_nodes[[node.supported[2] for node in frame.nodes]] = 0
    positions = np.array([node.position for node in frame.nodes])
    floors = np.abs(positions[:, 2:] - [floor.elevation for floor in frame.floors]).argmin(axis=1)
    gains = np.zeros(len(frame.diaphragms))
    for node in np.flatnonzero(at_nodes):
        if own := frame.floors[floors[node]].diaphragms:
            held = (positions[list(frame.diaphragms[k].nodes)] for k in own)
            distances = [np.linalg.norm(places - positions[node], axis=1).min() for places in held]
            gains[own[np.argmin(distances)]] += at_nodes[node]
    return gains
