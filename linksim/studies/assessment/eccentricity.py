"""Accidental eccentricity (TBDY 5.4.7): the positions of the floors' masses, and the demands of the worst."""

from dataclasses import replace

import numpy as np
import xarray as xr

from linksim.codes.tbdy2018.assessment import ECCENTRICITY_NEEDED_ABOVE
from linksim.codes.tbdy2018.lateral_forces import ACCIDENTAL_ECCENTRICITY
from linksim.common.arrays import Floats
from linksim.model.frame import Diaphragm, Frame
from linksim.model.model import Model

# By name: the way that the masses move. 4.5.10.3 takes each direction alone, and 4.5.10.2(a) keeps the first.
_SHIFTS = {"": (0, 0), "+x": (1, 0), "-x": (-1, 0), "+y": (0, 1), "-y": (0, -1)}


def mass_positions(frame: Frame, torsion_coefficient: float) -> tuple[str, ...]:
    needed = torsion_coefficient > ECCENTRICITY_NEEDED_ABOVE and frame.diaphragms
    return tuple(_SHIFTS) if needed else ("",)


def with_mass_at(model: Model, position: str) -> Model:
    """4.5.10.2(b): each floor's mass moves by 5 % of the floor's size. The gravity loads stay where they are.

    The mass keeps its own inertia, so about the floor's true centre it gains the m e² of Eq 4.18.
    """
    frame = model.frame

    def shifted(diaphragm: Diaphragm) -> Diaphragm:
        size = np.ptp([frame.nodes[node].position[:2] for node in diaphragm.nodes], axis=0)
        x, y = (diaphragm.centre[:2] + ACCIDENTAL_ECCENTRICITY * size * _SHIFTS[position]).tolist()
        return replace(diaphragm, centre=(x, y, diaphragm.centre[2]))

    return replace(model, frame=replace(frame, diaphragms=tuple(map(shifted, frame.diaphragms))))


def runs_at_worst_position(result: xr.Dataset, name: str) -> xr.DataArray:
    """One suite's worth of runs: for each link, floor or member, those of the position that gives its worst mean."""
    count = len(set(result["mass_shift"].values)) if "mass_shift" in result else 1
    values = result[name].transpose("run", ...)
    worst = at_worst_position(name, values.values, count)
    return values.isel(run=slice(len(worst))).copy(data=worst)


def at_worst_position(name: str, by_run: Floats, positions: int) -> Floats:
    by_position = by_run.reshape(positions, len(by_run) // positions, *by_run.shape[1:])
    means = by_position.mean(axis=1, keepdims=True)
    worst = (-means if name == "member_axial_min" else means).argmax(axis=0, keepdims=True)
    return np.take_along_axis(by_position, worst, 0)[0]
