"""A run is within 2 % of a converged one, or says what to set."""

import re
import warnings

import numpy as np
import pytest
from frames import planar_frame, small_building

import linksim


def advised(work):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = work()
    found = [re.search(r"too coarse.*substeps\D+(\d+)", str(each.message)) for each in caught]
    return result, next((int(match[1]) for match in found if match), None)


@pytest.mark.parametrize("dead_kn", [200, 700, 1500])
@pytest.mark.parametrize("record", ["RSN900", "RSN1111", "RSN1158"])
def test_the_step_is_fine_enough_or_the_advised_one_is(dead_kn, record):
    model = planar_frame().changed({"loads.dead_kn": dead_kn})
    scale = 1000 / dead_kn
    result, substeps = advised(lambda: linksim.run(model, record, scale=scale))
    assert result.attrs["advised_substeps"] == (substeps or 1)
    if substeps:
        result, again = advised(lambda: linksim.run(model, record, scale=scale, substeps=substeps))
        assert again is None
    converged = linksim.run(model, record, scale=scale, substeps=48)["peak_plastic_rotation"].values
    assert np.abs(result["peak_plastic_rotation"].values - converged).max() <= 0.02 * max(converged.max(), 0.002)


def test_the_default_building_needs_no_finer_step():
    assert advised(lambda: linksim.run("ebf8", "RSN1111"))[1] is None


def test_batches_and_comparisons_warn_too():
    model = small_building()
    assert advised(lambda: linksim.ida(model, levels=3))[1] > 1
    assert advised(lambda: linksim.compare(model, ["RSN900"]))[1] > 1
