"""Links are found by geometry, and an exported building is the same as one written for linksim."""

import tomllib

import numpy as np
import pytest
from exports import DATA, carried, imported, periods, s2k, sample

import linksim
from linksim.common.errors import InputError, LinksimWarning

BAY = {"A": (0, 0, 0), "B": (6, 0, 0), "c": (0, 0, 4), "d": (6, 0, 4)}
PORTAL = ["Ac", "Bd", "cd"]


def bay(points, frames, more=None):
    joints = {name: (point[0], 0, point[1]) if len(point) == 2 else point for name, point in points.items()}
    return s2k(BAY | joints, [*PORTAL, *frames], ["A", "B", *(["M"] if "M" in points else [])], more, "HE240B")


def links(result):
    return {link.name: round(link.length, 3) for link in result.model.frame.links}


CENTRAL = {"p": (2.5, 4), "q": (3.5, 4)}, ["Ap", "Bq"]


@pytest.mark.parametrize(
    ("points", "frames", "expected"),
    [
        (*CENTRAL, {"X1-1": 1}),
        (CENTRAL[0], ["pA", "qB"], {"X1-1": 1}),
        ({**CENTRAL[0], "m": (3, 4)}, CENTRAL[1], {"X1-1": 1}),
        ({"p": (5.2, 4)}, ["Ap"], {"X1-1": 0.8}),
        ({"p": (0.7, 4), "q": (5.2, 4), "M": (3, 0)}, ["Mp", "Mq"], {"X1-1-a": 0.7, "X1-1-b": 0.8}),
        ({"p": (3, 3.4), "m": (3, 4)}, ["Ap", "Bp", "pm"], {"X1-1": 0.6}),
        ({"m": (3, 4)}, ["Am", "Bm"], {}),
        ({}, ["Ad"], {}),
        ({"p": (1, 4), "q": (5, 4), "r": (0, 3), "s": (6, 3)}, ["rp", "sq"], {}),
    ],
    ids=["central", "drawn down", "joint in it", "at a column", "two", "vertical", "chevron", "diagonal", "knees"],
)
def test_layouts(tmp_path, points, frames, expected):
    assert links(imported(tmp_path, bay(points, frames))) == expected


def loads_on(*frames):
    rows = [f"Frame={name} LoadPat=G Dir=Gravity RelDistA=0 RelDistB=1 FOverLA=1 FOverLB=1" for name in frames]
    return {"FRAME LOADS - DISTRIBUTED": rows}


@pytest.mark.parametrize(
    ("points", "frames", "more", "length"),
    [
        (*CENTRAL, loads_on("Ap", "Bq"), 1),
        ({**CENTRAL[0], "r": (0.625, 1), "s": (1.25, 2)}, CENTRAL[1], None, 1),
        ({"p": (3, 3.4), "m": (3, 4)}, ["Ap", "Bp", "pm"], loads_on("Ap", "Bp"), 0.6),
    ],
    ids=["loaded", "in pieces", "loaded under a post"],
)
def test_a_brace_under_a_beam_is_no_rafter(tmp_path, points, frames, more, length):
    assert links(imported(tmp_path, bay(points, frames, more))) == {"X1-1": length}


@pytest.mark.parametrize("segments", [1, 4])
def test_a_loaded_member_above_the_beams_is_a_rafter(tmp_path, segments):
    more = loads_on("cr", "dr") | {"FRAME AUTO MESH ASSIGNMENTS": [f"Frame=cr NumSegments={segments}"]}
    members = imported(tmp_path, bay({"r": (3, 5.5)}, ["cr", "dr"], more)).model.frame.members
    assert {member.role for member in members} == {"column", "beam"}


@pytest.mark.parametrize(
    ("points", "frames", "more", "words"),
    [
        (CENTRAL[0], ["Ap", "Bq", "pq"], None, "'X1-1-a' and 'X1-1-b' join the same two nodes"),
        ({"p": (2.5, 3.98), "q": (3.5, 4)}, CENTRAL[1], None, "brace 'Ap' meets no other member at node 'p'"),
        (*CENTRAL, {"FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL": ["Frame=cd Angle=90"]}, "the web of link 'X1-1'"),
        (*CENTRAL, {"FRAME AUTO MESH ASSIGNMENTS": ["Frame=cd AutoMesh=No"]}, "node 'p' lies on member 'cd'"),
    ],
    ids=["link drawn over its beam", "brace short of its beam", "link on its side", "beam not meshed"],
)
def test_a_slip_in_the_source_is_named(tmp_path, points, frames, more, words):
    with pytest.warns(LinksimWarning, match=words):
        imported(tmp_path, bay(points, frames, more))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("suffix", ["e2k", "s2k"])
def test_a_sound_export_gets_no_warning(tmp_path, suffix):
    assert len(links(imported(tmp_path, sample(suffix)))) == 8


def test_a_link_in_pieces_keeps_its_loads(tmp_path):
    more = {
        "FRAME LOADS - DISTRIBUTED": ["Frame=cd LoadPat=G Dir=Gravity RelDistA=0 RelDistB=1 FOverLA=4 FOverLB=4"],
        "JOINT LOADS - FORCE": ["Joint=m LoadPat=G F3=-9"],
    }
    model = imported(tmp_path, bay({**CENTRAL[0], "m": (3, 4)}, CENTRAL[1], more)).model
    assert carried(model)["X1-1"] == pytest.approx(4 + 9)


def test_a_long_link_gets_the_model_that_yields_in_bending_too(tmp_path):
    assert imported(tmp_path, bay({"p": (3.5, 4)}, ["Ap"])).model.tables.links.model == "shear-moment"
    assert imported(tmp_path, bay(*CENTRAL)).model.tables.links.model == "shear-rpm"


@pytest.mark.parametrize("name", ["X1-1", "cd-2", "cd", "X1"])
def test_the_user_refuses_a_link(tmp_path, name):
    assert links(imported(tmp_path, bay(*CENTRAL), not_links=[name])) == {}


def test_the_user_adds_a_link(tmp_path):
    text = bay({"p": (1, 4), "q": (5, 4)}, ["Ap", "Bq"])
    assert links(imported(tmp_path, text, links=["cd-2"])) == {"X1-1": 4}
    with pytest.raises(InputError, match="cut into cd-1, cd-2, cd-3"):
        imported(tmp_path, text, links=["cd"])
    with pytest.raises(InputError, match="no link 'X9-1'"):
        imported(tmp_path, text, not_links=["X9-1"])


def test_a_beam_that_meets_the_middle_of_a_link_stops_the_import(tmp_path):
    text = bay({**CENTRAL[0], "m": (3, 4), "n": (3, 2, 4)}, [*CENTRAL[1], "mn"])
    with pytest.raises(InputError, match=r"middle of a link \(mn\)"):
        imported(tmp_path, text)
    assert links(imported(tmp_path, text, leave_out=True)) == {"X1-1": 1}


def test_a_pinned_link_stops_the_import_unless_it_is_refused(tmp_path):
    text = bay({"p": (5.2, 4)}, ["Ap"], {"FRAME RELEASE ASSIGNMENTS 1 - GENERAL": ["Frame=cd M3J=Yes"]})
    with pytest.raises(InputError, match=r"have a release \(cd-2\)"):
        imported(tmp_path, text)
    assert links(imported(tmp_path, text, not_links=["cd-2"])) == {}


@pytest.mark.parametrize("suffix", ["e2k", "s2k"])
def test_an_export_runs_as_the_building_that_it_describes(tmp_path, suffix):
    """A building has no weight of its own by default, an even mass, and shear deformation only in its links."""
    weightless = {"e2k": ("VOLUME 76.97286", "VOLUME 0"), "s2k": ("SelfWtMult=1", "SelfWtMult=0")}[suffix]
    native, model = linksim.load_model(DATA / "ebf.toml"), imported(tmp_path, sample(suffix, *weightless)).model
    inertia = native.frame.diaphragms[0].rotational_mass
    model = model.changed({"members.*.shear_deformation": False, "diaphragms.*.rotational_mass_tm2": inertia})

    def described(frame):
        return sorted((m.role, m.section.name, m.storey, m.pins, round(m.length, 4)) for m in frame.members)

    assert described(model.frame) == described(native.frame)
    assert [(link.name, link.bay) for link in sorted(model.frame.links, key=lambda link: link.name)] == [
        (link.name, link.bay) for link in native.frame.links
    ]
    assert periods(model) == pytest.approx(periods(native), rel=3e-4)  # g is 9.80665 in the one, 9.81 in the other
    # The floor's load stands on the beams in the one and on the columns in the other.
    unloaded = linksim.make_model(tomllib.loads(model.to_toml()) | {"member_loads": []})
    ours, theirs = (linksim.run(each, record="RSN1158", scale=25, p_delta=False) for each in (unloaded, native))
    rotations = [run["peak_plastic_rotation"].sortby("link").values for run in (ours, theirs)]
    assert rotations[1].max() > 0.005
    assert rotations[0] == pytest.approx(rotations[1], rel=0.01, abs=1e-4)


@pytest.mark.parametrize("suffix", ["e2k", "s2k"])
def test_weight_and_mass_are_those_of_a_hand_calculation(tmp_path, suffix):
    result = imported(tmp_path, sample(suffix))
    braces = 8 * (np.hypot(2.6, 4) + np.hypot(2.6, 3.5))
    steel = 76.97 * (4 * 7.5 * 0.01491 + 8 * 6 * 0.0106 + braces * 0.00781)
    overlap = 76.97 * 8 * 0.3 * 0.0106 if suffix == "e2k" else 0  # ETABS weighs a beam between the columns' faces
    sums = {case: -sum(own.force[2] for own in result.patterns if own.case == case) for case in ("dead", "live")}
    assert sums == pytest.approx({"dead": 72 * 5.5 + steel, "live": 72 * 2}, rel=1e-4)
    assert result.mass * 9.80665 == pytest.approx(72 * (5.5 + 0.3 * 2) + steel - overlap, rel=1e-4)
    assert (result.model.tables.sections, result.model.tables.materials, result.left_out) == ({}, {}, [])
