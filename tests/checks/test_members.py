"""Members' lengths and strengths, and what is left unchecked."""

import math

import pytest
from checks.design_frames import E, braced_building, cantilever, frame, line, member, node, push, skipped
from pytest import approx

from linksim.checks.check import check_design
from linksim.checks.frame.topology import Lengths, Topology
from linksim.checks.members.capacities import member_capacities, member_capacity
from linksim.model.catalogue import find_section

FY = 355e3


def capacity(section, length, fy=None, **tables):
    column = cantilever(1, section=section, **tables).frame.members[0]
    return member_capacity(column, Lengths(length, length, length, length), fy)


def plates(depth, width, web, flange, shape="I"):
    sizes = {"depth_mm": depth, "width_mm": width, "web_mm": web, "flange_mm": flange}
    return {"sections": {"own": {"shape": shape, **sizes}}}


def test_published_strengths_from_the_catalogue():
    """The theses round each section's properties, by up to 0.3 %."""
    brace, column = capacity("HEM240", 4.587), capacity("HEB400", 6, 275e3)
    assert brace.available("LRFD").strengths["compression"].value == approx(4335.7, rel=3e-3)
    assert column.strengths["compression"].value == approx(3714, rel=3e-3)
    bending = column.strengths["strong-moment"]
    long = 14.43 * math.sqrt(10820e-8 * 0.376 / 2 / 2884e-6) / 0.08283  # the thesis's Lr, at the exact radius
    assert (bending.at(1.667), bending.inputs["Lr"]) == approx((888.53, long), rel=3e-3)
    assert bending.at(1.0) == approx(888.53 - (888.53 - 0.7 * 275 * 2.884) * (6 - 3.512) / (long - 3.512), rel=3e-3)
    assert column.classes == {"compression": "nonslender", "strong-moment": "compact", "weak-moment": "compact"}


def test_expected_strengths_for_an_assessment():
    model = braced_building()
    nominal, expected = (member_capacities(model, expected=flag)["brace-F-1-A"] for flag in (False, True))
    yielding = 1.1 * FY * find_section("HEB240").area
    assert expected.strengths["tension"].value == approx(yielding)
    assert 1 < expected.strengths["compression"].value / nominal.strengths["compression"].value < 1.1
    assert expected.interaction(yielding / 2, expected.strengths["strong-moment"].at() * 9 / 16) == approx(1)


def test_torsional_buckling_governs_a_column_braced_about_its_weak_axis():
    column = cantilever(1).frame.members[0]
    strength, section = member_capacity(column, Lengths(6, 2, 6, 2)).strengths["compression"], column.section
    twisting = math.pi**2 * E * section.warping_constant / 36 + E / 2.6 * section.torsion_constant
    assert strength.clause == "CYTHYE 8.2.2"
    assert strength.inputs["Fe"] == approx(twisting / (section.inertia_strong + section.inertia_weak))


def test_a_slender_web_loses_area_in_compression():
    found, section = capacity("IPE600", 0.01), find_section("IPE600")
    root = 1.31 * 1.49 * math.sqrt(E / FY) / (514 / 12)
    lost = (1 - (1 - 0.18 * root) * root) * 0.514 * 0.012
    assert found.classes["compression"] == "slender"
    assert found.strengths["compression"].value == approx(FY * (section.area - lost), rel=1e-4)


def test_noncompact_flange():
    found, section, root = capacity("HEA300", 1), find_section("HEA300"), math.sqrt(E / FY)
    plastic, limit = FY * section.plastic_modulus_strong, 0.7 * FY * section.inertia_strong / 0.145
    share = (150 / 14 - 0.38 * root) / (0.62 * root)
    assert found.strengths["strong-moment"].at() == approx(plastic - share * (plastic - limit))


@pytest.mark.parametrize(
    ("name", "shear_areas"), [("RHS200x100x8", (2 * 176 * 8, 2 * 76 * 8)), ("CHS219.1x8", (2653, 2653))]
)
def test_compact_hollow_sections_reach_their_plastic_strengths(name, shear_areas):
    strengths, section = capacity(name, 2).strengths, find_section(name)
    moments = [strengths[action].at() for action in ("strong-moment", "weak-moment")]
    assert moments == approx([FY * section.plastic_modulus_strong, FY * section.plastic_modulus_weak])
    shears = [strengths[action].value for action in ("shear", "weak-shear")]
    assert shears == approx([0.6 * 0.355 * area for area in shear_areas], rel=1e-3)


def test_a_box_laid_flat_swaps_its_strengths():
    upright, flat = (
        capacity("own", 40, **plates(*sizes, 12, 12, "box")).strengths for sizes in ((300, 150), (150, 300))
    )
    assert upright["strong-moment"].at() == approx(flat["weak-moment"].at())
    assert upright["strong-moment"].at() < upright["strong-moment"].value
    assert upright["weak-moment"].at() == approx(flat["strong-moment"].at())


GENERAL = {"area_cm2": 100, "inertia_strong_cm4": 2e4, "inertia_weak_cm4": 8e3, "torsion_constant_cm4": 100}


@pytest.mark.parametrize(
    ("tables", "reason"),
    [
        ({"sections": {"own": GENERAL}}, "general-section"),
        (plates(1000, 300, 8, 20), "slender-section"),
        (plates(400, 500, 10, 6), "slender-section"),
        (plates(400, 400, 5, 5, "box"), "slender-section"),
    ],
)
def test_a_section_that_is_not_covered_never_passes(tables, reason):
    result = check_design(cantilever(50, 10, section="own", **tables))
    assert skipped(result)[reason] == ("piece0",)
    assert not {"strong-moment", "interaction"} & {check.name for check in result.checks}
    assert not result.ok


def test_a_beam_in_pieces_buckles_over_its_whole_span():
    def bending(pieces, **design):
        nodes = [node(k, 9 * k / pieces, 0, support="pinned" if k in (0, pieces) else []) for k in range(pieces + 1)]
        members = [member(f"b{k}", "beam", k, k + 1, "IPE450") for k in range(pieces)]
        loads = [{"member": each["name"], "down_kn_per_m": 10} for each in members]
        model = frame(nodes, members, plane="xz", member_loads=loads, design=design)
        return line(check_design(model), f"b{pieces // 2}", "strong-moment")

    whole, cut, braced = bending(1), bending(3), bending(1, beam_bracing_m=1.5)
    assert (whole.demand, cut.demand) == approx((14 * 81 / 8,) * 2)
    assert (whole.inputs["Cb"], cut.inputs["Cb"], cut.inputs["Lb"]) == approx((12.5 / 11, 1, 9))
    assert whole.capacity == approx(cut.capacity * 12.5 / 11)
    assert braced.capacity == approx(0.9 * FY * 1702e-6, rel=1e-3)


def test_a_beam_holds_a_column_only_in_its_own_direction():
    nodes = [node("a", 0, 0, support="fixed"), node("b", 0, 3), node("c", 0, 7, support=["x", "y"])]
    members = [member("low", "column", "a", "b"), member("high", "column", "b", "c"), member("tie", "beam", "b", "d")]
    model = frame([*nodes, node("d", 5, 3, support="fixed")], members, node_loads=[push("c", z=-100)])
    lengths = Topology(model.frame).lengths(0)
    assert (lengths.strong, lengths.weak, lengths.torsional) == (3, 7, 7)


@pytest.mark.parametrize("plane", [{"plane": "xz"}, {}])
def test_a_bracket_does_not_hold_the_column_that_carries_it(plane):
    nodes = [node("a", 0, 0, support="fixed"), node("b", 0, 4), node("c", 0, 8, support=["x", "y"])]
    nodes += [node("d", 0.5, 4), node("e", 1, 4)]
    members = [member("low", "column", "a", "b"), member("high", "column", "b", "c")]
    members += [member("root", "beam", "b", "d"), member("end", "beam", "d", "e")]
    topology = Topology(frame(nodes, members, node_loads=[push("c", z=-100)], **plane).frame)
    assert topology.lengths(0) == Lengths(8, 8, 8, 8)
    assert topology.lengths(2) == Lengths(1, 1, 1, 1)


def test_a_post_does_not_hold_the_beam_that_carries_it():
    nodes = [node("a", 0, 0, support="fixed"), node("b", 4, 0), node("c", 9, 0, support="fixed"), node("d", 4, 1)]
    members = [member("left", "beam", "a", "b"), member("right", "beam", "b", "c"), member("post", "column", "b", "d")]
    assert Topology(frame(nodes, members, node_loads=[push("d", z=-100)]).frame).lengths(0).lateral == 9
