import csv
from pathlib import Path

import numpy as np
import pytest
import xarray as xr
from python_calamine import CalamineWorkbook

import linksim
from linksim.views.sheets import tables

OLD = Path(__file__).parents[1] / "promises" / "format-1"


def sheets_of(written):
    book = CalamineWorkbook.from_path(written.attrs["file"])
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def column(rows, heading):
    return [row[rows[0].index(heading)] for row in rows[1:]]


def csv_rows(written, name, separator=","):
    with (Path(written.attrs["folder"]) / name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file, delimiter=separator))


@pytest.fixture(scope="module")
def result():
    return linksim.open_result(OLD / "building.h5")


@pytest.mark.parametrize("name", ["building.h5", "frame.h5"])
def test_a_file_of_format_1_gives_its_histories_and_peaks_with_units(name, tmp_path):
    stored, sheets = linksim.open_result(OLD / name), sheets_of(linksim.export_excel(OLD / name, out=tmp_path))
    link = stored["link"].values[-1]
    history = sheets["Link shear"]
    assert column(history, "Time (s)") == pytest.approx(stored["time"].values)
    assert column(history, f"Link shear, {link} (kN)") == pytest.approx(stored["link_shear"].sel(link=link).values)
    assert column(sheets["Link"], "Peak shear (kN)") == pytest.approx(stored["peak_link_shear"].values)
    roof = stored["floor_displacement"].isel(floor=-1).sel(direction="x")
    heading = f"Floor displacement, floor {roof['floor'].item()}, x (m)"
    assert column(sheets["Floor displacement"], heading) == pytest.approx(roof.values)


def test_turkish_csv_has_semicolons_and_decimal_commas(result, tmp_path):
    rows = csv_rows(linksim.export_csv(result, out=tmp_path, lang="tr"), "Taban_kesme_kuvveti.csv", ";")
    shears = column(rows, "Taban kesme kuvveti, x (kN)")
    assert not any("." in cell for cell in shears)
    expected = result["base_shear"].sel(direction="x").values
    assert [float(cell.replace(",", ".")) for cell in shears] == pytest.approx(expected, rel=1e-7)


def test_users_text_stays_text(result, tmp_path):
    named = result.drop_dims("time").assign_attrs(title="=1+1")
    assert ["Title", "=1+1"] in sheets_of(linksim.export_excel(named, out=tmp_path))["Summary"]
    assert ["Title", "'=1+1"] in csv_rows(linksim.export_csv(named, out=tmp_path), "Summary.csv")


def test_a_table_too_large_for_excel_goes_on_and_loses_nothing(result, tmp_path, monkeypatch):
    monkeypatch.setattr(tables, "EXCEL_ROWS", 21)
    monkeypatch.setattr(tables, "EXCEL_COLUMNS", 2)
    sheets = sheets_of(linksim.export_excel(result[["base_shear"]].isel(time=slice(30)), out=tmp_path))
    parts = [sheets[f"Base shear {number}"] for number in range(1, 5)]
    assert [(len(part), len(part[0])) for part in parts] == [(21, 2), (11, 2)] * 2
    shears = [row[1] for part in parts for row in part[1:]]
    assert shears == pytest.approx(result["base_shear"].values[:30].T.ravel())


def test_each_record_of_a_comparison_gets_its_own_times(tmp_path):
    shears = (("record", "sample"), [[1, 2, np.nan], [3, 4, 5]], {"units": "kN"})
    compared = xr.Dataset({"record": ["a", "b"], "record_dt": ("record", [0.01, 0.02]), "base_shear": shears})
    sheets = sheets_of(linksim.export_excel(compared, out=tmp_path))
    assert sheets["a Base shear"] == [["Time (s)", "Base shear (kN)"], [0, 1], [0.01, 2]]
    assert sheets["b Base shear"][1:] == [[0, 3], [0.02, 4], [0.04, 5]]


def test_the_command_chooses_links_adds_members_and_overwrites_nothing(cli, result, tmp_path):
    link, member = result["link"].values[0], result["member"].values[0]
    for _ in range(2):
        cli("export", "csv", OLD / "building.h5", "--link", link, "--member", member, "--out", tmp_path)
    written = result.assign_attrs(folder=tmp_path / "building-csv-2")
    assert csv_rows(written, "Link_shear.csv")[0] == ["Time (s)", f"Link shear, {link} (kN)"]
    forces = column(csv_rows(written, f"Forces_in_{member}.csv"), "Axial force (kN)")
    assert np.array(forces, float) == pytest.approx(linksim.member_forces(result, member)["axial"].values)


def test_an_unknown_link_is_named_and_nothing_is_written(tmp_path):
    with pytest.raises(linksim.InputError, match=r"building\.h5: links: there is no link or bay 'Q9'"):
        linksim.export_excel(OLD / "building.h5", links="Q9", out=tmp_path)
    assert not list(tmp_path.iterdir())


def exported(cli, folder, *arguments):
    """The sheets of the one result file that the command saves."""
    assert cli(*arguments, "--out", folder).status == 0
    (file,) = folder.glob("*.h5")
    return sheets_of(linksim.export_excel(file))


def test_the_design_spectrum_is_exported_at_every_hundredth_of_a_second(cli, tmp_path):
    rows = exported(cli, tmp_path, "spectrum", "--ss", 1.2, "--s1", 0.33, "--soil", "ZC")["Horizontal"]
    by_period = dict(rows[1:])
    assert rows[0] == ["Period (s)", "Horizontal (g)"]
    assert [by_period[0.21], by_period[1.37]] == pytest.approx([1.2 * 1.2, 1.5 * 0.33 / 1.37])


def test_a_record_is_exported_with_its_histories_and_its_whole_spectrum(cli, tmp_path):
    times = 0.01 * np.arange(401)
    np.savetxt(tmp_path / "sine.txt", 0.3 * np.sin(2 * np.pi * times))
    sheets = exported(cli, tmp_path, "record", tmp_path / "sine.txt", "--units", "g", "--dt", 0.01, "--periods", 1)
    velocity = next(rows for name, rows in sheets.items() if name.endswith("Ground velocity"))
    expected = 0.3 * 9.81 / (2 * np.pi) * (1 - np.cos(2 * np.pi * times))
    assert column(velocity, "Time (s)") == pytest.approx(times)
    assert column(velocity, "Ground velocity (m/s)") == pytest.approx(expected, abs=1e-3)
    spectrum = dict(sheets["Sa, 5 %"][1:])
    assert len(spectrum) > 200
    assert spectrum[1] == pytest.approx(3 * (1 - np.exp(-0.4 * np.pi)), rel=0.01)  # four cycles of resonance


def test_modes_a_suite_and_the_stability_methods_are_exported(cli, tmp_path):
    periods = cli("modes", "ebf3", "--no-p-delta", "--json").json["periods"]
    assert not list(Path().rglob("*.h5"))
    modes = exported(cli, tmp_path / "a", "modes", "ebf3", "--no-p-delta")
    assert column(modes["Mode"], "Period (s)") == pytest.approx(periods)
    site = ("--ss", 1.2, "--s1", 0.33, "--soil", "ZC")
    suite = exported(cli, tmp_path / "b", "select", *site, "--period", 1, "--count", 3)
    assert len(column(suite["Record"], "Scale factor")) == 3
    assert ["complies", 0] in suite["Summary"]
    assert len(column(exported(cli, tmp_path / "c", "stability", "portal")["Method"], "Largest B2")) == 4


def test_a_capacity_has_the_unit_of_its_own_action(tmp_path):
    capacities = (("member", "action"), [[1, 2]], {"units": "kN, kN m"})
    assessed = xr.Dataset({"member": ["a"], "action": ["shear", "weak_moment"], "member_capacity": capacities})
    headings = sheets_of(linksim.export_excel(assessed, out=tmp_path))["Member"][0]
    assert headings == ["Member", "Capacity, shear (kN)", "Capacity, weak_moment (kN m)"]
