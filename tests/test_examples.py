import pytest

import linksim
from linksim.checks.check import check_design


@pytest.mark.parametrize(
    ("name", "overloaded", "storeys", "height"),
    [("ebf3", "", 3, 11.0), ("ebf5", "", 5, 18.0), ("ebf20", "B1 D1 A2 E2 A4 E4 B5 D5", 20, 68.6)],
)
def test_an_example_has_its_known_checks_and_survives_kobe(name, overloaded, storeys, height):
    model = linksim.load_model(name)
    modes = linksim.modes(model)
    assert modes.sizes["floor"] == storeys
    # TBDY Eq 4.27 for steel frames. The code trusts a computed period up to 1.4 times it.
    estimate = 0.08 * height**0.75
    assert all(0.7 * estimate < period < 1.4 * estimate for period in modes["period"].values[:2])
    design = check_design(model)
    assert {check.member for check in design.failures} == {f"column-{line}-1" for line in overloaded.split()}
    assert design.ok == (not overloaded)
    result = linksim.run(model, "RSN1111")
    assert result.attrs["status"] == "completed"
    assert 0 < result["peak_plastic_rotation"].max() < 0.15
