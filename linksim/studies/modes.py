"""A model's periods, mass participation and mode shapes."""

import numpy as np
import xarray as xr

from linksim.analysis import gauges
from linksim.analysis.descriptions import describe_frame, describe_model, describe_modes
from linksim.analysis.dynamic.damping import find_damping
from linksim.analysis.elastic.gravity import apply_gravity
from linksim.analysis.elastic.modes import find_modes
from linksim.common.errors import at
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
