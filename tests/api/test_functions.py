"""The functions do their commands' whole job."""

import tomllib
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import linksim

SITE = {"ss": 1.2, "s1": 0.33, "soil": "ZC"}


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def sine():
    np.savetxt("sine.txt", 0.2 * np.sin(2 * np.pi * 0.01 * np.arange(301)))
    return {"x": "sine.txt", "units": "g", "dt": 0.01}


def test_nothing_is_written_unless_asked():
    linksim.run("single-link", "RSN1111")
    linksim.show("single-link")
    linksim.spectrum(**SITE)
    linksim.record("RSN1111")
    assert "openseespy" in linksim.export_opensees("single-link").attrs["script"]
    assert list(Path().iterdir()) == []


def test_your_own_record_replaces_the_default_and_joins_one_that_is_named(sine):
    alone = linksim.run("single-link", **sine, scale=1)
    assert alone.attrs["record"] == "sine"
    whole = []
    both = linksim.run("single-link", "RSN1158", **sine, scale=1, out="out", plots=False, each=whole.append)
    assert both["record"].values.tolist() == ["RSN1158", "sine"]
    assert "time" not in both.dims
    assert both["peak_link_shear"].sel(record="sine").item() == alone["peak_link_shear"].item()
    assert [run.attrs["file"] for run in whole] == both["file"].values.tolist()
    assert linksim.open_result(both["file"].values[1])["link_shear"].equals(alone["link_shear"])


def test_a_bad_folder_stops_the_work_before_it_starts():
    Path("taken").write_text("")
    with pytest.raises(linksim.InputError, match="where a folder is expected"):
        linksim.assess(out="taken", progress=lambda *_: pytest.fail("the work has started"))


def test_a_spectrum_is_the_code_s():
    result = linksim.spectrum(**SITE, periods=[0.2, 1.0, 7.0])
    sds, sd1 = 1.2 * 1.2, 1.5 * 0.33  # TBDY Tables 2.1 and 2.2
    assert result["horizontal"].values == approx([sds, sd1, sd1 * 6 / 7**2])
    assert np.isnan(result["vertical"].sel(period=7.0))


def test_a_record_s_measures(sine):
    result = linksim.record("sine.txt", units="g", dt=0.01).isel(component=0)
    assert result["pga_g"].item() == approx(0.2)
    assert result["arias_intensity"].item() == approx(np.pi * 9.81 / 2 * 0.2**2 * 3 / 2)


def test_records_are_filtered_chosen_and_exported():
    assert linksim.records("p695-far-field").sizes["record"] == 22
    assert linksim.records(magnitude=(7.5, 8))["magnitude"].min() >= 7.5
    chosen = linksim.select(1.0, **SITE, export="txt", out="out", plots=False)
    assert (chosen.attrs["complies"], chosen.sizes["record"]) == (1, 11)
    assert (chosen["spectrum"].mean("record") >= 1.3 * chosen["design_spectrum"]).all()
    assert len(list(Path(chosen.attrs["folder"]).glob("*.txt"))) == 22
    with pytest.raises(linksim.InputError, match="Give out"):
        linksim.select(1.0, **SITE, export="txt")


def test_a_new_model_is_returned_and_shown():
    model = linksim.new("a.toml")
    assert model.title == tomllib.loads(Path("a.toml").read_text(encoding="utf-8"))["title"]
    shown = linksim.show(model)
    assert shown["floor_weight"].values == approx(9.81 * shown["floor_mass"].values)
    assert shown["period"].equals(linksim.modes(model)["period"])


def test_a_result_can_be_saved_whatever_its_function():
    for result in (linksim.spectrum(**SITE), linksim.records(), linksim.record("RSN1111"), linksim.show("single-link")):
        assert linksim.open_result(linksim.save_result(result, "a.h5")).equals(result)
