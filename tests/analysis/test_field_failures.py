"""What goes wrong for users of other solvers, and must not here."""

import functools
import random
from dataclasses import replace

import numpy as np
import pytest
import xarray as xr
from frames import FOUR_MODELS, LAWS, along_x, planar_frame, small_building, strong_part

import linksim
from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.options import RunOptions
from linksim.analysis.dynamic.time_history import run_time_history
from linksim.elements.hinge import fresh_copy
from linksim.kernels import flow, lanes
from linksim.kernels.hinges import FORCE
from linksim.model.buildings.building import Building
from linksim.motions.library import shipped_pair


def shake(model, motion, scale=1.0, **settings):
    return run_time_history(Dynamics(model, RunOptions(**settings)), motion, scale)


def as_general_frame(model):
    return Building(model.tables, {}).expand().model_dump(mode="json", exclude_none=True)


def test_a_step_that_fails_is_cut():
    model, motion = planar_frame().changed({"links.law": LAWS["combined"]}), strong_part().alone(0)
    cut, fine = shake(model, motion, 2, iteration_limit=2), shake(model, motion, 2, substeps=16)
    assert (cut.attrs["status"], cut.attrs["steps"]) == ("completed", motion.npts - 1)
    assert cut.attrs["step_cuts"] > 10
    assert cut.attrs["energy_error"] < 1e-6
    np.testing.assert_allclose(cut["peak_plastic_rotation"], fine["peak_plastic_rotation"], atol=0.002)


def test_a_run_that_cannot_converge_keeps_its_history_and_names_time_and_hinge(cli, monkeypatch):
    monkeypatch.setattr("linksim.api.commands.run.RunOptions", functools.partial(RunOptions, iteration_limit=0))
    outcome = cli("run", "single-link", "--record", "RSN1111", "--no-plots", "--json")
    monkeypatch.undo()
    (run,) = outcome.json["runs"]
    assert (outcome.status, run["status"]) == (3, "not-converged")

    motion = strong_part().alone(0)
    stuck, whole = shake(planar_frame(), motion, 2, iteration_limit=0), shake(planar_frame(), motion, 2)
    steps = stuck.attrs["steps"]
    assert steps == np.argmax(whole["link_plastic_rotation"].values.any(axis=1)) - 1
    assert f"t = {steps * motion.dt:.3f} s" in stuck.attrs["message"]
    assert "shear hinge of 'X-1'" in stuck.attrs["message"]
    np.testing.assert_allclose(stuck["floor_displacement"], whole["floor_displacement"][: steps + 1], atol=1e-12)


def test_the_tolerance_suits_any_units():
    model = small_building().changed({"links.law": LAWS["combined"], "hinges.columns": "bases"})
    frame, stresses = model.frame, ("elastic_modulus", "shear_modulus", "yield_stress", "expected_yield_stress")
    thousandfold = replace(
        frame,
        members=tuple(
            replace(m, steel=replace(m.steel, **{key: 1000 * getattr(m.steel, key) for key in stresses}))
            for m in frame.members
        ),
        diaphragms=tuple(
            replace(d, mass=1000 * d.mass, rotational_mass=1000 * d.rotational_mass) for d in frame.diaphragms
        ),
        floors=tuple(replace(floor, mass=1000 * floor.mass) for floor in frame.floors),
        node_loads=tuple(replace(load, load=tuple(1000 * part for part in load.load)) for load in frame.node_loads),
    )
    first, second = (shake(each, strong_part(), 2) for each in (model, replace(model, frame=thousandfold)))
    assert first.attrs["iterations"] == second.attrs["iterations"] > 100
    np.testing.assert_allclose(second["floor_displacement"], first["floor_displacement"], atol=1e-10)


def test_default_damping_leaves_a_yielded_link_no_viscous_force():
    model = linksim.load_model("single-link")
    dynamics = Dynamics(model, RunOptions(substeps=20))
    result = run_time_history(dynamics, strong_part().alone(0), 4).isel(floor=0, direction=0, link=0)
    viscous = (
        result["base_shear"] - result["link_shear"] - dynamics.damping.mass_factor * 100 * result["floor_velocity"]
    )
    at_strength = abs(result["link_shear"].values) > 1305.8
    flowing = at_strength & np.roll(at_strength, 1) & np.roll(at_strength, -1)
    as_most_programs = dynamics.damping.stiffness_factor * 301171 * abs(result["floor_velocity"][flowing]).max()
    assert as_most_programs > 50
    assert abs(viscous[flowing]).max() < 0.02 * as_most_programs


def test_the_four_link_models_agree_under_default_damping():
    model = linksim.load_model().changed({"links.hardening": 0.02})
    peaks = [shake(model.changed({"links.model": name}), shipped_pair("RSN1111"), 2) for name in FOUR_MODELS]
    rotations = np.array([each["peak_plastic_rotation"].values for each in peaks])
    assert rotations.max() == pytest.approx(0.076, abs=0.001)
    assert np.ptp(rotations, axis=0).max() < 0.01 * rotations.max()


@pytest.mark.parametrize("form", ["elastic", "initial", "modal"])
def test_free_decay_gives_the_reported_ratio(form):
    model = planar_frame().changed({"damping": {"form": form, "ratio": 0.03, "periods_s": [1.0, 0.1]}})
    result = shake(model, along_x([0, 0.1, 0], 0.002), free_vibration_s=6)
    roof = result["floor_displacement"].values[1000:, -1, 0] - result["floor_displacement"].values[0, -1, 0]
    crests = roof[1:-1][(roof[1:-1] > roof[:-2]) & (roof[1:-1] > roof[2:])]
    decrement = np.log(crests[0] / crests[8]) / 8
    assert decrement / np.hypot(2 * np.pi, decrement) == pytest.approx(result["damping_ratio"].values[0], rel=0.005)
    frequency, first, second = 2 * np.pi / np.array([result["period"][0], 1.0, 0.1])
    rayleigh = 0.03 * (first * second / frequency + frequency) / (first + second)
    assert result["damping_ratio"].values[0] == pytest.approx(0.03 if form == "modal" else rayleigh)


def test_base_shear_balances_at_every_step_and_so_does_energy():
    dynamics = Dynamics(small_building(), RunOptions())
    motion = strong_part()
    result, damping = run_time_history(dynamics, motion, 2), dynamics.damping
    mass = result["floor_mass"]
    inertia = -9.81 * (mass * result["floor_acceleration"]).sum("floor")
    np.testing.assert_allclose(result["base_shear"], inertia, atol=1e-6)

    # The stiffness term, from the reactions alone: a1 (K v - B dq/dt), where the two parts are the reactions' own.
    restoring = result["restoring_base_shear"].values
    reach = np.diff(result["floor_displacement"], axis=0) / motion.dt
    elastic = ~np.diff(result["link_plastic_rotation"], axis=0).any(axis=1)
    left = inertia.values - restoring - damping.mass_factor * (mass * result["floor_velocity"]).sum("floor").values
    both_elastic = np.append(elastic[0], elastic[1:] & elastic[:-1])
    mean_viscous = (left[1:] + left[:-1]) / 2
    rate = np.diff(restoring, axis=0) / motion.dt
    np.testing.assert_allclose(mean_viscous[both_elastic], damping.stiffness_factor * rate[both_elastic], atol=1e-5)

    ground = result["ground_acceleration"].values
    supplied = -9.81 * motion.dt * np.einsum("td,tfd,f->", (ground[1:] + ground[:-1]) / 2, reach, mass.values)
    shear = result["link_shear"].values
    plastic = 0.6 * ((shear[1:] + shear[:-1]) / 2 * np.diff(result["link_plastic_rotation"], axis=0)).sum()
    energy = result["energy"].isel(time=-1).to_series()
    assert [energy["input"], energy["plastic"]] == pytest.approx([supplied, plastic], rel=1e-6)
    assert energy.drop("input").sum() == pytest.approx(supplied, rel=1e-6)


def test_without_damping_the_reactions_equal_the_inertia_while_links_yield():
    result = shake(small_building(beam_load_share=0.1).changed({"damping.ratio": 0}), strong_part(), 2)
    assert result["peak_plastic_rotation"].max() > 0.05
    np.testing.assert_allclose(result["restoring_base_shear"], result["base_shear"], atol=1e-5)


def test_freed_beams_balance_the_braces():
    def forces(in_diaphragm):
        result = shake(planar_frame(beams_in_diaphragm=in_diaphragm), strong_part().alone(0), 2, p_delta=False)
        return (linksim.member_forces(result, name) for name in ("beam-X-1-A", "X-1", "brace-X-1-A"))

    beam, link, brace = forces(False)
    along, up = np.array([2.7, 3.5]) / np.hypot(2.7, 3.5)
    thrust = along * brace["axial"] - up * brace["shear"]
    assert abs(beam["axial"]).max() > 200
    np.testing.assert_allclose(link["axial"] - beam["axial"], thrust, atol=1e-6)
    assert abs(next(forces(True))["axial"]).max() < 1e-6


def test_the_order_of_the_input_does_not_matter():
    data, shuffle = as_general_frame(linksim.load_model()), random.Random(1).shuffle
    for tables in (*data.values(), *(diaphragm["nodes"] for diaphragm in data["diaphragms"])):
        shuffle(tables)
    shuffled = linksim.make_model(
        {
            **data,
            "damping": {"periods_s": [1.5, 0.2]},
            "links": {"expected_yield_mpa": 379.5},
            "loads": {"snow_share": 0},
        }
    )
    first, second = (shake(model, strong_part(), 2) for model in (linksim.load_model(), shuffled))
    for name in ("period", "peak_plastic_rotation", "peak_drift", "member_axial_min"):
        xr.testing.assert_allclose(first[name], second[name].reindex_like(first[name]), rtol=1e-7, atol=1e-7)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"nodes.A1-1.support": ["x"]}, "conflicts with the diaphragm"),
        ({"diaphragms.2.nodes": ["A1-1"]}, "already in diaphragm '1'"),
        ({"diaphragms.1.nodes": ["A1-1", "B1-0"]}, "not at the height"),
    ],
)
def test_conflicting_constraints_are_refused(change, cause):
    with pytest.raises(linksim.InputError, match=cause):
        linksim.make_model(as_general_frame(small_building())).changed(change)


@pytest.mark.parametrize("form", ["elastic", "initial"])
def test_gravity_then_a_still_record_moves_nothing(form):
    model = planar_frame("column-link", beam_load_share=0.4).changed({"damping.form": form})
    result = shake(model, along_x(np.zeros(200), 0.01), p_delta=False)
    assert not np.ptp(result["floor_displacement"].values, axis=0).any()
    assert abs(result["base_shear"]).max() < 1e-9
    brace, along, up = linksim.member_forces(result, "brace-X-1-A"), *np.array([5.4, 3.5]) / np.hypot(5.4, 3.5)
    columns = sum(linksim.member_forces(result, f"column-{axis}1-1")["axial"] for axis in "AB")
    np.testing.assert_allclose(-(columns + up * brace["axial"] + along * brace["shear"]), 1400)


def test_runs_a_b_a_give_identical_as():
    dynamics = Dynamics(small_building().changed({"links.law": LAWS["combined"], "damping.form": "initial"}))
    first, _, again = (run_time_history(dynamics, strong_part(name), 2) for name in ("RSN1111", "RSN1158", "RSN1111"))
    xr.testing.assert_equal(first, again)


def test_four_times_the_mass_doubles_the_periods_and_no_mass_is_refused():
    light, heavy = (linksim.modes(planar_frame().changed({"loads.dead_kn": w}), p_delta=False) for w in (500, 2000))
    np.testing.assert_allclose(heavy["period"], 2 * light["period"])
    with pytest.raises(linksim.InputError, match="no mass"):
        linksim.modes(linksim.load_model("single-link").changed({"nodes.head.mass_t": 0}))


def test_thinned_output_keeps_its_peaks_and_its_last_step():
    motion = strong_part().alone(0)
    fine = np.interp(np.arange(7 * (motion.npts - 1) + 1) / 7, np.arange(motion.npts), motion.acceleration_g[:, 0])
    thinned, whole = (
        shake(planar_frame(), motion, 2, substeps=7),
        shake(planar_frame(), along_x(fine, motion.dt / 7), 2),
    )
    assert np.array_equal(thinned["time"], whole["time"][::7])
    assert thinned["time"][-1] == pytest.approx((motion.npts - 1) * motion.dt, rel=1e-15)
    for name in ("peak_floor_displacement", "peak_base_shear", "peak_link_rotation", "member_axial_max"):
        np.testing.assert_allclose(thinned[name], whole[name], rtol=1e-8, atol=1e-9)
    assert thinned["peak_base_shear"][0] > abs(thinned["base_shear"]).max()


def test_an_iteration_that_diverges_is_not_converged():
    dynamics = Dynamics(planar_frame())
    hinges, count = fresh_copy(dynamics.hinges), len(dynamics.hinges.kinds)
    hinges.rows[FORCE, :count] = 1e5
    overflowed = lanes.table(np.full((count, count), np.nan))
    assert flow.try_forces(overflowed, hinges, flow.new_workspace(count), np.zeros(count)) != flow.CONVERGED


def test_freed_beams_are_still_held_across_their_bay():
    loaded = Dynamics(small_building(beams_in_diaphragm=False)).loaded
    expand, names = loaded.assembly.freedoms.expand, [node.name for node in loaded.frame.nodes]
    moved = (expand @ np.random.default_rng(0).normal(size=expand.shape[1])).reshape(-1, 6)
    for bay, columns, share, across in (("X1", ("A1-1", "B1-1"), 2.7 / 6, 1), ("YA", ("A1-1", "A2-1"), 3.2 / 7, 0)):
        left, right, link_end = (moved[names.index(name)] for name in (*columns, f"{bay}-1-a"))
        between = left + share * (right - left)
        assert link_end[across] == pytest.approx(between[across])
        assert link_end[1 - across] != pytest.approx(between[1 - across])


def test_rayleigh_periods_that_miss_the_main_modes_warn():
    with pytest.warns(linksim.LinksimWarning, match=r"1\.072 s has 9\.3 % damping, not 5 %"):
        Dynamics(linksim.load_model().changed({"damping.periods_s": [0.5, 0.1]}))  # 5 (T² + T1 T2) / (T (T1 + T2))
