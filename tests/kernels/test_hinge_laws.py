import numpy as np
import pytest
import xarray as xr
from frames import BACKBONE, COMBINED, LAWS, MULTILINEAR
from hypothesis import given
from hypothesis import strategies as st
from pydantic import TypeAdapter

import linksim
from linksim.elements.hinge import Hinge, pack_hinges, scaled_law
from linksim.kernels import flow, lanes
from linksim.kernels.hinges import FORCE, LOWER, UPPER, commit_flows
from linksim.kernels.laws.table import Proportions, Seat
from linksim.model.tables.laws import LinkLaw, presets

STIFFNESS, STRENGTH = 300.0, 1.0
LINK = Proportions(length_ratio=1.0, web_slenderness=1.5, yield_rotation=0.002)
every_law = pytest.mark.parametrize("law", list(LAWS))
paths = st.lists(st.floats(-0.2, 0.2), min_size=1, max_size=12)
moduli = st.sampled_from([0.0, 3.0])


class Hinges:
    """Hinges of one law behind an elastic matrix, driven by the deformations imposed on them."""

    def __init__(self, law, modulus, stiffness=((STIFFNESS,),)):
        shape, self.stiffness = TypeAdapter(LinkLaw | None).validate_python(LAWS[law]), np.array(stiffness)
        count = len(self.stiffness)
        hinges = [Hinge("shear", (), scaled_law(shape, Seat(STRENGTH, modulus, 1.0, LINK)))] * count
        self.state = pack_hinges(hinges, range(count), self.stiffness.diagonal())
        self.work, self.plastic, self.flows = flow.new_workspace(count), np.zeros(count), np.zeros(count)

    def trial(self, deformation):
        self.state.rows[FORCE, : len(self.plastic)] = self.stiffness @ (deformation - self.plastic)
        assert flow.try_forces(lanes.table(self.stiffness), self.state, self.work, self.flows) == flow.CONVERGED
        return self.state.rows[FORCE, : len(self.plastic)].copy()

    def step(self, deformation):
        forces = self.trial(deformation)
        commit_flows(self.state, self.flows)
        self.plastic = self.plastic + self.flows
        return forces


@every_law
@given(path=paths, modulus=moduli)
def test_dissipation_is_never_negative_and_the_force_stays_in_its_range(law, path, modulus):
    hinge, work = Hinges(law, modulus), 0.0
    largest = {"multilinear": 1.35 + 0.5 * 0.2, "combined": 1.5, "tested": 1.6}.get(law, 1.0)
    for start, end in zip([0, *path], path, strict=False):
        for deformation in np.linspace(start, end, 12)[1:]:
            (force,) = hinge.step(deformation)
            centre = (hinge.state.rows[UPPER, 0] + hinge.state.rows[LOWER, 0]) / 2
            work += force * hinge.flows[0]
            assert (force - centre) * hinge.flows[0] >= -1e-9
            assert work >= -1e-9
            assert hinge.state.rows[LOWER, 0] <= force <= hinge.state.rows[UPPER, 0]
            assert abs(force) <= largest + modulus * 0.2 + 1e-8


@every_law
@given(path=paths, modulus=moduli, pieces=st.integers(2, 40))
def test_a_monotonic_step_gives_the_same_in_one_piece_or_many(law, path, modulus, pieces):
    whole, cut = Hinges(law, modulus), Hinges(law, modulus)
    for start, end in zip([0, *path], path, strict=False):
        forces = [cut.step(deformation) for deformation in np.linspace(start, end, pieces + 1)[1:]]
        assert whole.step(end) == pytest.approx(forces[-1], abs=1e-7)
    assert whole.plastic == pytest.approx(cut.plastic, abs=1e-9)


@every_law
@given(path=paths, wild=st.lists(st.floats(-50, 50), min_size=1, max_size=4))
def test_rejected_trials_change_nothing_bit_for_bit(law, path, wild):
    calm, disturbed = Hinges(law, 3.0), Hinges(law, 3.0)
    for deformation in path:
        for trial in wild:
            disturbed.trial(trial)
        assert calm.step(deformation).tobytes() == disturbed.step(deformation).tobytes()
    assert calm.state.memory.tobytes() == disturbed.state.memory.tobytes()


@every_law
@given(seed=st.integers(0, 10_000), count=st.integers(2, 20), rank=st.integers(1, 20), modulus=moduli)
def test_coupled_hinges_meet_the_conditions_of_plasticity_even_in_a_mechanism(law, seed, count, rank, modulus):
    generator = np.random.default_rng(seed)
    modes = generator.normal(size=(count, min(rank, count)))
    hinges = Hinges(law, modulus, STIFFNESS * modes @ modes.T)
    for deformation in generator.normal(0, 0.02, (4, count)):
        forces, rows = hinges.step(deformation), hinges.state.rows[:, :count]
        assert forces == pytest.approx(hinges.stiffness @ (deformation - hinges.plastic), abs=1e-9)
        assert np.all((rows[LOWER] - 1e-8 <= forces) & (forces <= rows[UPPER] + 1e-8))
        bound, flowing = np.where(hinges.flows > 0, rows[UPPER], rows[LOWER]), hinges.flows != 0
        assert forces[flowing] == pytest.approx(bound[flowing], abs=1e-8)


def curves(law, link_model, rotations):
    result = linksim.load_link(
        "HEM280", length_m=0.8, fy_mpa=379.5, law=law, link_models=link_model, rotations=rotations
    )
    own = result.isel(link_model=0)
    return own["cyclic_plastic_rotation"].values, own["cyclic_shear"].values / 1305.8595


@pytest.mark.parametrize("link_model", ["shear-rpm", "moment-spring"])
@pytest.mark.parametrize(
    ("law", "closed_form"),
    [
        (MULTILINEAR, lambda q: np.interp(q, [0, 0.01, 0.04, 1.04], [1, 1.2, 1.35, 1.85])),
        (COMBINED, lambda q: 1 + 0.2 * (1 - np.exp(-8 * q)) + 0.3 * (1 - np.exp(-60 * q))),
        (BACKBONE, lambda q: np.interp(q, [0.05, 0.08, 0.12, 0.15], [1, 0.6, 0.6, 0])),
    ],
)
def test_a_pushed_link_follows_its_law(law, closed_form, link_model):
    plastic, shear = curves(law, link_model, [0.2])
    np.testing.assert_allclose(shear[plastic > 0], closed_form(plastic[plastic > 0]), atol=1e-7)


def test_strength_lost_one_way_is_lost_the_other_way_too():
    plastic, shear = curves(BACKBONE, "shear-rpm", [0.065, -0.04, 0.1, -0.1])
    flowing, reach = np.append(False, np.diff(plastic) != 0), np.maximum.accumulate(abs(plastic))
    np.testing.assert_allclose(abs(shear[flowing]), np.interp(reach[flowing], [0.05, 0.08], [1, 0.6]), atol=1e-7)


def test_a_long_link_loses_strength_as_a_beam():
    link = linksim.load_link(
        "HEM280", length_m=3.5, fy_mpa=379.5, law="aisc-342", link_models="shear-moment", rotations=[0.088]
    )
    first = 379.5e3 * 2965.6e-6 * 3.5 / (6 * 2e8 * 39547e-8)
    plastic, shear = link["cyclic_plastic_rotation"].values[0], link["cyclic_shear"].values[0] / 643.12
    assert plastic[shear > 0.9999].max() == pytest.approx(9 * first, abs=5e-4)
    assert 0.6 <= shear[-1] < 0.8  # the loss gathers in one end, so the mean rotation gives no closed form for it


def test_strength_loss_in_a_time_history_against_a_plain_oscillator():
    dt, mass, stiffness, strength = 2e-4, 100, 301170.9, 1305.8595
    time = np.arange(10_001) * dt
    ground = 1.9 * np.sin(2 * np.pi * time / 0.8)
    record = xr.DataArray(ground, {"time": time}, attrs={"units": "g"})
    law = {"kind": "backbone", "a": 0.02, "b": 0.5, "c": 0.9, "drop": 0.1}
    model = linksim.load_model("single-link").changed({"links.law": law, "damping.ratio": 0})
    result = linksim.run(model, record, scale=1, collapse_drift=1)

    before = now = plastic = reach = 0.0
    expected = []
    for acceleration in ground:  # central differences
        expected.append(now)
        cap = strength * np.interp(reach, [0.02, 0.12], [1, 0.9])
        force = np.clip(stiffness * (now - plastic), -cap, cap)
        plastic = now - force / stiffness
        reach = max(reach, abs(plastic))
        before, now = now, 2 * now - before - dt**2 * (force / mass + 9.81 * acceleration)
    assert 0.12 < reach < 0.5
    np.testing.assert_allclose(result["floor_displacement"].values[:, 0, 0], expected, atol=0.002 * reach)


@pytest.mark.parametrize(
    ("name", "least", "most"), [("aisc-342", 1, 1), ("richards-uang", 1.5, 1.53), ("saturating", 1.47, 1.5)]
)
def test_presets_reach_their_overstrength_under_the_aisc_protocol(name, least, most):
    assert name in presets()
    link = linksim.load_link("HEM280", length_m=1, fy_mpa=379.5, law=name, link_models="shear-rpm")
    assert least - 1e-6 <= link["overstrength"].item() <= most + 1e-6
