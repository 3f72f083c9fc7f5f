"""Pushover and cyclic loading of a frame, controlled by its roof displacement."""

import bisect

import numpy as np
import xarray as xr

from linksim.analysis import gauges
from linksim.analysis.descriptions import Variables, describe_model
from linksim.analysis.elastic.gravity import LoadedFrame
from linksim.analysis.elastic.modes import Modes
from linksim.analysis.extremes import sampled
from linksim.analysis.member_demands import MemberDemands
from linksim.analysis.static import Push, StaticPath
from linksim.common.arrays import Floats
from linksim.common.errors import InputError, at
from linksim.model.model import Model
from linksim.results.members import ROUND_OFF
from linksim.results.variables import labelled

PATTERNS = ("mode", "triangular", "uniform")


def lateral_pattern(loaded: LoadedFrame, modes: Modes, direction: int, pattern: str) -> Floats:
    """Loads on the freedoms, summing to 1 kN along the direction: mass times the mode's shape, the height, or 1."""
    frame, freedoms = loaded.frame, loaded.assembly.freedoms
    if not frame.floors or modes.total_mass[direction] == 0:
        raise InputError(f"the frame has no mass above its base that can move along {'xy'[direction]}.")
    along = freedoms.directions == direction
    shape = {
        "mode": modes.freedom_shapes[:, modes.dominant(direction)],  # with its torque and cross forces: TBDY 5B.1
        "triangular": along * (freedoms.positions[:, 2] - frame.base_elevation),
        "uniform": along,
    }[pattern]
    loads = freedoms.masses * shape
    return loads / loads[along].sum()


def push_roof(model: Model, loaded: LoadedFrame, pattern: Floats, direction: int, targets: Floats) -> xr.Dataset:
    """Take the roof through `targets`, in m from where gravity leaves it, under a pattern that sums to 1 kN."""
    control = gauges.roof_motion(loaded).on_displacements.toarray()[direction]
    with at(model.source):
        path = Push(loaded, pattern, control).follow(targets)
    variables = {
        **path.recovery.variables(slice(None)),
        "roof_displacement": path.displacements,
        "pushed_base_shear": path.load_factors,
        **_first_yields(path),
    }
    attributes = {**describe_model(model), "direction": "xy"[direction], "status": path.status, "message": path.message}
    attributes["overstress_displacement"] = _overstress_displacement(loaded, variables)
    return labelled("pushover", "step", variables, attributes)


def _overstress_displacement(loaded: LoadedFrame, variables: Variables) -> float:
    """The roof's place at the last step before a member kept elastic would yield or buckle, or NaN if none would."""
    influence, states = variables["member_influence"], variables["state"]

    def is_past(yield_ratios: Floats, buckling_ratios: Floats) -> bool:
        return bool((np.fmax(yield_ratios, buckling_ratios) > 1 + ROUND_OFF).any())

    if not is_past(variables["member_yield_ratio"], variables["member_buckling_ratio"]):
        return np.nan
    members = MemberDemands(loaded)

    def is_past_by(last: int) -> bool:
        demands = members.over(influence, sampled(states[: last + 1])).peaks
        return is_past(demands["yield_ratio"], demands["buckling_ratio"])

    first = bisect.bisect_left(range(len(states)), True, key=is_past_by)
    return float(variables["roof_displacement"][max(first - 1, 0)])


def _first_yields(path: StaticPath) -> dict[str, Floats]:
    basis, never = path.recovery.basis, len(path.displacements)
    steps = np.full(len(basis.loaded.frame.members), never)
    np.minimum.at(steps, basis.loaded.assembly.hinge_members[basis.hinges], path.yield_steps)
    return {
        "yield_displacement": np.append(path.displacements, np.nan)[steps],
        "yield_base_shear": np.append(path.load_factors, np.nan)[steps],
    }
