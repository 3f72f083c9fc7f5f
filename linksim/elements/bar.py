"""The geometry of the 3D beam-column, for many members at once.

A bar has six basic deformations, free of rigid-body motion, and six basic forces that work on them.
Local x runs from start to end, y lies along the web, and z = x × y. End moments act on the bar at the faces
of its end zones, anticlockwise about z (strong) and y (weak).
"""

from dataclasses import dataclass

import numpy as np

from linksim.common.arrays import Floats
from linksim.model.frame import PLANES, RIGID, Frame

AXIAL, STRONG_START, STRONG_END, WEAK_START, WEAK_END, TORSION = range(6)
BASIC_FORCES = ("axial", "moment_start", "moment_end", "weak_moment_start", "weak_moment_end", "torsion")
MOMENTS = (slice(STRONG_START, WEAK_START), slice(WEAK_START, TORSION))  # by plane: strong, weak


@dataclass(frozen=True)
class BarGeometry:
    lengths: Floats  # clear
    axes: Floats  # member, local axis, global direction
    offsets: Floats  # member, end, global direction
    zones: Floats  # member, end
    rigid_zones: Floats  # member, plane, end: the part of the zone, next to the node, that does not bend
    solid_zones: Floats  # member, end: the part that does not stretch or twist

    @classmethod
    def of(cls, frame: Frame) -> "BarGeometry":
        members, positions = frame.members, np.array([node.position for node in frame.nodes], float)
        lengths, zones = np.array([m.length for m in members]), np.array([m.zones for m in members])
        offsets = np.array([(m.ends[0].offset, m.ends[1].offset) for m in members], float)
        ends = positions[np.array([m.nodes for m in members])] + offsets
        along = (ends[:, 1] - ends[:, 0]) / (lengths + zones.sum(axis=1))[:, None]
        web = np.array([member.web for member in members])
        rigid = np.zeros((len(members), 2, 2))
        for k in np.flatnonzero(zones.any(axis=1)):
            # A release or a spring sits at the face, and makes its zone wholly rigid in its plane.
            whole = [[all(end.stiffness[f] == RIGID for f in plane) for end in members[k].ends] for plane in PLANES]
            rigid[k] = zones[k] * np.where(whole, members[k].rigid_factor, 1)
        solid = zones * np.array([[m.rigid_factor * m.has_solid_zones] for m in members])
        return cls(lengths, np.stack([along, web, np.cross(along, web)], axis=1), offsets, zones, rigid, solid)

    @property
    def spans(self) -> Floats:
        return self.lengths + self.zones.sum(axis=1)

    @property
    def bending_lengths(self) -> Floats:
        """By member and plane."""
        return self.spans[:, None] - self.rigid_zones.sum(axis=2)

    def compatibility(self) -> Floats:
        """Member, basic deformation, the 12 displacements of its two nodes."""
        x, y, z = self.axes.transpose(1, 0, 2)
        matrix = np.zeros((len(self.lengths), 6, 12))
        matrix[:, AXIAL] = self._movement(x, np.zeros_like(self.zones))
        matrix[:, TORSION, 3:6], matrix[:, TORSION, 9:12] = -x, x
        for rows, across, about, sign in zip(MOMENTS, (y, z), (z, y), (-1, 1), strict=True):
            matrix[:, rows] = sign * (self._movement(across, self.zones) / self.lengths[:, None])[:, None]
            matrix[:, rows.start, 3:6] += about
            matrix[:, rows.start + 1, 9:12] += about
        return matrix

    def tilts(self) -> tuple[Floats, Floats]:
        """For P-Δ: in each plane, the tilt of the part that bends and of the rigid part at each end.

        By member, part and the 12 displacements; then each part's length along the member.
        """
        count = len(self.lengths)
        tilts, lengths = np.zeros((count, 2, 3, 12)), np.zeros((count, 2, 3))
        lengths[:, :, 0] = self.bending_lengths
        lengths[:, :, 1:] = self.rigid_zones + ((self.offsets * self.axes[:, :1]).sum(axis=2) * (1, -1))[:, None]
        for plane in (0, 1):
            sway = self._movement(self.axes[:, 1 + plane], self.rigid_zones[:, plane])
            tilts[:, plane, 0] = sway / lengths[:, plane, :1]
            tilts[:, plane, 1, 3:6] = tilts[:, plane, 2, 9:12] = self.axes[:, 2 - plane]
        return (tilts * (lengths != 0)[..., None]).reshape(count, 6, 12), lengths.reshape(count, 6)

    def _movement(self, direction: Floats, reaches: Floats) -> Floats:
        """Along a direction, of the end relative to the start, each at the tip of a rigid arm from its node."""
        movement = np.zeros((len(direction), 12))
        movement[:, 0:3], movement[:, 6:9] = -direction, direction
        if self.offsets.any() or reaches.any():
            arms = self.offsets + (reaches * (1, -1))[:, :, None] * self.axes[:, :1]
            movement[:, 3:6], movement[:, 9:12] = -np.cross(arms[:, 0], direction), np.cross(arms[:, 1], direction)
        return movement
