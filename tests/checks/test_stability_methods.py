"""CYTHYE chapter 6 on whole frames: the four methods and their conditions."""

import math

import pytest
from checks.design_frames import E, cantilever, frame, line, member, node, push, skipped
from pytest import approx

from linksim.checks.check import check_design
from linksim.checks.stability_methods import compare_methods
from linksim.model.catalogue import find_section
from linksim.model.loading import load_model

SECTION = find_section("HEB300")
RIGIDITY, SQUASH = E * SECTION.inertia_strong, 355e3 * SECTION.area


def test_portal_by_the_four_methods():
    """Published moments of column B; OpenSeesPy's sways of column A."""
    methods = compare_methods(load_model("portal"))
    assert [method.columns["B"].moment for method in methods] == approx([134.86, 136.73, 134.58, 136.18], rel=0.01)
    assert [method.columns["B"].compression for method in methods] == approx([307.6] * 4, rel=0.001)
    assert [method.columns["B"].ratio for method in methods] == approx([0.22] * 4, abs=0.005)
    assert [method.columns["A"].sway for method in methods] == approx(
        [2.365e-3, 1.995e-3, 1.825e-3, 1.596e-3], rel=0.005
    )
    direct, effective = methods[0].columns, methods[2].columns
    assert [effective[name].length_factors[0] for name in "ABCD"] == approx([2.41, 2.41, 1, 1], abs=0.005)
    assert (direct["B"].compressive_strength, effective["B"].compressive_strength) == approx((3714, 3585), rel=0.005)
    assert methods[2].notes[0].values["factor"] == approx(math.sqrt(2), rel=1e-3)


def test_portal_amplifier_comes_from_the_drift_under_sideways_load_alone():
    flexibility = 6**3 / (6 * E * 57680e-8) + 6**2 * 9 / (12 * E * 33740e-8) + 2 * 6**3 / (9**2 * E * 198e-4)
    flexibility += (153 + 504 + 198) / 1008 * 9 / (E * 98.8e-4)  # the beams stretch on the way to column D
    expected = [1 / (1 - 1008 * flexibility / (stiffness * 0.925 * 6)) for stiffness in (0.8, 0.8, 1, 1)]
    assert [method.largest_amplifier for method in compare_methods(load_model("portal"))] == approx(expected, rel=1e-3)


def test_portal_by_asd():
    methods = compare_methods(load_model("portal").changed({"design.method": "asd"}))
    assert methods[2].columns["B"].moment == approx(89.75, rel=0.01)
    assert methods[2].columns["B"].compression == approx(205.01, rel=0.001)
    assert methods[2].columns["B"].ratio == approx(0.22, abs=0.005)
    # G + Q is two thirds of the load under which OpenSeesPy gives the first-order sway.
    assert methods[3].columns["A"].sway == approx(1.596e-3 * 2 / 3, rel=0.005)


def test_the_methods_are_compared_on_a_column_in_tension_too():
    nodes, lift = [node("a", 0, 0, support="pinned"), node("b", 0, 4, support="x")], 0.45 * SQUASH / 1.4
    model = frame(nodes, [member("c", "column", "a", "b")], plane="xz", node_loads=[push("b", z=lift)])
    assert [method.columns["c"].ratio for method in compare_methods(model)] == approx([0.45 / 0.9] * 4)


def base_moment(down, sideways, rigidity, height=4):
    u = height * math.sqrt(down / rigidity)
    return sideways * height * math.tan(u) / u


def test_direct_method_takes_notional_loads_reduced_stiffness_and_tau_b():
    down = 0.7 * SQUASH
    check = line(check_design(cantilever(down / 1.4, height=2)), "piece0", "strong-moment")
    assert check.demand == approx(base_moment(down, 0.002 * down, 0.8 * 0.84 * RIGIDITY, 2))


@pytest.mark.parametrize(("down", "notional"), [(1000, 0), (3000, 0.002)])
def test_notional_loads_join_wind_only_when_b2_is_over_1_7(down, notional):
    check = line(check_design(cantilever(down / 1.2, 100 / 1.6)), "piece0", "strong-moment")
    share = down / SQUASH
    rigidity = 0.8 * RIGIDITY * (4 * share * (1 - share) if share > 0.5 else 1)
    assert check.demand == approx(base_moment(down, 100 + notional * down, rigidity))


def test_b2_amplifies_the_sway_moment():
    model = cantilever(1000 / 1.2, 100 / 1.6, design={"second_order": "amplified"})
    amplifier = 1 / (1 - 1000 / (0.85 * 3 * 0.8 * RIGIDITY / 4**2))
    assert line(check_design(model), "piece0", "strong-moment").demand == approx(400 * amplifier)


@pytest.mark.parametrize(("top", "moment_factor"), [(-50, 1.0), (-25, 0.8), (50, 0.2)])
def test_b1_amplifies_a_braced_column(top, moment_factor):
    loads = [push("b", z=-1000), {"node": "a", "moment_knm": [0, 50, 0]}, {"node": "b", "moment_knm": [0, top, 0]}]
    nodes = [node("a", 0, 0, support="pinned"), node("b", 0, 9, support="x")]
    model = frame(
        nodes, [member("c", "column", "a", "b")], plane="xz", node_loads=loads, design={"second_order": "amplified"}
    )
    amplifier = max(moment_factor / (1 - 1400 / (math.pi**2 * 0.8 * RIGIDITY / 81)), 1)
    assert line(check_design(model), "c", "strong-moment").demand == approx(70 * amplifier)


def test_effective_length_of_a_cantilever_in_pieces():
    result = check_design(cantilever(500, pieces=4, section="SHS250x12", design={"stability": "effective-length"}))
    inputs = line(result, "piece2", "compression").inputs
    assert (inputs["K"], inputs["L"]) == approx((math.sqrt(5.6), 4))  # Eq 6.6 with G = 1 and G = ∞


def test_effective_length_method_is_refused_when_b2_is_over_1_5():
    result = check_design(cantilever(3000 / 1.4, design={"stability": "effective-length"}))
    assert [check.name for check in result.failures] == ["sway-amplifier"]
    assert result.failures[0].demand == approx(1 / (1 - 3000 / (0.85 * 3 * RIGIDITY / 16)))
    assert "sways-too-much" in skipped(result)
    assert not [check for check in result.checks if check.member == "piece0"]


def test_only_the_rigorous_direct_method_takes_leaning_columns():
    nodes = [node("a", 0, 0, support="fixed"), node("b", 1, 4)]
    model = frame(nodes, [member("c", "column", "a", "b")], plane="xz", node_loads=[push("b", z=-100)])
    assert [method.refusal for method in compare_methods(model)] == ["", *["needs-upright-columns"] * 3]
    assert not check_design(model.changed({"design.second_order": "amplified"})).ok


def test_effective_length_method_is_refused_where_eq_6_6_gives_no_k():
    nodes = [node("a", 0, 0, support="fixed"), node("b", 0, 3), node("c", 0, 6), node("d", 5, 3, support="z")]
    members = [member("low", "column", "a", "b"), member("high", "column", "b", "c")]
    members.append(member("tie", "beam", "b", "d", pins=["start", "end"]))
    model = frame(nodes, members, plane="xz", node_loads=[push("c", z=-100)])
    assert [method.refusal for method in compare_methods(model)] == ["", "", *["no-length-factor"] * 2]


@pytest.mark.parametrize("second_order", ["rigorous", "amplified"])
def test_nothing_passes_in_a_frame_that_buckles(second_order):
    euler = math.pi**2 * 0.8 * RIGIDITY / 20**2
    result = check_design(cantilever(1.25 * euler / 1.4, height=10, design={"second_order": second_order}))
    assert [(check.combination, check.capacity) for check in result.checks if check.name == "stable"] == [
        ("1.4G", approx(0.8, abs=0.005)),
        ("1.2G", approx(0.8 * 1.4 / 1.2, abs=0.005)),
    ]
    assert "unstable" in skipped(result)
    assert result.checks == result.failures
