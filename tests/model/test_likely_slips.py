"""Values that are valid, but that the rest of the model shows to be slips."""

import tomllib

import pytest

import linksim
from linksim import LinksimWarning

# A vertical link in a frame along y.
FRAME = """
nodes = [
    { name = "A", at_m = [0, 0, 0], support = "fixed" },
    { name = "B", at_m = [0, 6, 0], support = "fixed" },
    { name = "apex", at_m = [0, 3, 3.4] },
    { name = "top", at_m = [0, 3, 4] },
]
members = [
    { name = "left", role = "brace", nodes = ["A", "apex"], section = "HEB200" },
    { name = "right", role = "brace", nodes = ["B", "apex"], section = "HEB200" },
    { name = "post", role = "link", nodes = ["apex", "top"], section = "welded", web = [0, 1, 0] },
]
diaphragms = [{ name = "roof", nodes = ["top"], mass_t = 10, centre_m = [2, 3] }]
links = { expected_yield_mpa = 400 }
sections.welded = { shape = "I", depth_mm = 300, width_mm = 200, web_mm = 10, flange_mm = 15, area_cm2 = 90 }
"""


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (", web = [0, 1, 0]", "", "the web of link 'post' is not in the plane of its braces"),
        ("[2, 3]", "[200, 300]", r"'roof': centre_m = \[200.0, 300.0\] is far outside"),
        ("area_cm2 = 90", "area_cm2 = 8700", "sections.welded: its area is 100 times that of its plates"),
        ('"welded", web', '"welded", grade = "S275", web', "expected_yield_mpa does not reach .* of 'post'"),
    ],
)
def test_a_slip_is_named(old, new, words):
    with pytest.warns(LinksimWarning, match=words):
        linksim.make_model(tomllib.loads(FRAME.replace(old, new)))


def test_a_bay_whose_grade_overrules_the_links_strength_is_named():
    data = tomllib.loads(linksim.load_model("ebf3").changed({"links.expected_yield_mpa": 400}).to_toml())
    data["bays"][0]["link_grade"] = "S275"
    with pytest.warns(LinksimWarning, match=f"does not reach .* of '{data['bays'][0]['name']}'"):
        linksim.make_model(data)


def test_a_change_of_strength_that_misses_a_bay_is_told():
    model = linksim.load_model("ebf3").changed({"bays.*.link_grade": "S275"})
    with pytest.warns(LinksimWarning, match="links.expected_yield_mpa does not reach"):
        model.changed({"links.expected_yield_mpa": 400})


@pytest.mark.filterwarnings("error")
def test_the_sound_frame_gets_no_warning():
    assert linksim.make_model(tomllib.loads(FRAME)).frame.links[0].steel.expected_yield_stress == 400e3


@pytest.mark.parametrize("storey", [0, -1, 10**18])
def test_a_storey_that_no_building_has_is_replaced(storey):
    with pytest.warns(LinksimWarning, match=f"member 'left': there is no storey {storey};"):
        model = linksim.make_model(tomllib.loads(FRAME.replace('"left",', f'"left", storey = {storey},')))
    assert model.frame.members[0].storey == 1
