"""TBDY 4.5.9: a floor's mass is its weight, G + n Q + 0.3 S. A general frame gives the two apart."""

from collections.abc import Iterator

import numpy as np

from linksim.checks.findings import Remark
from linksim.checks.frame.loads import floor_loads
from linksim.codes.tbdy2018.lateral_forces import ACCIDENTAL_ECCENTRICITY
from linksim.common.arrays import Floats
from linksim.common.units import GRAVITY
from linksim.model.frame import Diaphragm, Frame

_WEIGHT_TOLERANCE = 0.02
# Of the inertia of the loads where they act. Lumped on the corners of one bay, they have 3 times the floor's own.
_INERTIA_RANGE = (0.3, 1.5)


def masses_unlike_loads(frame: Frame) -> Iterator[Remark]:
    for floor, (places, loads) in zip(frame.floors, floor_loads(frame, frame.weight_factors), strict=True):
        weight, diaphragms = float(loads.sum()), [frame.diaphragms[index] for index in floor.diaphragms]
        if abs(floor.mass * GRAVITY - weight) > _WEIGHT_TOLERANCE * weight:
            values = {"elevation": floor.elevation, "mass": floor.mass, "needed": weight / GRAVITY}
            yield Remark("TBDY 4.5.9.2", "mass-unlike-loads", values=values)
        elif weight and not frame.planar and not _is_spread_as_loads(diaphragms, places, loads):
            yield Remark("TBDY 4.5.9.3", "mass-placed-unlike-loads", values={"elevation": floor.elevation})


def _is_spread_as_loads(diaphragms: list[Diaphragm], places: Floats, loads: Floats) -> bool:
    if len(diaphragms) != 1:  # which withholds a pass by itself
        return True
    (diaphragm,) = diaphragms
    centre = loads @ places / loads.sum()
    inertia = loads @ ((places - centre) ** 2).sum(axis=1) / GRAVITY
    centred = np.abs(centre - diaphragm.centre[:2]) <= ACCIDENTAL_ECCENTRICITY * np.ptp(places, axis=0) + 1e-6
    low, high = _INERTIA_RANGE
    return bool(centred.all() and low * inertia <= diaphragm.rotational_mass <= high * inertia)
