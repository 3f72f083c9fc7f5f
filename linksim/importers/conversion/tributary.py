"""The share of an area that each beam under it carries."""

import math

import numpy as np

from linksim.common.arrays import Floats
from linksim.importers.conversion.geometry import NEAR, Scatter, inside, member_ends, nearest_places
from linksim.importers.description import Area, Member

_CELL = 0.125  # m
_MOST_CELLS = 160  # along one side of an area
_MOST_PAIRS = 500_000  # of a cell and a beam, worked on at once
_NEGLIGIBLE = 0.04  # of the greatest width; it is within the error of the cells
# From the widths at the start, middle and end to their area, their first moment, and their moment at mid-span.
_TENT = np.linalg.inv(np.array([[6, 12, 6], [1, 6, 5], [1, 4, 1]]) / 24)

Strip = tuple[tuple[float, float], tuple[float, float]]  # two places along a beam, and the tributary width at each


class Tributaries:
    """An area is cut into small cells. Spanning two ways, a cell goes to the nearest beam. Spanning one way, it is
    shared by the beams on its two sides along the area's first axis."""

    def __init__(self, members: list[Member], openings: list[Area]) -> None:
        self._members = [member for member in members if member.carries_floors]
        self._starts, self._ends = member_ends(self._members)
        self._middles = Scatter((self._starts + self._ends) / 2)
        self._braces = np.array([member.role == "brace" for member in self._members], bool)
        self._openings = [opening.points for opening in openings]
        self._opening_boxes = np.array([(points.min(0), points.max(0)) for points in self._openings]).reshape(-1, 2, 3)
        self._known: dict[tuple, list[list[Strip]]] = {}  # floors repeat

    def strips(self, area: Area, one_way: bool) -> list[tuple[Member, Strip]] | None:
        """None if no beam lies under it."""
        corners, axes = area.points, area.axes
        under = self._middles.on(corners, axes)
        starts, ends = ((points[under] - corners[0]) @ axes.T for points in (self._starts, self._ends))
        lying = np.abs(ends[:, 2] - starts[:, 2]) < 0.05 * np.linalg.norm(ends - starts, axis=1)
        lying &= ~self._braces[under] | (abs(axes[2, 2]) < 0.999)  # the bracing of a floor carries none of it
        if not lying.any():
            return None
        shapes = [starts[lying], ends[lying], (corners - corners[0]) @ axes.T, *self._holes(corners, axes)]
        flat = [shape[:, :2].round(5) + 0.0 for shape in shapes]
        key = (one_way, *(shape.tobytes() for shape in flat))
        if key not in self._known:
            self._known[key] = _strips(flat[0], flat[1], flat[2], flat[3:], one_way)
        pairs = zip(under[lying], self._known[key], strict=True)
        return [(self._members[index], strip) for index, strips in pairs for strip in strips]

    def solid_share(self, area: Area) -> float:
        """What its openings leave of it."""
        corners, axes = area.points, area.axes
        if not (holes := [hole[:, :2] for hole in self._holes(corners, axes)]):
            return 1.0
        outline = ((corners - corners[0]) @ axes.T)[:, :2]
        return float(_cells(outline, holes, np.empty((0, 2)))[1].sum() / np.linalg.norm(area.vector))

    def _holes(self, corners: Floats, axes: Floats) -> list[Floats]:
        low, high = self._opening_boxes[:, 0], self._opening_boxes[:, 1]
        near = np.flatnonzero(((low < corners.max(0) + NEAR) & (high > corners.min(0) - NEAR)).all(axis=1))
        holes = [(self._openings[index] - corners[0]) @ axes.T for index in near]
        return [hole for hole in holes if np.abs(hole[:, 2]).max() < NEAR]


def _cells(outline: Floats, holes: list[Floats], marks: Floats) -> tuple[Floats, Floats]:
    """Their centres and areas. Their edges pass through every corner and mark, as far as their number allows."""
    sides = []
    for lines, low, high in zip(np.vstack([outline, marks, *holes]).T, outline.min(0), outline.max(0), strict=True):
        stops, size = np.unique(np.clip(lines, low, high)), max(_CELL, (high - low) / _MOST_CELLS)
        stops = stops if len(stops) <= _MOST_CELLS // 2 else np.array([low, high])
        counts = [2 * math.ceil(gap / size / 2 - 1e-6) or 1 for gap in np.diff(stops)]
        widths = np.repeat(np.diff(stops) / counts, counts)
        sides.append((low + np.cumsum(widths) - widths / 2, widths))
    (xs, along), (ys, across) = sides
    centres, areas = np.stack(np.meshgrid(xs, ys), axis=-1).reshape(-1, 2), np.outer(across, along).ravel()
    within = inside(centres, outline)
    x, y = outline.T
    whole = abs(x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2
    if not within.any():  # a sliver
        return outline.mean(axis=0, keepdims=True), np.array([whole])
    areas = areas * whole / areas[within].sum()
    for hole in holes:
        within &= ~inside(centres, hole)
    return centres[within], areas[within]


def _strips(starts: Floats, ends: Floats, outline: Floats, holes: list[Floats], one_way: bool) -> list[list[Strip]]:
    centres, areas = _cells(outline, holes, np.vstack([starts, ends]))
    moments, step = np.zeros((3, len(starts))), max(_MOST_PAIRS // len(starts), 1)
    for first in range(0, len(centres), step):
        shares, places = (_one_way if one_way else _two_way)(centres[first : first + step], starts, ends)
        carried = shares * areas[first : first + step, None]
        moments += [(carried * arm).sum(axis=0) for arm in (1, places, np.minimum(places, 1 - places))]
    return [_fit(own / length) for own, length in zip(moments.T, np.linalg.norm(ends - starts, axis=1), strict=True)]


def _two_way(centres: Floats, starts: Floats, ends: Floats) -> tuple[Floats, Floats]:
    """By cell and beam: the share, and the place along the beam."""
    places, distances = nearest_places(centres, starts, ends)
    nearest = distances < distances.min(axis=1, keepdims=True) + 1e-7
    return nearest / nearest.sum(axis=1, keepdims=True), places


def _one_way(centres: Floats, starts: Floats, ends: Floats) -> tuple[Floats, Floats]:
    spans = ends - starts
    crossing = np.abs(spans[:, 1]) > NEAR
    places = (centres[:, 1:] - starts[:, 1]) / np.where(crossing, spans[:, 1], 1)
    reaches = starts[:, 0] + places * spans[:, 0] - centres[:, :1]
    met, shares, cells = crossing & (places >= 0) & (places <= 1), np.zeros_like(places), np.arange(len(centres))
    for side in (reaches >= 0, reaches < 0):
        distances = np.where(met & side, np.abs(reaches) + 1e-9, np.inf)
        shares[cells, distances.argmin(axis=1)] += 1 / distances.min(axis=1)  # the lever rule, once scaled
    if (adrift := ~shares.any(axis=1)).any():
        shares[adrift], places[adrift] = _two_way(centres[adrift], starts, ends)
    return shares / shares.sum(axis=1, keepdims=True), places


def _fit(moments: Floats) -> list[Strip]:
    """The simplest of a level, a sloping and a peaked line that gives the same reactions and mid-span moment."""
    mean = float(moments[0])
    if mean < 1e-9:
        return []
    start, middle, end = (_TENT @ moments).tolist()
    slack = _NEGLIGIBLE * max(start, middle, end)
    if abs(middle - (start + end) / 2) < slack:
        slope = 12 * float(moments[1]) - 6 * mean
        slope = slope if abs(slope) > slack / 4 else 0.0
        slope = math.copysign(2 * mean, slope) if abs(abs(slope) - 2 * mean) < slack / 4 else slope
        return [((0.0, 1.0), (mean - slope / 2, mean + slope / 2))]
    if max(abs(start), abs(end)) < slack:
        start, middle, end = 0.0, 2 * mean, 0.0
    return [((0.0, 0.5), (start, middle)), ((0.5, 1.0), (middle, end))]
