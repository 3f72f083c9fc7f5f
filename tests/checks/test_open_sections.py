"""Channels, tees and angles in a model, against hand calculations on the printed tables' properties. N and mm."""

import math

import pytest
from checks.design_frames import braced_building, frame, member, node, push

import linksim
from linksim.checks.check import check_design
from linksim.checks.members.capacities import member_capacities

E, G, FY = 200_000, 200_000 / 2.6, 355


def strut(section, length, down=100, **tables):
    ends = [node("foot", 0, 0, support=["x", "y", "z", "rz"]), node("top", 0, length, support=["x", "y"])]
    return frame(ends, [member("strut", "column", "foot", "top", section)], node_loads=[push("top", z=-down)], **tables)


def euler(slenderness):
    return math.pi**2 * E / slenderness**2


def curve(elastic, fy=FY):
    return 0.658 ** (fy / elastic) * fy if fy / elastic <= 2.25 else 0.877 * elastic


def coupled(flexural, area, inertias, offset, torsion, warping=0, length=1):
    polar = inertias + area * offset**2
    twisting, h = (math.pi**2 * E * warping / length**2 + G * torsion) / polar, inertias / polar
    total = flexural + twisting
    return total / (2 * h) * (1 - math.sqrt(1 - 4 * flexural * twisting * h / total**2))


def tee(fy=FY):
    """T200x200x10x20, 2 m. Its stem's d / t of 20 is slender."""
    stress = curve(coupled(euler(2000 / math.sqrt(13.348e6 / 5800)), 5800, 17.407e6 + 13.348e6, 31.03, 593_333), fy)
    root = 1.49 * 0.75 * math.sqrt(E / fy) / 20 * math.sqrt(fy / stress)
    return stress * (5800 - 2000 * (1 - min((1 - 0.22 * root) * root, 1)))


def double_angle():
    """2L120x80x10/10, 3 m: one angle has A = 1910, I = 2.76e6 and 0.981e6, and its centroid at 39.2 and 19.5."""
    across = 2 * (0.981e6 + 1910 * 24.5**2)
    whole = 3000 / math.sqrt(across / 3820)
    modified = math.hypot(whole, 0.5 * 0.75 * whole)
    return 3820 * curve(coupled(euler(modified), 3820, 5.52e6 + across, 34.2, 2 * 190 * 1000 / 3))


def thin_channel():
    """U100x100x8x10, 1.5 m, whose shear centre lies 2.5 radii from its centroid."""
    area, strong, weak, web, flange = 2640, 4.408e6, 2.699e6, 90 * 8, 96 * 10
    behind = 3 * 96 * flange / (6 * flange + web)
    warping = 10 * 96**3 * 90**2 / 12 * (3 * flange + 2 * web) / (6 * flange + web)
    flexural = euler(1500 / math.sqrt(strong / area))
    return area * curve(coupled(flexural, area, strong + weak, behind + 34.85, 80_320, warping, 1500))


@pytest.mark.parametrize(
    ("section", "length", "clause", "by_hand"),
    [
        ("UPN200", 2, "8.2.1", 3220 * curve(euler(2000 / 21.44))),
        ("U100x100x8x10", 1.5, "8.2.2", thin_channel()),
        ("T200x200x10x20", 2, "8.5", tee()),
        ("2L120x80x10/10", 3, "8.2.2", double_angle()),
        ("L100x10", 2, "8.3", 1915 * curve(euler(72 + 0.75 * 2000 / 30.4))),
        ("L120x80x10", 2.5, "8.3", 1913 * curve(euler(32 + 1.25 * 2500 / 22.6))),
        ("W14x132", 4, "8.2.1", 38.8 * 25.4**2 * curve(euler(4000 / (3.76 * 25.4)))),
    ],
)
def test_compression_in_check(section, length, clause, by_hand):
    (found,) = (check for check in check_design(strut(section, length)).checks if check.name == "compression")
    assert found.clause == f"CYTHYE {clause}"
    assert found.capacity == pytest.approx(0.9 * by_hand / 1000, rel=0.005)


def test_aisc_s_example_of_a_tee():
    """AISC's Design Example E.7: WT7x34, 20 ft, 50 ksi, has φPn = 128 kips."""
    steel = {"yield_mpa": 344.74, "elastic_modulus_mpa": 199_948}
    strength = member_capacities(strut("WT7x34", 6.096, steel=steel))["strut"].strengths["compression"]
    assert 0.9 * strength.value / 4.4482 == pytest.approx(128, rel=0.015)


def test_the_run_and_the_assessment_take_the_same_buckling_at_expected_strength():
    ends = [node("foot", 0, 0, support="fixed"), node("top", 0, 2, mass_t=0.1)]
    model = frame(ends, [member("strut", "column", "foot", "top", "T200x200x10x20")], node_loads=[push("top", z=-100)])
    strength = tee(1.1 * FY) / 1000
    assert member_capacities(model, expected=True)["strut"].strengths["compression"].value == pytest.approx(
        strength, rel=0.002
    )
    result = linksim.run(model, "RSN1158", scale=0.01)
    assert result["member_buckling_ratio"].item() == pytest.approx(100 / strength, rel=0.002)


def test_an_angle_that_is_held_in_one_plane_buckles_over_its_whole_length():
    nodes = [
        *(node("foot", 0, 0, support="fixed"), node("middle", 0, 1.5), node("top", 0, 3, support=["x", "y"])),
        node("wall", 2, 1.5, support="fixed"),
    ]
    members = [
        *(member(name, "brace", name, "middle", "L100x10") for name in ("foot", "top")),
        member("prop", "beam", "middle", "wall", pins=["start", "end"]),
    ]
    assert member_capacities(frame(nodes, members))["foot"].strengths["compression"].inputs["L"] == 3


def channel_moment():
    """UPN200 over 3 m, between Lp and Lr."""
    elastic, radius = 191e3, math.sqrt(math.sqrt(1.48e6 * 9.07e9) / 191e3)
    torsion = 119e3 * (188.5 / 2 * math.sqrt(1.48e6 / 9.07e9)) / (elastic * 188.5)
    short = 1.76 * 21.4 * math.sqrt(E / FY)
    long = 1.95 * radius * E / (0.7 * FY) * math.sqrt(torsion + math.sqrt(torsion**2 + 6.76 * (0.7 * FY / E) ** 2))
    return FY * (228e3 - (228e3 - 0.7 * elastic) * (3000 - short) / (long - short))


def angle_moment():
    first_yield = FY * 2.80e6 / 70.7
    return (1.92 - 1.17 * math.sqrt(first_yield / (0.46 * E * 100**2 * 10**2 / 3000))) * first_yield


@pytest.mark.parametrize(
    ("section", "action", "by_hand"),
    [
        ("UPN200", "strong-moment", channel_moment() / 1e6),
        ("UPN200", "weak-moment", 1.6 * FY * 27.0e3 / 1e6),
        ("UPN200", "shear", 0.6 * FY * 200 * 8.5 / 1e3),
        (
            "T200x200x10x20",
            "strong-moment",
            FY * min(2.55 - 1.84 * 20 * math.sqrt(FY / E), 1) * 17.407e6 / 158.97 / 1e6,
        ),
        ("T200x200x10x20", "shear", 0.6 * FY * 2000 / 1e3),
        ("2L100x10/10", "strong-moment", FY * 2 * 24.6e3 / 1e6),
        ("L100x10", "strong-moment", angle_moment() / 1e6),
    ],
)
def test_bending_and_shear(section, action, by_hand):
    assert member_capacities(strut(section, 3))["strut"].strengths[action].at() == pytest.approx(by_hand, rel=0.015)


def test_an_unequal_angle_beyond_the_clauses_withholds_the_pass():
    result = check_design(strut("L200x100x12", 2))
    assert [remark.members for remark in result.withheld if remark.name == "unequal-angle"] == [("strut",)]


@pytest.mark.parametrize("rules", ["TBDY-2018", "DBYBHY-2007"])
@pytest.mark.parametrize(
    ("section", "flange", "web"), [("2L150x100x14/12", 100 / 14, 150 / 14), ("T200x200x10x20", 5, 20)]
)
def test_ductility_limits_of_legs_and_stems(rules, section, flange, web):
    checks = check_design(braced_building(storeys=1, bay={"braces": section}, design={"ebf_rules": rules})).checks
    found = {check.name: check for check in checks if "brace" in check.member and check.name in ("flange", "web")}
    assert (found["flange"].demand, found["web"].demand) == pytest.approx((flange, web))
    assert found["flange"].capacity == found["web"].capacity == pytest.approx(0.3 * math.sqrt(E / FY))
