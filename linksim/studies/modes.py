"""A model's periods, mass participation and mode shapes."""

from dataclasses import dataclass

import numpy as np
import xarray as xr

from linksim.analysis import gauges
from linksim.analysis.descriptions import describe_frame, describe_model, describe_modes
from linksim.analysis.dynamic.damping import find_damping
from linksim.analysis.elastic.gravity import apply_gravity
from linksim.analysis.elastic.modes import find_modes
from linksim.common.arrays import Floats
from linksim.common.errors import at
from linksim.model.frame import Frame
from linksim.model.model import Model
from linksim.results.variables import labelled


def modal_result(model: Model, *, p_delta: bool = True) -> xr.Dataset:
    with at(model.source):
        loaded = apply_gravity(model.frame, p_delta=p_delta)
        modes = find_modes(loaded)
    at_floors = gauges.floor_motions(loaded).on_displacements @ modes.shapes
    variables = {
        **describe_frame(model.frame),
        **describe_modes(modes),
        "damping_ratio": find_damping(model.tables.damping, modes.frequencies).ratios,
        "mode_shape": np.reshape(at_floors.T, (len(modes.periods), len(model.frame.floors), 3)),
    }
    return labelled("modes", "step", variables, {**describe_model(model), "p_delta": int(p_delta)})


@dataclass(frozen=True)
class ModeShapes:
    frame: Frame
    periods: Floats
    mass_ratios: Floats  # mode by x, y and rz
    displacements: Floats  # mode by node by x, y and z


def first_modes(model: Model, count: int = 6) -> ModeShapes:
    """At every node, since a floor's centre cannot show two towers."""
    frame = model.frame
    modes = find_modes(apply_gravity(frame))
    at_nodes = modes.shapes[: 6 * len(frame.nodes), :count].T.reshape(-1, len(frame.nodes), 6)
    return ModeShapes(frame, modes.periods[:count], modes.mass_ratios[:count], at_nodes[..., :3])
