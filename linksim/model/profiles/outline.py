"""The properties of an area from its outline. y runs along the web and z across it."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from linksim.common.arrays import Floats

Corner = tuple[float, float, float]  # z, y and the radius to which it is rounded

_CHORDS = 24  # in a rounded corner
_STRIPS = 400


@dataclass(frozen=True, eq=False)
class Outline:
    edges: Floats  # edge, its start or end, z or y; anticlockwise, with z to the right

    @classmethod
    def of(cls, corners: Sequence[Corner]) -> "Outline":
        around = zip([corners[-1], *corners[:-1]], corners, [*corners[1:], corners[0]], strict=True)
        points = np.vstack([_rounded(*three) for three in around])
        return cls(np.stack([points, np.roll(points, -1, axis=0)], axis=1))

    def with_mirror_image(self, axis: int) -> "Outline":
        """Joined by its image across z = 0 (axis 0) or y = 0 (axis 1)."""
        image = self.edges[:, ::-1].copy()
        image[..., axis] *= -1
        return Outline(np.vstack([self.edges, image]))

    def moved(self, by: Iterable[float]) -> "Outline":
        return Outline(self.edges + np.array(list(by)))

    def turned(self, angle: float) -> "Outline":
        """In axes whose y is turned from the old y towards the old z."""
        return Outline(self.edges @ turning(angle))

    @property
    def area(self) -> float:
        return float(self._triangles().sum())

    @property
    def centroid(self) -> Floats:
        return self._triangles() @ self.edges.sum(axis=1) / (3 * self.area)

    @property
    def second_moments(self) -> Floats:
        """The integrals of zz, zy, yz and yy about the centroid, as a matrix."""
        centred = self.moved(-self.centroid)
        points = np.concatenate([centred.edges, centred.edges.sum(axis=1, keepdims=True)], axis=1)
        return np.einsum("e,epi,epj->ij", centred._triangles(), points, points) / 12

    def section_modulus(self, axis: int) -> float:
        """Elastic, to the fibre that is farthest along z (axis 0) or y (axis 1)."""
        return float(self.second_moments[axis, axis] / np.abs(self.edges[..., axis] - self.centroid[axis]).max())

    def plastic_modulus(self, axis: int) -> float:
        (start, end), (side, other_side) = self.edges[..., axis].T, self.edges[..., 1 - axis].T
        cuts = np.union1d(start, np.linspace(start.min(), start.max(), _STRIPS))
        levels = (cuts[1:] + cuts[:-1])[:, None] / 2
        crossing = (start < levels) * 1.0 - (end < levels)
        along = np.divide(levels - start, end - start, out=np.zeros(crossing.shape), where=crossing != 0)
        strips = np.abs((crossing * (side + along * (other_side - side))).sum(axis=1)) * np.diff(cuts)
        neutral = np.interp(strips.sum() / 2, np.append(0, strips.cumsum()), cuts)
        return float(strips @ np.abs(levels[:, 0] - neutral))

    def _triangles(self) -> Floats:
        """The signed area between each edge and the origin."""
        return np.linalg.det(self.edges) / 2


def turning(angle: float) -> Floats:
    """A row (z, y) times this is the same point in the axes of `Outline.turned`."""
    return np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])


def _rounded(before: Corner, corner: Corner, after: Corner) -> Floats:
    point, radius = complex(*corner[:2]), corner[2]
    if not radius:
        return np.array([corner[:2]])
    arriving, leaving = point - complex(*before[:2]), complex(*after[:2]) - point
    turn, heading = float(np.angle(leaving / arriving)), arriving / abs(arriving)
    first = point - heading * radius * math.tan(abs(turn) / 2)
    centre = first + 1j * heading * math.copysign(radius, turn)
    arc = centre + (first - centre) * np.exp(1j * np.linspace(0, turn, _CHORDS + 1))
    return np.column_stack([arc.real, arc.imag])
