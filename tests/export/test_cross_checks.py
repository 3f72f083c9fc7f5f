"""linksim against OpenSeesPy, through the exported script."""

import itertools
import runpy
import subprocess
import sys

import numpy as np
import pytest
from frames import BACKBONE, FOUR_MODELS, LAWS, planar_frame, small_building, strong_part
from peer import opensees

import linksim
from linksim.analysis import gauges
from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.options import RunOptions
from linksim.analysis.pushover import push_roof
from linksim.export.opensees import known_differences
from linksim.model.tables.building import CONCENTRIC_LAYOUTS, LAYOUTS

ops = opensees()

INITIAL = {"damping.form": "initial"}


@pytest.fixture
def cycle_both(script):
    """The largest difference in the force of a jack at the roof, and linksim's result."""

    def cycle(model, turns):
        targets = np.concatenate([np.linspace(*leg, 21)[1:] for leg in itertools.pairwise([0, *turns])])
        dynamics = Dynamics(model, RunOptions(p_delta=False))
        loaded, peer = dynamics.loaded, script(dynamics, strong_part().alone(0), 1.0)
        jack = loaded.assembly.freedoms.expand.T @ gauges.roof_motion(loaded).on_displacements.toarray()[0]
        result = push_roof(model, loaded, jack, 0, targets)
        own = result["pushed_base_shear"].values[1:][np.isin(result["roof_displacement"].values[1:], targets)]
        tries = (list(peer["push"](1, targets, *algorithm)) for algorithm in peer["ALGORITHMS"])
        forces = next(forces for forces in tries if len(forces) == len(targets))
        return np.abs(own - forces).max() / np.abs(forces).max(), result

    return cycle


@pytest.mark.parametrize("link_model", [*FOUR_MODELS, "shear-moment"])
def test_link_models_with_torsion_beam_loads_and_freed_beams(shake_both, link_model):
    model = small_building(beams_in_diaphragm=False, beam_load_share=0.1)
    difference, result = shake_both(model.changed({**INITIAL, "links.model": link_model, "links.hardening": 0.02}))
    assert difference < 1e-5
    assert abs(result["floor_rotation"]).max() > 1e-4
    assert result["peak_plastic_rotation"].max() > 0.03


@pytest.mark.parametrize(
    ("changes", "options", "tolerance"),
    [
        ({"damping.form": "modal"}, {}, 1e-3),
        (INITIAL, {"gamma": 0.6, "beta": 0.35}, 1e-3),
        (INITIAL, {"p_delta": True}, 0.005),
        ({}, {"p_delta": True, "substeps": 4}, 0.01),
    ],
    ids=["modal", "gamma", "p-delta", "defaults"],
)
def test_options(shake_both, changes, options, tolerance):
    assert shake_both(small_building().changed(changes), **options)[0] < tolerance


@pytest.mark.parametrize("link_model", ["shear-rpm", "moment-spring", "shear-moment"])
@pytest.mark.parametrize("law", ["bilinear", "multilinear", "combined"])
def test_laws(shake_both, cycle_both, law, link_model):
    model = planar_frame().changed(
        {**INITIAL, "links.law": LAWS[law], "links.model": link_model, "links.hardening": 0.005}
    )
    for difference, result in (shake_both(model), cycle_both(model, [0.02, -0.03, 0.05, -0.05])):
        assert difference < 1e-4
        assert result["peak_plastic_rotation"].max() > 0.03


@pytest.mark.parametrize(
    ("link_model", "layout", "length"),
    [
        ("shear-rpm", "central-link", 0.6),
        ("moment-spring", "central-link", 1.8),
        ("shear-moment", "column-link", 1.2),
        ("shear-moment", "central-link", 1.8),
    ],
)
def test_the_tested_law_while_its_damage_is_small(shake_both, link_model, layout, length):
    links = {"law": "tested", "model": link_model, "expected_flange_yield_mpa": 350}
    model = planar_frame(layout, link_length_m=length).changed({**INITIAL, "links": links})
    difference, result = shake_both(model)
    assert difference < 1e-3
    assert result["peak_plastic_rotation"].max() > 0.015
    assert any("WITHOUT its loss of strength" in text for text in known_differences(Dynamics(model)))


def test_strength_loss_until_the_first_reversal_past_the_peak(shake_both, cycle_both):
    model = planar_frame(storeys=1).changed({**INITIAL, "links.law": BACKBONE, "links.hardening": 0.005})
    difference, result = cycle_both(model, [0.012, -0.015, 0.04])
    assert difference < 1e-4
    assert 0.08 < result["peak_plastic_rotation"].max() < 0.12
    difference, result = shake_both(model, scale=2.0)
    assert difference < 1e-4
    assert 0.01 < result["peak_plastic_rotation"].max() < BACKBONE["a"]


@pytest.mark.parametrize("length", [1.2, 2.4])
def test_intermediate_and_long_links(shake_both, cycle_both, length):
    model = planar_frame(link_length_m=length).changed(
        {**INITIAL, "links.model": "shear-moment", "links.hardening": 0.02}
    )
    for difference, result in (shake_both(model), cycle_both(model, [0.1, -0.15, 0.1])):
        assert difference < 1e-4
        assert result["peak_plastic_rotation"].max() > 0.01


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(shake_both, cycle_both, layout):
    model = planar_frame(layout, beam_load_share=0.3, beams_in_diaphragm=False)
    model = model.changed({**INITIAL, "links.hardening": 0.01, "hinges.braces": layout in CONCENTRIC_LAYOUTS})
    for difference, _ in (shake_both(model), cycle_both(model, [0.05, -0.08, 0.05])):
        assert difference < 1e-3


@pytest.mark.parametrize(
    ("layout", "keys", "hinges", "member"),
    [
        ("moment", {}, {"columns": "all"}, "column-A1-1"),
        ("moment", {}, {"beams": True}, "beam-X-1"),
        ("central-link", {"braces": "HEB100", "beams": "HEB100", "links": "HEB240"}, {"braces": True}, "brace-X-1-A"),
        ("concentric", {"braces": "CHS88.9x4"}, {"braces": True}, "brace-X-1-A"),
    ],
)
def test_hinges_outside_the_links(shake_both, cycle_both, layout, keys, hinges, member):
    model = planar_frame(layout, 1, **keys).changed({**INITIAL, "hinges": hinges, "loads.dead_kn": 2000})
    for difference, result in (shake_both(model, scale=3.0), cycle_both(model, [0.1, -0.12, 0.05])):
        assert difference < 0.01
        assert result["peak_hinge_rotation"].sel(member=member) > 1e-3


def test_a_column_hinge_under_both_components(shake_both):
    nodes = [{"name": "foot", "at_m": [0, 0, 0], "support": "fixed"}, {"name": "head", "at_m": [0, 0, 3], "mass_t": 20}]
    column = {"name": "c", "role": "column", "nodes": ["foot", "head"], "section": "HEB300", "shear_deformation": True}
    loads = [{"node": "head", "force_kn": [0, 0, -1800]}]
    model = linksim.make_model({"nodes": nodes, "members": [column | {"hinges": "start"}], "node_loads": loads})
    difference, result = shake_both(model.changed(INITIAL))
    assert difference < 0.01
    assert result["peak_hinge_rotation"].item() > 0.005


def test_verify_prints_both_sets_of_peaks(cli):
    flags = ("single-link", "--record", "RSN1111", "--damping", "initial", "--substeps", 2)
    answer = cli("verify", *flags, "--json").json
    assert answer["opensees"]["peak_plastic_rotation"]["link"] > 0.01
    for name, value in answer["opensees"].items():
        if name.startswith("peak"):
            assert answer["linksim"][name] == pytest.approx(value, rel=1e-3)
    assert "OpenSees" in cli("verify", *flags).out


def test_the_script_stands_alone_and_users_text_stays_text(cli, tmp_path):
    nasty = "'''\"\"\"); raise SystemExit(9) #{{ 7*7 }} \\ ığş"
    model = linksim.load_model("single-link").changed(
        {"title": nasty + "\nraise SystemExit(8)", "members.link.name": nasty}
    )
    (tmp_path / "m.toml").write_text(model.to_toml(), encoding="utf-8")
    path = cli("export", "opensees", "m.toml", "--record", "RSN1111", "--json").json["file"]
    guard = "import runpy, sys; sys.modules['linksim'] = None; runpy.run_path(sys.argv[1], run_name='__main__')"
    done = subprocess.run([sys.executable, "-c", guard, path], capture_output=True, text=True, check=True)
    assert '"status": "completed"' in done.stdout
    assert runpy.run_path(path)["MEMBERS"][0].name == nasty


def test_the_script_listens_on_the_loopback_at_most(cli):
    path = cli("export", "opensees", "single-link", "--record", 1111, "--json").json["file"]
    code = "import psutil, runpy, sys; runpy.run_path(sys.argv[1]); print(psutil.Process().net_connections())"
    done = subprocess.run([sys.executable, "-c", code, path], capture_output=True, text=True, check=True)
    assert "0.0.0.0" not in done.stdout
