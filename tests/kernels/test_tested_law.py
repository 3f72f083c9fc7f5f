"""The law `tested`, and every link's damage. Its figures are typed here from docs/theory/tested-links.md."""

import numpy as np
import pytest
from frames import FOUR_MODELS, planar_frame, strong_part

import linksim
from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.time_history import run_time_history

# I400x200x10x20 of 350 MPa, in kN and m
SECTION, FY = "I400x200x10x20", 350
VP, MP = 0.6 * 350e3 * 0.36 * 0.01, 350e3 * 1844e-6
SLENDERNESS = 36 * (350 / 200_000) ** 0.5
ALL_MODELS = (*FOUR_MODELS, "shear-moment")


def loaded(length_ratio, rotations, link_models="shear-moment", law="tested"):
    length = length_ratio * MP / VP
    return linksim.load_link(SECTION, length_m=length, fy_mpa=FY, law=law, link_models=link_models, rotations=rotations)


def loops(length_ratio, rotations, link_model="shear-moment"):
    """Plastic rotation, and shear over the yield shear."""
    own = loaded(length_ratio, rotations, link_model).isel(link_model=0)
    return own["cyclic_plastic_rotation"].values, own["cyclic_shear"].values / (VP * min(1, 2 / length_ratio))


def capacity(length_ratio):
    return 0.388 * 1.3 / np.clip(length_ratio, 1.3, 2.6)


@pytest.mark.parametrize("link_model", ALL_MODELS)
@pytest.mark.parametrize("length_ratio", [0.8, 1.9, 2.1, 4.0])
def test_a_push_follows_the_manual_s_equations_in_every_link_model(length_ratio, link_model):
    plastic, shear = loops(length_ratio, [0.7 * capacity(length_ratio)], link_model)
    gain = 0.328 * np.exp(-0.686 * (min(length_ratio, 2) - 1)) * (SLENDERNESS / 1.5) ** -0.435
    expected = (1 + 2 * gain * (1 - np.exp(-7.34 * plastic))) * 0.8 ** ((plastic / capacity(length_ratio)) ** 3) ** 4
    np.testing.assert_allclose(shear[plastic > 0], expected[plastic > 0], atol=1e-6)


def test_first_yield_is_sharp_and_later_loops_are_rounded():
    plastic, shear = loops(1.0, [0.05, -0.05])
    assert shear[plastic == 0].max() == pytest.approx(1)
    turning_back = np.flatnonzero(np.diff(plastic) < 0)[0]
    assert -0.1 < shear[turning_back] < 0.2
    assert shear[-1] < -1.2


def test_one_long_push_is_told_from_many_cycles():
    assert loops(1.0, [0.25])[1][-1] > 1.5
    # Each half-cycle of about 0.15 rad spends a seventeenth of the life.
    plastic, shear = loops(1.0, [0.08, -0.08] * 14)
    peaks = abs(shear[np.flatnonzero(np.diff(np.sign(np.diff(plastic))) < 0) + 1])
    assert peaks.max() > 1.4
    assert abs(shear[-1]) == pytest.approx(1.5 * 0.8 ** (28 / 17) ** 4, abs=0.05)


@pytest.mark.parametrize("law", [None, "saturating", "tested"])
@pytest.mark.parametrize("length_ratio", [1.0, 3.0])
def test_damage_is_the_sum_of_the_half_cycles_with_any_law(law, length_ratio):
    link = loaded(length_ratio, [0.04, -0.04, 0.06], law=law).isel(link_model=0)
    plastic = link["cyclic_plastic_rotation"].values
    first, least, last = plastic[: plastic.argmin()].max(), plastic.min(), plastic[-1]
    cubes = first**3 + (first - least) ** 3 + (last - least) ** 3
    assert link["link_damage"] == pytest.approx(cubes / capacity(link["length_ratio"].item()) ** 3)


def test_a_link_with_a_damage_of_one_has_lost_a_fifth_of_its_strength_and_soon_the_rest():
    link = loaded(1.0, [0.5]).isel(link_model=0)
    plastic, shear = link["cyclic_plastic_rotation"].values, link["cyclic_shear"].values
    assert link["link_damage"] == 1
    assert np.interp(0.388, plastic, shear) == pytest.approx(0.8 * VP * (1 + 0.656 * (1 - np.exp(-2.848))), rel=2e-3)
    assert shear[-1] < 0.03 * VP


def test_the_damage_of_a_run_is_what_its_links_felt():
    model = planar_frame().changed({"links.law": "tested"})
    result = run_time_history(Dynamics(model), strong_part().alone(0), 1.5)
    damage, peaks = result["link_damage"].values, result["peak_plastic_rotation"].values
    assert 0.01 < damage.max() < 1
    assert ((peaks / 0.388) ** 3 <= damage).all()
    assert (damage <= 4 * peaks**2 * result["cumulative_plastic_rotation"].values / 0.388**3).all()
    assert not run_time_history(Dynamics(model), strong_part().alone(0), 0.01)["link_damage"].any()


def test_beside_a_column_one_end_is_capped_at_its_hardened_plastic_moment():
    model = planar_frame("column-link", link_length_m=1.2).changed(
        {"links.law": "tested", "links.model": "shear-moment"}
    )
    link, result = model.frame.links[0], linksim.pushover(model)
    assert 1.6 < link.length_ratio < 2
    assert 1.1 < abs(result["link_moment"]).max() / link.expected_moment < 1.55


def test_the_law_brings_its_own_shear_area():
    model = planar_frame().changed({"links.law": "tested", "links.shear_area": "full-depth"})
    assert model.frame.links[0].shear_area == pytest.approx(0.170 * 0.009)  # HEB200


def test_a_section_without_a_web_is_refused():
    with pytest.raises(linksim.InputError, match="needs an I or a box"):
        planar_frame(links="CHS219.1x8").changed({"links.law": "tested"})


@pytest.mark.parametrize(("section", "words"), [("RHS200x100x8", "not an I"), ("I600x200x5x12", "more slender")])
def test_a_link_unlike_those_tested_is_warned_of(section, words):
    with pytest.warns(linksim.LinksimWarning, match=words):
        linksim.load_link(section, length_m=0.5, fy_mpa=355, law="tested", rotations=[0.01])


def test_flanges_of_another_strength_change_mp_and_not_vp():
    links = {"links.expected_yield_mpa": 350, "links.expected_flange_yield_mpa": 250}
    link = planar_frame(links=SECTION).changed(links).frame.links[0]
    assert link.expected_shear == pytest.approx(0.6 * 350e3 * 0.4 * 0.01)
    assert link.expected_moment == pytest.approx(250e3 * 0.2 * 0.02 * 0.38 + 350e3 * 0.01 * 0.36**2 / 4)
    assert link.expected_axial == pytest.approx(250e3 * 2 * 0.2 * 0.02 + 350e3 * 0.01 * 0.36)
