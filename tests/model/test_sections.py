import pytest

import linksim
from linksim.model.catalogue import find_section, rolled_sections


def in_cm(section):
    keys = {"area": 2, "inertia_strong": 4, "inertia_weak": 4, "torsion_constant": 4, "plastic_modulus_strong": 3}
    return [getattr(section, key) * 100**power for key, power in keys.items()]


@pytest.mark.parametrize(
    ("name", "printed"),
    [
        ("HEM280", [240.2, 39547, 13160, 807.3, 2966]),
        ("HEM240", [199.6, 24290, 8153, 627.9, 2117]),
        ("HD400x347", [442.0, 124900, 48090, 2510, 7139]),
        ("HD400x421", [537.1, 159600, 60080, 4398, 8880]),
        ("HEB320", [161.3, 30820, 9239, 225.1, 2149]),
        ("HEA200", [53.83, 3692, 1336, 20.98, 429.5]),
        ("IPE450", [98.82, 33740, 1676, 66.87, 1702]),
        ("SHS200x10", [74.9, 4471, 4471, 7031, 531]),
        ("RHS200x100x8", [44.8, 2234, 739, 1804, 282]),
        ("CHS219.1x8", [53.1, 2960, 2960, 5919, 357]),
    ],
)
def test_properties_match_the_printed_tables(name, printed):
    assert in_cm(find_section(name)) == pytest.approx(printed, rel=1.2e-3)


def test_each_hd_section_weighs_what_its_name_says():
    sections = [section for section in rolled_sections().values() if section.name.startswith("HD")]
    assert len(sections) > 30
    for section in sections:
        assert 7850 * section.area == pytest.approx(float(section.name.split("x")[1]), rel=0.006), section.name


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("HEM280", ["HE280M", "he 280 m", "Hem-280"]),
        ("HD400x347", ["HD 400 X 347", "hd400×347", "HD400*347.0"]),
        ("IPE300", ["ıpe300", "İPE 300"]),
        ("CHS219.1x8", ["chs 219,1 x 8"]),
        ("SHS200x10", ["SHS200x200x10"]),
    ],
)
def test_spellings(name, spellings):
    assert {find_section(spelling).name for spelling in spellings} == {name}


def own_section(**table):
    return (
        linksim.load_model("single-link")
        .changed({"sections.own": table, "members.link.section": "OWN"})
        .frame.links[0]
        .section
    )


def test_sections_by_plates_and_by_properties():
    plates = {"depth_mm": 400, "width_mm": 200, "web_mm": 10, "flange_mm": 20}
    assert in_cm(own_section(shape="I", **plates)) == pytest.approx([116, 32794.67, 2669.67, 118.67, 1844], rel=1e-4)
    assert in_cm(own_section(shape="box", **plates)) == pytest.approx(
        [152, 36682.67, 9170.67, 21946.95, 2168], rel=1e-4
    )
    assert own_section(shape="I", **plates, area_cm2=120).area == pytest.approx(0.012)
    given = {"area_cm2": 1, "inertia_strong_cm4": 2, "inertia_weak_cm4": 3, "torsion_constant_cm4": 4}
    assert in_cm(own_section(**given, plastic_modulus_strong_cm3=5, shear_area_cm2=1)) == pytest.approx([1, 2, 3, 4, 5])
    with pytest.raises(linksim.InputError, match="needs shear_area_cm2 and plastic_modulus_strong_cm3"):
        own_section(**given)
    with pytest.raises(linksim.InputError, match=r"sections\.own: the plates are too thick"):
        own_section(shape="I", **plates | {"flange_mm": 200})


def test_plate_sections_by_name():
    section = find_section("i 400.0 × 200 × 10,0 × 20")
    assert section.name == "I400x200x10x20"
    assert in_cm(section) == pytest.approx([116, 32794.67, 2669.67, 118.67, 1844], rel=1e-4)
    for misordered in ("I400x10x200x20", "I10x20x400x200", "I400x200x0x20"):
        with pytest.raises(linksim.InputError, match="depth, width, web and flange in mm"):
            find_section(misordered)
