"""TBDY chapter 4 on frames small enough to work out by hand."""

import math

import numpy as np
import pytest
from checks.design_frames import SD1, SDS, SITE, E, braced_building, frame, line, member, node, push, skipped
from pytest import approx

from linksim.checks.check import check_design
from linksim.model.catalogue import find_section
from linksim.model.loading import load_model

SECTION = find_section("HEB300")
BOX = find_section("SHS300x16")


def reduced_acceleration(period, behaviour=8, overstrength=3):
    corner = SD1 / SDS
    assert period > 0.2 * corner
    if period > corner:
        return SD1 / period / behaviour
    return SDS / (overstrength + (behaviour - overstrength) * period / corner)


def shear_frame(mass, **design):
    """Two storeys of 3 m on one column, whose floors neither turn nor sink."""
    nodes = [node(0, 0, 0, support="fixed"), *(node(k, 0, 3 * k, support="ry", mass_t=mass) for k in (1, 2))]
    members = [member(f"c{k}", "column", k - 1, k) for k in (1, 2)]
    return frame(nodes, members, plane="xz", site=SITE, design=design)


def test_response_spectrum_of_a_two_storey_shear_frame():
    mass, stiffness, golden = 30, 12 * E * SECTION.inertia_strong / 27, (1 + math.sqrt(5)) / 2
    periods = [2 * math.pi * math.sqrt(mass / stiffness) * factor for factor in (golden, 1 / golden)]
    shapes = np.array([[1, golden], [1, -1 / golden]])
    forces = [
        mass * 9.81 * reduced_acceleration(t) * s * s.sum() / (s @ s) for t, s in zip(periods, shapes, strict=True)
    ]
    b = periods[1] / periods[0]
    rho = 8 * 0.05**2 * (1 + b) * b**1.5 / ((1 - b**2) ** 2 + 4 * 0.05**2 * b * (1 + b) ** 2)
    shears = [
        math.sqrt(p**2 + q**2 + 2 * rho * p * q)
        for p, q in zip(*(np.cumsum(f[::-1])[::-1] for f in forces), strict=True)
    ]

    result = check_design(shear_frame(mass))
    (direction,) = result.earthquake.directions
    assert direction.period == approx(periods[0])
    assert direction.shears == approx(shears)
    assert line(result, "c2", "shear").demand == approx(shears[1])
    assert line(result, "c1", "strong-moment").demand == approx(shears[0] * 1.5)
    frequent = min(0.51 * 1.296, 0.131 * 1.5 / periods[0]) / min(SDS, SD1 / periods[0])
    assert line(result, "storey-1", "drift").demand == approx(frequent * 8 * shears[0] / stiffness / 3)
    assert direction.stability_indices[0] == approx(2 * mass * 9.81 / (stiffness * 3))


def test_a_soft_frame_is_scaled_for_strength_but_not_for_drift():
    mass, stiffness = 300, 12 * E * SECTION.inertia_strong / 27
    result = check_design(shear_frame(mass))
    (direction,) = result.earthquake.directions
    base_shear = 2 * mass * 9.81 * reduced_acceleration(1.4 * 0.08 * 6**0.75)
    second_order = 0.88 + 8 / 3 * 2 * mass * 9.81 / (stiffness * 3)
    assert direction.shears[0] == approx(0.8 * base_shear)
    assert line(result, "c1", "shear").demand == approx(0.8 * base_shear * second_order)
    assert direction.drift_ratios[0] == approx(direction.modal_shear / stiffness / 3)
    assert direction.modal_shear < 0.5 * base_shear


def test_equivalent_lateral_forces():
    (direction,) = check_design(shear_frame(30, seismic_analysis="lateral-force")).earthquake.directions
    base_shear = 60 * 9.81 * reduced_acceleration(direction.period)
    assert direction.shears == approx([base_shear, base_shear * (0.015 + 0.985 * 2 / 3)])


def test_lateral_forces_are_refused_above_the_height_of_table_4_4():
    result = check_design(braced_building(storeys=13, design={"seismic_analysis": "lateral-force"}))
    check = line(result, "building", "lateral-force-method")
    assert (check.demand, check.capacity) == (45.5, 42)
    assert not [check for check in result.checks if check.name in ("link-shear", "link-rotation", "drift") and check.ok]


def table(centre, **design):
    """A 12 by 8 m floor of 40 t on four columns that bend in double curvature."""
    corners = {"a": (0, 0), "b": (12, 0), "c": (12, 8), "d": (0, 8)}
    nodes = [
        node(f"{name}{k}", x, 4 * k, y, support=["rx", "ry"] if k else ["x", "y", "z", "rx", "ry"])
        for name, (x, y) in corners.items()
        for k in (0, 1)
    ]
    members = [member(name, "column", f"{name}0", f"{name}1", "SHS300x16") for name in corners]
    floor = {"name": "roof", "nodes": [f"{name}1" for name in corners], "mass_t": 40, "centre_m": centre}
    return frame(nodes, members, diaphragms=[floor], site=SITE, design=design)


@pytest.mark.parametrize("analysis", ["response-spectrum", "lateral-force"])
def test_accidental_torsion_and_the_100_30_rule(analysis):
    result = check_design(table([6, 4], seismic_analysis=analysis))
    period = 2 * math.pi * math.sqrt(40 / (48 * E * BOX.inertia_strong / 64))
    each = 40 * 9.81 * reduced_acceleration(period) / 4
    turning = 6**2 + 4**2
    assert line(result, "a", "shear").demand == approx(each * (1 + 0.4 * 4 / turning + 0.3 * 0.6 * 4 / turning))
    assert line(result, "a", "weak-shear").demand == approx(each * (1 + 0.6 * 6 / turning + 0.3 * 0.4 * 6 / turning))
    assert result.earthquake.directions[1].torsion_coefficients == approx([1 + 0.6 * 6 / turning])


def test_torsional_irregularity_raises_the_eccentricity():
    result = check_design(table([9, 4], seismic_analysis="lateral-force"))
    along_x, along_y = result.earthquake.directions
    coefficient = 1 + 3.6 * 6 / 52
    amplifier = (coefficient / 1.2) ** 2
    assert result.earthquake.irregularities == ("A1",)
    assert along_y.torsion_coefficients == approx([coefficient])
    own = along_y.lateral_force_shear * (1 + (3 + 0.6 * amplifier) * 6 / 52)
    other = 0.3 * along_x.lateral_force_shear * 0.4 * amplifier * 6 / 52
    assert line(result, "b", "weak-shear").demand == approx((own + other) / 4)


def test_gravity_softens_the_frame_and_carries_the_vertical_earthquake():
    nodes = [node("a", 0, 0, support="fixed"), node("b", 0, 4, mass_t=10)]
    model = frame(nodes, [member("c", "column", "a", "b")], plane="xz", site=SITE, node_loads=[push("b", z=-800)])
    result, down = check_design(model), 800 * (1.2 + 0.2 * SDS)
    u = 4 * math.sqrt(down / (0.8 * E * SECTION.inertia_strong))
    assert line(result, "c", "compression").demand == approx(down)
    shear = result.earthquake.directions[0].shears[0]
    assert line(result, "c", "strong-moment").demand == approx(shear * 4 * math.tan(u) / u, rel=1e-3)


def test_behaviour_factor_follows_the_frames_share_of_overturning():
    model = load_model("ebf8").changed({"storeys.heights_m": [4.5, 3.5], "loads.dead_kn": 3000})
    assert not line_along_x(check_design(model.changed({"design.behaviour_factor": 8}))).ok
    bays = model.tables.model_dump(exclude_unset=True)["bays"]
    extra = [{**bays[0], "name": f"X{axis}", "axis": axis, "between": ["A", "B"]} for axis in "23"]
    webs = {line: {"web": "x", "section": "HD400x347"} for line in ("A2", "A3")}
    spread = model.changed({"bays": [*bays, *extra], "columns.at": webs, "design.behaviour_factor": None})
    systems = [each.system for each in check_design(spread).earthquake.directions]
    assert [system.behaviour_factor for system in systems] == approx([8, 6.4])


def test_a_behaviour_factor_that_cannot_be_judged_is_not_passed():
    lower, open_, high = (
        check_design(braced_building("concentric", 1, design={"behaviour_factor": value})) for value in (4, 5, 6)
    )
    assert line_along_x(lower).ok and "overturning-shares" not in skipped(lower)
    assert "overturning-shares" in skipped(open_)
    assert not [check for check in open_.checks if check.name == "behaviour-factor"]
    assert not line_along_x(high).ok


@pytest.mark.parametrize("storeys", [1, 2])
def test_cantilever_columns_are_system_c16(storeys):
    result = check_design(braced_building(storeys=storeys, bays=[]))
    (direction,) = result.earthquake.directions
    weight, height = storeys * (800 + 0.3 * 200), 3.5 * storeys
    period = min(direction.period, 1.4 * 0.08 * height**0.75)
    assert direction.lateral_force_shear == approx(weight * reduced_acceleration(period, 4, 2))
    assert line(result, "building", "height").capacity == 12
    assert line(result, "building", "cantilever-storeys").ok == (storeys == 1)


def line_along_x(result):
    return next(check for check in result.checks if (check.name, check.combination) == ("behaviour-factor", "Ex"))


def test_a_site_with_its_own_spectrum(tmp_path):
    path = tmp_path / "site.csv"
    path.write_text("T (s), Sa (g)\n0, 0.5\n0.1, 1.2\n0.5, 1.2\n1, 0.6\n4, 0.15\n")
    result = check_design(braced_building(site={"soil": "ZF", "DD-2": {"spectrum_file": str(path)}}))
    assert (result.earthquake.hazard.sds, result.earthquake.hazard.tb) == approx((1.2, 0.5))
    assert "no-frequent-spectrum" in skipped(result)
    assert not result.ok
