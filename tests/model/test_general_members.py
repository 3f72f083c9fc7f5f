"""The keys for a member's ends, material and loads; a building's rigid zones and own weight."""

import math
import tomllib
from pathlib import Path

import pytest
from frames import MULTILINEAR, planar_frame, small_building
from pytest import approx

import linksim
from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.time_history import run_time_history
from linksim.analysis.elastic.gravity import apply_gravity
from linksim.common.errors import InputError, LinksimWarning
from linksim.motions.library import shipped_pair
from linksim.motions.motion import Motion
from linksim.studies.overview import overview

FIBRE_FRAME = Path(__file__).parents[3] / "shared" / "steel" / "frames" / "ebf.toml"
CONCRETE = {"elastic_modulus_mpa": 30_000, "unit_weight_kn_per_m3": 25}


def post(changes):
    nodes = [{"name": "a", "at_m": [0, 0, 0], "support": "fixed"}, {"name": "b", "at_m": [0, 0, 3], "mass_t": 5}]
    members = [{"name": "m", "role": "column", "nodes": ["a", "b"], "section": "HEB300"}]
    return linksim.make_model({"nodes": nodes, "members": members, "materials": {"C30": CONCRETE}}).changed(changes)


def load(**keys):
    return {"member_loads": [{"member": "m", **keys}]}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"members.m.releases": {"start": "M3"}}, r"releases\.start: 'M3' is not known"),
        ({"members.m.releases": {"start": "axial", "end": "axial"}}, "axial released at both ends"),
        ({"members.m.pins": ["start", "end"], "members.m.releases.end": "shear_weak"}, "nothing holds it"),
        ({"members.m.role": "link", "members.m.releases.end": "moment_strong"}, "no release or spring of moment_"),
        ({"members.m.end_zones_m": [2, 1]}, "leave nothing of 3 m"),
        ({"members.m.end_zones_m": [200, 150]}, r"end_zones_m\[1\]: 200 is outside 0 to 10 m"),
        ({"members.m.modifiers.torsion": 0}, "write 1e-6 or use releases"),
        ({"members.m.shear_deformation": "yes"}, 'expected true, false or "both"'),
        ({"members.m.hardening": 0.02}, "'hardening' is a key of links, and this is a column"),
        ({"members.m.material": "C35"}, "no material 'C35'.*C30"),
        ({"members.m.material": "C30", "members.m.grade": "S355"}, "give grade or material, not both"),
        ({"members.m.material": "C30", "members.m.hinges": "start"}, "'C30' needs grade or yield_mpa"),
        ({"materials.C30.elastic_modulus_mpa": None}, "another material needs elastic_modulus_mpa"),
        ({"nodes.a.springs_kn_per_m": [0, 5, 0]}, "both a support and a spring in direction y"),
        ({"nodes.b.mass_t": [1, 2]}, r"mass_t: expected one number or 3, found 2"),
        ({"nodes.b.mass_t": [1, -2, 0]}, r"mass_t\[2\]: -2 is outside"),
        ({"nodes.b.mass_t": "5,5"}, "decimal comma"),
        ({"joints.rigid_zones": 50}, "a rigid-zone factor from 0 to 1"),
        (load(), "give one of down_kn_per_m"),
        (load(down_kn=5), "a load in kN needs at_m"),
        (load(down_kn=5, at_m=4), "at_m: 4 m is beyond the end of 'm', at 3 m"),
        (load(down_kn_per_m=5, from_m=2, to_m=1), "to_m must be beyond from_m"),
        ({"plane": "xz", **load(force_kn_per_m=[0, 1, 0])}, "out of the frame's plane"),
    ],
)
def test_bad_keys_are_told(changes, message):
    with pytest.raises(InputError, match=message):
        post(changes)


def test_the_keys_survive_being_written_and_read():
    own = {
        "material": "C30",
        "shear_deformation": "both",
        "releases": {"end": "torsion"},
        "springs": {"start": {"moment_weak_knm_per_rad": 4e4}},
        "offsets_m": [[0, 0, 0], [0.1, 0, 0]],
        "modifiers": {"area": 0.5},
    }
    changes = {"nodes.b.mass_t": [1, 2, 3], "joints.rigid_zones": 0.5, **load(force_kn_per_m=[1, 0, 0], to_m=2)}
    model = post({**{f"members.m.{key}": value for key, value in own.items()}, **changes})
    assert linksim.make_model(tomllib.loads(model.to_toml())).frame == model.frame


def test_hinges_pass_over_concrete():
    model = post({"members.m.material": "C30", "hinges.columns": "all"})
    assert model.frame.members[0].hinges == (False, False)


def test_in_a_general_frame_own_weight_is_load_and_no_mass():
    model = post({"members.m.material": "C30", "loads.self_weight": True})
    assert overview(model).gravity_loads["dead"] == approx(25 * 0.01491 * 3, rel=1e-3)
    assert model.frame.floors[0].mass == 5


def test_in_a_building_it_is_both():
    plain = planar_frame("moment", storeys=1)
    heavy = plain.changed({"loads.self_weight": True})
    column, beam = 0.0930 * 3.5, 0.0422 * 6  # t, from the catalogue's mass per m
    assert heavy.frame.floors[0].mass - plain.frame.floors[0].mass == approx(column + beam, rel=2e-3)
    assert overview(heavy).gravity_loads["dead"] == approx(700 + 9.81 * (2 * column + beam), rel=1e-4)
    assert apply_gravity(heavy.frame).forces[6] == approx(-350 - 9.81 * (column + beam) / 2, rel=1e-4)


def test_rigid_zones_follow_from_the_sections():
    members = {m.name: m for m in planar_frame("column-link").changed({"joints.rigid_zones": True}).frame.members}
    slope = math.atan2(3.5, 5.4)
    sine, cosine = math.sin(slope), math.cos(slope)
    clear_of_beam, clear_of_column = (0.2 + 0.18 * cosine) / 2 / sine, (0.26 + 0.18 * sine) / 2 / cosine
    assert members["X-1"].zones == approx((0, 0.13))
    assert members["beam-X-1-A"].zones == approx((0.13, clear_of_beam * cosine))
    assert members["brace-X-1-A"].zones == approx((clear_of_column, clear_of_beam))
    assert members["column-B1-1"].zones == approx((0, 0.1))
    assert members["column-A1-1"].zones == (0, 0)  # its beam is pinned


def test_a_link_that_would_vanish_in_its_column_is_told():
    with pytest.raises(InputError, match=r"member 'X-1': joints\.rigid_zones: zones of 0 and 0\.13 m leave nothing"):
        planar_frame("column-link", link_length_m=0.12).changed({"joints.rigid_zones": True})


def test_a_change_that_misses_a_link_is_told():
    model = small_building().changed({"bays.X1.law": MULTILINEAR})
    with pytest.warns(LinksimWarning, match="links.law does not reach links that have their own, such as 'X1-1'"):
        model.changed({"links.law": "saturating"})


@pytest.mark.skipif(not FIBRE_FRAME.exists(), reason="../shared is absent")
def test_rigid_zones_raise_link_rotation_as_in_a_fibre_model():
    """Over three records they raised the fibre model's by 9 to 38 %, and under this one lowered the top link's."""
    pair, plain = shipped_pair("RSN960"), linksim.load_model(FIBRE_FRAME)
    motion = Motion("RSN960", pair.dt, pair.acceleration_g[: round(12 / pair.dt)], pair.components).alone(0)
    before, after = (
        run_time_history(Dynamics(model), motion, 0.95)["peak_plastic_rotation"].values
        for model in (plain, plain.changed({"joints.rigid_zones": True}))
    )
    assert 1.09 < after.max() / before.max() < 1.38
    assert after[2] < before[2]
