"""The rules for eccentrically braced frames, against statics and the thesis's appendix."""

import math

import pytest
from checks.design_frames import SITE, braced_building, frame, line, member, node, skipped
from pytest import approx

from linksim.checks.check import check_design
from linksim.checks.systems.links.rules import Tbdy2018
from linksim.model.catalogue import find_section
from linksim.model.loading import load_model

SHEAR = 961.48  # Vp of an HEM280 in S355


@pytest.fixture(scope="module")
def ebf8():
    return check_design(load_model("ebf8"))


def test_ebf8_has_the_appendix_figures(ebf8):
    link = line(ebf8, "X1-2", "link-shear")
    assert (link.inputs["Vp"], link.inputs["Mp"], link.capacity) == approx((SHEAR, 1052.93, 0.9 * SHEAR), rel=2e-4)
    # The appendix has 12,266 kN, at 355 MPa. Flanges of 44 mm have 335 MPa.
    assert line(ebf8, "column-B1-1", "compression").capacity == approx(11675, abs=1)
    earthquake = ebf8.earthquake
    assert (earthquake.design_class, earthquake.height_class, earthquake.weight) == ("1", 4, approx(25346.8))
    assert [each.system.allowed_behaviour_factor for each in earthquake.directions] == approx([6.4, 6.4])
    assert earthquake.directions[1].lateral_force_shear == approx(25346.8 * 0.5265 / 1.0645 / 6.4, rel=1e-4)


def test_ebf8_inner_columns_carry_their_tributary_floor(ebf8):
    check = line(ebf8, "column-B2-1", "compression")
    assert check.demand == approx(((1.2 + 0.2 * 1.5432) * 23273.2 + 8 * 864 + 0.2 * 561.6) / 9)
    assert not check.ok and not ebf8.ok


def test_every_member_of_ebf8_is_checked(ebf8):
    checked = {check.member for check in ebf8.checks if check.combination}
    assert checked >= {member.name for member in ebf8.model.frame.members}
    assert {"connections", "link-details", "link-axial-force"} <= skipped(ebf8).keys()


PINS = ["start", "end"]


def split_k(design=None, diaphragm=True, link="HEM280"):
    nodes, members = split_k_parts(link)
    floors = [{"name": 1, "nodes": ["A1", "a", "b", "B1"]}] if diaphragm else []
    return check_design(frame(nodes, members, plane="xz", site=SITE, diaphragms=floors, design=design or {}))


def split_k_parts(link="HEM280"):
    """One storey, 8 by 3.5 m, with pinned braces and columns so that statics gives every force."""
    nodes = [node("A0", 0, 0, support="pinned"), node("B0", 8, 0, support="pinned")]
    nodes += [node("A1", 0, 3.5, mass_t=100), node("a", 3.5, 3.5), node("b", 4.5, 3.5), node("B1", 8, 3.5, mass_t=100)]
    members = [
        member("link", "link", "a", "b", link),
        member("left", "beam", "A1", "a", "HEM280", pins="start"),
        member("right", "beam", "b", "B1", "HEM280", pins="end"),
        member("brace", "brace", "A0", "a", "HEM240", pins=PINS),
        member("other", "brace", "B0", "b", "HEM240", pins=PINS),
        member("A", "column", "A0", "A1", pins=PINS),
        member("B", "column", "B0", "B1", pins=PINS),
    ]
    return nodes, members


def test_columns_above_a_link_that_its_braces_hang_from_are_protected():
    """A two-storey X with all its mass on top: the upper braces' lift is half the link's shear times 8 / 7."""
    nodes, members = split_k_parts()
    nodes = [each | {"mass_t": 0} for each in nodes] + [node("A2", 0, 7, mass_t=50), node("B2", 8, 7, mass_t=50)]
    members += [member(f"up{side}", "brace", end, f"{side}2", pins=PINS) for side, end in ("Aa", "Bb")]
    members += [member(f"top{side}", "column", f"{side}1", f"{side}2", pins=PINS) for side in "AB"]
    members.append(member("strut", "beam", "A2", "B2", pins=PINS))
    result = check_design(frame(nodes, members, plane="xz", site=SITE))
    assert line(result, "topA", "compression", "TBDY 9.8.6.4").demand == approx(1.1 * 1.25 * SHEAR * 4 / 7, rel=1e-4)


def test_a_link_in_pieces_is_not_taken_for_two_short_ones():
    nodes, (_, *members) = split_k_parts()
    members += [member("one", "link", "a", "m", "HEM280"), member("two", "link", "m", "b", "HEM280")]
    result = check_design(frame([*nodes, node("m", 4, 3.5)], members, plane="xz", site=SITE))
    assert skipped(result)["link-in-pieces"] == ("one", "two")
    assert not result.links and not [check for check in result.checks if check.name.startswith("link")]


@pytest.mark.parametrize("diaphragm", [True, False])
def test_capacity_design_is_the_statics_of_a_yielded_link(diaphragm):
    result = split_k(diaphragm=diaphragm)
    shear = result.earthquake.directions[0].shears[0]
    assert line(result, "link", "link-shear").demand == approx(shear * 3.5 / 8)
    lift = 1.25 * 1.25 * SHEAR * 8 / 7
    assert line(result, "brace", "compression", "TBDY 9.8.6.2").demand == approx(lift * math.sqrt(2), rel=1e-5)
    assert line(result, "left", "compression", "TBDY 9.8.6.3").demand == approx(lift, rel=1e-5)
    assert line(result, "left", "strong-moment", "TBDY 9.8.6.3").demand == approx(1.25 * 1.25 * SHEAR / 2, rel=1e-5)
    assert line(result, "A", "compression", "TBDY 9.8.6.4").demand == approx(1.1 * 1.25 * SHEAR / 7, rel=1e-5)


@pytest.mark.parametrize(
    ("design", "name", "factor"),
    [
        ({"composite_beams": True}, "left", 1.1 * 1.25),
        ({"method": "ASD"}, "left", 0.7 * 1.25 * 1.25),
        ({"link_shear_area": "full-depth"}, "left", 1.25 * 1.25 * 310 / 244),
        ({"ebf_rules": "DBYBHY-2007"}, "left", 1.1 * 1.1),
        ({"ebf_rules": "DBYBHY-2007"}, "brace", 1.25 * 1.1 * math.sqrt(2)),
    ],
)
def test_options_change_the_factor_on_the_link(design, name, factor):
    clause = "DBYBHY" if "ebf_rules" in design else "TBDY"
    assert line(split_k(design), name, "tension", clause).demand == approx(factor * SHEAR * 8 / 7, rel=1e-5)


def test_dbybhy_has_its_own_limits():
    result = split_k({"ebf_rules": "DBYBHY-2007"})
    assert line(result, "link", "link-shear").capacity == approx(SHEAR, rel=1e-5)
    assert line(result, "link", "link-rotation").capacity == 0.10
    assert line(result, "link", "link-shortest").demand == approx(1052.93 / SHEAR, rel=2e-4)
    assert not line(result, "link", "link-shortest").ok
    assert line(result, "left", "strong-moment", "DBYBHY").capacity == approx(1052.93, rel=2e-4)
    assert not [check for check in result.checks if check.clause.startswith("TBDY 9")]


def test_link_details():
    (link,) = split_k().links
    assert link.stiffener_size == approx((0.13475, 0.013875))
    assert link.stiffener_spacing == approx(0.0185 * (52 - 22 * (link.rotation - 0.02) / 0.06) - 0.062)
    assert link.bracing_force == approx(0.06 * 1.25 * 1052.93 / 0.277, rel=2e-4)
    assert link.by_code == {
        "TBDY 2018": ("short", 0.08), "DBYBHY 2007": ("short", 0.10),
        "AISC 341": ("short", 0.08), "Eurocode 8": ("short", 0.08),
    }  # fmt: skip


def test_a_box_link_fails():
    assert not line(split_k(link="RHS300x200x16"), "link", "link-shape").ok


@pytest.mark.parametrize(
    ("layout", "link", "leverage"),
    [
        ("central-link", "F-2", 10),
        ("column-link", "F-2", 8 / (0.8 - 0.2)),  # to the face of the HEB400
        ("two-links", "F-2-A", 4 / (0.8 - 0.2)),
        ("vertical-link", "F-2", 3.5 / (0.8 - 0.15)),  # to the underside of the HEB300
    ],
)
def test_rotation_and_protected_members_of_each_layout(layout, link, leverage):
    result = check_design(braced_building(layout))
    (direction,) = result.earthquake.directions
    assert line(result, link, "link-rotation").demand == approx(leverage * 6.4 * direction.drift_ratios[1])
    protected = {check.member for check in result.checks if check.clause.startswith("TBDY 9.8.6")}
    assert protected == {each.name for each in result.model.frame.members if each.bay and each.role != "link"}
    assert any(check.name == "link-at-column" for check in result.checks) == (layout in ("column-link", "two-links"))


def test_a_column_carries_all_the_links_above_it_yielding_at_once():
    model = braced_building(storeys=5, loads={"dead_kn": 800}, design={"seismic_analysis": "lateral-force"})
    result = check_design(model.changed({"columns.base": "pinned"}))
    links_above = 4 * 1.1 * 1.25 * 0.6 * 355e3 * find_section("HEB260").clear_web_area
    gravity = (1.2 + 0.2 * 1.5432) * 5 * 800 * 4 / 14
    # The beams' end shears, which the mechanism's usual estimate leaves out, are under a tenth of this.
    assert line(result, "column-A1-1", "compression", "TBDY 9.8.6.4").demand - gravity == approx(links_above, rel=0.1)


def test_axial_force_weakens_a_freed_link():
    model = braced_building(
        "column-link", bay={"beams_in_diaphragm": False}, loads={"dead_kn": 9000}, columns={"section": "HD400x421"}
    )
    result, section = check_design(model), find_section("HEB260")
    inputs = line(result, "F-1", "link-shear").inputs
    assert inputs["Pr/Py"] > 0.15
    assert inputs["Vp"] == approx(0.6 * 355e3 * section.clear_web_area * math.sqrt(1 - inputs["Pr/Py"] ** 2))
    assert "link-axial-force" not in skipped(result)


@pytest.mark.parametrize(("layout", "system", "behaviour"), [("concentric", "C13", 4), ("moment", "C11", 8)])
def test_other_systems_are_found_from_the_frame(layout, system, behaviour):
    result = check_design(braced_building(layout))
    (direction,) = result.earthquake.directions
    assert (direction.system.name, direction.system.behaviour_factor) == (system, behaviour)
    assert skipped(result).keys().isdisjoint({"other-systems", "beam-axial-force", "unmet"})
    assert line(result, "column-A1-1", "compression").demand > 0


@pytest.mark.parametrize(
    "model", [lambda: braced_building(site=None, steel={"grade": "S275"}), lambda: load_model("single-link")]
)
def test_without_a_site_links_get_no_verdict(model):
    result = check_design(model())
    assert "no-site" in skipped(result)
    assert not result.failures and not result.ok
    assert not [
        check for check in result.checks if check.name in ("link-shear", "link-rotation") or "Ca" in check.inputs
    ]


def test_the_rules_of_2018_stay_so_in_a_model_that_names_those_of_2007():
    """The assessment holds every link to them."""
    model = braced_building(design={"ebf_rules": "DBYBHY-2007"})
    checks = Tbdy2018(model.tables.design).proportions(model.frame.links[0], 0.0, 0.8, 0.0)
    assert {check.clause for check in checks} == {"TBDY 9.2.3.1", "TBDY 9.2.8.1", "TBDY 9.8.1.1"}
