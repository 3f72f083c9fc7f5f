"""What the loads along bars do to the frame: forces on the nodes, and deformations of the bars."""

import numpy as np

from linksim.common.arrays import Floats
from linksim.elements.bar import AXIAL, MOMENTS
from linksim.elements.bar_stiffness import Bars
from linksim.elements.span_loads import PLANE_SIGNS, SpanLoads
from linksim.model.frame import PLANES

_OUTSIDE = np.array([False, True])  # a force that stands at an end or a face is on the bar


def node_forces(loads: SpanLoads) -> Floats:
    """By member, on the 12 displacements of its nodes, while its basic forces are zero."""
    geometry = loads.geometry
    forces, moments = loads.forces(geometry.spans[:, None] * (0, 1), after=_OUTSIDE)
    sides = np.array([[1], [-1]])
    pushes = (sides * forces * (1, *-PLANE_SIGNS)) @ geometry.axes
    turns = (sides * moments) @ geometry.axes[:, :0:-1] + np.cross(geometry.offsets, pushes)
    return np.concatenate([pushes, turns], axis=2).reshape(-1, 12)


def span_deformations(loads: SpanLoads, bars: Bars) -> Floats:
    """The basic deformations while the basic forces are zero, by virtual work."""
    geometry, (at_start, slopes, mean_axial) = loads.geometry, loads.supports
    lengths, first = geometry.lengths[:, None], geometry.zones[:, :1]
    at_faces = loads.forces(first + lengths * (0, 1), after=_OUTSIDE)[0]
    deformations = np.zeros((len(lengths), 6))
    stretching = geometry.spans[:, None] * (0, 1) + geometry.solid_zones * (1, -1)
    pull = np.diff(mean_axial[:, None] * stretching - loads.integrals(stretching, 2)[1, ..., 0])[:, 0]
    deformations[:, AXIAL] = pull / bars.rigidities[:, 0] + (at_faces[..., 0] * bars.compliances[..., 0]).sum(axis=1)
    for plane, (shear, _) in enumerate(PLANES):
        places = first + lengths * (0, 1) + bars.soft_zones[:, plane] * (-1, 1)  # the ends of the part that bends
        _, twice, thrice, fourfold = loads.integrals(places, 4)[..., 1 + plane]
        constant, slope = at_start[:, plane, None], slopes[:, plane, None]
        moment = twice - constant - slope * places
        area = thrice - constant * places - slope * places**2 / 2
        area_integral = fourfold - constant * places**2 / 2 - slope * places**3 / 6
        toward_end = np.diff((places - first) * area - area_integral) / lengths
        bending = np.hstack([toward_end - np.diff(area), toward_end]) / bars.bending_rigidities[:, plane, None]
        # The moment is zero at both faces, so the shear between them adds up to nothing.
        slip = PLANE_SIGNS[plane] * np.diff(moment)[:, 0] * bars.zone_shear[:, plane]
        slip += (at_faces[..., 1 + plane] * bars.compliances[..., shear]).sum(axis=1)
        deformations[:, MOMENTS[plane]] = PLANE_SIGNS[plane] * bending + slip[:, None] / lengths
    return deformations


def released_forces(loads: SpanLoads, bars: Bars) -> Floats:
    """The basic forces, with the nodes held, that leave no axial force or shear where one is released."""
    forces = np.zeros((len(bars.released), 6))
    if not bars.released[..., :3].any():
        return forces
    lengths = loads.geometry.lengths[:, None]
    at_faces = loads.forces(loads.geometry.zones[:, :1] + lengths * (0, 1), after=_OUTSIDE)[0]
    unwanted = (at_faces * bars.released[..., :3]).sum(axis=1)
    forces[:, AXIAL] = -unwanted[:, 0]
    stiffness, flexibility = bars.stiffness(), bars.bending_flexibility()
    for plane, rows in enumerate(MOMENTS):
        held = ~bars.released[..., PLANES[plane][1]]
        moments = -unwanted[:, 1 + plane, None] * lengths * held / np.maximum(held.sum(axis=1, keepdims=True), 1)
        forces[:, rows] = moments - (stiffness[:, rows, rows] @ flexibility[:, plane] @ moments[..., None])[..., 0]
    return forces
