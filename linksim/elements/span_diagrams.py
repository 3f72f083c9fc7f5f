"""The forces of a bar's own loads between its faces, in the forms that its checks need."""

from dataclasses import dataclass

import numpy as np

from linksim.common.arrays import Floats, Integers
from linksim.elements.bar import AXIAL, MOMENTS
from linksim.elements.span_loads import SpanLoads

_STATIONS = 25
QUARTER = _STATIONS // 4  # stations
_PIECES_OF_A_SLOPING_LOAD = 6


@dataclass(frozen=True)
class Diagrams:
    """At stations along each member: its faces, its quarter points, and between them, under each force."""

    places: Floats  # member, station: shares of the clear length
    moments: Floats  # member, station, plane
    least: Floats  # member; axial force, strong and weak shear
    greatest: Floats

    @classmethod
    def of(cls, loads: SpanLoads) -> "Diagrams":
        places = np.tile(np.linspace(0, 1, _STATIONS), (len(loads.geometry.lengths), 1))
        if not len(loads.members):
            return cls(places, np.zeros((*places.shape, 2)), *np.zeros((2, len(places), 3)))
        starts, ends = loads.shares_of_clear_length()
        inside = np.flatnonzero((starts == ends) & (starts > 0) & (starts < 1))
        inside = inside[np.argsort(np.linalg.norm(loads.firsts[inside], axis=1))]  # the largest is written last
        exact = starts[inside] * (_STATIONS - 1)
        stations = np.rint(exact).astype(int)
        stations += np.where(stations % QUARTER, 0, np.where(exact > stations, 1, -1))
        places[loads.members[inside], stations] = starts[inside]
        after, moments = loads.between_faces(places)
        before = loads.between_faces(places, after=False)[0] if (starts == ends).any() else after
        forces = np.concatenate([after[:, :-1], before[:, 1:]], axis=1)
        return cls(places, moments, forces.min(axis=1), forces.max(axis=1))


@dataclass(frozen=True)
class Pieces:
    """Members cut where their loads change, so that each piece's moment is a parabola. In order of member."""

    members: Integers
    places: Floats  # piece; start, end: shares of the clear length
    moments: Floats  # piece; start, middle, end; plane
    axial: Floats  # at the middle

    @classmethod
    def of(cls, loads: SpanLoads) -> "Pieces":
        count = len(loads.geometry.lengths)
        starts, ends = loads.shares_of_clear_length()
        steps = np.linspace(0, 1, _PIECES_OF_A_SLOPING_LOAD + 1)
        is_sloping = (loads.firsts != loads.lasts).any(axis=1)[:, None]
        cuts = starts[:, None] + (ends - starts)[:, None] * np.where(is_sloping, steps, steps.round())
        # Each member has its own stretch of one line, with a gap before the next.
        marks: Floats = (2.0 * loads.members[:, None] + np.clip(cuts, 0, 1)).ravel()
        marks = np.unique(np.concatenate([marks, np.arange(2 * count)]).round(7))
        firsts = np.flatnonzero(marks % 2 < 1)
        members = (marks[firsts] // 2).astype(np.int64)
        places: Floats = np.column_stack([marks[firsts], marks[firsts + 1]]) % 2
        number = np.arange(len(members)) - np.searchsorted(members, members)
        table = np.zeros((count, number.max() + 1, 3))
        table[members, number] = np.column_stack([places[:, 0], places.mean(axis=1), places[:, 1]])
        forces, moments = loads.between_faces(table.reshape(count, -1))
        axial = forces[..., 0].reshape(table.shape)[members, number, 1]
        return cls(members, places, moments.reshape(*table.shape, 2)[members, number], axial)

    @property
    def bulges(self) -> Floats:
        """By piece and plane: the moment of its own load at its middle."""
        return self.moments[:, 1] - self.moments[:, ::2].mean(axis=1)

    def taken(self, rows: Integers) -> "Pieces":
        return Pieces(self.members[rows], self.places[rows], self.moments[rows], self.axial[rows])

    def of_members(self, members: Integers) -> "Pieces":
        return self.taken(np.flatnonzero(np.isin(self.members, members)))

    def basic_forces(self, of_members: Floats) -> tuple[Floats, Floats]:
        """Those of the pieces: the part that follows from their members', by piece, force and any last axis;
        and the part that the members' loads add."""
        forces, own = of_members.copy(), np.zeros((len(self.members), 6))
        signs = np.array([-1, 1])
        weights = signs[:, None] * np.stack([self.places - 1, self.places], axis=2)
        own[:, AXIAL] = self.axial
        for plane, rows in enumerate(MOMENTS):
            forces[:, rows], own[:, rows] = weights @ of_members[:, rows], signs * self.moments[:, ::2, plane]
        return forces, own
