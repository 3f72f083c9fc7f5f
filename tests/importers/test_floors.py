"""Floor loads, diaphragms and their mass."""

import pytest
from exports import carried, imported, s2k, sample, with_statements, with_tables

from linksim.common.errors import InputError

CORNERS = {"a": (0, 0, 3), "b": (6, 0, 3), "c": (6, 4, 3), "d": (0, 4, 3)}
JOINTS = CORNERS | {name.upper() * 2: (x, y, 0) for name, (x, y, _) in CORNERS.items()}
FRAMES = ["ab", "bc", "dc", "ad", *((name.upper() * 2, name) for name in CORNERS)]
DIAPHRAGM = {
    "CONSTRAINT DEFINITIONS - DIAPHRAGM": ["Name=D Axis=Z"],
    "JOINT CONSTRAINT ASSIGNMENTS": [f"Joint={name} Constraint=D" for name in CORNERS],
}


def table(more, joints=None, frames=()):
    floor = {"CONNECTIVITY - AREA": ["Area=F NumJoints=4 Joint1=a Joint2=b Joint3=c Joint4=d"]}
    return s2k(JOINTS | (joints or {}), [*FRAMES, *frames], ["AA", "BB", "CC", "DD"], floor | more)


def to_frames(way):
    return {"AREA LOADS - UNIFORM TO FRAME": [f'Area=F LoadPat=G Dir=Gravity UnifLoad=5 DistType="{way} way"']}


def beams(model):
    return {name: load for name, load in carried(model).items() if load}


def test_two_way_load_is_split_at_45_degrees(tmp_path):
    model = imported(tmp_path, table(to_frames("Two"))).model
    assert beams(model) == pytest.approx({"ab": 40, "dc": 40, "bc": 20, "ad": 20}, rel=1e-5)
    assert [load.down_kn_per_m for load in model.tables.member_loads if load.member == "bc"] == [(0, 10), (10, 0)]


@pytest.mark.parametrize(("angle", "expected"), [(0, {"bc": 60, "ad": 60}), (90, {"ab": 60, "dc": 60})])
def test_one_way_load_spans_along_the_area_s_first_axis(tmp_path, angle, expected):
    more = to_frames("One") | {"AREA LOCAL AXES ASSIGNMENTS 1 - TYPICAL": [f"Area=F Angle={angle}"]}
    assert beams(imported(tmp_path, table(more)).model) == pytest.approx(expected)


def test_a_secondary_beam_takes_its_strip(tmp_path):
    text = table(to_frames("One"), {"m": (2, 0, 3), "n": (2, 4, 3)}, ["mn"])
    assert beams(imported(tmp_path, text).model) == pytest.approx({"ad": 20, "mn": 60, "bc": 40})


def test_a_plain_uniform_load_goes_to_the_corners(tmp_path):
    model = imported(tmp_path, table({"AREA LOADS - UNIFORM": ["Area=F LoadPat=G Dir=Z UnifLoad=-5"]})).model
    assert {load.node: load.force_kn for load in model.tables.node_loads} == dict.fromkeys(CORNERS, (0, 0, -30))


def test_a_mass_and_a_load_on_a_joint_that_only_the_diaphragm_holds(tmp_path):
    more = DIAPHRAGM | {
        "JOINT CONSTRAINT ASSIGNMENTS": [f"Joint={name} Constraint=D" for name in "abcdm"],
        "JOINT ADDED MASS ASSIGNMENTS": ["Joint=m Mass1=30 Mass2=30 MMI3=100", "Joint=a Mass1=10 Mass2=10"],
        "LOAD PATTERN DEFINITIONS": ["LoadPat=W DesignType=Wind"],
        "JOINT LOADS - FORCE": ["Joint=m LoadPat=W F2=7"],
    }
    held_upright = {"JOINT RESTRAINT ASSIGNMENTS": ["Joint=m U3=Yes R1=Yes R2=Yes"]}
    model = imported(tmp_path, with_tables(table(more, {"m": (4, 2, 3)}), held_upright)).model
    (floor,), (load,) = model.frame.diaphragms, model.frame.node_loads
    assert (floor.mass, *floor.centre[:2]) == pytest.approx((40, 3, 1.5))
    assert floor.rotational_mass == pytest.approx(100 + 30 * 1.25 + 10 * 11.25)
    assert load.case == "wind-y"
    assert load.load[5] + load.load[1] * model.frame.nodes[load.node].position[0] == pytest.approx(7 * 4)


def test_mass_between_floors_makes_no_floor_of_its_own(tmp_path):
    masses = [f"Joint={name} Mass1={mass} Mass2={mass}" for name, mass in (("a", 50), ("m", 3))]
    text = table(DIAPHRAGM | {"JOINT ADDED MASS ASSIGNMENTS": masses}, {"m": (0, 0, 1)})
    assert [floor.mass for floor in imported(tmp_path, text).model.frame.floors] == pytest.approx([51])


def test_a_diaphragm_on_the_supports_is_no_floor(tmp_path):
    text = sample("e2k", 'RESTRAINT "UX UY UZ RX RY RZ"', 'RESTRAINT "UX UY UZ"  DIAPH "D1"')
    assert [floor.elevation for floor in imported(tmp_path, text).model.frame.floors] == [4, 7.5]


def test_a_disconnected_point_stays_out_of_the_diaphragm(tmp_path):
    model = imported(tmp_path, with_statements('POINTASSIGN "5" "Kat1" DIAPH "DISCONNECTED"')).model
    assert [len(floor.nodes) for floor in model.frame.diaphragms] == [11, 12]


def test_an_opening_a_load_set_and_a_deck(tmp_path):
    text = with_statements(
        'SHELLPROP "Deck" PROPTYPE "Deck" DECKTYPE "Filled" CONCMATERIAL "C30" DECKSLABDEPTH 0.07 DECKRIBDEPTH 0.06',
        'SHELLPROP "Deck" DECKRIBWIDTHTOP 0.18 DECKRIBWIDTHBOTTOM 0.12 DECKRIBSPACING 0.3 DECKUNITWEIGHT 0.1',
        *(f'POINT "h{k}" {x} {y}' for k, (x, y) in enumerate([(1, 1), (3, 1), (3, 2), (1, 2)])),
        'AREA "A1" AREA 4 "h0" "h1" "h2" "h3" 0 0 0 0',
        'AREAASSIGN "A1" "Kat1" OPENING "Yes"',
        'SHELLUNIFORMLOADSET "Ofis" LOADPAT "Q" VALUE 1.5',
        'AREALOAD "F1" "Kat1" TYPE "UNIFLOADSET" "Ofis"',
        text=sample("e2k", 'SECTION "Döşeme"', 'SECTION "Deck"'),
    )
    model = imported(tmp_path, text).model
    assert sum(carried(model).values()) == pytest.approx((36 + 34) * (25 * 0.1 + 0.1 + 2.5), rel=1e-5)
    assert sum(carried(model, "live").values()) == pytest.approx(36 * 2 + 34 * 3.5, rel=1e-5)
    assert not any(load for name, load in carried(model).items() if name.startswith(("B1", "B2", "X")))


def test_a_load_on_a_line_that_is_no_member_reaches_the_beams(tmp_path):
    text = with_statements(
        'LINE "N1" LINE "5" "7" 0',
        'LINEASSIGN "N1" "Kat1" SECTION "NONE"',
        'LINELOAD "N1" "Kat1" TYPE "UNIFF" DIR "GRAV" LC "Q" FVAL 4',
    )
    model = imported(tmp_path, text).model
    on_nodes = -sum(load.force_kn[2] for load in model.tables.node_loads)
    assert sum(carried(model, "live").values()) + on_nodes == pytest.approx(2 * 72 + 24, rel=1e-5)


def test_a_floor_that_only_its_slab_holds_is_made_rigid_once_accepted(tmp_path):
    text = sample("e2k", '  DIAPH  "D1"', "")
    with pytest.raises(InputError, match="slabs that have no rigid diaphragm"):
        imported(tmp_path, text)
    assert len(imported(tmp_path, text, leave_out=True).model.frame.diaphragms) == 2


def test_a_mass_source_without_the_floor_loads_is_remarked_on(tmp_path):
    text = sample("e2k", 'INCLUDEELEMENTS "No"', 'INCLUDEELEMENTS "Yes"', 'INCLUDELOADS "Yes"', 'INCLUDELOADS "No"')
    assert any("does not count all of the loads" in note for note in imported(tmp_path, text).notes)
