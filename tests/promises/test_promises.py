"""What was released keeps working. The files here were made by a release: add to them, and never remake them."""

import json
import tomllib
from pathlib import Path

import numpy as np
import pytest
from promises import interface

import linksim

VERSION_1 = Path(__file__).with_name("format-1")


def test_no_public_name_argument_or_flag_has_gone_or_changed():
    assert sorted(interface.recorded() - interface.current()) == []


def test_additions_are_deliberate():
    assert sorted(interface.current() - interface.recorded()) == [], "run: python tests/promises/interface.py"


@pytest.mark.parametrize("name", ["building", "frame"])
def test_a_model_of_version_1_gives_the_result_that_it_gave(name):
    stored = linksim.open_result(VERSION_1 / f"{name}.h5")
    samples = stored["record_acceleration"].rename(sample="time")
    record = samples.assign_coords(time=np.arange(samples.sizes["time"]) * stored.attrs["record_dt"])
    for model in (VERSION_1 / f"{name}.toml", linksim.make_model(tomllib.loads(stored.attrs["model_toml"]))):
        now = linksim.run(model, record, scale=stored.attrs["scale"])
        assert set(stored.variables) <= set(now.variables)
        assert set(stored.attrs) <= set(now.attrs)
        for variable in ("period", "floor_displacement", "link_shear", "link_plastic_rotation", "member_axial_min"):
            np.testing.assert_allclose(now[variable], stored[variable], atol=1e-6 * abs(stored[variable]).max().item())


def test_a_result_of_version_1_is_read_and_drawn():
    stored = linksim.open_result(VERSION_1 / "frame.h5")
    assert stored.attrs["format_version"] == 1
    assert abs(linksim.member_forces(stored, "link")["shear"]).max() == pytest.approx(stored["peak_link_shear"].item())
    assert {"hysteresis", "energy", "elevation"} <= set(linksim.plot(stored))


def test_the_checks_are_a_table_with_one_row_for_each():
    checks = linksim.check("ebf3")
    assert len(checks.to_dataframe()) == checks.sizes["check"]
    assert {each["kind"] for each in json.loads(checks.attrs["connection_forces"])}
