import math

import numpy as np
import pytest

import linksim
from linksim.model.catalogue import find_section
from linksim.model.profiles.rolled import is_link_shape
from linksim.model.profiles.tables import table
from linksim.model.sections import i_section

CM, INCH = 0.01, 0.0254
_POWERS = {"area": 2, "inertia": 4, "torsion": 4, "plastic": 3, "warping": 6}
STIFFNESS = ("area", "inertia_strong", "inertia_weak")
MODULI = ("plastic_modulus_strong", "plastic_modulus_weak")


def properties(name, keys, unit):
    return [getattr(find_section(name), key) / unit ** _POWERS[key.split("_")[0]] for key in keys]


@pytest.mark.parametrize(
    ("name", "printed"),
    [
        ("UPN100", [13.5, 206, 29.3]),
        ("UPN200", [32.2, 1910, 148]),
        ("UPN300", [58.8, 8030, 495]),
        ("UPN400", [91.5, 20350, 846]),
        ("UPE200", [29.0, 1909, 187]),
        ("UPE300", [56.6, 7823, 538]),
        ("L100x10", [19.2, 280, 73.0]),  # about the principal axes
        ("L150x15", [43.0, 1430, 370]),
        ("L120x80x10", [19.1, 317, 56.8]),
        ("1/2IPE300", [26.9, 509, 302]),
    ],
)
def test_european_tables(name, printed):
    assert properties(name, STIFFNESS, CM) == pytest.approx(printed, rel=0.007)


@pytest.mark.parametrize(
    ("name", "offset", "torsion", "warping"),
    [("UPN200", 3.94, 11.9, 9070), ("UPN300", 5.41, 37.4, 69100), ("UPE200", 5.41, 8.89, 11000)],
)
def test_a_channel_s_twisting_constants(name, offset, torsion, warping):
    """The tables take these from thin-walled formulas too, each in its own way."""
    assert np.array(find_section(name).shear_centre) / CM == pytest.approx([0, -offset], rel=0.04, abs=1e-9)
    assert properties(name, ("torsion_constant", "warping_constant"), CM) == pytest.approx([torsion, warping], rel=0.06)


@pytest.mark.parametrize(
    ("name", "printed"),
    [
        ("W14x132", [38.8, 1530, 548, 234, 113]),
        ("W24x55", [16.2, 1350, 29.1, 134, 13.3]),
        ("WT7x34", [10, 32.6, 60.7, 10.4, 18.4]),
        ("WT12x38", [11.2, 151, 41.3, 30.1, 14.3]),
        ("2L4x4x1/2x3/8", [7.5, 11, 25.1, 7, 10.3]),
        ("2L6x4x1/2x3/4SLBB", [9.5, 12.4, 87.2, 7.38, 22.4]),
        ("L4x4x1/2", [3.75, 8.79, 2.25]),
        ("L6x4x1/2", [4.75, 20, 3.54]),
    ],
)
def test_aisc_s_tables(name, printed):
    # AISC prints its sizes to three digits, and does not give the radii of its angles' toes.
    tolerance = 0.02 if "L" in name else 0.015
    assert properties(name, (STIFFNESS + MODULI)[: len(printed)], INCH) == pytest.approx(printed, rel=tolerance)


def test_the_sizes_of_every_w_shape_bear_out_its_published_properties():
    assert len(table("w_shapes")) > 280
    for name, values in table("w_shapes").values():
        computed, listed = i_section(name, *values[:5]), find_section(name)
        for key in STIFFNESS + MODULI:
            assert getattr(computed, key) == pytest.approx(getattr(listed, key), rel=0.025), (name, key)


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("W14x132", ["W14X132", "w 14 × 132", "W360X196", "W360x370x196"]),
        ("W14x30", ["W360x44", "W360x44.6", "W360x45"]),
        ("W14x38", ["W360x57", "W360x57.8", "W360x58"]),
        ("W6x8.5", ["W6X8,5", "W150x13"]),
        ("W6x9", ["W150x13.5", "W150x14"]),
        ("W24x103", ["W610x153"]),
        ("W24x104", ["W610x155"]),
        ("WT7x66", ["WT7X66", "WT180x98"]),
        ("WT10.5x22", ["WT10.5X22", "WT265x33"]),
        ("UPN200", ["NPU 200", "UNP200", "U200"]),
        ("L100x100x10", ["L100x10", "L 100*100*10", "L100/10", "L100.100.10"]),
        ("L3-1/2x3x1/4", ["L3-1/2X3X1/4", "L3 1/2x3x1/4"]),
        ("2L100x100x10/12", ["2L100x10/12", "2L100X10/12/", "2L100x100x10x12"]),
        ("2L120x80x8/10SLBB", ["2L120x80x8/10 slbb"]),
        ("2L8x8x1x1/2", ["2L8X8X1X1/2"]),
        ("2L2-1/2x2x1/4x3/8", ["2L2-1/2X2X1/4X3/8LLBB"]),
        ("1/2HEA300", ["½ HE 300 A", "1/2 hea300"]),
        ("BOX300x200x8x12", ["box 300*200*8*12"]),
    ],
)
def test_spellings(name, spellings):
    assert {find_section(spelling).name for spelling in (name, *spellings)} == {name}


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("W14x133", "Did you mean 'W14x132'"),
        ("W360x205", "unknown section"),
        ("W360x200x196", "unknown section"),
        ("UPN210", "Did you mean 'UPN2"),
        ("L100", "legs and thickness in mm"),
        ("L4x4x1/3", "AISC's name"),
        ("L100x100x0", "legs and thickness in mm"),
        ("2L100x100x10/500", "gap of up to 100 mm"),
        ("2L4x4x1/2x7", "no such double angle"),
        ("T10x20x400x200", "make no tee"),
    ],
)
def test_names_that_are_no_section(name, message):
    with pytest.raises(linksim.InputError, match=message):
        find_section(name)


def test_every_w_shape_is_wide_flange_but_a_section_that_borrows_the_name_is_not():
    assert all(is_link_shape(find_section(name)) for name in ("W24x55", "W610x82", "HEB300", "I600x150x10x15"))
    assert not is_link_shape(find_section("IPE400"))
    assert not is_link_shape(i_section("W24x55", 0.4, 0.18, 0.0086, 0.0135, 0.021))


def test_either_leg_goes_back_to_back():
    long, short, swapped = map(find_section, ("2L120x80x8/10", "2L120x80x8/10SLBB", "2L80x120x8/10"))
    assert (long.depth, long.width, short.depth, short.width) == pytest.approx((0.12, 0.17, 0.08, 0.25))
    assert swapped.inertia_weak == pytest.approx(short.inertia_weak)
    # One angle: A = 15.5 cm², I = 226 and 80.8 cm⁴, and its centroid is 3.83 and 1.87 cm from the backs.
    assert properties(long.name, STIFFNESS, CM) == pytest.approx([31, 452, 2 * (80.8 + 15.5 * 2.37**2)], rel=0.004)
    assert properties(short.name, STIFFNESS, CM) == pytest.approx([31, 161.6, 2 * (226 + 15.5 * 4.33**2)], rel=0.004)


def test_a_tee_of_plates_by_hand():
    # Flange 20 x 2 and stem 18 x 1 cm: the centroid is 238 / 58 cm down, and the plastic axis 1.45 cm.
    inertia = 20 * 8 / 12 + 18**3 / 12 + 40 * 18 / 58 * 10**2
    plastic = 10 * 1.45**2 + 10 * 0.55**2 + 18 * 9.55
    expected = [58, inertia, 2 * 8000 / 12 + 1.5, plastic, 204.5]
    assert properties("T200x200x10x20", STIFFNESS + MODULI, CM) == pytest.approx(expected, rel=1e-4)
    assert find_section("T200x200x10x20").shear_centre == pytest.approx(((1 - 238 / 58) * CM, 0))


def post(section, **tables):
    nodes = [{"name": "foot", "at_m": [0, 0, 0], "support": "fixed"}, {"name": "top", "at_m": [0, 0, 2], "mass_t": 1}]
    member = {"name": "post", "role": "column", "nodes": ["foot", "top"], "section": section}
    return linksim.make_model({"nodes": nodes, "members": [member | tables.pop("keys", {})], **tables})


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("U200x80x6x10", {"shape": "channel", "depth_mm": 200, "width_mm": 80, "web_mm": 6, "flange_mm": 10}),
        ("T150x200x8x12", {"shape": "tee", "depth_mm": 150, "width_mm": 200, "web_mm": 8, "flange_mm": 12}),
        ("L95x55x7", {"shape": "angle", "depth_mm": 95, "width_mm": 55, "thickness_mm": 7}),
        ("2L95x55x7/9", {"shape": "double angle", "depth_mm": 95, "width_mm": 55, "thickness_mm": 7, "gap_mm": 9}),
    ],
)
def test_a_model_s_own_shapes_and_no_link_of_them(name, keys):
    own = post("own", sections={"own": keys}).frame.members[0].section
    assert vars(own) == vars(find_section(name)) | {"name": "own"}
    with pytest.raises(linksim.InputError, match="too thick"):
        post(
            "own",
            sections={"own": keys | {key: 90 for key in ("web_mm", "thickness_mm") if key in keys} | {"width_mm": 80}},
        )
    with pytest.raises(linksim.InputError, match="a link cannot be of section"):
        linksim.load_model("single-link").changed({"members.link.section": name})


def test_an_angle_sways_about_its_principal_axes():
    model = post("L120x80x10")
    periods = [2 * math.pi * math.sqrt(2**3 / (3 * 200e6 * inertia * 1e-8)) for inertia in (56.8, 317)]
    assert linksim.modes(model, p_delta=False)["period"].values == pytest.approx(periods, rel=0.003)
    # The legs run along +x and +y, so the material lies across that diagonal. The tables give tan α = 0.435.
    x, y, _ = model.frame.members[0].web
    assert y / x == pytest.approx(-0.435, rel=0.005)
    with pytest.raises(linksim.InputError, match="release both"):
        post("L120x80x10", keys={"releases": {"end": ["moment_weak"]}})


@pytest.mark.parametrize(
    ("names", "printed"),  # AISC's A, Ix, Iy, Zx and J
    [
        (["HSS8x8x5/8", "HSS8X8X.625", "hss 8 x 8 x 0,625"], [16.4, 146, 146, 44.7, 244]),
        (["HSS8x4x1/4"], [5.24, 42.5, 14.4, 13.3, 35.3]),
        (["HSS3-1/2x3-1/2x1/4", "HSS3.5X3.5X.250"], [2.91, 5.04, 5.04, 3.50, 8.35]),
        (["HSS6.625x0.280", "HSS6.625X.280"], [5.20, 26.4, 26.4, 10.5, 52.7]),
    ],
)
def test_hss_have_their_design_walls(names, printed):
    for name in names:
        assert properties(name, (*STIFFNESS, MODULI[0]), INCH) == pytest.approx(printed[:4], rel=0.005)
        assert properties(name, ["torsion_constant"], INCH) == pytest.approx(printed[4:], rel=0.025)


def test_a_metric_hss_is_not_read_in_inches():
    with pytest.raises(linksim.InputError, match="in inches"):
        find_section("HSS203x203x12.7")
