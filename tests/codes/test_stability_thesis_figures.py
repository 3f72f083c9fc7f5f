"""The worked examples of the thesis on CYTHYE's stability methods, from their own inputs."""

import pytest
from pytest import approx

from linksim.codes.cythye2016 import compression, flexure, interaction, safety, section_classes, stability
from linksim.codes.tbdy2018 import lateral_forces, spectrum

E, FY = 200e6, 275e3
COLUMN, BEAM = 57680e-8, 33740e-8


def test_effective_length_factor():
    beam = stability.far_end_factor("fixed", sway=True) * E * BEAM / 9
    top = stability.joint_stiffness_ratio(E * COLUMN / 6, beam)
    assert top == approx(3.85, abs=0.005)
    assert stability.sway_length_factor(top, stability.PINNED_END) == approx(2.41, abs=0.005)


@pytest.mark.parametrize(
    ("stiffness", "drift", "b1", "b2", "moment"),
    [(1.0, 1.556e-3, 1.010, 1.163, 136.18), (0.8, 1.936e-3, 1.012, 1.211, 136.73)],
)
def test_amplifiers(stiffness, drift, b1, b2, moment):
    notional = stability.notional_load(1008)
    buckling = stability.storey_buckling_load(notional, 6, drift, stability.moment_frame_factor(504, 1008))
    member = stability.member_amplifier(1.0, 307.34, stability.member_buckling_load(stiffness * E * COLUMN, 6))
    storey = stability.storey_amplifier(1008, buckling)
    assert (notional, member, storey) == approx((2.016, b1, b2), abs=5e-4)
    assert stability.amplified_force(127.87, 6.05, member, storey) == approx(moment, abs=0.05)


def test_asd_amplifier_takes_drift_and_shear_at_one_level():
    """The thesis prints 1.103, having divided the drift by 1.6 but not the shear."""
    buckling = stability.storey_buckling_load(stability.notional_load(672, 1.6), 6, 1.66e-3, 0.925)
    assert stability.storey_amplifier(672, buckling, 1.6) == approx(1 / (1 - 1075.2 / 7189.6), rel=1e-4)


@pytest.mark.parametrize(("slenderness", "strength"), [(2.41 * 6 / 0.1708, 3585), (81, 3714)])
def test_compressive_strength(slenderness, strength):
    stress = compression.critical_stress(FY, compression.flexural_buckling_stress(E, slenderness))
    assert compression.compressive_strength(stress, 198e-4) == approx(strength, abs=0.5)


def test_section_limits():
    assert section_classes.compression_limit("rolled flange", E, FY) == approx(15.10, abs=0.005)
    assert section_classes.compression_limit("web", E, FY) == approx(40.18, abs=0.005)
    assert section_classes.flexure_limits("rolled flange", E, FY)[0] == approx(10.25, abs=0.005)
    assert section_classes.flexure_limits("web", E, FY)[0] == approx(101.40, abs=0.005)


def test_flexure_and_interaction():
    assert flexure.plastic_length(0.074, E, FY) == approx(3.512, abs=5e-4)  # printed as 3559 mm
    assert flexure.elastic_length(0.08283, 355e-8 / (2884e-6 * 0.376), E, FY) == approx(14.43, abs=0.005)
    assert flexure.moment_gradient_factor(1, 0.25, 0.5, 0.75) == approx(1.667, abs=5e-4)
    axial, moment = safety.available_strength(3585, "LRFD"), safety.available_strength(888.53, "LRFD")
    assert (axial, moment) == approx((3226.5, 799.68), abs=0.005)
    assert interaction.interaction(307.56 / axial, 136.18 / moment) == approx(0.22, abs=0.005)
    assert safety.available_strength(3585, "ASD") == approx(2146.7, abs=0.05)


def base_shear(period, behaviour_factor, overstrength):
    sds, sd1 = spectrum.design_coefficients(1.211, 0.328, "ZC")
    period = lateral_forces.design_period(period, 28.0)
    reduction = lateral_forces.load_reduction(period, sd1 / sds, behaviour_factor, overstrength, 1.0)
    reduced = float(spectrum.horizontal_spectrum(period, sds, sd1)) / reduction
    return lateral_forces.base_shear(27809.4 / 9.81, reduced, 1.0, sds)


def test_base_shears_of_the_8_storey_building():
    # The thesis rounds SaR to 0.102 and SDS to 1.453 before it multiplies.
    assert lateral_forces.base_shear(27809.4 / 9.81, 0.102, 1.0, 1.453) == approx(2836.6, abs=0.05)
    assert lateral_forces.base_shear(27809.4 / 9.81, 0.045, 1.0, 1.453) == approx(1616.3, abs=0.05)
    assert base_shear(0.966, 5, 2) == approx(2836.6, rel=2e-3)
    assert base_shear(1.933, 8, 3) == approx(1616.3, rel=2e-4)
    assert lateral_forces.design_period(1.933, 28.0) == approx(1.363, abs=5e-4)


@pytest.mark.parametrize(
    ("top", "bottom", "factor"), [(9.47, 1, 1.90), (18.94, 1, 2.07), (9.47, 9.47, 2.92), (18.94, 18.94, 4.02)]
)
def test_the_moment_frames_length_factors_of_table_4_7(top, bottom, factor):
    assert stability.sway_length_factor(top, bottom) == approx(factor, abs=0.01)


@pytest.mark.parametrize(
    ("shear", "drift", "frame_factor", "amplifier"), [(2856.03, 0.0038, 1, 1.018), (1629.8, 0.00959, 0.85, 1.101)]
)
def test_the_braced_and_the_framed_directions_b2_of_table_4_5(shear, drift, frame_factor, amplifier):
    buckling = stability.storey_buckling_load(shear, 3.5, drift, frame_factor)
    assert stability.storey_amplifier(46318, buckling) == approx(amplifier, abs=5e-4)
