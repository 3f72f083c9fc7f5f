"""The signed moments and shears of a beam whose web is upright: sagging is positive."""

from dataclasses import dataclass

import numpy as np

from linksim.checks.frame.structure import Structure
from linksim.checks.frame.topology import Run
from linksim.common.arrays import Floats
from linksim.elements.bar import MOMENTS
from linksim.elements.span_diagrams import Diagrams


@dataclass(frozen=True)
class BeamForces:
    """Of one member of a run. Distances are in plan, from the run's first end."""

    distances: Floats  # by station
    moments: Floats
    shears: Floats  # the least and the greatest slope of the moment, away from that end


def distance_along(structure: Structure, run: Run, node: int) -> float:
    return float(np.linalg.norm((structure.topology.positions[node] - structure.topology.positions[run.ends[0]])[:2]))


def beam_forces(structure: Structure, run: Run, piece: int, forces: Floats, own: Diagrams) -> BeamForces:
    """From basic forces by member, and the diagrams of the members' own loads."""
    member, places = structure.frame.members[piece], own.places[piece]
    first, last = (distance_along(structure, run, node) for node in member.nodes)
    (start, end), up = forces[piece, MOMENTS[0]], np.sign(structure.topology.axes[piece, 1, 2])
    shears = (start + end) / member.length + np.array([own.least[piece, 1], own.greatest[piece, 1]])
    return BeamForces(
        distances=first + (last - first) * (member.zones[0] + places * member.length) / member.span,
        moments=up * (end * places - start * (1 - places) + own.moments[piece, :, 0]),
        shears=np.sort(up * np.sign(last - first) * shears),
    )


def simple_reactions(structure: Structure, run: Run, forces: Floats, own: Diagrams) -> dict[int, float]:
    """By the node at each end: what it would carry if the run were simply supported."""
    members = structure.frame.members
    pieces = (next(k for k in run.members if node in members[k].nodes) for node in run.ends)
    first, last = (beam_forces(structure, run, piece, forces, own) for piece in pieces)
    near, far = first.distances.argmin(), last.distances.argmax()
    from_ends = (last.moments[far] - first.moments[near]) / (last.distances[far] - first.distances[near])
    return {run.ends[0]: float(first.shears[1] - from_ends), run.ends[1]: float(from_ends - last.shears[0])}
