import csv
import tomllib
from pathlib import Path

import numpy as np
import pytest
import xlsxwriter

import linksim
from linksim.common.errors import LinksimWarning
from linksim.model.site.grid_file import read_grid
from linksim.model.site.locating import interpolate
from linksim.model.site.remembered import remembered_path

SHARED = Path(__file__).resolve().parents[3] / "shared" / "hazard"
SS, S1 = np.array([2.0, 1.0, 0.4, 0.3]), np.array([0.5, 0.3, 0.1, 0.08])
HEADINGS = ["LON", "LAT", "PGA-DD1", *(f"{name}-DD{level}" for name in ("Ss", "S1") for level in "1234")]
PLACE = {"latitude": 40.3, "longitude": 29.4}
# A spline gives a plane back exactly: at PLACE it is 1.1 times SS and S1.
EXPECTED = {f"DD-{k + 1}": {"ss": round(1.1 * SS[k], 3), "s1": round(1.1 * S1[k], 3)} for k in range(4)}


@pytest.fixture(autouse=True)
def _nothing_remembered(tmp_path, monkeypatch):
    monkeypatch.setenv("LINKSIM_DATA_DIR", str(tmp_path / "data"))


def rows():
    places = [(29.05 + 0.1 * i, 40.05 + 0.1 * j) for i in range(7) for j in range(7)]
    factors = [1 + 0.2 * (lat - 40) + 0.1 * (lon - 29) for lon, lat in places]
    return (
        np.array([[*place, 0.8, *k * SS, *k * S1] for place, k in zip(places, factors, strict=True)]).round(5).tolist()
    )


def written(folder, table, headings=(HEADINGS,), delimiter=",", mark=".", encoding="utf-8"):
    lines = [*headings, *([str(cell).replace(".", mark) for cell in row] for row in table)]
    (folder / "grid.csv").write_text("".join(delimiter.join(line) + "\n" for line in lines), encoding=encoding)
    return folder / "grid.csv"


@pytest.fixture
def grid(tmp_path):
    return written(tmp_path, rows())


def model_at(**site):
    return linksim.load_model("ebf3").changed({"site": {"soil": "ZC", **PLACE, **site}})


def test_afad_s_own_reports_are_met_within_one_per_cent():
    if not SHARED.is_dir():
        pytest.skip("../shared/hazard is absent: its files may not be redistributed")
    grid = read_grid(SHARED / "AFAD_TDTH_parametre.csv")
    for row in csv.DictReader((SHARED / "checkpoints.tsv").read_text(encoding="utf-8").splitlines(), delimiter="\t"):
        found = grid.at(float(row["lat"]), float(row["lon"]))[row["level"]]
        for key in filter(row.get, ("ss", "s1")):
            assert found[key] == pytest.approx(float(row[key]), rel=0.01), row


@pytest.mark.parametrize(
    "saved",
    [
        {},
        {"delimiter": ";", "mark": ",", "encoding": "cp1254"},
        {"delimiter": "\t", "encoding": "utf-16"},
        {
            "headings": [
                ["AFAD ızgarası"],
                ["Boylam", "Enlem", "PGA", *(f"DD{k}_{s} (g)" for s in ("SS", "S1") for k in "1234")],
            ]
        },
    ],
)
def test_a_grid_reads_however_it_was_saved(tmp_path, saved):
    assert read_grid(written(tmp_path, rows(), **saved)).at(**PLACE) == EXPECTED


def test_columns_go_by_their_headings(tmp_path):
    assert read_grid(written(tmp_path, [row[::-1] for row in rows()], [HEADINGS[::-1]])).at(**PLACE) == EXPECTED


def test_a_workbook_with_merged_headings(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "grid.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Boylam", "Enlem", "PGA (g)"])
        sheet.merge_range(0, 3, 0, 6, "Ss (g)")
        sheet.merge_range(0, 7, 0, 10, "S1 (g)")
        sheet.write_row(1, 2, ["%2", *["%2", "%10", "%50", "%68"] * 2])
        for number, row in enumerate(rows(), 2):
            sheet.write_row(number, 0, row)
    assert read_grid(tmp_path / "grid.xlsx").at(**PLACE) == EXPECTED


@pytest.mark.parametrize(
    ("column", "value", "message"),
    [
        (3, 2150, "outside 0.001 to 5 g"),
        (5, 1.5, "rises"),
        (7, 4, "S1 is above"),
        (1, 4005, "degrees"),
        (1, 40.05, "earlier"),
    ],
)
def test_a_damaged_grid_is_refused_and_the_remembered_one_stays(tmp_path, grid, column, value, message):
    interpolate(**PLACE, grid_file=grid)
    kept, damaged = remembered_path().read_bytes(), rows()
    damaged[3][column] = value
    with pytest.raises(linksim.InputError, match=rf"grid\.csv: line 5: .*{message}"):
        interpolate(**PLACE, grid_file=written(tmp_path, damaged))
    assert remembered_path().read_bytes() == kept


@pytest.mark.parametrize(
    ("heading", "message"), [("Sa", "no column is headed S1-DD-4"), ("S1-DD4 (m/s2)", "is not in g")]
)
def test_headings_that_will_not_do(tmp_path, heading, message):
    with pytest.raises(linksim.InputError, match=message):
        read_grid(written(tmp_path, rows(), [[*HEADINGS[:-1], heading]]))


def test_places_that_the_grid_does_not_surround(tmp_path, grid):
    with pytest.raises(linksim.InputError, match="swapped"):
        read_grid(grid).at(29.4, 40.3)
    with pytest.raises(linksim.InputError, match=r"outside the hazard grid .* latitudes 40\.05 to 40\.65"):
        read_grid(grid).at(40.66, 29.4)
    assert read_grid(grid).at(40.05, 29.05)["DD-2"]["ss"] == 1.015
    with pytest.raises(linksim.InputError, match="rows are missing"):
        read_grid(written(tmp_path, [row for row in rows() if row[:2] != [29.45, 40.35]])).at(**PLACE)


def test_with_no_grid_the_message_leads_to_afad_s_report():
    with pytest.raises(linksim.InputError, match=r"tdth\.afad\.gov\.tr.*copy its Ss and S1"):
        model_at()
    with pytest.warns(LinksimWarning, match=r"only the levels given by hand are known \(DD-2\)"):
        assert list(model_at(**{"DD-2": {"ss": 1, "s1": 0.3}}).tables.site.levels) == ["DD-2"]
    with pytest.raises(linksim.InputError, match="both latitude and longitude"):
        model_at(longitude=None)


def test_a_result_keeps_the_values_and_repeats_without_the_grid(grid):
    interpolate(**PLACE, grid_file=grid)
    grid.unlink()
    result = linksim.run(model_at(), "RSN1158")
    assert result.attrs["interpolated_hazard"].startswith("DD-1: Ss = 2.2, S1 = 0.55; DD-2")
    remembered_path().unlink()
    again = linksim.make_model(tomllib.loads(result.attrs["model_toml"]))
    by_hand = linksim.load_model("ebf3").changed({"site": {"soil": "ZC", **EXPECTED}})
    assert {linksim.run(model, "RSN1158").attrs["scale"] for model in (again, by_hand)} == {result.attrs["scale"]}


def test_a_site_that_moves_is_interpolated_again(grid):
    interpolate(**PLACE, grid_file=grid)
    assert model_at().changed({"site.latitude": 40.5}).tables.site.levels["DD-2"].ss == 1.14


def test_values_by_hand_come_first_and_a_difference_is_told(grid):
    interpolate(**PLACE, grid_file=grid)
    with pytest.warns(LinksimWarning, match=r"site\.DD-2: ss = 0\.9 is used as given, but the hazard grid has 1\.1"):
        site = model_at(**{"DD-2": {"ss": 0.9, "s1": 0.33}, "DD-1": {"spectrum_file": "own.csv"}}).tables.site
    assert site.interpolated_levels == ["DD-1", "DD-3", "DD-4"]
    assert (site.levels["DD-2"].ss, site.levels["DD-1"].ss, site.levels["DD-1"].spectrum_file) == (0.9, 2.2, "own.csv")


def test_the_reports_say_that_the_values_are_interpolated(cli, grid):
    interpolate(**PLACE, grid_file=grid)
    text = linksim.load_model("ebf3").changed({"site": None}).to_toml()
    Path("office.toml").write_text(
        f'{text}\n[site]\nsoil = "ZC"\nlatitude = 40.3\nlongitude = 29.4\n', encoding="utf-8"
    )
    assert "Interpolated from" in cli("run", "office.toml", "--no-plots").out
    for command in ("check", "assess"):
        report = Path(cli(command, "office.toml", "--json").json["report"]).read_text(encoding="utf-8")
        assert "hazard grid at 40.3° N, 29.4° E: DD-1: Ss = 2.2, S1 = 0.55" in report
        assert "site.interpolated" not in report


def test_the_command_is_given_the_grid_once(cli, grid):
    first = cli("site", 40.3, 29.4)
    assert (first.status, "tdth.afad.gov.tr" in first.err) == (2, True)
    assert cli("site", 40.3, 29.4, "--grid", grid, "--json").json["levels"] == EXPECTED
    grid.unlink()
    assert "2.200" in cli("site", 40.3, 29.4).out
    assert linksim.site(**PLACE)["s1"].sel(level="DD-2") == 0.33
    for place, message in ((("29.4", "40.3"), "swapped"), (("nan", "29.4"), "latitude"), (("40,3", "29.4"), "40.3")):
        refused = cli("site", *place)
        assert (refused.status, message in refused.err) == (2, True)
    remembered_path().write_text("LAT,LON\n", encoding="utf-8")
    assert "remembered hazard grid is damaged" in cli("site", 40.3, 29.4).err


def test_a_grid_that_cannot_be_remembered_still_answers(grid):
    remembered_path().parent.write_text("a file in the folder's place", encoding="utf-8")
    with pytest.warns(LinksimWarning, match="not remembered"):
        assert linksim.site(**PLACE, grid=grid)["ss"].sel(level="DD-1") == 2.2
