"""End zones, offsets, releases, springs, materials, masses and member loads, against OpenSeesPy to 0.1 %."""

import numpy as np
import pytest
from frames import FOUR_MODELS, MULTILINEAR, planar_frame, small_building, strong_part
from peer import opensees

import linksim
from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.options import RunOptions

ops = opensees()

INITIAL = {"damping.form": "initial"}
CONCRETE = {"elastic_modulus_mpa": 30_000, "poisson_ratio": 0.2, "unit_weight_kn_per_m3": 25}
BLOCK = {
    "area_cm2": 900,
    "shear_area_cm2": 750,
    "shear_area_weak_cm2": 750,
    "inertia_strong_cm4": 67_500,
    "inertia_weak_cm4": 60_000,
    "torsion_constant_cm4": 110_000,
}
LOADS = [
    {"member": "left", "down_kn_per_m": [4, 30], "from_m": 0.1, "to_m": 2.0},
    {"member": "left", "force_kn": [6, 2, -25], "at_m": 1.1},
    {"member": "right", "force_kn_per_m": [[1, -2, -9], [0, 1, -3]]},
    {"member": "back", "down_kn": 40, "at_m": 0.15},
    {"member": "back", "force_kn": [15, 4, -30], "at_m": 3.9},
    {"member": "side-A", "force_kn_per_m": [1, 3, -10], "from_m": 1},
    {"member": "C", "force_kn_per_m": [2, 1, 0], "to_m": 2},
]
ZONES = {"*.end_zones_m": [0.2, 0.12], "link.end_zones_m": [0.05, 0.08]}
FEATURES = {
    "loads alone": {},
    "rigid zones": ZONES,
    "partly rigid zones": {**ZONES, "*.rigid_factor": 0.4, "*.shear_deformation": "both"},
    "offsets": {
        **ZONES,
        "back.offsets_m": [[0.1, 0.05, -0.2], [0, 0, -0.3]],
        "D.offsets_m": [[0, 0, 0], [0.1, 0.1, 0]],
    },
    "releases": {
        **ZONES,
        "*.rigid_factor": 0.5,
        "back.releases": {"start": ["axial", "moment_weak"], "end": ["shear_strong"]},
        "side-A.releases": {"start": ["torsion", "moment_strong"], "end": ["shear_weak", "torsion"]},
        "C.releases": {"start": "moment_weak"},
    },
    "springs": {
        **ZONES,
        "back.springs": {"start": {"moment_strong_knm_per_rad": 4e3, "axial_kn_per_m": 5e4}},
        "back.releases": {"end": "moment_strong"},
        "side-A.springs": {"end": {"shear_strong_kn_per_m": 2e3, "shear_weak_kn_per_m": 500, "torsion_knm_per_rad": 9}},
        "brace-A.springs": {"start": {"moment_weak_knm_per_rad": 300}},
    },
    "modifiers": {
        "*.shear_deformation": "both",
        "*.modifiers": {"area": 0.7, "shear_strong": 0.5, "shear_weak": 0.1, "torsion": 3, "inertia_weak": 1.5},
        "link.modifiers.inertia_strong": 0.6,
    },
}


def pavilion(features, **changes):
    """One skew storey with no diaphragm: an EBF in front, and concrete columns on springs behind."""
    plan = {"A": (0, 0), "B": (6, 0), "C": (5.5, 5), "D": (0.4, 4.5)}
    nodes = [{"name": f"{name}0", "at_m": [*at, 0], "support": "fixed"} for name, at in plan.items()]
    nodes[2] |= {"support": ["rz"], "springs_kn_per_m": [4e4, 6e4, 2e5], "springs_knm_per_rad": [8e3, 2e4, 0]}
    masses = {"mass_t": [22, 15, 9], "rotational_mass_tm2": [2, 3, 4]}
    nodes += [{"name": f"{name}1", "at_m": [*at, 3.5], **masses} for name, at in plan.items()]
    nodes += [{"name": "a", "at_m": [2.6, 0, 3.5]}, {"name": "b", "at_m": [3.4, 0, 3.5]}]

    def member(name, role, start, end, section, **keys):
        return {"name": name, "role": role, "nodes": [start, end], "section": section, **keys}

    members = [
        *(member(name, "column", f"{name}0", f"{name}1", "HEB260") for name in "AB"),
        *(member(name, "column", f"{name}0", f"{name}1", "block", material="concrete") for name in "CD"),
        member("link", "link", "a", "b", "HEB200", yield_shear_kn=220, hardening=0.03, law=MULTILINEAR),
        member("left", "beam", "A1", "a", "HEB200", pins="start"),
        member("right", "beam", "b", "B1", "HEB200", pins="end"),
        member("brace-A", "brace", "A0", "a", "HEB180", pins="start"),
        member("brace-B", "brace", "B0", "b", "HEB180", pins="start"),
        member("back", "beam", "D1", "C1", "IPE300"),
        member("side-A", "beam", "A1", "D1", "IPE300"),
        member("side-B", "beam", "B1", "C1", "IPE300"),
    ]
    data = {"nodes": nodes, "members": members, "member_loads": LOADS, "loads": {"self_weight": True}}
    model = linksim.make_model({**data, "materials": {"concrete": CONCRETE}, "sections": {"block": BLOCK}})
    return model.changed({**INITIAL, **{f"members.{key}": value for key, value in features.items()}, **changes})


@pytest.mark.parametrize("name", FEATURES)
def test_gravity_periods_and_history(script, shake_both, name):
    model = pavilion(FEATURES[name])
    dynamics = Dynamics(model, RunOptions(p_delta=False))
    peer = script(dynamics, strong_part(), 1.0)
    peer["build"]()
    peer["apply_gravity"]()
    moved = np.array([ops.nodeDisp(peer["node_tags"][node.name]) for node in model.frame.nodes])
    own = dynamics.loaded.displacements.reshape(-1, 6)
    assert np.abs(own - moved).max() < 1e-3 * np.abs(moved).max()
    assert dynamics.modes.periods[:6] == pytest.approx(2 * np.pi / np.sqrt(ops.eigen(6)), rel=1e-3)
    difference, result = shake_both(model, end=8.0)
    assert difference < 1e-3
    assert result["peak_plastic_rotation"].max() > 0.005


@pytest.mark.parametrize("link_model", [*FOUR_MODELS[1:], "shear-moment"])
def test_every_link_model_with_partly_rigid_zones(shake_both, link_model):
    difference, result = shake_both(pavilion(FEATURES["partly rigid zones"], **{"links.model": link_model}), end=8.0)
    assert difference < 1e-3
    assert result["peak_plastic_rotation"].max() > 0.005


def test_a_diaphragm_with_masses_by_direction(shake_both):
    changes = {"diaphragms": [{"name": "roof", "nodes": ["A1", "B1", "C1", "D1"]}], "nodes.A1.mass_t": [5, 40, 2]}
    assert shake_both(pavilion(ZONES, **changes), end=8.0)[0] < 1e-3


@pytest.mark.parametrize("layout", ["central-link", "column-link", "two-links", "vertical-link"])
def test_rigid_zones_of_each_layout(script, shake_both, layout):
    changes = {**INITIAL, "joints.rigid_zones": True, "loads.self_weight": True, "links.hardening": 0.02}
    model = planar_frame(layout).changed(changes)
    # The script's element for shear-rpm has no P-Δ of its own.
    heavy = Dynamics(model.changed({"links.model": "shear-moment"}), RunOptions(gravity={"dead": 3}))
    peer = script(heavy, strong_part().alone(0), 1.0)
    peer["build"]()
    peer["apply_gravity"]()
    assert heavy.modes.periods == pytest.approx(2 * np.pi / np.sqrt(ops.eigen("-fullGenLapack", 2)), rel=1e-4)
    difference, result = shake_both(model)
    assert difference < 1e-3
    assert result["peak_plastic_rotation"].max() > 0.02


def test_hinges_at_the_faces(shake_both):
    changes = {**INITIAL, "joints.rigid_zones": True, "hinges.columns": "all", "hinges.beams": True}
    difference, result = shake_both(planar_frame("moment", beam_load_share=0.2).changed(changes))
    assert difference < 1e-3
    assert result["peak_hinge_rotation"].max() > 0.003


def test_a_law_and_a_strength_for_each_bay(shake_both):
    changes = {"bays.X1.law": MULTILINEAR, "bays.YA.hardening": 0.05, "bays.X2.expected_yield_mpa": [300, 200]}
    difference, result = shake_both(small_building().changed({**INITIAL, "joints.rigid_zones": 0.5, **changes}))
    assert difference < 1e-3
    strengths = 0.6 * np.array([300e3, 200e3]) * 0.2 * 0.009
    assert result["peak_link_shear"].sel(link=["X2-1", "X2-2"]).values == pytest.approx(strengths)
    assert result["overstrength"].sel(link="X1-1") > 1.1
