from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from struts import axial_forces, fibre_answers, measured_loop, strut, through

from linksim.elements.brace import buckling_hinge, struts
from linksim.elements.hinge import pack_hinges
from linksim.kernels import flow, lanes, laws
from linksim.kernels.hinges import FORCE, LOWER, UPPER, commit_flows

RADIUS, YIELD_STRAIN = 0.056745, 390.5 / 200_000  # of CHS168.3x8
BRACES = {slenderness: strut("CHS168.3x8", slenderness * RADIUS, 390.5) for slenderness in (15, 40, 80, 140, 300)}
braces = st.sampled_from(list(BRACES)).map(BRACES.get)
paths = st.lists(st.floats(-30, 30), min_size=1, max_size=10)  # in yield elongations


@pytest.fixture
def shared_braces():
    folder = Path(__file__).resolve().parents[3] / "shared" / "steel" / "braces"
    if not folder.is_dir():
        pytest.skip("../shared/steel is absent: its measured loops may not be redistributed")
    return folder


@pytest.mark.parametrize("fibres", fibre_answers("brace")["braces"], ids=["stocky", "slender"])
def test_a_brace_follows_a_fibre_model(fibres):
    turns = np.outer(fibres["cycle_amplitudes_over_yield"], (-1, 1)).ravel()
    deformations = through([*turns, 0]) * fibres["yield_elongation_m"]
    forces = axial_forces(strut(fibres["section"], fibres["length_m"], fibres["fy_mpa"]), deformations)
    assert -forces.min() == pytest.approx(max(fibres["peak_compression_kn"][:3]), rel=0.03)
    assert np.trapezoid(forces, deformations) == pytest.approx(fibres["dissipated_energy_knm"], rel=0.15)
    assert -forces[-300:].min() == pytest.approx(max(fibres["peak_compression_kn"][-2:]), rel=0.35)
    assert forces[-300:].max() > 0.85 * fibres["yield_force_kn"]


@pytest.mark.parametrize("name", ["Black_Strut-1", "Black_Strut-2", "TCBF3_W8X28"])
def test_a_brace_takes_the_measured_energy(shared_braces, name):
    deformations, measured, forces = measured_loop(shared_braces, name)
    assert np.trapezoid(forces, deformations) == pytest.approx(np.trapezoid(measured, deformations), rel=0.15)


@pytest.mark.parametrize("name", ["Black_Strut-2", "NCBF1_HSS6x6"])
def test_a_brace_first_buckles_at_the_measured_load(shared_braces, name):
    _, measured, forces = measured_loop(shared_braces, name)
    assert forces.min() == pytest.approx(measured.min(), rel=0.1)


@pytest.mark.parametrize(
    ("ends", "factors"),
    [
        ({"pins": ["start", "end"]}, (1, 1)),
        ({"pins": ["end"]}, (0.7, 0.7)),
        ({"pins": []}, (0.5, 0.5)),
        ({"pins": [], "releases": {"start": ["moment_weak"], "end": ["moment_weak"]}}, (0.5, 1)),
    ],
)
def test_a_very_slender_brace_buckles_at_euler_s_load_for_its_ends(ends, factors):
    member = strut("CHS168.3x8", 30, 390.5, **ends)
    assert [each.length_factor for each in struts(member)] == pytest.approx(factors, rel=0.011)
    euler = np.pi**2 * 2e8 * 1297e-8 / (max(factors) * 30) ** 2
    assert -axial_forces(member, through([-0.1])).min() == pytest.approx(euler, rel=0.05)


def test_a_fixed_brace_is_two_pinned_ones_of_half_its_length():
    path = through([-0.01, 0.02, -0.03, 0.03])
    fixed, pinned = strut("CHS168.3x8", 8, 390.5, pins=[]), strut("CHS168.3x8", 4, 390.5)
    np.testing.assert_allclose(axial_forces(fixed, 2 * path), axial_forces(pinned, path), atol=1e-3)


def test_a_brace_that_has_not_buckled_yields_in_tension_like_a_bar():
    member, strains = BRACES[80], through([5, 4.8])
    expected = np.minimum(strains - (strains[-1] + 0.2 - 1) * (np.arange(200) >= 100), 1) * member.expected_axial
    np.testing.assert_allclose(axial_forces(member, strains * YIELD_STRAIN * member.length), expected, rtol=1e-7)


@given(member=braces, path=paths)
def test_a_brace_gives_back_no_more_work_than_it_took_and_keeps_within_its_strengths(member, path):
    deformations = np.append(0, through(path, 300)) * YIELD_STRAIN * member.length
    forces = axial_forces(member, deformations)
    work = np.cumsum((forces[1:] + forces[:-1]) / 2 * np.diff(deformations))
    assert work.min() >= -1e-9
    assert -min(member.expected_axial, struts(member)[0].euler_load) < forces.min()
    assert forces.max() <= member.expected_axial * (1 + 1e-8)


def after_flows(member, flows):
    law = buckling_hinge(member).law
    parameters, memory = np.array(law.parameters), np.zeros(law.memory)
    for each in flows:
        laws.commit(True, laws.KINDS.index(law.kind), parameters, memory, each)
    return parameters, memory


@given(member=braces, path=paths, pieces=st.integers(2, 40))
def test_a_flow_leaves_the_same_state_in_one_piece_or_many(member, path, pieces):
    flows = np.array(path) * YIELD_STRAIN * member.length
    whole, cut = after_flows(member, flows)[1], after_flows(member, np.repeat(flows / pieces, pieces))[1]
    assert whole == pytest.approx(cut, abs=1e-7)


@given(member=braces, path=paths, trial=st.floats(-3, 3).filter(lambda value: abs(value) > 1e-3))
def test_the_slope_is_the_force_s_own_and_a_trial_changes_nothing(member, path, trial):
    unit, resistance = YIELD_STRAIN * member.length, laws.MODULES["buckling"].resistance
    parameters, memory = after_flows(member, np.array(path) * unit)
    before = memory.tobytes()
    (low, _), (high, slope) = (resistance(parameters, memory, np.sign(trial), (trial + d) * unit) for d in (0, 1e-8))
    assert (high - low) / (1e-8 * unit) == pytest.approx(slope, rel=1e-3, abs=1)
    assert memory.tobytes() == before


@given(member=braces, seed=st.integers(0, 10_000), count=st.integers(2, 12), rank=st.integers(1, 12))
def test_coupled_braces_meet_their_law_even_in_a_mechanism(member, seed, count, rank):
    generator = np.random.default_rng(seed)
    modes = generator.normal(size=(count, min(rank, count)))
    stiffness = member.rigidities[0] / member.length * modes @ modes.T
    hinges = pack_hinges([buckling_hinge(member)] * count, range(count), stiffness.diagonal())
    work, plastic, flows = flow.new_workspace(count), np.zeros(count), np.zeros(count)
    for deformation in generator.normal(0, YIELD_STRAIN * member.length, (4, count)):
        hinges.rows[FORCE, :count] = stiffness @ (deformation - plastic)
        assert flow.try_forces(lanes.table(stiffness), hinges, work, flows) == flow.CONVERGED
        commit_flows(hinges, flows)
        plastic += flows
        forces, lower, upper = hinges.rows[[FORCE, LOWER, UPPER], :count]
        assert forces == pytest.approx(stiffness @ (deformation - plastic), abs=1e-5)
        assert np.all((lower - 1e-5 <= forces) & (forces <= upper + 1e-5))
