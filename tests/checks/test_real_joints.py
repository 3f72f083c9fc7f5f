"""Design forces and verdicts with end zones, releases, springs, materials and uneven loads."""

import numpy as np
import pytest
from checks.design_frames import as_general_frame, braced_building, frame, line, member, node, sound_building
from pytest import approx

import linksim
from linksim.analysis.elastic.gravity import apply_gravity
from linksim.analysis.extremes import sampled
from linksim.analysis.member_demands import MemberDemands
from linksim.checks.check import check_design
from linksim.checks.conformity.model import assessment_departures, design_departures
from linksim.checks.frame.topology import Topology
from linksim.checks.stability_methods import compare_methods
from linksim.common.errors import LinksimWarning
from linksim.model.loading import make_model
from linksim.studies.assessment.member_ratios import governing
from linksim.views.checks.words import design_phrases, remark_line

SPAN = 6.0
# The largest moment and shear of a simply supported beam.
LOADS = [
    ({"down_kn": 60, "at_m": 0.85}, 60 * 0.85 * 5.15 / SPAN, 60 * 5.15 / SPAN),
    ({"down_kn": 60, "at_m": 3.1}, 60 * 3.1 * 2.9 / SPAN, 60 * 3.1 / SPAN),
    ({"down_kn_per_m": 20, "to_m": 3}, 9 * 20 * SPAN**2 / 128, 3 * 20 * SPAN / 8),
    ({"down_kn_per_m": [0, 20]}, 20 * SPAN**2 / (9 * 3**0.5), 20 * SPAN / 3),
]


def beam(load, **keys):
    nodes = [node("a", 0, 0, support="fixed"), node("b", SPAN, 0, support="fixed")]
    members = [member("m", "beam", "a", "b", **{"pins": ["start", "end"], **keys})]
    return frame(nodes, members, plane="xz", member_loads=[{"member": "m", **load}])


@pytest.mark.parametrize(("load", "moment", "shear"), LOADS)
def test_the_checks_find_the_peak_of_an_uneven_load(load, moment, shear):
    result = check_design(beam(load))
    assert line(result, "m", "strong-moment").demand == approx(1.4 * moment, rel=1e-3)
    assert line(result, "m", "shear").demand == approx(1.4 * shear)


@pytest.mark.parametrize(("load", "moment", "shear"), LOADS)
def test_a_history_finds_it_too(load, moment, shear):
    loaded = apply_gravity(beam(load).frame)
    demands = MemberDemands(loaded).over(loaded.forces.reshape(1, 6, 1), sampled(np.ones((1, 1)))).peaks
    assert demands["moment"] == approx([moment], rel=1e-3)
    assert demands["shear"] == approx([shear], rel=0.02)
    found = governing(loaded.frame.members[0], loaded.forces[None], loaded.loading.pieces, 0.0, np.full(5, 100.0))
    assert found.ratio == approx(moment / 100, rel=1e-3)


def test_forces_are_at_the_faces_and_buckling_lengths_between_nodes():
    model = beam({"down_kn_per_m": 10}, pins=[], end_zones_m=[0.5, 0.5])
    result = check_design(model)
    assert line(result, "m", "strong-moment").demand == approx(14 * 5**2 / 12)
    assert line(result, "m", "shear").demand == approx(14 * 5 / 2)
    assert Topology(model.frame).lengths(0).lateral == approx(SPAN)


def test_a_link_at_a_column_has_its_clear_length():
    model = braced_building("column-link", joints={"rigid_zones": True})
    assert [link.length for link in model.frame.links] == approx([0.8 - 0.4 / 2] * 3)
    result = check_design(model)
    rotation = line(result, "F-1", "link-rotation")
    assert rotation.demand == approx(rotation.inputs["θp"] * 8 / 0.6)
    assert line(result, "F-1", "link-shear").inputs["e"] == approx(0.6)
    assert "clear-length" not in {note.name for note in result.notes}


def test_a_sound_building_passes_with_rigid_zones_and_its_own_weight():
    assert check_design(sound_building({"joints.rigid_zones": True, "loads.self_weight": True})).ok


@pytest.mark.parametrize(("released", "system"), [("moment_strong", "C12"), ("moment_weak", "C14"), ([], "C14")])
def test_only_a_release_in_the_upright_plane_makes_a_floor_beam(released, system):
    data = as_general_frame(sound_building())
    data["members"].append(member("floor", "beam", "A1-1", "B1-1", releases={"start": released, "end": released}))
    assert check_design(make_model(data)).earthquake.directions[0].system.name == system


COLUMN, LINK = "members.column-A1-1", "members.X1-1"
CONCRETE = {"elastic_modulus_mpa": 30_000, "unit_weight_kn_per_m3": 25}


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"materials.M": CONCRETE, f"{COLUMN}.material": "M"}, "other-material"),
        ({"materials.M": {"yield_mpa": 345}, f"{COLUMN}.material": "M"}, "other-material"),
        ({"materials.M": {"grade": "S355", "yield_mpa": 500}, f"{COLUMN}.material": "M"}, "fixed-value"),
        ({"materials.M": {"grade": "S355", "elastic_modulus_mpa": 4e5}, f"{COLUMN}.material": "M"}, "fixed-value"),
        ({f"{COLUMN}.modifiers": {"inertia_weak": 2}}, "stiffness-modifiers"),
        ({f"{COLUMN}.springs": {"end": {"moment_weak_knm_per_rad": 1e4}}}, "sliding-or-sprung-ends"),
        ({f"{COLUMN}.releases": {"end": "shear_weak"}}, "sliding-or-sprung-ends"),
        ({f"{COLUMN}.offsets_m": [[0, 0, 0], [0.05, 0, 0]]}, "joint-offsets"),
        ({f"{COLUMN}.end_zones_m": [0, 1]}, "long-end-zones"),
        ({"nodes.A1-0.support": ["x", "y", "rz"], "nodes.A1-0.springs_kn_per_m": [0, 0, 1e6]}, "support-springs"),
        ({"nodes.A1-1.mass_t": [1, 0, 0]}, "mass-by-direction"),
        ({f"{LINK}.yield_shear_kn": 1500}, "own-strength"),
        ({f"{LINK}.expected_yield_mpa": 600}, "own-strength"),
    ],
)
def test_what_cannot_be_judged_withholds_both_verdicts(changes, reason):
    model = make_model(as_general_frame(sound_building())).changed(changes)
    result = check_design(model)
    assert not result.ok
    for remarks in (result.withheld, assessment_departures(model)):
        assert any(remark.name.startswith(reason) for remark in remarks)
    for language in ("en", "tr"):
        assert all(remark_line(remark, design_phrases(language)) for remark in result.withheld)


@pytest.mark.parametrize("rules", ["TBDY-2018", "DBYBHY-2007"])
def test_concrete_in_a_braced_bay_is_named_and_not_checked_as_steel(rules):
    changes = {"materials.M": CONCRETE, "members.column-B1-1.material": "M", "design.ebf_rules": rules}
    result = check_design(make_model(as_general_frame(sound_building())).changed(changes))
    assert [remark.members for remark in result.withheld if remark.name == "other-material"] == [("column-B1-1",)]
    assert "column-B1-1" not in {check.member for check in result.checks}


def test_very_stiff_springs_under_a_mass_are_a_fixed_base():
    data = as_general_frame(sound_building())
    fixed = check_design(make_model(data))
    for foot in (each for each in data["nodes"] if each["support"]):
        foot |= {"support": [], "mass_t": 1e-3, "springs_kn_per_m": [1e11] * 3, "springs_knm_per_rad": [1e11] * 3}
    sprung = check_design(make_model(data))
    for subject in (("X1-1", "link-shear"), ("YA-2", "link-rotation"), ("column-B1-1", "interaction")):
        assert line(sprung, *subject).demand == approx(line(fixed, *subject).demand, rel=1e-3)


def test_the_stability_methods_are_compared_on_the_steel_columns():
    model = linksim.load_model("portal").changed({"materials.M": CONCRETE, "members.D.material": "M"})
    assert [sorted(result.columns) for result in compare_methods(model)] == [["A", "B", "C"]] * 4


def test_a_named_grade_and_a_panel_zone_withhold_nothing():
    changes = {"materials.M.grade": "S355", f"{COLUMN}.material": "M", "members.column-B1-1.end_zones_m": [0, 0.17]}
    assert check_design(make_model(as_general_frame(sound_building())).changed(changes)).ok


def test_what_an_import_left_out_is_told_and_withholds():
    with pytest.warns(LinksimWarning, match="not the whole structure. Two walls"):
        model = linksim.make_model({**as_general_frame(sound_building()), "left_out": ["Two walls were left out."]})
    assert [remark.values for remark in design_departures(model)] == [{"what": "Two walls were left out."}]
