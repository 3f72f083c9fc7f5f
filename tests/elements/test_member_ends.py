"""End zones, releases, springs, offsets and loads along a member, against closed forms."""

import math

import numpy as np
import pytest
from bars import AREA, LENGTH, SECTION, SHEAR_AREA, STRONG, TORSION, WEAK, E, G, loaded_bar
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import linksim
from linksim.analysis.elastic.gravity import apply_gravity
from linksim.analysis.elastic.second_order import ElasticFrame

ALONG_X = [LENGTH, 0, 0]


def on_tip(force=(0, 0, 0), moment=(0, 0, 0)):
    return {"node_loads": [{"node": "b", "force_kn": force, "moment_knm": moment}]}


def on_span(**load):
    return {"member_loads": [{"member": "m", **load}]}


@pytest.mark.parametrize("factor", [0, 0.4, 1])
def test_a_cantilever_with_end_zones(factor):
    keys = {"end_zones_m": [0.5, 0.25], "rigid_factor": factor, "shear_deformation": True}
    loaded = loaded_bar(ALONG_X, [], on_tip((30, 0, -10), (2, 0, 0)), **keys)
    far, near = LENGTH - 0.5 * factor, 0.25 * factor  # from the tip, to the ends of what bends
    sag = 10 * (far**3 - near**3) / (3 * E * STRONG) + 10 * (far - near) / (G * SHEAR_AREA)
    assert loaded.displacements[[6, 8, 9]] == approx([30 * LENGTH / (E * AREA), -sag, 2 * LENGTH / (G * TORSION)])
    assert loaded.forces[1:3] == approx([10 * 2.0, -10 * 0.25])  # at the faces


def test_a_pin_sits_at_the_face_and_makes_its_zone_rigid():
    keys = {"end_zones_m": [0, 0.5], "rigid_factor": 0, "pins": "end"}
    assert loaded_bar(ALONG_X, "fixed", on_span(down_kn_per_m=8), **keys).forces[1:3] == approx([8 * 2**2 / 8, 0])


def test_one_moment_released_leaves_the_other():
    loads = on_span(force_kn_per_m=[0, 6, -12])
    forces = loaded_bar(ALONG_X, "fixed", loads, releases={"end": "moment_weak"}).forces
    assert np.abs(forces[1:5]) == approx(np.array([12 / 12, 12 / 12, 6 / 8, 0]) * LENGTH**2)


def test_a_shear_release_makes_a_guided_end():
    forces = loaded_bar(ALONG_X, "fixed", on_span(down_kn_per_m=6), releases={"end": "shear_strong"}).forces
    assert forces[1:3] == approx([6 * LENGTH**2 / 3, 6 * LENGTH**2 / 6])


def test_an_axial_release_sends_the_load_to_the_other_end():
    loaded = loaded_bar(ALONG_X, [], on_span(force_kn_per_m=[4, 0, 0]), releases={"start": "torsion"})
    assert loaded.displacements[6] == approx(4 * LENGTH**2 / (2 * E * AREA))
    loaded = loaded_bar(ALONG_X, "fixed", on_span(force_kn_per_m=[4, 0, 0]), releases={"end": "axial"})
    diagrams = loaded.loading.diagrams
    assert loaded.forces[0] + np.array([diagrams.least[0, 0], diagrams.greatest[0, 0]]) == approx([0, 4 * LENGTH])


def test_partial_fixity():
    spring = {"moment_strong_knm_per_rad": 2e4}
    forces = loaded_bar(ALONG_X, "fixed", on_span(down_kn_per_m=8), springs={"start": spring, "end": spring}).forces
    assert forces[1] == approx(8 * LENGTH**2 / 12 / (1 + 2 * E * STRONG / (2e4 * LENGTH)))


def test_an_offset_bends_a_strut():
    loaded = loaded_bar(ALONG_X, [], on_tip((50, 0, 0)), offsets_m=[[0, 0, -0.2], [0, 0, -0.2]])
    assert np.abs(loaded.forces[:3]) == approx([50, 10, 10])
    assert loaded.displacements[6] == approx(50 * LENGTH * (1 / (E * AREA) + 0.2**2 / (E * STRONG)))


@pytest.mark.parametrize(
    ("load", "moments"),
    [
        ({"down_kn": 10, "at_m": 1}, (10 * 1 * 1.5**2 / LENGTH**2, 10 * 1**2 * 1.5 / LENGTH**2)),
        ({"down_kn_per_m": [0, 9]}, (9 * LENGTH**2 / 30, 9 * LENGTH**2 / 20)),
        ({"down_kn_per_m": 9, "to_m": LENGTH / 2}, (11 * 9 * LENGTH**2 / 192, 5 * 9 * LENGTH**2 / 192)),
    ],
)
def test_fixed_end_moments(load, moments):
    assert loaded_bar(ALONG_X, "fixed", on_span(**load)).forces[1:3] * (1, -1) == approx(moments)


@settings(max_examples=25)
@given(seed=st.integers(0, 10_000))
def test_loads_along_a_member_act_as_on_the_member_cut_at_them(seed):
    """Zones with a rigid factor of 0 change where forces are taken, and nothing else."""
    random = np.random.default_rng(seed)
    tip, force, spread = random.uniform(1, 3, 3), random.uniform(-9, 9, 3), random.uniform(-9, 9, 3)
    share, length = random.uniform(0.05, 0.95), np.linalg.norm(tip)
    loads = [{"force_kn": force, "at_m": share * length}, {"force_kn_per_m": spread.tolist(), "from_m": share * length}]
    keys = {"end_zones_m": random.uniform(0, 0.5, 2).tolist(), "rigid_factor": 0, "shear_deformation": True}
    whole = loaded_bar(tip, ["z"], {"member_loads": [{"member": "m", **load} for load in loads]}, **keys)
    common = {"role": "beam", "section": "own", "shear_deformation": True}
    cut = {
        "sections": {"own": SECTION},
        "nodes": [
            {"name": "a", "at_m": [0, 0, 0], "support": "fixed"},
            {"name": "b", "at_m": tip, "support": ["z"]},
            {"name": "c", "at_m": share * tip},
        ],
        "members": [{"name": "ac", "nodes": ["a", "c"], **common}, {"name": "cb", "nodes": ["c", "b"], **common}],
        "node_loads": [{"node": "c", "force_kn": force}],
        "member_loads": [{"member": "cb", "force_kn_per_m": spread.tolist()}],
    }
    expected = apply_gravity(linksim.make_model(cut).frame, p_delta=False).displacements[:12]
    assert whole.displacements == approx(expected, rel=1e-6, abs=1e-12)


def post(foot=None, head=None, load=0.0, **member):
    nodes = [
        {"name": "a", "at_m": [0, 0, 0], **(foot or {"support": "fixed"})},
        {"name": "b", "at_m": [0, 0, LENGTH], **(head or {"mass_t": 10})},
    ]
    members = [{"name": "m", "role": "column", "nodes": ["a", "b"], "section": "own", **member}]
    materials = {"C30": {"elastic_modulus_mpa": 30_000, "poisson_ratio": 0.2, "unit_weight_kn_per_m3": 25}}
    data = {"sections": {"own": {**SECTION, "shear_area_weak_cm2": 20}}, "materials": materials}
    return linksim.make_model({**data, "nodes": nodes, "members": members, **on_tip((min(load, 1), 0, -load))})


def period(mass, flexibility):
    return 2 * math.pi * math.sqrt(mass * flexibility)


def test_the_periods_of_a_cracked_concrete_post_with_masses_by_direction():
    head = {"mass_t": [10, 4, 7], "rotational_mass_tm2": [0, 0, 0.01]}
    model = post(head=head, material="C30", shear_deformation="both", modifiers={"inertia_strong": 0.35})
    elastic, shear = 3e7, 3e7 / 2.4
    expected = [
        period(10, LENGTH**3 / (3 * elastic * 0.35 * STRONG) + LENGTH / (shear * SHEAR_AREA)),
        period(4, LENGTH**3 / (3 * elastic * WEAK) + LENGTH / (shear * 0.002)),
        period(7, LENGTH / (elastic * AREA)),
        period(0.01, LENGTH / (shear * TORSION)),
    ]
    assert linksim.modes(model)["period"].values == approx(sorted(expected, reverse=True))


def test_a_post_on_springs():
    foot = {"support": ["y", "z", "rx", "rz"], "springs_kn_per_m": [5e3, 0, 0], "springs_knm_per_rad": [0, 2e4, 0]}
    model = post(foot, {"mass_t": [10, 0, 0]}).changed({"plane": "xz"})
    flexibility = LENGTH**3 / (3 * E * STRONG) + 1 / 5e3 + LENGTH**2 / 2e4
    assert linksim.modes(model)["period"].values == approx([period(10, flexibility)])
    pushed = linksim.pushover(model, direction="x")
    shear = pushed["restoring_base_shear"].sel(direction="x").values
    assert shear == approx(pushed["roof_displacement"].values / flexibility)


def test_second_order_bending_under_a_rigid_head():
    """y = (H / P) (tan kl + k a) / (k (1 - k a tan kl)) - (H / P) (l + a), with l bending and a rigid."""
    bends, rigid, load = 2.0, 0.5, 2000.0
    elastic = ElasticFrame(post(load=load, end_zones_m=[0, rigid]).frame)
    state = elastic.analyse(elastic.assembly.loading({"dead": 1}))
    k = math.sqrt(load / (E * STRONG))
    base_moment = (math.tan(k * bends) + k * rigid) / (k * (1 - k * rigid * math.tan(k * bends)))
    assert state.displacements[6] == approx((base_moment - LENGTH) / load)
    assert abs(state.forces[0, 1]) == approx(base_moment)
