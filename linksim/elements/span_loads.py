"""Loads along bars, and the forces that they cause in a bar that is simply supported at its faces.

Those forces add to the ones that the basic forces cause, and have their signs. At a share ξ of the clear length
the moment is M₂ ξ - M₁ (1 - ξ) + the load's own, and the shear is that moment's slope.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from linksim.common.arrays import Floats, Integers
from linksim.elements.bar import BarGeometry
from linksim.model.frame import MemberLoad

PLANE_SIGNS = np.array([1.0, -1.0])  # of the moment in each plane, for a load along its local axis
_GAUSS = ((0.5 - 0.15**0.5, 5 / 18), (0.5, 4 / 9), (0.5 + 0.15**0.5, 5 / 18))  # exact up to the fifth degree
_HAIR = 1e-9  # m


@dataclass(frozen=True)
class SpanLoads:
    """A row for each load. Distances are from the member's start, and forces along its local axes."""

    geometry: BarGeometry
    cases: np.ndarray
    members: Integers
    starts: Floats
    ends: Floats
    firsts: Floats  # per m; where the load starts and ends at one place, a force
    lasts: Floats

    @classmethod
    def of(cls, loads: Sequence[MemberLoad], geometry: BarGeometry) -> "SpanLoads":
        members = np.array([load.member for load in loads], np.int64)
        rows = np.array([(load.start, load.end, *load.first, *load.last) for load in loads], float).reshape(-1, 8)
        local = geometry.axes[members] @ rows[:, 2:].reshape(-1, 2, 3).transpose(0, 2, 1)
        cases = np.array([load.case for load in loads], str)
        return cls(geometry, cases, members, rows[:, 0], rows[:, 1], local[..., 0], local[..., 1])

    def factored(self, factors: Mapping[str, float]) -> "SpanLoads":
        scale = sum((factor * (self.cases == case) for case, factor in factors.items()), np.zeros(len(self.cases)))
        rows = np.flatnonzero(scale)
        kept = {name: getattr(self, name)[rows] for name in ("cases", "members", "starts", "ends")}
        return replace(self, **kept, firsts=(scale * self.firsts.T).T[rows], lasts=(scale * self.lasts.T).T[rows])

    def integrals(self, places: Floats, count: int, *, after: bool | np.ndarray = True) -> Floats:
        """The load, integrated 1 to `count` times from the start: integral, member, place, local axis.

        `places` are by member. A force that stands at one is counted if `after`, which may be by place.
        """
        at, starts, ends = places[self.members], self.starts[:, None], self.ends[:, None]
        is_force, covered = ends == starts, np.clip(at, starts, ends) - starts
        amount = np.where(is_force, at + np.where(after, _HAIR, -_HAIR) > starts, covered)
        rates = (self.lasts - self.firsts) / np.where(is_force, 1, ends - starts)
        parts = np.zeros((count, *at.shape, 3))
        for point, weight in _GAUSS:
            intensity = self.firsts[:, None] + rates[:, None] * (point * covered)[..., None]
            force = intensity * (weight * amount)[..., None]
            arm = (at - starts - point * covered)[..., None]
            for order in range(count):
                parts[order] += force
                force = force * arm / (order + 1)
        totals = np.zeros((count, *places.shape, 3))
        np.add.at(totals.swapaxes(0, 1), self.members, parts.swapaxes(0, 1))
        return totals

    def forces(self, places: Floats, *, after: bool | np.ndarray = True) -> tuple[Floats, Floats]:
        """By member and place: the axial force and the two shears, then the two moments."""
        once, twice = self.integrals(places, 2, after=after)
        at_start, slopes, mean_axial = self.supports
        moments = twice[..., 1:] - at_start[:, None] - slopes[:, None] * places[..., None]
        shears = (once[..., 1:] - slopes[:, None]) * PLANE_SIGNS
        return np.concatenate([mean_axial[:, None, None] - once[..., :1], shears], axis=2), moments * PLANE_SIGNS

    def between_faces(self, shares: Floats, *, after: bool = True) -> tuple[Floats, Floats]:
        """As `forces`, at shares of the clear length."""
        return self.forces(self.geometry.zones[:, :1] + shares * self.geometry.lengths[:, None], after=after)

    @cached_property
    def supports(self) -> tuple[Floats, Floats, Floats]:
        """The line, by member and plane, that takes the second integral to zero at both faces: its value at the
        start and its slope. Then what takes the mean axial force to zero."""
        geometry = self.geometry
        first = geometry.zones[:, 0]
        twice = self.integrals(np.column_stack([first, first + geometry.lengths, geometry.spans]), 2)[1]
        slopes = (twice[:, 1, 1:] - twice[:, 0, 1:]) / geometry.lengths[:, None]
        return twice[:, 0, 1:] - slopes * first[:, None], slopes, twice[:, 2, 0] / geometry.spans

    def shares_of_clear_length(self) -> tuple[Floats, Floats]:
        """Where each load starts and ends."""
        first, lengths = self.geometry.zones[self.members, 0], self.geometry.lengths[self.members]
        return (self.starts - first) / lengths, (self.ends - first) / lengths
