import csv
import dataclasses

import numpy as np
import pytest
import xarray as xr
from frames import small_building

import linksim
from linksim.studies.batch import runner

MODEL = small_building()


@pytest.fixture
def small(tmp_path):
    (tmp_path / "small.toml").write_text(MODEL.to_toml(), encoding="utf-8")
    return "small.toml"


def read_csv(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_each_cell_of_a_grid_is_the_run_of_its_labels():
    vary = {"link-length": "0.5:0.7:3", "link_section": ["HEB200", "HEB220"], "damping.ratio": np.array([0.05, 0.02])}
    result = linksim.sweep(MODEL, vary, scale=1.5)
    assert result["max_drift"].dims == ("link_length", "link_section", "damping.ratio", "record")
    cell = result.sel({"link_length": 0.7, "link_section": "HEB220", "damping.ratio": 0.05, "record": "RSN1111"})
    alone = linksim.run(small_building(link_length_m=0.7, links="HEB220"), "RSN1111", scale=1.5)
    np.testing.assert_allclose(cell["peak_plastic_rotation"], alone["peak_plastic_rotation"], rtol=1e-7)
    assert cell["max_rotation_ratio"] == pytest.approx(alone["peak_plastic_rotation"].max().item() / 0.08)


def test_a_warning_names_its_variants_unless_all_give_it():
    # HEB200 is short up to 1.6 Mp/Vp = 1.6 × 642.5 cm³ / (0.6 × 200 mm × 9 mm) = 0.95 m.
    with pytest.warns(linksim.LinksimWarning) as caught:
        linksim.sweep(MODEL, {"link_length": [0.6, 1.2], "hardening": [0, 0.02]}, 1111, scale=0.1)
    (told,) = [str(each.message) for each in caught if "not short" in str(each.message)]
    assert told.startswith("Variant link_length=1.2, hardening=0, and 1 more: Link 'X1-1' is not short")
    with pytest.warns(linksim.LinksimWarning, match="^Link 'X1-1' is not short"):
        linksim.sweep(small_building(link_length_m=1.2), {"hardening": [0, 0.02]}, 1111, scale=0.1)


def test_factors_are_held_unless_refitted():
    held, refitted = (linksim.sweep(MODEL, {"link_section": "HEB200,HEB300"}, 1111, refit=flag) for flag in (0, 1))
    own = [linksim.run(small_building(links=section), 1111).attrs["scale"] for section in ("HEB200", "HEB300")]
    assert own[0] != pytest.approx(own[1], rel=1e-3)
    assert held["scale"].values.ravel() == pytest.approx([own[0], own[0]])
    assert refitted["scale"].values.ravel() == pytest.approx(own)
    assert (held.attrs["scaling"], refitted.attrs["scaling"]) == ("held", "refitted")


def test_samples_follow_the_seed_and_cover_the_range():
    vary = {"hardening": "0:0.06", "link_section": "HEB200,HEB220"}
    first, again, other = (linksim.sweep(MODEL, vary, 1111, samples=6, seed=seed) for seed in (1, 1, 2))
    xr.testing.assert_identical(first, again)
    assert not np.isin(first["hardening"], other["hardening"]).any()
    assert sorted(first["hardening"].values // 0.01) == list(range(6))
    assert (first["link_section"] == "HEB200").sum() == 3
    drawn = first.sel(variant=4, record="RSN1111")
    model = small_building(links=drawn["link_section"].item()).changed({"links.hardening": drawn["hardening"].item()})
    alone = linksim.run(model, 1111, scale=drawn["scale"].item())
    np.testing.assert_allclose(drawn["peak_drift"], alone["peak_drift"], rtol=1e-7)


def test_the_command_writes_a_file_a_table_and_a_plot(cli, tmp_path, small):
    by_storey = 'bays.*.links=["HEB220","HEB200"],["HEB200","HEB200"]'
    outcome = cli("sweep", small, "--vary", by_storey, "--vary", "hardening=0,0.02", "--out", ".")
    assert outcome.status == 0
    assert "held in every variant" in outcome.out
    result, rows = linksim.open_result(tmp_path / "small-sweep.h5"), read_csv(tmp_path / "small-sweep.csv")
    assert len(rows) == 8
    for row in rows:
        cell = result.sel({"bays.*.links": row["bays.*.links"], "hardening": float(row["hardening"])})
        assert float(row["max_drift"]) == pytest.approx(cell["max_drift"].sel(record=row["record"]).item(), rel=1e-6)
    assert (tmp_path / "small-sweep-peaks.png").read_bytes().startswith(b"\x89PNG")


def test_a_run_without_an_answer_is_announced_and_left_blank(cli, tmp_path, small, monkeypatch):
    real = runner.run_for_peaks

    def stuck_under_kobe(dynamics, motion, scale, **more):
        peaks = real(dynamics, motion, scale, **more)
        return dataclasses.replace(peaks, status="not-converged", message="=1+1") if motion.name == "RSN1111" else peaks

    monkeypatch.setattr(runner, "run_for_peaks", stuck_under_kobe)
    outcome = cli("sweep", small, "--vary", "hardening=0,0.02", "--out", ".", "--no-plots", "--json")
    assert outcome.status == 3
    assert outcome.json["status_counts"] == {"completed": 2, "collapsed": 0, "not-converged": 2, "failed": 0}
    assert "2 of 4 runs did not converge" in outcome.err
    row = read_csv(tmp_path / "small-sweep.csv")[1]
    assert (row["max_drift"], row["message"]) == ("", "'=1+1")


def test_a_parameter_that_does_nothing_is_pointed_out():
    with pytest.warns(linksim.LinksimWarning, match="design.importance changes no result"):
        linksim.sweep(MODEL, {"design.importance": [1.0, 1.5]}, 1111)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("hardening=0,0.02,5", "hardening=5: small.toml: links.hardening: 5 is outside"),
        ("link-section=HEB200,HEB205", "HEB205"),
        ("link-lenght=1,2", "Did you mean 'link-length'"),
        ("links.hardning=0", "Did you mean 'hardening'"),
        ("hardening=0,02", "decimal commas"),
        ("hardening=0,0.0", "given twice"),
        ("hardening=0:0.1", "a range needs a count"),
        ("hardening=0.1:0:3", "lower number first"),
        ("hardening=0:0.9001 --samples 2", "outside"),
        ("hardening=0:0.1 --samples 0", "--samples"),
        ("hardening=0:0.1 --samples 2 --seed -1", "--seed"),
        ("hardening=0:0.1 --samples 999999999", "over the limit"),
        ("hardening", "NAME=VALUES"),
        ("hardening=", "empty value"),
        ("link-length=1 --vary bays.X1.link_length_m=2", "sets what link_length sets"),
        ("bays.X1.layout=central-link,two-links", "adds or removes links"),
        ("site.soil=ZC,ZD", "Add --refit"),
        ("hardening=0 --refit --scale 2", "cannot go with"),
    ],
)
def test_bad_values_are_refused_before_any_run(cli, tmp_path, small, arguments, message):
    outcome = cli("sweep", small, "--vary", *arguments.split())
    assert outcome.status == 2
    assert message in outcome.err
    assert [path.name for path in tmp_path.iterdir()] == [small]


def test_tall_legends_and_upright_names_do_not_make_the_labels_meet():
    vary = {
        "links.model": "shear-rpm,moment-spring",
        "link-section": "HEB200,HEB220",
        "damping.form": "elastic,initial",
    }
    figure = linksim.plot(linksim.sweep(MODEL, vary, "RSN1111", scale=1), lang="tr")["peaks"]
    figure.draw_without_rendering()
    upper, lower = (axes.yaxis.label.get_window_extent() for axes in figure.axes if axes.get_ylabel())
    assert lower.y1 < upper.y0
