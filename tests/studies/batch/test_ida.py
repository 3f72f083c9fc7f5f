import json
import tomllib

import numpy as np
import pytest
import xarray as xr
from frames import planar_frame, small_building, strong_part
from scipy import signal

import linksim
from linksim.analysis.dynamic.options import RunOptions
from linksim.studies.batch.batch import Execution
from linksim.studies.ida.study import IdaSettings, run_ida
from linksim.views.plots import draw

RECORDS = ["RSN1111", "RSN1158", "RSN1116", "RSN960", "RSN953"]


@pytest.fixture(scope="module")
def result():
    return linksim.ida(small_building(), RECORDS, levels=14, max_sa=12.0)


def test_the_default_levels_define_every_curve_of_ebf8(cli):
    outcome = cli("ida", "--suite", "p695-far-field", "--levels", 20, "--json", "--no-plots")
    answer, saved = outcome.json, linksim.open_result(outcome.json["file"])
    assert (outcome.status, answer["run_count"]) == (0, 440)
    completed = saved["status"] == "completed"
    assert (saved["steps"] == saved["record_npts"] - 1).equals(completed)
    assert answer["steps"] == saved["steps"].sum()
    assert all(curve["note"] == "" and 0.1 < curve["dispersion"] < 0.6 for curve in answer["fragility"].values())
    medians = [answer["fragility"][name]["median"] for name in ("SH", "rotation-limit", "KH", "GO", "collapse")]
    assert medians == sorted(medians)
    for name, limit in {"rotation-limit": 0.08, "SH": 0.005, "KH": 0.12, "GO": 0.15}.items():
        reached = (saved["max_plastic_rotation"] >= limit) | ~completed
        assert saved["capacity_upper"].sel(limit_state=name).values.tolist() == (
            saved["sa"].where(reached).min("level").values.tolist()
        )


def test_a_run_is_scaled_to_its_level(result):
    run, omega = result.sel(record="RSN1158", level=5), 2 * np.pi / result.attrs["scaling_period"]
    record, oscillator = linksim.get_record("RSN1158"), ([omega**2], [1, 0.1 * omega, omega**2])
    spectra = [np.abs(signal.lsim(oscillator, column, record["time"].values)[1]).max() for column in record.values.T]
    assert float(run["scale"]) * np.sqrt(np.prod(spectra)) == pytest.approx(float(run["sa"]), rel=2e-3)


def test_a_run_can_be_repeated_from_the_file_alone(result, tmp_path):
    saved = linksim.open_result(linksim.save_result(result, tmp_path / "ida.h5"))
    run, (first, count) = saved.sel(record="RSN1158", level=8), saved["record_npts"].values[:2]
    record = saved["record_acceleration"][first : first + count].rename(sample="time")
    record = record.assign_coords(time=np.arange(count) * float(run["record_dt"]))
    model, options = linksim.make_model(tomllib.loads(saved.attrs["model_toml"])), json.loads(saved.attrs["options"])
    alone = linksim.run(model, record, scale=float(run["scale"]), substeps=options["substeps"])
    assert alone["peak_plastic_rotation"].max() > 0.01
    for name in ("peak_plastic_rotation", "peak_drift", "residual_drift"):
        np.testing.assert_allclose(run[name], alone[name], rtol=1e-7, atol=1e-12)


def test_adaptive_tracing_finds_the_collapses_that_the_levels_bracket(result):
    traced = linksim.ida(small_building(), RECORDS, levels=16, adaptive=True)
    close, wide = (each.sel(limit_state="collapse") for each in (traced, result))
    assert (close["capacity_upper"] <= 1.05 * close["capacity_lower"]).all()
    assert (
        (close["capacity_upper"] > wide["capacity_lower"]) & (close["capacity_lower"] < wide["capacity_upper"])
    ).all()
    assert (traced["sa"].diff("level") > 0).all()
    np.testing.assert_allclose((traced["scale"] / traced["sa"]).std("level"), 0, atol=1e-12)


def test_runs_that_do_not_converge_are_neither_collapse_nor_survival():
    motions = [strong_part(name) for name in RECORDS]
    with pytest.warns(linksim.LinksimWarning, match="did not converge.*neither as collapse nor as survival"):
        result = run_ida(small_building(), motions, IdaSettings(8, 12.0), RunOptions(iteration_limit=0), Execution())
    stuck = result["status"] == "not-converged"
    assert stuck.sel(level=8).all()
    assert result["max_drift"].isnull().equals(stuck)
    collapse = result.sel(limit_state="collapse")
    assert np.isinf(collapse["capacity_upper"]).all()
    assert (collapse["capacity_lower"] < result["sa"].where(stuck).min("level")).all()
    assert result["fragility_median"].isnull().all()
    assert result["fractile_drift"][:, -1].isnull().all()
    assert "gave no answer" in draw(result)["curves"].get_suptitle()


def test_a_planar_model_takes_each_component_alone():
    result = linksim.ida(planar_frame(), "RSN1111", levels=2, max_sa=1.0)
    assert result["record"].values.tolist() == ["RSN1111 NIS000", "RSN1111 NIS090"]
    recorded = linksim.get_record("RSN1111").values
    np.testing.assert_array_equal(result["record_acceleration"][:, 0], recorded.T.ravel())
    assert not result["record_acceleration"][:, 1].any()


def test_a_frame_without_links_has_drift_and_collapse_only(cli, tmp_path):
    (tmp_path / "moment.toml").write_text(planar_frame("moment").to_toml(), encoding="utf-8")
    outcome = cli("ida", "moment.toml", "--levels", 3, "--json")
    assert list(outcome.json["fragility"]) == ["drift", "collapse"]
    assert len(list(tmp_path.rglob("*.png"))) == 2


def test_the_summary_gives_its_limits_and_the_file_can_be_drawn(cli, tmp_path):
    model = small_building().changed({"title": "[bold]Çelik $x^$"})
    (tmp_path / "small.toml").write_text(model.to_toml(), encoding="utf-8")
    outcome = cli("ida", "small.toml", "--levels", 3, "--max-sa", 2, "--out", ".", "--no-plots", "--all")
    for phrase in ("[bold]Çelik $x^$", "UNCONSERVATIVE", "unconfirmed", "never lose strength", "no curve: reached"):
        assert phrase in outcome.out
    assert cli("plot", "small-ida.h5").status == 0
    assert {path.name for path in tmp_path.glob("*.png")} == {"small-ida-curves.png", "small-ida-fragility.png"}
    with xr.open_dataset(tmp_path / "small-ida.h5") as plain:
        assert plain["sa"].attrs["units"] == "g"


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (("--levels", 0), "--levels"),
        (("--max-sa", "nan"), "--max-sa"),
        (("--drift-limit", 2), "2 % is 0.02"),
        (("--workers", 0), "--workers"),
        (("--workers", 2, "--scheduler", "never dialled"), "cannot go with"),
        (("--scheduler", " "), "give its address"),
        (("--suite", "p695-farfield"), "p695-far-field"),
    ],
)
def test_bad_flags_get_one_message(cli, tmp_path, flags, message):
    outcome = cli("ida", "single-link", *flags)
    assert (outcome.status, outcome.out) == (2, "")
    assert outcome.err.strip().count("\n") == 0
    assert message in outcome.err
    assert not list(tmp_path.iterdir())


def test_a_model_without_a_site_needs_its_highest_level():
    with pytest.raises(linksim.InputError, match="max_sa"):
        linksim.ida(planar_frame().changed({"site": None}), "RSN1111")
