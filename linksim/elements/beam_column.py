"""Bending of a bar under axial force (P-δ), by the exact stability functions. Arrays hold many bars.

The load parameter is -N L² / (4 E I): positive in compression, and (π/2)² at the Euler load.
"""

import numpy as np

from linksim.common.arrays import Floats

# With its nodes held still, a bar with no, one or two pins buckles at these.
_BUCKLING_PARAMETERS = np.array([np.pi, 4.493409457909064 / 2, np.pi / 2]) ** 2
_TAUT = -1e4  # more tension than this changes no moment that matters, and would overflow


def load_parameter(axial_force: Floats, length: Floats, rigidity: Floats) -> Floats:
    return -axial_force * length**2 / (4 * rigidity)


def buckles_between_nodes(parameter: Floats, pins: np.ndarray) -> np.ndarray:
    return parameter >= _BUCKLING_PARAMETERS[pins.sum(axis=-1)]


def bending_flexibility(parameter: Floats, rigidity_over_length: Floats) -> Floats:
    """By the parameter's own axes, then end rotation and end moment."""
    softness = _softness(parameter)
    single = 1 / (2 * (1 - parameter * softness) * rigidity_over_length)  # in single curvature
    double = softness / (2 * rigidity_over_length)
    return (double[..., None, None] + single[..., None, None] * np.array([[1, -1], [-1, 1]])) / 2


def span_rotation_factor(parameter: Floats) -> Floats:
    """How much axial force raises the end rotations of a simply supported bar under a uniform load."""
    softness = _softness(parameter)
    return 3 * softness / (1 - parameter * softness)


def moment_shapes(parameter: Floats, places: Floats) -> tuple[Floats, Floats, Floats]:
    """The moment at `places`, from 0 to 1, per unit of that at the start, and of that at the end; and the factor
    on the moment of the bar's own load. That factor is exact for a uniform load, and high under a point load."""
    turns = 2 / np.pi * np.sqrt(np.maximum(parameter, _TAUT).astype(complex))[..., None]
    from_start, from_end = (each * np.sinc(turns * each) / np.sinc(turns) for each in (1 - places, places))
    bow = np.sinc(turns * places / 2) * np.sinc(turns * (1 - places) / 2) / np.cos(np.pi * turns / 2)
    return from_start.real, from_end.real, bow.real


def _softness(parameter: Floats) -> Floats:
    """(1 - h cot h) / h², where h² is the parameter; by its series where that form would cancel."""
    small = np.abs(parameter) < 1e-3
    safe = np.where(small, 1.0, parameter)
    root = np.sqrt(np.abs(safe))
    exact = (1 - root / np.where(safe > 0, np.tan(root), np.tanh(root))) / safe
    return np.where(small, 1 / 3 + parameter / 45 + 2 * parameter**2 / 945, exact)
