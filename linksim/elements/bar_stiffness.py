"""The stiffness of bars: the flexibilities of the span, the end zones and the connections in series, inverted."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from linksim.common.arrays import Floats
from linksim.elements import beam_column
from linksim.elements.bar import AXIAL, MOMENTS, TORSION, BarGeometry
from linksim.model.frame import PLANES, Member

_SHEARS, _BENDING = (list(forces) for forces in zip(*PLANES, strict=True))
_TWIST = 3  # among a member end's forces


@dataclass(frozen=True)
class Bars:
    geometry: BarGeometry
    rigidities: Floats  # member, END_FORCES
    released: np.ndarray  # member, end, END_FORCES
    compliances: Floats  # the same: of the connections' springs, and 0 where there is none
    span_shear: Floats  # member, plane: 1 / (G As) between the faces, or 0
    zone_shear: Floats  # the same, in the end zones

    @classmethod
    def of(cls, members: Sequence[Member], geometry: BarGeometry, shear_deforms: Sequence[bool]) -> "Bars":
        """`shear_deforms` is false for a link whose springs hold its shear flexibility."""
        rigidities = np.array([member.rigidities for member in members])
        connections = np.array([(member.ends[0].stiffness, member.ends[1].stiffness) for member in members])
        deforms = np.array([(member.shear_deformation, member.weak_shear_deformation) for member in members])
        shear = np.divide(1, rigidities[:, _SHEARS], out=np.zeros(deforms.shape), where=deforms)
        in_span = shear * np.column_stack([shear_deforms, deforms[:, 1]])
        compliances = np.divide(1, connections, out=np.zeros(connections.shape), where=connections > 0)
        return cls(geometry, rigidities, connections == 0, compliances, in_span, shear)

    @property
    def bending_rigidities(self) -> Floats:
        """By member and plane."""
        return self.rigidities[:, _BENDING]

    @property
    def soft_zones(self) -> Floats:
        """By member, plane and end: the part of the zone, next to the face, that bends."""
        return self.geometry.zones[:, None] - self.geometry.rigid_zones

    @property
    def hinged(self) -> np.ndarray:
        """By member, plane and end: whether the connection lets it turn."""
        return (self.released | (self.compliances > 0))[:, :, _BENDING].transpose(0, 2, 1)

    def stiffness(self, parameters: Floats | float = 0.0, bending_factors: Floats | float = 1.0) -> Floats:
        """Member, basic force, basic deformation. `parameters` are beam_column's, by member and plane."""
        stiffness = np.zeros((len(self.rigidities), 6, 6))
        stretching = self.geometry.spans - self.geometry.solid_zones.sum(axis=1)
        for row, force in ((AXIAL, 0), (TORSION, _TWIST)):
            flexibility = stretching / self.rigidities[:, force] + self.compliances[:, :, force].sum(axis=1)
            stiffness[:, row, row] = ~self.released[:, :, force].any(axis=1) / flexibility
        allowed, flexibility = self._allowed_moments(), self.bending_flexibility(parameters, bending_factors)
        filler = (np.eye(2) - allowed) * (self.geometry.lengths[:, None] / self.bending_rigidities)[..., None, None]
        bending = allowed @ np.linalg.inv(allowed @ flexibility @ allowed + filler) @ allowed
        for plane, rows in enumerate(MOMENTS):
            stiffness[:, rows, rows] = bending[:, plane]
        return stiffness

    def bending_flexibility(self, parameters: Floats | float = 0.0, bending_factors: Floats | float = 1.0) -> Floats:
        """Member, plane, end rotation, end moment; as if nothing were released."""
        lengths, soft = self.geometry.lengths[:, None], self.soft_zones
        rigidities = self.bending_rigidities * np.reshape(bending_factors, (-1, 1))
        own = beam_column.bending_flexibility(
            np.broadcast_to(parameters, rigidities.shape), rigidities / self.geometry.bending_lengths
        )
        # From the moments at the faces to those at the ends of the part that bends.
        outwards = np.eye(2) + (soft / lengths[..., None])[..., None]
        shear = lengths * self.span_shear + soft.sum(axis=2) * self.zone_shear
        shear += self.compliances[:, :, _SHEARS].sum(axis=1)
        springs = self.compliances[:, :, _BENDING].transpose(0, 2, 1)[..., None] * np.eye(2)
        return outwards.swapaxes(2, 3) @ own @ outwards + (shear / lengths**2)[..., None, None] + springs

    def _allowed_moments(self) -> Floats:
        """By member and plane: the projection onto the pairs of end moments that the releases allow."""
        held = ~self.released[:, :, _BENDING].transpose(0, 2, 1)
        slides = (self.released[:, 0] | self.released[:, 1])[:, _SHEARS, None, None]
        without_shear = (held[..., 0] & held[..., 1])[..., None, None] * np.array([[0.5, -0.5], [-0.5, 0.5]])
        return np.where(slides, without_shear, held[..., None] * np.eye(2))
