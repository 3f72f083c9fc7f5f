import pytest

import linksim
from linksim.checks.check import check_design


@pytest.mark.parametrize(("name", "storeys", "height"), [("ebf3", 3, 11.0), ("ebf5", 5, 18.0), ("ebf20", 20, 68.6)])
def test_an_example_passes_its_checks_and_survives_kobe(name, storeys, height):
    model = linksim.load_model(name)
    modes = linksim.modes(model)
    assert modes.sizes["floor"] == storeys
    # TBDY Eq 4.27 for steel frames. The code trusts a computed period up to 1.4 times it.
    estimate = 0.08 * height**0.75
    assert all(0.7 * estimate < period < 1.4 * estimate for period in modes["period"].values[:2])
    assert check_design(model).ok
    result = linksim.run(model, "RSN1111")
    assert result.attrs["status"] == "completed"
    assert 0 < result["peak_plastic_rotation"].max() < 0.15
