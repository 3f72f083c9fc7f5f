"""Members, their ends and their loads, against closed forms."""

import math

import pytest
from exports import AREA, STRONG, WEAK, E, G, carried, displacement, imported, periods, s2k

from linksim.analysis.elastic.modes import MAX_MODES
from linksim.importers.conversion.masses import MOST_FREEDOMS

L, P = 4.0, 10.0
BENT = P * L**3 / (3 * E * STRONG)
SECTIONS = "FRAME SECTION PROPERTIES 01 - GENERAL"
BAR = f"Material=S Shape=General t3=0.4 t2=0.2 Area={AREA} I22={WEAK} TorsConst=1e-6"
MASSLESS = {"JOINT LOADS - FORCE": []}


def cantilever(more=None):
    tip_load = {"JOINT LOADS - FORCE": [f"Joint=b LoadPat=G F3={-P}"]}
    return s2k({"a": (0, 0, 0), "b": (L, 0, 0)}, ["ab"], "a", tip_load | (more or {}))


@pytest.mark.parametrize(
    ("more", "sag"),
    [
        ({}, BENT),
        ({"FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL": ["Frame=ab Angle=90"]}, BENT * STRONG / WEAK),
        ({"FRAME PROPERTY MODIFIERS": ["Frame=ab I33Mod=0.5"]}, 2 * BENT),
        (
            {
                "FRAME PROPERTY MODIFIERS": ["Frame=ab I33Mod=0.5"],
                SECTIONS: [f"SectionName=BAR {BAR} I33={STRONG} I3Mod=0.25"],
            },
            8 * BENT,
        ),
        ({SECTIONS: [f"SectionName=BAR {BAR} I33={STRONG} AS2=0.002"]}, BENT + P * L / (G * 0.002)),
        ({"FRAME OFFSET ALONG LENGTH ASSIGNMENTS": ["Frame=ab Type=User LengthI=2 RigidFactor=0.5"]}, BENT * 0.75**3),
        (
            {
                "FRAME RELEASE ASSIGNMENTS 1 - GENERAL": ["Frame=ab M3I=Yes PartialFix=Yes"],
                "FRAME RELEASE ASSIGNMENTS 2 - PARTIAL FIXITY": ["Frame=ab M3I=5000"],
            },
            BENT + P * L**2 / 5000,
        ),
        ({"JOINT SPRING ASSIGNMENTS 1 - UNCOUPLED": ["Joint=b CoordSys=Local U3=700"]}, P / (P / BENT + 700)),
    ],
    ids=["plain", "turned", "modifier", "two modifiers", "shear", "rigid zone", "partial fixity", "spring"],
)
def test_a_cantilever_s_sag(tmp_path, more, sag):
    assert -displacement(imported(tmp_path, cantilever(more)).model, "b")[2] == pytest.approx(sag, rel=1e-5)


def test_an_angle_turns_the_web_anticlockwise(tmp_path):
    model = imported(tmp_path, cantilever({"FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL": ["Frame=ab Angle=30"]})).model
    assert model.frame.members[0].web == pytest.approx((0, -0.5, math.sqrt(3) / 2), abs=1e-5)


@pytest.mark.parametrize(("transform", "arm"), [("Yes", 0.2), ("No", 0)])
def test_an_insertion_point_counts_only_when_the_stiffness_is_transformed(tmp_path, transform, arm):
    more = {
        "JOINT LOADS - FORCE": [f"Joint=b LoadPat=G F1={P}"],
        "FRAME INSERTION POINT ASSIGNMENTS": [f'Frame=ab CardinalPt="8 (top center)" Transform={transform}'],
    }
    tip = displacement(imported(tmp_path, cantilever(more)).model, "b")
    assert -tip[2] == pytest.approx(P * arm * L**2 / (2 * E * STRONG), abs=1e-12, rel=1e-6)


def test_a_joint_offset_along_a_member_keeps_its_load(tmp_path):
    more = {
        "FRAME INSERTION POINT ASSIGNMENTS": ["Frame=ab CoordSys=Local JtOffsetXI=0.5 Transform=Yes"],
        "FRAME LOADS - DISTRIBUTED": ["Frame=ab LoadPat=G Dir=Gravity RelDistA=0.5 RelDistB=1 FOverLA=3 FOverLB=3"],
    }
    model = imported(tmp_path, cantilever(more)).model
    assert (model.frame.members[0].span, carried(model)["ab"]) == pytest.approx((3.5, 6), rel=1e-5)


def test_a_tapered_cantilever(tmp_path):
    more = {
        SECTIONS: [
            "SectionName=BAR Shape=Nonprismatic",
            f"SectionName=ROOT {BAR} I33={2 * STRONG}",
            f"SectionName=TIP {BAR} I33={STRONG}",
        ],
        "FRAME SECTION PROPERTIES 05 - NONPRISMATIC": [
            "SectionName=BAR StartSect=ROOT EndSect=TIP LengthType=Variable VarLength=1 EI33Var=Linear"
        ],
    }
    exact = 3 * BENT * (math.log(2) - 0.5)
    assert -displacement(imported(tmp_path, cantilever(more)).model, "b")[2] == pytest.approx(exact, rel=0.02)


@pytest.mark.parametrize(
    ("table", "row", "sag"),
    [
        ("DISTRIBUTED", "Dir=Gravity RelDistA=0 RelDistB=1 FOverLA=3 FOverLB=0", 3 * L**4 / 30),
        ("DISTRIBUTED", "Dir=Z DistType=AbsDist AbsDistA=0 AbsDistB=2 FOverLA=-3 FOverLB=-3", 3 * 8 * (4 * L - 2) / 24),
        ("POINT", "CoordSys=Local Dir=2 RelDist=0.75 Force=-5", 5 * 9 * (3 * L - 3) / 6),
    ],
)
def test_loads_stay_in_place_when_a_member_is_split(tmp_path, table, row, sag):
    more = {f"FRAME LOADS - {table}": [f"Frame=ab LoadPat=G {row}"]}
    model = imported(tmp_path, s2k({"a": (0, 0, 0), "b": (L, 0, 0), "m": (1, 0, 0)}, ["ab"], "a", more)).model
    assert [member.name for member in model.frame.members] == ["ab-1", "ab-2"]
    assert -displacement(model, "b")[2] == pytest.approx(sag / (E * STRONG), rel=1e-5)


def test_a_projected_load_acts_on_the_length_in_plan(tmp_path):
    row = 'Frame=ab LoadPat=G Dir="Gravity Projected" RelDistA=0 RelDistB=1 FOverLA=2 FOverLB=2'
    text = s2k({"a": (0, 0, 0), "b": (4, 0, 3)}, ["ab"], "a", {"FRAME LOADS - DISTRIBUTED": [row]})
    assert carried(imported(tmp_path, text).model) == pytest.approx({"ab": 8})


def test_releases_stay_at_the_ends_of_the_whole_member(tmp_path):
    more = {"FRAME RELEASE ASSIGNMENTS 1 - GENERAL": ["Frame=ab TI=Yes M2I=Yes M3I=Yes M3J=Yes"]}
    text = s2k({"a": (0, 0, 0), "b": (L, 0, 0), "m": (2, 0.001, 0)}, ["ab"], "ab", more)
    first, second = imported(tmp_path, text).model.tables.members
    assert (first.pins, first.releases.start, first.releases.end) == (("start",), ("torsion",), ())
    assert (second.pins, second.releases.start, second.releases.end) == ((), (), ("moment_strong",))


@pytest.mark.parametrize(("mesh", "count"), [("AtFrames=Yes", 4), ("AtFrames=No", 2)])
def test_crossing_members_are_joined_only_if_the_source_joins_them(tmp_path, mesh, count):
    joints = {"a": (0, 0, 0), "b": (4, 0, 3), "c": (4, 0, 0), "d": (0, 0, 3)}
    more = {"FRAME AUTO MESH ASSIGNMENTS": [f"Frame={name} AutoMesh=Yes {mesh}" for name in ("ab", "cd")]}
    assert len(imported(tmp_path, s2k(joints, ["ab", "cd"], "ac", more)).model.frame.members) == count


def test_automatic_zones_reach_the_face_of_the_member_met(tmp_path):
    more = {
        "FRAME OFFSET ALONG LENGTH ASSIGNMENTS": [f"Frame={n} Type=Automatic RigidFactor=1" for n in ("ab", "bc")],
        "FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL": ["Frame=ab Angle=90"],
    }
    text = s2k({"a": (0, 0, 0), "b": (0, 0, 3), "c": (4, 0, 3)}, ["ab", "bc"], "a", more)
    assert [member.zones for member in imported(tmp_path, text).model.frame.members] == [(0, 0.2), (0.1, 0)]


@pytest.mark.parametrize(("kept", "factor"), [(False, 1), (True, 0.8)])
def test_the_direct_analysis_method_s_stiffness_is_carried_only_when_asked(tmp_path, kept, factor):
    text = cantilever({"FRAME PROPERTY MODIFIERS": ["Frame=ab AMod=0.8 I22Mod=0.8 I33Mod=0.8"]})
    result = imported(tmp_path, text, reduced_stiffness=kept)
    assert -displacement(result.model, "b")[2] == pytest.approx(BENT / factor)
    assert any("direct analysis" in note for note in result.notes) != kept


@pytest.mark.parametrize(
    ("source", "mass"),
    [
        ([], 2 + 3),
        (["MassSource=M Elements=Yes Masses=No Loads=No"], 2),
        (["MassSource=M Elements=No Masses=Yes Loads=Yes LoadPat=G Multiplier=0.5"], 3 + 0.5 * (P + 20) / 9.80665),
        (["MassSource=A Elements=Yes IsDefault=No", "MassSource=B Masses=Yes IsDefault=Yes"], 3),
    ],
)
def test_the_mass_source(tmp_path, source, mass):
    more = {
        "MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES": [f"Material=S UnitWeight=1000 UnitMass=100 E1={E}"],
        "LOAD PATTERN DEFINITIONS": ["LoadPat=G DesignType=Dead SelfWtMult=1"],
        "JOINT ADDED MASS ASSIGNMENTS": ["Joint=b Mass1=3 Mass2=3 Mass3=3"],
        "MASS SOURCE": source,
    }
    stiffnesses = (3 * E * WEAK / L**3, 3 * E * STRONG / L**3, E * AREA / L)
    expected = [2 * math.pi * math.sqrt(mass / stiffness) for stiffness in stiffnesses]
    assert periods(imported(tmp_path, cantilever(more)).model) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("multiplier", [1, 1.15])
def test_self_weight_follows_its_multiplier(tmp_path, multiplier):
    more = MASSLESS | {
        "MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES": [f"Material=S UnitWeight=80 E1={E}"],
        "LOAD PATTERN DEFINITIONS": [f"LoadPat=G DesignType=Dead SelfWtMult={multiplier}"],
    }
    sag = multiplier * 80 * AREA * L**4 / (8 * E * STRONG)
    assert -displacement(imported(tmp_path, cantilever(more)).model, "b")[2] == pytest.approx(sag)


def test_a_frame_with_more_masses_than_an_analysis_takes_keeps_its_period(tmp_path):
    joints = {f"j{k}": (0, 0, k / 20) for k in range(601)}
    more = {"MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES": [f"Material=S UnitWeight=0 UnitMass=8 E1={E}"]}
    result = imported(tmp_path, s2k(joints, [("j0", "j600")], ["j0"], more))
    assert MOST_FREEDOMS <= MAX_MODES
    assert sum(1 for node in result.model.frame.nodes if node.mass) == MOST_FREEDOMS // 3
    heights, masses = zip(*((node.position[2], node.mass) for node in result.model.frame.nodes), strict=True)
    inertia = sum(mass * height**2 for mass, height in zip(masses, heights, strict=True))
    assert (sum(masses), inertia) == pytest.approx((8 * AREA * 30, 8 * AREA * 30**3 / 3), rel=2e-3)
