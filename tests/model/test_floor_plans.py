"""Buildings whose floors are panels. The expected values are worked by hand."""

import itertools
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import linksim
from linksim import InputError

PLANS = Path(__file__).parents[3] / "shared" / "cases" / "plans"
BAY = {"link_length_m": 0.8, "links": "HEB240", "braces": "HEB220"}
X1 = {"name": "X1", "axis": "1", "between": ["A", "B"], **BAY}
L_SHAPE = ["A1:D2", "A2:B4"]
TOWERS = [{"to_storey": 1}, {"from_storey": 2, "panels": ["A1:B4", "C1:D4"]}]


def building(*floors, storeys=3, **tables):
    """On nine cells of 6 m by 4 m."""
    return linksim.make_model(
        {
            "grid": {"x_m": {"A": 0, "B": 6, "C": 12, "D": 18}, "y_m": {"1": 0, "2": 4, "3": 8, "4": 12}},
            "storeys": {"heights_m": [3.0] * storeys},
            "floors": [{"dead_kpa": 5, **floor} for floor in floors],
            "columns": {"section": "HEB300"},
            **tables,
        }
    )


def loads_on(model, case, way=2):
    forces, frame = Counter(), model.frame
    for load in frame.node_loads:
        if load.case == case:
            forces[frame.nodes[load.node].name] += abs(load.load[way])
    return dict(forces)


def names(model, role):
    return {member.name: member for member in model.frame.members if member.role == role}


@pytest.mark.skipif(not PLANS.exists(), reason="the shared cases are absent")
def test_the_l_shaped_office_equals_its_general_frame():
    short, general = (linksim.load_model(PLANS / f"l-office{kind}.toml") for kind in ("", "-general"))
    assert linksim.modes(short)["period"].values == pytest.approx(linksim.modes(general)["period"].values, rel=1e-5)
    for case in ("dead", "live", "snow"):
        assert loads_on(short, case) == pytest.approx(loads_on(general, case), rel=1e-6)
    assert names(short, "column").keys() == names(general, "column").keys()


def test_an_l_has_the_mass_centre_and_inertia_of_its_two_rectangles():
    floor = building({"panels": L_SHAPE, "dead_kpa": 9.21, "live_kpa": 2}).frame.diaphragms[0]
    assert floor.mass == pytest.approx(72 + 48)  # 1 t/m²
    assert floor.centre[:2] == pytest.approx((6.6, 4.4))
    own = 72 * (18**2 + 4**2) / 12 + 48 * (6**2 + 8**2) / 12
    assert floor.rotational_mass == pytest.approx(own + 72 * (2.4**2 + 2.4**2) + 48 * (3.6**2 + 3.6**2))


def test_a_column_takes_a_quarter_of_each_cell_and_stands_only_under_a_floor():
    model = building({"to_storey": 2, "panels": L_SHAPE}, {"from_storey": 3, "panels": "A1:B2"})
    dead = loads_on(model, "dead")
    assert [dead[node] for node in ("A1-1", "B1-1", "B2-1", "B2-3")] == pytest.approx([30, 60, 90, 30])
    assert Counter(column.storey for column in names(model, "column").values()) == {1: 12, 2: 12, 3: 4}


def test_one_panel_over_the_grid_equals_a_total_load():
    totals = building(loads={"dead_kn": 5 * 216, "live_kn": 2 * 216, "wind_x_kn": 90}, bays=[X1])
    panels = building({"live_kpa": 2}, loads={"wind_x_kn": 90}, bays=[X1])
    assert linksim.modes(panels)["period"].values == pytest.approx(linksim.modes(totals)["period"].values)
    assert loads_on(panels, "wind-x", 0) == pytest.approx(loads_on(totals, "wind-x", 0))


def test_panels_of_one_table_may_overlap_and_count_once():
    overlapping, apart = building({"panels": ["A1:D2", "B4:A1"]}), building({"panels": L_SHAPE})
    assert loads_on(overlapping, "dead") == pytest.approx(loads_on(apart, "dead"))


def test_a_heavier_room_moves_the_centre():
    model = building({"openings": "C1:D2"}, {"panels": "C1:D2", "dead_kpa": 10})
    assert model.frame.diaphragms[0].centre[:2] == pytest.approx((9.6, 5.6))
    assert not model.frame.plans[0].openings
    assert model.changed({"floors.2.dead_kpa": 5}).frame.diaphragms[0].centre[:2] == pytest.approx((9, 6))


def test_towers_on_a_podium_move_apart():
    frame = building(*TOWERS).frame
    assert [each.name for each in frame.diaphragms] == ["1", "2-A1", "2-C1", "3-A1", "3-C1"]
    assert [each.centre[0] for each in frame.diaphragms] == pytest.approx([9, 3, 15, 3, 15])


def test_a_column_under_an_overhang_passes_the_lower_floor_freely():
    frame = building({"to_storey": 1, "panels": "A1:C4"}, {"from_storey": 2}).frame
    first, second = ({frame.nodes[node].name for node in floor.nodes} for floor in frame.diaphragms[:2])
    assert "D1-1" in {node.name for node in frame.nodes} - first
    assert "D1-2" in second


@pytest.mark.parametrize(
    ("floor", "length"),
    [({}, 60), ({"openings": "B2:C3"}, 60), ({"panels": ["A1:D2", "A3:D4", "A2:B3", "C2:D3"]}, 80)],
)
def test_a_facade_follows_the_outline_and_a_courtyard_but_no_opening(floor, length):
    bare, clad = building(floor), building(floor, facades=[{"dead_kn_per_m": 4, "to_storey": 1}])
    assert sum(loads_on(clad, "dead").values()) - sum(loads_on(bare, "dead").values()) == pytest.approx(4 * length)
    assert clad.frame.diaphragms[0].mass - bare.frame.diaphragms[0].mass == pytest.approx(4 * length / 9.81)


def test_a_facade_on_one_side_is_a_line_of_mass():
    floor = building({"dead_kpa": 9.81}, facades=[{"lines": "D1:A1", "dead_kn_per_m": 29.43}]).frame.diaphragms[0]
    assert floor.centre[:2] == pytest.approx((9, 4.8))  # 216 t at y = 6, and 54 t at y = 0
    assert floor.rotational_mass == pytest.approx(216 * (39 + 1.2**2) + 54 * (27 + 4.8**2))


def test_wind_acts_at_the_middle_of_the_face_that_it_meets():
    model = building({"panels": L_SHAPE}, loads={"wind_x_kn": 60}, storeys=1)
    forces = loads_on(model, "wind-x", 0)
    assert sum(forces.values()) == pytest.approx(60)
    assert sum(force * 4 * (int(node[1]) - 1) for node, force in forces.items()) == pytest.approx(60 * 6)


def test_own_weight_adds_to_the_mass_all_but_the_half_storey_on_the_ground():
    bare, heavy = (building({"panels": L_SHAPE}, loads={"self_weight": on}).frame for on in (False, True))
    added = [more.mass - less.mass for more, less in zip(heavy.diaphragms, bare.diaphragms, strict=True)]
    assert added == pytest.approx(12 * 0.117 * np.array([3, 3, 1.5]), rel=2e-3)  # HEB300 is 117 kg/m


def test_bays_start_and_stop_and_their_lists_are_their_own():
    lower = {**X1, "to_storey": 1, "columns": "HEM300"}
    upper = {**X1, "name": "U", "from_storey": 2, "to_storey": 3, "links": ["HEB260", "HEB220"]}
    model = building({}, storeys=4, bays=[lower, upper])
    links = {name: link.section.name for name, link in names(model, "link").items()}
    assert links == {"X1-1": "HEB240", "U-2": "HEB260", "U-3": "HEB220"}
    columns = [names(model, "column")[f"column-A1-{storey}"] for storey in (1, 2, 4)]
    assert [(each.section.name, each.bay) for each in columns] == [("HEM300", "X1"), ("HEB300", "U"), ("HEB300", "")]


def test_a_beam_carries_its_share_at_the_load_of_the_panels_beside_it():
    floors = {"panels": "A1:D2", "dead_kpa": 8}, {"panels": "A2:D4"}
    model = building(*floors, storeys=1, bays=[{**X1, "beam_load_share": 0.05}])
    assert {round(load.first[2], 9) for load in model.frame.member_loads} == {-round(0.05 * 216 * 8 / 6, 9)}
    assert sum(loads_on(model, "dead").values()) + 0.05 * 216 * 8 == pytest.approx(72 * 8 + 144 * 5)


def test_each_column_has_its_own_base():
    model = building({}, columns={"section": "HEB300", "base": "pinned", "at": {"B2": {"base": "fixed"}}})
    assert [node.name for node in model.frame.nodes if node.fixed[3]] == ["B2-0"]


@pytest.mark.parametrize(
    ("floors", "tables", "message"),
    [
        ([{}, {"panels": "B2:C3", "from_storey": 2}], {}, r"floors\[2\]: floors\[1\] already covers B2:C3 at storey 2"),
        ([{"to_storey": 1}, {"from_storey": 3}], {}, "no table gives storey 2 a floor"),
        ([{"panels": ["A1:B2", "B2:C3"]}], {}, "meet only at column B2"),
        ([{"panels": "A1:A3"}], {}, "'A1:A3' has no area"),
        ([{"panels": "A1:F3"}], {}, "no grid crossing 'F3'"),
        ([{"panels": "A1-C3"}], {}, "with a colon"),
        ([{"panels": "A1:B2", "openings": "A1:C2"}], {}, "not inside"),
        ([{"openings": "A1:D4"}], {}, "leave nothing"),
        ([{"to_storey": 4}], {}, "no storey 4"),
        ([{"from_storey": 0}], {}, "no storey 0"),
        ([{"from_storey": 3, "to_storey": 2}], {}, "below from_storey"),
        ([{"dead_kpa": 500}], {}, "kN/m²"),
        ([{}], {"loads": {"live_kn": 400}}, "loads.live_kn: .* already gives"),
        ([{"panels": "C1:D4"}], {"bays": [X1]}, "joins its columns A1 and B1. Move it"),
        (TOWERS, {"bays": [{**X1, "between": ["B", "C"]}]}, "storey 3 joins its columns B1 and C1. Set to_storey = 1"),
        ([{}], {"bays": [{**X1, "from_storey": 2, "links": ["HEB240"] * 3}]}, r"2 storeys \(2 to 3\), not 3"),
        ([{}], {"bays": [{**X1, "from_storey": 2, "layout": "two-links"}]}, "starts at the base"),
        ([{}], {"bays": [X1, {**X1, "name": "U", "from_storey": 3}]}, "same place"),
        ([{"panels": L_SHAPE}], {"facades": [{"lines": "A4:D4", "dead_kn_per_m": 3}]}, "no floor to carry B4:C4"),
        ([{"panels": L_SHAPE}], {"columns": {"at": {"D4": {"base": "pinned"}}}}, "No floor touches"),
    ],
)
def test_what_cannot_be_built_is_refused_by_name(floors, tables, message):
    with pytest.raises(InputError, match=message):
        building(*floors, **tables)


CELLS = [f"{a}{j}:{b}{j + 1}" for a, b in itertools.pairwise("ABCD") for j in (1, 2, 3)]


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.lists(st.sets(st.sampled_from(CELLS), min_size=1), min_size=2, max_size=2))
def test_in_any_plan_the_loads_and_the_masses_have_one_sum_and_one_centre(plans):
    floors = [{"from_storey": k, "to_storey": k, "panels": sorted(cells)} for k, cells in enumerate(plans, 1)]
    try:
        frame = building(*floors, storeys=2, facades=[{"dead_kn_per_m": 3}]).frame
    except InputError as refusal:
        assert "meet only at column" in str(refusal)
        return
    for slab in frame.diaphragms:
        own = [load for load in frame.node_loads if load.node in slab.nodes]
        weights = [-load.load[2] for load in own]
        assert sum(weights) == pytest.approx(9.81 * slab.mass)
        assert np.average([frame.nodes[load.node].position for load in own], 0, weights) == pytest.approx(slab.centre)
