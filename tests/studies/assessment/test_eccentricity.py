"""Accidental eccentricity, against a model whose mass is moved in its own file."""

import json

import numpy as np
import pytest
from frames import small_building

import linksim
from linksim.views.assessment.report import assessment_page, assessment_phrases

pytestmark = pytest.mark.filterwarnings("ignore::linksim.LinksimWarning")

CENTRE, PLAN = np.array([11.0, 6.5]), np.array([12.0, 7.0])
SHIFTS = {"": (0, 0), "+x": (1, 0), "-x": (-1, 0), "+y": (0, 1), "-y": (0, -1)}
FEW = {"suite": "p695-near-field", "count": 2}


def with_centre(centre):
    return small_building().changed({"loads.mass_centre_m": centre, "site.DD-1": {"ss": 1.2, "s1": 0.3}})


@pytest.fixture(scope="module")
def twisted():
    return linksim.assess(with_centre(CENTRE), **FEW)


def test_each_demand_is_the_worst_mean_of_five_positions_of_the_mass(twisted):
    assert twisted.attrs["torsion_coefficient"] > 1.5
    assert (twisted.attrs["accidental_eccentricity"], twisted.sizes["run"]) == (1, 5 * 4)
    options = json.loads(twisted.attrs["options"])
    options = {key: options[key] for key in ("gravity", "free_vibration_s", "substeps")}
    runs = {position: [] for position in SHIFTS}
    for name, scale in zip(twisted["record"].values, twisted["scale"].values, strict=True):
        pair = linksim.get_record(name)
        for record in (pair, pair.copy(data=pair.values[:, ::-1] * [-1, 1])):
            for position, way in SHIFTS.items():
                moved = with_centre(CENTRE + 0.05 * PLAN * way)
                runs[position].append(linksim.run(moved, record, scale=scale, **options))
    for name in ("peak_plastic_rotation", "peak_drift"):
        peaks = np.array([[run[name].values for run in own] for own in runs.values()])
        for position, expected in zip(SHIFTS, peaks, strict=True):
            np.testing.assert_allclose(twisted[name][twisted["mass_shift"] == position], expected, atol=1e-9)
        np.testing.assert_allclose(twisted[f"mean_{name}"], peaks.mean(axis=1).max(axis=0), atol=1e-9)
        assert (twisted[f"mean_{name}"].values > 1.01 * peaks[0].mean(axis=0)).any()


def test_the_plots_and_the_report_show_the_worst_position(twisted):
    mean = linksim.plot(twisted)["link-profile"].axes[0].get_lines()[1]
    np.testing.assert_allclose(mean.get_xdata(), twisted["mean_peak_plastic_rotation"].sel(link=["X1-1", "X1-2"]))
    assert "ek dışmerkezlik uygulanmıştır (5.4.7)" in assessment_page(twisted, assessment_phrases("tr"), plots=False)


def test_a_regular_building_needs_none(cli, tmp_path):
    (tmp_path / "regular.toml").write_text(with_centre([6, 3.5]).to_toml(), encoding="utf-8")
    answer = cli("assess", "regular.toml", "--suite", "p695-near-field", "--count", 1, "--no-plots", "--json").json
    assert 1 < answer["torsion_coefficient"] < 1.5
    assert (answer["accidental_eccentricity"], answer["run_count"]) == (False, 2)
