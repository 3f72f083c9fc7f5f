import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from analysis import plain_newton
from frames import FOUR_MODELS, LAWS, along_x, planar_frame, small_building, strong_part
from hypothesis import given, settings
from hypothesis import strategies as st

import linksim
from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.integration import Integration
from linksim.analysis.dynamic.options import RunOptions
from linksim.analysis.dynamic.peaks import run_for_peaks
from linksim.analysis.dynamic.time_history import run_time_history
from linksim.kernels import newmark

FORMS = ("elastic", "initial", "modal")


def shake(model, motion, scale=1.0, **options):
    return run_time_history(Dynamics(model, RunOptions(**options)), motion, scale)


def harmonic_error(dt, **options):
    """A damped oscillator that starts at rest under a cosine, against the closed form."""
    ratio, forcing = 0.05, 20.0
    model = linksim.load_model("single-link").changed({"damping.form": "modal"})
    natural = 2 * np.pi / linksim.modes(model)["period"].item()
    time = np.arange(round(1 / dt) + 1) * dt
    steady = -0.1 * 9.81 / (natural**2 - forcing**2 + 2j * ratio * natural * forcing)
    root = natural * (-ratio + 1j * np.sqrt(1 - ratio**2))
    free = -steady.real + 1j * ((1j * forcing * steady).real - steady.real * root.real) / root.imag
    exact = (steady * np.exp(1j * forcing * time) + free * np.exp(root * time)).real
    result = shake(model, along_x(0.1 * np.cos(forcing * time), dt), **options)
    return np.abs(result["floor_displacement"].values[:, 0, 0] - exact).max() / np.abs(exact).max()


@pytest.mark.parametrize(("beta", "gamma", "order"), [(0.25, 0.5, 2), (1 / 6, 0.5, 2), (0.0, 0.5, 2), (0.3025, 0.6, 1)])
def test_order_of_convergence(beta, gamma, order):
    errors = [harmonic_error(dt, beta=beta, gamma=gamma) for dt in (4e-4, 2e-4, 1e-4)]
    assert np.log2(np.divide(errors[:-1], errors[1:])) == pytest.approx([order, order], abs=0.05)
    assert errors[-1] < (1e-4 if order == 2 else 2e-3)


def test_an_unstable_step_is_refused_with_the_substeps_that_mend_it():
    with pytest.raises(linksim.InputError, match=r"substeps=(\d+)") as refusal:
        shake(linksim.load_model(), strong_part("RSN900"), beta=0)
    needed = int(str(refusal.value).split("substeps=")[1].split()[0])
    assert shake(linksim.load_model(), strong_part("RSN900"), beta=0, substeps=needed).attrs["status"] == "completed"


@pytest.mark.parametrize("link_model", FOUR_MODELS)
def test_condensed_solver_equals_a_plain_newton_solve(link_model):
    changes = {"links.model": link_model, "links.hardening": 0.03, "damping.form": "initial"}
    model, motion = planar_frame("column-link").changed(changes), strong_part(end=8.5).alone(0)
    dynamics = Dynamics(model, RunOptions(p_delta=False, gravity={}))
    result, damping = run_time_history(dynamics, motion, 2.5), dynamics.damping
    ground = 2.5 * 9.81 * motion.acceleration_g[:, 0]
    roof, rotations = plain_newton.solve(model, ground, motion.dt, damping.mass_factor, damping.stiffness_factor)
    assert np.abs(rotations).max(axis=0).min() > 0.003
    np.testing.assert_allclose(result["floor_displacement"].values[:, -1, 0], roof, atol=1e-9)
    np.testing.assert_allclose(result["link_plastic_rotation"].values, -rotations, atol=1e-8)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("link_model", ["shear-spring", "shear-moment"])
def test_peaks_only_runs_equal_full_ones(form, link_model):
    dynamics = Dynamics(small_building().changed({"damping.form": form, "links.model": link_model}))
    motion = strong_part(end=40)
    full, peaks = run_time_history(dynamics, motion, 1.5), run_for_peaks(dynamics, motion, 1.5)
    np.testing.assert_allclose(peaks.plastic_rotation, full["peak_plastic_rotation"], atol=1e-12)
    np.testing.assert_allclose(peaks.drift, full["peak_drift"], atol=1e-12)
    np.testing.assert_allclose(peaks.roof_displacement, full["peak_floor_displacement"][-1], atol=1e-12)
    assert peaks.energy_error < 1e-9


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("link_model", ["moment-rpm", "shear-moment"])
def test_skipping_the_gauges_changes_nothing(form, link_model):
    changes = {"damping.form": form, "links.model": link_model, "links.hardening": 0.1}
    model = planar_frame("column-link", beams_in_diaphragm=False).changed(changes)
    motion, skipping, reading = strong_part(end=40).alone(0), Dynamics(model), Dynamics(model)
    reading.stepper(motion.dt).sensitivity[:] = 0
    first, second = (Integration(dynamics, motion, 2.0) for dynamics in (skipping, reading))
    assert np.array_equal(first.record().displacements, second.record().displacements)
    assert np.array_equal(first.state.gauges[newmark.PEAK], second.state.gauges[newmark.PEAK])


def test_residual_drift_is_where_free_vibration_ends():
    motion = strong_part().alone(0)
    for form in FORMS:
        result = shake(planar_frame().changed({"damping.form": form}), motion, 2.0, free_vibration_s=30)
        assert result["residual_drift"].max() > 1e-4
        np.testing.assert_allclose(result["residual_drift"], abs(result["drift"][-1]), atol=1e-8)


def test_runaway_drift_stops_the_run_as_a_collapse():
    result = shake(planar_frame().changed({"links.law": "aisc-342"}), strong_part().alone(0), 12, collapse_drift=0.05)
    drifts = abs(result["drift"]).max(["floor", "direction"]).values
    assert result.attrs["status"] == "collapsed"
    assert drifts[-1] > 0.05 >= drifts[:-1].max()
    assert f"t = {result['time'][-1].item():.3f} s" in result.attrs["message"]


@settings(max_examples=25)
@given(
    law=st.sampled_from(list(LAWS)),
    link_model=st.sampled_from([*FOUR_MODELS, "shear-moment"]),
    layout=st.sampled_from(["central-link", "column-link", "two-links", "vertical-link", "concentric", "moment"]),
    form=st.sampled_from(FORMS),
    hardening=st.sampled_from([0, 0.02]),
    seed=st.integers(0, 1000),
)
def test_any_frame_balances_its_energy_and_keeps_its_strength(law, link_model, layout, form, hardening, seed):
    changes = {"links.law": LAWS[law], "links.model": link_model, "links.hardening": hardening, "damping.form": form}
    hinges = {"hinges": {"columns": "all", "beams": True, "braces": True}}
    model = planar_frame(layout, beam_load_share=0.2).changed(changes | hinges)
    result = shake(model, along_x(np.random.default_rng(seed).normal(0, 1.5, 300), 0.01), free_vibration_s=0.2)
    assert result.attrs["status"] != "not-converged"
    assert result.attrs["energy_error"] < 1e-6
    assert result["member_yield_ratio"].sel(member="column-A1-1") <= 1 + 1e-7
    assert result["energy"].sel(term="plastic").min() >= 0
    if law == "bilinear" and not hardening:
        assert np.all(result["overstrength"] <= 1 + 1e-7)


def test_kernels_give_the_same_answer_with_the_jit_off():
    code = (
        "import frames, linksim; from linksim.analysis.dynamic.dynamics import Dynamics\n"
        "from linksim.analysis.dynamic.peaks import run_for_peaks\n"
        "model = frames.planar_frame().changed({'links.law': frames.COMBINED, 'damping.form': 'initial'})\n"
        "print(run_for_peaks(Dynamics(model), frames.strong_part(end=9).alone(0), 2.0).plastic_rotation[0])"
    )
    environment = {**os.environ, "NUMBA_DISABLE_JIT": "1", "PYTHONPATH": str(Path(__file__).parents[1])}
    plain = subprocess.run([sys.executable, "-c", code], env=environment, capture_output=True, text=True, check=True)
    model = planar_frame().changed({"links.law": LAWS["combined"], "damping.form": "initial"})
    compiled = run_for_peaks(Dynamics(model), strong_part(end=9).alone(0), 2.0).plastic_rotation[0]
    assert compiled > 0.01
    assert float(plain.stdout) == pytest.approx(compiled, rel=1e-8)
