"""TBDY 9.6 and 9.7, against hand calculations."""

import math

import pytest
from checks.design_frames import SDS, line, node, withheld
from checks.other_frames import BRACED, bays, building, concentric_building, general, said_in_both_languages
from pytest import approx

from linksim.checks.check import check_design
from linksim.model.loading import make_model

FY, E = 355e3, 200e6
AREA, RADIUS = math.pi * 0.1837 * 0.010, math.hypot(0.1937, 0.1737) / 4  # CHS193.7x10
TENSION, DEAD = 1.4 * FY * AREA, 1.2 + 0.2 * SDS
STOUT = {"columns.section": "HD400x421"}
V = {"layout": "concentric", "beams": "HEB1000"}  # braces of 5 m, rising 4 in 5


def buckling_load(stress, length):
    euler = math.pi**2 * E / (length / RADIUS) ** 2
    return AREA * (0.658 ** (stress / euler) * stress if stress / euler <= 2.25 else 0.877 * euler)


@pytest.fixture(scope="module")
def crossed():
    return check_design(concentric_building())


def test_a_sound_building_passes_in_either_form(crossed):
    assert crossed.ok and check_design(make_model(general(crossed.model))).ok
    assert {direction.system.name for direction in crossed.earthquake.directions} == {"C13"}
    assert line(crossed, "brace-X1-1-B", "brace-slenderness").demand == approx(math.hypot(6, 4) / RADIUS, rel=1e-3)
    said_in_both_languages(crossed)


@pytest.mark.parametrize(("method", "share"), [("LRFD", 1), ("ASD", 1 / 1.5)])
def test_a_v_beam_carries_the_unbalanced_force_and_its_own_load(method, share):
    result = check_design(concentric_building({"design.method": method}, 1, beam_load_share=0.1, **V))
    first = 1.14 * buckling_load(1.4 * FY, 5)
    weight = 0.1 * (DEAD * 2000 + 500 if method == "LRFD" else (1 + 0.14 * SDS) * 2000)
    unbalanced = share * (TENSION - 0.3 * first) * 0.8
    moment, shear, thrust = (
        line(result, "beam-X1-1-B", name, "TBDY 9.6.4.1(c)").demand
        for name in ("strong-moment", "shear", "compression")
    )
    assert 1 < moment / (unbalanced * 6 / 4 + weight * 6 / 8) < 1.006  # B1
    assert shear == approx((unbalanced + weight) / 2, rel=2e-3)
    assert thrust == approx(share * (TENSION + first) * 0.6 / 2, rel=2e-3)


def test_a_v_of_limited_ductility():
    changes = {"design.system": "C32", "loads.dead_kn": 9000}
    result = check_design(concentric_building(changes, 1, beam_load_share=0.1, **V))
    assert line(result, "brace-X1-1-B", "brace-slenderness").capacity == approx(4 * math.sqrt(E / FY))
    unpropped, yielded = (line(result, "beam-X1-1-B", "strong-moment", f"TBDY 9.7.4.1({k})").demand for k in "dc")
    assert unpropped == approx(0.1 * 1.4 * 9000 * 6 / 8, rel=2e-3)
    unbalanced = (TENSION - 0.3 * buckling_load(FY, 5)) * 0.8
    assert yielded == approx(unbalanced * 6 / 4 + 0.1 * (DEAD * 9000 + 500) * 6 / 8, rel=0.01)


def test_a_column_takes_the_mechanism_or_d_times_the_earthquake():
    """In one storey of X bracing, a column's head is pulled down by one brace."""
    light, heavy = (check_design(concentric_building({"loads.dead_kn": dead, **STOUT}, 1)) for dead in (2000, 20000))
    sine, forces = (
        4 / math.hypot(6, 4),
        [line(k, "column-B1-1", "compression", "TBDY 9.6.2").demand for k in (light, heavy)],
    )
    across = 0.02 * TENSION  # from the other direction's earthquake, by torsion
    assert 0 <= forces[1] - (TENSION * sine + (DEAD * 20000 + 500) / 18) < 3 * across
    brace = [line(light, "brace-X1-1-B", name).demand for name in ("compression", "tension")]
    assert forces[0] == approx(2 * sum(brace) / 2 * sine + (DEAD * 2000 + 500) / 18, rel=0.02)


def test_a_braces_joints():
    result = check_design(concentric_building({"loads.dead_kn": 20000, **STOUT}, 1, **V))
    found = {each.kind: each.forces for each in result.connections if each.member == "brace-X1-1-B"}
    assert found["concentric-brace"][:2] == approx((1.1 * 1.14 * buckling_load(1.4 * FY, 5), TENSION), rel=2e-3)
    assert found["gusset"].moment_across == approx(1.1 * 1.4 * FY * (0.1937**3 - 0.1737**3) / 6, rel=2e-3)


@pytest.mark.parametrize(("second", "share"), [("CD", 1.0), ("DC", 0.5)])
def test_single_diagonals_must_lean_both_ways(second, share):
    places = {f"X{axis}{ends}": (axis, ends) for axis in "14" for ends in ("AB", second)}
    result = check_design(building(bays(places, BRACED | {"layout": "diagonal"}), {"columns.base": "fixed"}, 1))
    assert line(result, "brace-X1AB-1-A", "compression-share").demand == approx(share, abs=0.01)


def test_k_bracing_and_a_broken_v_beam_fail():
    data = general(concentric_building(storeys=1, **V))
    column = next(each for each in data["members"] if each["name"] == "column-C1-1")
    data["nodes"].append(node("waist", 12, 2))
    data["members"].append({**column, "name": "upper", "nodes": ["waist", "C1-1"]})
    changes = {
        "members.column-C1-1.nodes": ["C1-0", "waist"],
        "members.brace-X1-1-B.nodes": ["B1-0", "waist"],
        "members.brace-X1-1-C.nodes": ["B1-1", "waist"],
        "members.beam-X4-1-B.pins": ["start", "end"],
    }
    result = check_design(make_model(data).changed(changes))
    assert {"k-bracing", "v-beam"} <= {check.name for check in result.failures}


def test_the_rules_of_2007():
    result = check_design(concentric_building({"design.ebf_rules": "DBYBHY-2007"}, 1, beam_load_share=0.1, **V))
    assert line(result, "brace-X1-1-B", "brace-slenderness").capacity == approx(4 * math.sqrt(E / FY))
    moment = line(result, "beam-X1-1-B", "strong-moment", "DBYBHY 4.6.4.1(b)").demand
    assert moment == approx(0.1 * (1.2 * 2000 + 1.6 * 500) * 6 / 8, rel=2e-3)
    assert withheld(result) == {"other-rules"}
