"""Drifts where a floor is in parts, or columns pass it."""

import numpy as np
import pytest

import linksim
from linksim.analysis.elastic.gravity import apply_gravity
from linksim.analysis.gauges import edge_drifts


def building(*floors):
    return linksim.make_model(
        {
            "grid": {"x_m": {"A": 0, "B": 6, "C": 12, "D": 18, "E": 24, "F": 30}, "y_m": {"1": 0, "2": 5}},
            "storeys": {"heights_m": [3, 3]},
            "floors": [{"dead_kpa": 3, **floor} for floor in floors],
            "columns": {"section": "HEB400"},
        }
    )


def drifts_along_y(model, moved):
    """By storey, the largest when the nodes move so."""
    displacements = np.zeros((len(model.frame.nodes), 6))
    displacements[:, 1] = [moved(node.name) for node in model.frame.nodes]
    loaded = apply_gravity(model.frame)
    padded = np.r_[displacements.ravel(), np.zeros(len(loaded.displacements) - displacements.size)]
    return np.abs(edge_drifts(loaded).on_displacements @ padded).reshape(2, 2, -1)[:, 1].max(axis=1)


def test_the_middle_one_of_three_towers_is_watched():
    model = building({"to_storey": 1}, {"from_storey": 2, "panels": ["A1:B2", "C1:D2", "E1:F2"]})
    assert drifts_along_y(model, lambda name: 0.03 * (name[0] in "CD" and name[-1] == "2")) == pytest.approx([0, 0.01])


def test_columns_that_pass_a_mezzanine_do_not_hide_the_drift_above_it():
    model = building({"to_storey": 1, "panels": "C1:D2"}, {"from_storey": 2})

    def moved(name):
        return {"0": 0, "1": 0 if name[0] in "CD" else 0.015, "2": 0.03}[name[-1]]

    assert drifts_along_y(model, moved) == pytest.approx([0, 0.01])


def test_a_run_of_two_towers_gives_one_drift_for_each_storey():
    model = building({"to_storey": 1}, {"from_storey": 2, "panels": ["A1:B2", "D1:F2"]})
    result = linksim.run(model, record="RSN1158", scale=0.2)
    assert result["peak_drift"].shape == result["residual_drift"].shape == (2, 2)
    assert (result["peak_drift"] >= abs(result["drift"]).max("time") - 1e-12).all()
