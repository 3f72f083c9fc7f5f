"""Collectors (TBDY 9.10.3): what each floor passes to each line of frames, with the earthquake times D."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy import sparse

from linksim.checks.connections.required import RequiredForces
from linksim.checks.connections.seismic_sums import seismic_peaks
from linksim.checks.details import Connection, ConnectionForces
from linksim.checks.frame.frame_lines import find_frame_lines
from linksim.model.general.floors import SAME_LEVEL


def collector_forces(required: RequiredForces) -> Iterator[Connection]:
    """The difference between the line's shears under and over the floor (4.5.6.4).

    It is the whole line's, and so the most that any one collector on it can carry.
    """
    structure, earthquake = required.structure, required.earthquake
    frame, heights = structure.frame, structure.topology.positions[:, 2]
    end_forces = structure.elastic.assembly.geometry.compatibility().reshape(-1, 6, 2, 6)
    nodes = np.array([member.nodes for member in frame.members])
    rows, places = [], []
    for line in find_frame_lines(structure.topology):
        members = np.array(line.members)
        along = end_forces[members, :, :, :2] @ line.direction
        for floor in frame.floors:
            on_floor = np.abs(heights[nodes] - floor.elevation) <= SAME_LEVEL
            resisting = [k for k in line.resisting if on_floor[k].any()]
            if resisting and floor.elevation > frame.base_elevation + SAME_LEVEL:
                row = np.zeros((len(nodes), 6))
                row[members] = (along * on_floor[members, None, :]).sum(axis=2)
                rows.append(sparse.csr_array(row.reshape(1, -1)))
                places.append((line.name, resisting[0], int(nodes[resisting[0], on_floor[resisting[0]].argmax()])))
    if not (earthquake and rows):
        return
    share = max(each.combination.earthquake for each in required.effects)
    peaks = seismic_peaks(structure, earthquake, sparse.vstack(rows, format="csr"), lambda factor: share * factor)
    for (name, member, node), peak in zip(places, peaks.tolist(), strict=True):
        found = required.connection("collector", "TBDY 9.10.3", member, node, ConnectionForces(peak, peak))
        yield replace(found, member=name, section="")
