"""Letting hinges sleep changes no answer."""

import numpy as np
import pytest

import linksim
from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.integration import Integration
from linksim.analysis.dynamic.options import RunOptions
from linksim.motions.library import shipped_pair


@pytest.mark.parametrize(
    ("changes", "record", "scale", "options"),
    [
        ({}, "RSN1158", 2.0, {}),
        ({"hinges.beams": True, "hinges.braces": True}, "RSN1111", 6.0, {}),
        ({"links.law": "aisc-342", "damping.form": "modal"}, "RSN1158", 4.0, {}),
        ({}, "RSN1158", 2.0, {"iteration_limit": 2}),
    ],
    ids=["columns", "all-members", "to-collapse", "cut-steps"],
)
def test_the_history_is_that_with_every_hinge_awake(changes, record, scale, options):
    model = linksim.load_model("ebf8").changed({"hinges.columns": "all", **changes})
    dynamics = Dynamics(model, RunOptions(**options))
    asleep, awake = (Integration(dynamics, shipped_pair(record), scale) for _ in range(2))
    assert asleep.sleep is not None
    awake.sleep = None
    found, expected = asleep.record(), awake.record()
    assert (asleep.status, asleep.steps, asleep.cuts) == (awake.status, awake.steps, awake.cuts)
    assert len(expected.hinges) > dynamics.link_count // 2
    np.testing.assert_array_equal(found.hinges, expected.hinges)
    # Two hinges that yield at one joint can share its rotation in any way. The forces that this leaves are unique.
    stiffness = dynamics.hinge_stiffness(expected.hinges)
    for of_run in (lambda run: run.displacements, lambda run: run.plastic @ stiffness, lambda run: run.energy):
        right = of_run(expected)
        np.testing.assert_allclose(of_run(found), right, rtol=0, atol=1e-7 * np.abs(right).max())
    rotations = [run.state.links[:, : dynamics.link_count] for run in (asleep, awake)]
    np.testing.assert_allclose(*rotations, rtol=0, atol=1e-7 * np.abs(rotations[1]).max())
