"""TBDY Table 3.6 and clause 3.6.2. The figures are worked by hand."""

from pathlib import Path

import pytest
from checks.design_frames import as_general_frame, line, skipped, sound_building, withheld

import linksim
from linksim.checks.check import check_design
from linksim.checks.irregularities.plan_shapes import neck_share, opening_share, projection_shares
from linksim.model.buildings.plan import Plan
from linksim.model.loading import make_model

NO_TOTALS = {f"loads.{key}": None for key in ("dead_kn", "live_kn", "roof_snow_kn")}


def drawn(*rows):
    """Cells of 1 m: # is floor, and o an opening."""
    cells = {
        mark: frozenset((i, j) for j, row in enumerate(rows) for i, each in enumerate(row) if each == mark)
        for mark in "#o"
    }
    return Plan(1, tuple(range(len(rows[0]) + 1)), tuple(range(len(rows) + 1)), cells["#"], cells["o"])


def with_floors(*floors, **changes):
    tables = [{"dead_kpa": 5, "live_kpa": 2, **floor} for floor in floors]
    return sound_building({**NO_TOTALS, "floors": tables, **changes})


@pytest.mark.parametrize(
    ("rows", "shares"),
    [
        (["###", "###"], (0, 0)),
        (["##...", "##...", "#####", "#####"], (2 / 5, 2 / 4)),
        (["#####", "#####", "..#..", "..#.."], (1 / 5, 2 / 4)),
        (["#..#", "#..#", "####", "####", "####"], (1 / 4, 2 / 5)),
        (["..#...", *["######"] * 5], (1 / 6, 1 / 6)),
        (["#####.", *["######"] * 5], (5 / 6, 1 / 6)),
        (["###", "#.#", "###"], (0, 0)),
        (["##o", "###"], (0, 0)),
    ],
)
def test_a_projection_is_measured_in_every_orientation(rows, shares):
    for turned in (rows, rows[::-1], [row[::-1] for row in rows]):
        assert sorted(projection_shares(drawn(*turned))) == pytest.approx(sorted(shares))
    assert sorted(projection_shares(drawn(*map("".join, zip(*rows, strict=True))))) == pytest.approx(sorted(shares))


def test_courtyards_and_openings_count_in_the_gross_area_and_notches_do_not():
    assert opening_share(drawn("#####", "#...#", "####o")) == pytest.approx(4 / 15)
    assert opening_share(drawn("##.", "###")) == 0


def test_a_neck_lies_between_two_wider_parts():
    assert neck_share(drawn("#.#", "###", "#.#")) == pytest.approx(1 / 3)
    assert neck_share(drawn("#..", "#..", "###")) == 1


def test_a_regular_building_has_all_six_figures_and_no_irregularity():
    earthquake = check_design(sound_building()).earthquake
    assert {name: each.found for name, each in earthquake.regularity.items()} == dict.fromkeys(
        ("A1", "A2", "A3", "B1", "B2", "B3"), False
    )
    assert earthquake.regularity["B1"].value == pytest.approx(1)


def test_a_projection_is_named_and_withholds_no_pass():
    result = check_design(with_floors({"panels": ["A1:D3", "A3:C4"]}))
    assert sorted(result.earthquake.regularity["A3"].figures.values()) == pytest.approx([1 / 3, 2 / 3])
    assert "irregular-floors" in skipped(result)
    assert result.verdict == "pass"


def test_a_third_of_openings_is_not_yet_irregular():
    grid = {"grid.x_m": {"A": 0, "B": 3, "C": 15, "D": 18}}
    for far, found in ((12, False), (12.5, True)):
        model = with_floors({"openings": "B2:C3"}, **grid, **{"grid.y_m": {"1": 0, "2": 3, "3": far, "4": 18}})
        opening = check_design(model).earthquake.regularity["A2"]
        assert (opening.found, opening.value) == (found, pytest.approx(12 * (far - 3) / 18**2))


def test_an_opening_along_a_bay_is_irregular_whatever_its_size():
    opening = check_design(with_floors({"to_storey": 1, "openings": "B1:C2"}, {"from_storey": 2})).earthquake
    assert (opening.regularity["A2"].found, opening.regularity["A2"].members) == (True, ("X1",))


def test_a_general_frame_says_that_its_outlines_are_not_known():
    result = check_design(make_model(as_general_frame(sound_building())))
    assert [name for name, each in result.earthquake.regularity.items() if each.found is None] == ["A2", "A3"]
    assert "no-floor-outlines" in skipped(result)


def test_a_weak_storey_lowers_r_in_both_directions():
    ratio = (260 - 35) * 10 / ((340 - 43) * 12)  # the clear webs of HEB260 and HEB340
    changes = {f"bays.{bay}.links": ["HEB260", "HEB340"] for bay in ("X1", "X4")}
    result, regular = check_design(sound_building(changes)), check_design(sound_building())
    weak = result.earthquake.regularity["B1"]
    assert (weak.found, weak.value, weak.storey, weak.direction) == (True, pytest.approx(ratio), 1, "Ex")
    for own, usual in zip(result.earthquake.directions, regular.earthquake.directions, strict=True):
        assert own.system.behaviour_factor == pytest.approx(1.25 * ratio * usual.system.behaviour_factor)
    assert line(result, "storey-1", "weak-storey").ok


def test_a_storey_under_six_tenths_of_the_next_fails():
    result = check_design(sound_building({f"bays.{bay}.links": ["HEB220", "HEB340"] for bay in ("YA", "YD")}))
    assert line(result, "storey-1", "weak-storey").ratio == pytest.approx(0.6 / ((220 - 32) * 9.5 / (297 * 12)))


@pytest.mark.parametrize("general", [False, True])
def test_a_bay_that_starts_on_a_floor_is_a_discontinuity(general):
    model = sound_building({"bays.X1.from_storey": 2})
    result = check_design(make_model(as_general_frame(model)) if general else model)
    assert set(result.earthquake.regularity["B3"].members) == {"brace-X1-2-B", "brace-X1-2-C"}
    assert "braces-over-open-bay" in withheld(result)


def test_a_bay_that_stops_or_stands_on_another_is_no_discontinuity():
    bays = [table.model_dump(exclude_none=True) for table in sound_building().tables.bays]
    bays[0] |= {"to_storey": 1, "layout": "vertical-link", "beams": "HEB400"}
    bays[1] |= {"to_storey": 1}
    bays.append({**bays[0], "name": "U", "from_storey": 2, "to_storey": 2, "layout": "column-link"})
    assert not check_design(sound_building({"bays": bays})).earthquake.regularity["B3"].found


def test_a_bay_that_passes_a_mezzanine_gets_no_pass():
    result = check_design(with_floors({"to_storey": 1, "panels": "A1:D3"}, {"from_storey": 2}))
    assert skipped(result)["bay-off-the-floor"] == ("X4",)
    assert "bay-off-the-floor" in withheld(result)


def test_the_least_modal_shear_rises_with_torsion_and_not_with_projections():
    def share(model):
        earthquake = check_design(model).earthquake
        along_x = earthquake.directions[0]
        return earthquake.irregularities, along_x.scale * along_x.modal_shear / along_x.lateral_force_shear

    slender = {"storeys.heights_m": [3.5] * 12}
    cross = with_floors({"panels": ["A2:D3", "B1:C4"], "dead_kpa": 12}, **slender)
    kinds, found = share(cross)
    assert kinds == ("A3",)
    assert 0.8 <= found < 0.89
    assert share(sound_building({**slender, "loads.mass_centre_m": [10.5, 15]})) == (("A1",), pytest.approx(0.9))


def test_check_reports_each_figure_and_states_the_floor_model_with_its_verdict(cli):
    answer = cli("check", "ebf5", "--no-plots", "--json", "--lang", "tr").json
    projection = {each["name"]: each for each in answer["irregularities"]}["A3"]
    assert (projection["found"], projection["value"], projection["limit"]) == (True, 0.5, 0.2)
    assert answer["ok"]
    assert all(words in answer["scope"] for words in ("A3", "3.6.2.2", "4.5.6.2"))
    page = Path(answer["report"]).read_text(encoding="utf-8")
    assert all(words in page for words in ("Döşemelerde A3 düzensizliği", "A3 planda çıkıntı", "ax/Lx = "))


def test_assess_states_the_floor_model_and_passes_no_weak_storey():
    weak = {f"bays.{bay}.links": ["HEB220", "HEB340"] for bay in ("YA", "YD")}
    model = with_floors({"panels": ["A1:D3", "A3:C4"]}, **weak, **{"site.DD-1": {"ss": 1.6, "s1": 0.45}})
    with pytest.warns(UserWarning, match="weak storey"):
        result = linksim.assess(model)
    assert "irregularity A3" in result.attrs["scope"]
    assert result.attrs["verdict"] != "pass"


@pytest.mark.parametrize("command", [linksim.check, linksim.assess])
def test_a_verdict_on_a_general_frame_says_that_its_floors_were_not_looked_at(command):
    data = as_general_frame(sound_building())
    data["site"] = data["site"] | {"DD-1": {"ss": 1.4, "s1": 0.4}}
    assert "(A2, A3) were not looked for" in command(make_model(data)).attrs["scope"]
