"""The geometry that several steps of the conversion need."""

from collections.abc import Hashable, Iterable, Sequence
from typing import TypeVar

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from linksim.common.arrays import Floats
from linksim.importers.description import Joint, Member

Thing = TypeVar("Thing", bound=Hashable)

NEAR = 0.005  # m; a file's coordinates have about seven digits, and a drawing is less exact than that
SHORTEST = 0.0105  # m; joints closer than this are one, since a model has no shorter member
IN_LINE = 0.999  # on the cosine between two directions


def positions(joints: Sequence[Joint]) -> Floats:
    return np.array([joint.position for joint in joints]).reshape(-1, 3)


def member_ends(members: Sequence[Member]) -> tuple[Floats, Floats]:
    return positions([member.joints[0] for member in members]), positions([member.joints[1] for member in members])


def meeting(members: Iterable[Member]) -> dict[Joint, list[Member]]:
    """The members at each joint that has any."""
    at: dict[Joint, list[Member]] = {}
    for member in members:
        for joint in member.joints:
            at.setdefault(joint, []).append(member)
    return at


def away(member: Member, joint: Joint) -> Floats:
    return member.direction if member.joints[0] is joint else -member.direction


def united(groups: Iterable[Sequence[Thing]]) -> list[list[Thing]]:
    """Groups that share a thing become one. Everything keeps its order."""
    sets = DisjointSet()
    for group in groups:
        for thing in group:
            sets.add(thing)
            sets.merge(group[0], thing)
    whole: dict[Thing, list[Thing]] = {}
    for thing in sets:
        whole.setdefault(sets[thing], []).append(thing)
    return list(whole.values())


def nearest_places(points: Floats, starts: Floats, ends: Floats) -> tuple[Floats, Floats]:
    """By point and segment: the nearest place, as a share of the segment's length, and the distance to it."""
    spans, toward = ends - starts, points[:, None] - starts
    places = np.clip((toward * spans).sum(axis=2) / np.maximum((spans**2).sum(axis=1), 1e-18), 0, 1)
    return places, np.linalg.norm(toward - places[:, :, None] * spans, axis=2)


def inside(points: Floats, outline: Floats) -> np.ndarray:
    """Which points of a plane are in a polygon, by the edges that a ray from each crosses."""
    start, end = outline, np.roll(outline, -1, axis=0)
    x, y = points[:, :1], points[:, 1:]
    spanned, rise = (start[:, 1] > y) != (end[:, 1] > y), end[:, 1] - start[:, 1]
    crossing = start[:, 0] + (y - start[:, 1]) * (end[:, 0] - start[:, 0]) / np.where(rise == 0, 1, rise)
    return (spanned & (x < crossing)).sum(axis=1) % 2 == 1


def on_or_inside(points: Floats, outline: Floats) -> np.ndarray:
    on_edge = nearest_places(points, outline, np.roll(outline, -1, axis=0))[1].min(axis=1) < NEAR
    return on_edge | inside(points, outline)


class Scatter:
    """Points in space, sorted by height so that those on a floor are found quickly."""

    def __init__(self, points: Floats) -> None:
        self._order = np.argsort(points[:, 2], kind="stable")
        self._points = points[self._order]
        self._heights = self._points[:, 2].copy()
        self._known: dict[tuple[bytes, ...], np.ndarray] = {}  # floors repeat

    def on(self, corners: Floats, axes: Floats) -> np.ndarray:
        """The indices of those on a flat polygon with these axes."""
        low, high = corners.min(axis=0) - NEAR, corners.max(axis=0) + NEAR
        first, last = np.searchsorted(self._heights, (low[2], high[2]))
        band = self._points[first:last]
        near = first + np.flatnonzero(((band >= low) & (band <= high)).all(axis=1))
        local, outline = (self._points[near] - corners[0]) @ axes.T, (corners - corners[0]) @ axes.T
        in_plane = np.abs(local[:, 2]) < NEAR + np.abs(outline[:, 2]).max()
        flat = [points[:, :2].round(5) + 0.0 for points in (local, outline)]
        if (key := tuple(points.tobytes() for points in flat)) not in self._known:
            self._known[key] = on_or_inside(*flat)
        return np.sort(self._order[near[in_plane & self._known[key]]])


def unique_name(name: str, taken: set[str]) -> str:
    """The name, or if it is taken, one with a further number. It is taken from then on."""
    free, number = name or "unnamed", 1
    while free in taken:
        number += 1
        free = f"{name}+{number}"
    taken.add(free)
    return free
