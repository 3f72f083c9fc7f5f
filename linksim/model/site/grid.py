"""Ss and S1 between the points of AFAD's hazard grid."""

from dataclasses import dataclass

import numpy as np

from linksim.common.arrays import Floats
from linksim.common.errors import InputError

LEVELS = ("DD-1", "DD-2", "DD-3", "DD-4")
AFAD_REPORT = (
    "AFAD's report for the site is free at https://tdth.afad.gov.tr, with an e-Devlet login. Make one for each "
    "ground-motion level, and copy its Ss and S1 (not SDS and SD1) under [site]: DD-2 = { ss = ..., s1 = ... }."
)

_SPACING = 0.1 + 1e-4  # degrees, with room for round-off
_NEIGHBOURS = 36
_DECIMALS = 3  # as in the grid and in AFAD's reports


@dataclass(frozen=True, eq=False)
class HazardGrid:
    source: str
    places: Floats  # point, latitude or longitude
    values: Floats  # point, Ss or S1, level; in g

    def at(self, latitude: float, longitude: float) -> dict[str, dict[str, float]]:
        """By level. AFAD does not state its own interpolation; this spline is the nearest to its reports."""
        from scipy.interpolate import RBFInterpolator  # here, so that other models do not wait for it

        if not self._surrounds(latitude, longitude):
            raise InputError(self._why_outside(latitude, longitude))
        offsets = self.places - (latitude, longitude)
        near = np.argsort(np.hypot(*offsets.T).round(9), kind="stable")[:_NEIGHBOURS]
        spline = RBFInterpolator(offsets[near], self.values[near], kernel="thin_plate_spline")
        ss, s1 = spline(np.zeros((1, 2)))[0].round(_DECIMALS).tolist()
        return {level: {"ss": ss[k], "s1": s1[k]} for k, level in enumerate(LEVELS)}

    def _surrounds(self, latitude: float, longitude: float) -> bool:
        """Whether the cell that holds the place has its four corners."""
        offsets = self.places - (latitude, longitude)
        near = offsets[(np.abs(offsets) <= _SPACING).all(axis=1)]
        sides = [near * (north, east) for north in (-1, 1) for east in (-1, 1)]
        in_a_plane = len(self.places) > 3 and np.ptp(self.places, axis=0).all()
        return bool(in_a_plane) and all((side >= -1e-9).all(axis=1).any() for side in sides)

    def _why_outside(self, latitude: float, longitude: float) -> str:
        place = f"latitude {latitude:g}, longitude {longitude:g} is outside the hazard grid of {self.source}"
        if self._surrounds(longitude, latitude):
            return f"{place}. Are the two swapped? Latitude comes first, and is 36 to 42 in Türkiye."
        (south, west), (north, east) = self.places.min(axis=0), self.places.max(axis=0)
        extent = f"latitudes {south:g} to {north:g} and longitudes {west:g} to {east:g}"
        return (
            f"{place}, which lies within {extent}. A site needs points 0.1° apart on all sides. "
            "If it is in Türkiye, and given in decimal degrees, then rows are missing from the file."
        )
