"""What can be said of a model without analysing it, so that it can be said of one that cannot stand."""

from dataclasses import dataclass

import numpy as np
import xarray as xr

from linksim.analysis.descriptions import describe_frame, describe_model
from linksim.common.units import GRAVITY
from linksim.model.frame import Frame
from linksim.model.model import Model
from linksim.model.tables.members import ROLES
from linksim.results.variables import labelled
from linksim.studies.steel_mass import steel_mass


@dataclass(frozen=True)
class Overview:
    model: Model
    description: xr.Dataset  # the frame, as results describe it
    floor_weights: list[float]  # kN: of the mass that is shaken
    gravity_loads: dict[str, float]  # kN downwards, by load case
    steel: dict[str, float]  # t, by role


def overview(model: Model) -> Overview:
    frame = model.frame
    steel = {role: steel_mass(member for member in frame.members if member.role == role) for role in ROLES}
    return Overview(
        model,
        labelled("model", "step", describe_frame(frame), describe_model(model)),
        [GRAVITY * floor.mass for floor in frame.floors],
        {case: _downward_load(frame, case) for case in frame.weight_factors},
        {role: mass for role, mass in steel.items() if mass},
    )


def _downward_load(frame: Frame, case: str) -> float:
    along = [load for load in frame.member_loads if load.case == case]
    at_nodes = [-load.load[2] for load in frame.node_loads if load.case == case]
    on_members = [sum(load.downward_at_ends(frame.members[load.member].span)) for load in along]
    return float(np.sum(at_nodes + on_members))
