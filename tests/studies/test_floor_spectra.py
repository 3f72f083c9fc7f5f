from pathlib import Path

import numpy as np
import pytest

import linksim

OLD = Path(__file__).parents[1] / "promises" / "format-1" / "building.h5"


@pytest.fixture(scope="module")
def stored():
    return linksim.open_result(OLD)


def with_floors_shaken(stored, time, shape):
    """Floor k shakes k times as hard as the ground, and along y half as hard as along x."""
    ground = shape[:, None] * [1, 0.5]
    return stored.drop_dims("time").assign(
        time=time,
        ground_acceleration=(("time", "direction"), ground),
        floor_acceleration=(("time", "floor", "direction"), ground[:, None] * stored["floor"].values[:, None]),
    )


@pytest.mark.parametrize("damping", [0.02, 0.05])
def test_a_steady_sine_gives_the_closed_form_of_a_driven_oscillator(stored, damping):
    time, periods = np.arange(0, 200, 0.004), np.array([0.1, 0.4, 0.5, 0.7, 1.5])
    sine = 0.3 * np.sin(2 * np.pi * time / 0.5) * np.sin(np.pi / 2 * np.minimum(time / 120, 1)) ** 2  # eased in
    spectra = linksim.floor_spectra(with_floors_shaken(stored, time, sine), periods=periods, damping=damping)
    ratio = periods / 0.5
    expected = 0.3 / np.hypot(1 - ratio**2, 2 * damping * ratio)
    assert spectra["floor_spectrum"].sel(floor=2, direction="x").values == pytest.approx(2 * expected, rel=2e-3)
    assert spectra["ground_spectrum"].sel(direction="y").values == pytest.approx(expected / 2, rel=2e-3)


def test_a_rigid_oscillator_feels_the_floor_s_peak_in_a_sorted_file_of_format_1(stored):
    spectra = linksim.floor_spectra(stored.sortby("floor", ascending=False).transpose(), periods=0)
    expected = abs(stored["floor_acceleration"]).max("time")
    assert spectra["floor_spectrum"].values[0] == pytest.approx(expected.values)


def test_uneven_times_and_other_results_are_refused(stored):
    for result in (stored.isel(time=[0, 1, 3, 4, 9]), stored.drop_dims("time")):
        with pytest.raises(linksim.InputError, match="even steps"):
            linksim.floor_spectra(result)
