import typing

import pytest
from checks.design_frames import as_general_frame, sound_building

from linksim.checks.conformity import keys
from linksim.checks.conformity.model import assessment_departures, design_departures
from linksim.checks.frame.loads import floor_loads
from linksim.common.schema import Table
from linksim.model.loading import make_model
from linksim.model.tables.file import ModelTables

PLATES = {"shape": "I", "depth_mm": 340, "width_mm": 300, "web_mm": 12, "flange_mm": 21.5}


def tables_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, Table):
        return [annotation]
    return [table for part in typing.get_args(annotation) for table in tables_in(part)]


def every_key(table, prefix=""):
    for name, field in table.model_fields.items():
        key, inner = prefix + (field.alias or name), tables_in(field.annotation)
        yield from (found for each in inner for found in every_key(each, f"{key}.")) if inner else [key]


def names(remarks):
    return [remark.values.get("key", remark.name) for remark in remarks]


def test_every_model_key_is_classed_as_the_codes_or_the_engineers():
    fixed = set().union(*keys.FIXED.values())
    assert set(every_key(ModelTables)) == fixed | keys.FREE, "class each key in conformity/keys.py"
    assert not fixed & keys.FREE


def test_a_key_or_a_word_that_is_not_classed_withholds(monkeypatch):
    monkeypatch.setattr(keys, "FREE", keys.FREE - {"bays.axis"})
    monkeypatch.setitem(keys.KNOWN_WORDS, "design.method", ("LRFD",))
    assert names(design_departures(sound_building({"design.method": "ASD"}))) == ["bays.axis", "design.method = ASD"]


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("steel.elastic_modulus_mpa", 210_000),
        ("steel.poisson_ratio", 0),
        ("steel.yield_mpa", 420),
        ("steel.yield_mpa", 300),
        ("loads.live_share", 0),
        ("loads.live_share", 0.2),
        ("loads.snow_share", 0),
    ],
)
def test_a_value_that_the_code_fixes_withholds_both_verdicts(key, value):
    model = sound_building({key: value})
    assert names(design_departures(model)) == names(assessment_departures(model)) == [key]


@pytest.mark.parametrize(
    ("changes", "in_design", "in_assessment"),
    [
        ({}, [], []),
        ({"loads.live_share": 0.6, "links.expected_yield_mpa": 390.5}, [], []),
        ({"loads.roof_snow_kn": 0, "loads.snow_share": 0}, [], []),
        ({"loads.live_kn": 0}, ["no-live-load"], ["no-live-load"]),
        ({"damping.ratio": 0.1}, [], ["damping.ratio"]),
        ({"links.expected_yield_mpa": 600}, ["stronger-links"], ["links.expected_yield_mpa"]),
        ({"design.ebf_rules": "DBYBHY-2007"}, ["other-rules"], []),
        ({"design.half_live_load": True}, [], []),
        ({"design.half_live_load": True, "loads.live_kn": 5.1 * 21 * 18}, ["half-live-load"], []),
        ({"design.half_live_load": True, "design.importance": 1.2}, ["half-live-load"], []),
        ({"sections.own": {**PLATES, "area_cm2": 170.9}, "bays.X1.links": "own"}, [], []),
        ({"sections.own": {**PLATES, "shear_area_cm2": 56}, "bays.X1.links": "own"}, ["shear_area"], ["shear_area"]),
    ],
)
def test_each_verdict_is_held_to_the_values_that_it_rests_on(changes, in_design, in_assessment):
    model = sound_building(changes)
    assert (names(design_departures(model)), names(assessment_departures(model))) == (in_design, in_assessment)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({}, None),
        ({"diaphragms.1.mass_t": 2000 / 9.81}, "mass-unlike-loads"),
        ({"diaphragms.1.mass_t": 300}, "mass-unlike-loads"),
        ({"diaphragms.1.centre_m": [13, 9]}, "mass-placed-unlike-loads"),
        ({"diaphragms.1.rotational_mass_tm2": 0}, "mass-placed-unlike-loads"),
        ({"nodes.A1-1.support": ["z"]}, "held-above-base"),
    ],
)
def test_a_general_frames_mass_must_be_that_of_its_loads(changes, reason):
    found = names(design_departures(make_model(as_general_frame(sound_building())).changed(changes)))
    assert reason in found if reason else not found


@pytest.mark.parametrize(("pressure", "too_heavy"), [(4.9, False), (5.1, True)])
def test_a_frame_askew_to_the_axes_halves_no_more_live_load(pressure, too_heavy):
    data = as_general_frame(sound_building({"loads.live_kn": pressure * 21 * 18}))
    for node in data["nodes"]:
        x, y, z = node["at_m"]
        node["at_m"] = [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y, z]
    model = make_model(data | {"design": {"half_live_load": True}})
    assert ("half-live-load" in names(design_departures(model))) == too_heavy


def test_the_steel_under_an_overhang_is_mass_at_the_nearest_node_of_a_floor():
    """Columns D1 to D4 pass floor 1 freely, 7 m from its edge and 3.5 m under the roof."""
    floors = [{"dead_kpa": 3, "to_storey": 1, "panels": "A1:C4"}, {"dead_kpa": 3, "from_storey": 2}]
    totals = dict.fromkeys(("loads.dead_kn", "loads.live_kn", "loads.roof_snow_kn"))
    bays = [bay.model_dump(exclude_none=True) for bay in sound_building().tables.bays[:3]]
    frame = sound_building(totals | {"floors": floors, "bays": bays, "loads.self_weight": True}).frame
    by_height = [loads.sum() for _, loads in floor_loads(frame, frame.weight_factors)]
    moved = 4 * 3.5 * 93.0e-3  # t; HEB260 has 93.0 kg/m
    gains = [floor.mass - weight / 9.81 for floor, weight in zip(frame.floors, by_height, strict=True)]
    assert gains == pytest.approx([-moved, moved], rel=2e-3)


def test_masses_in_no_diaphragm_withhold():
    model = make_model(as_general_frame(sound_building()) | {"diaphragms": []}).changed({"nodes.A1-1.mass_t": 5})
    assert "torsion-without-diaphragm" in names(assessment_departures(model))


def test_one_frame_is_planar_though_it_does_not_say_so():
    data = as_general_frame(sound_building())
    data["nodes"] = [node for node in data["nodes"] if node["at_m"][0] == 0]
    kept = {node["name"] for node in data["nodes"]}
    members = [member for member in data["members"] if kept >= set(member["nodes"])]
    assert "planar" in names(design_departures(make_model({"nodes": data["nodes"], "members": members})))
