import itertools
import sys
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from motions.samples import independent_spectrum, noise_pair
from scipy import integrate, optimize

from linksim.common.errors import InputError, LinksimWarning
from linksim.motions.library import shipped_suite
from linksim.motions.scaling import fit_factor
from linksim.motions.suites.filters import Filters
from linksim.motions.suites.least_overshoot import Problem, best_choice
from linksim.motions.suites.matching import match_suite
from linksim.motions.suites.selection import select_suite
from linksim.motions.suites.suite import scaled_suite
from linksim.motions.target import tbdy_target

DD1 = tbdy_target(2.24, 0.64, "ZC", "DD-1")
MILD = tbdy_target(0.8, 0.2, "ZC")
BAND = (0.187, 1.61)


def dd1(periods):
    return np.minimum(2.24 * 1.2, 0.64 * 1.4 / periods)  # the band lies between TA and TL


def srss(motion, periods):
    refine = int(np.ceil(motion.dt / 0.0025))
    parts = [independent_spectrum(motion.acceleration_g[:, k], motion.dt, periods, refine) for k in motion.axes]
    return np.linalg.norm(parts, axis=0)


def synthetic(count):
    return [noise_pair(seed, earthquake=f"Quake {seed}", year=2000) for seed in range(count)]


def kinds(suite):
    return [shortfall.kind for shortfall in suite.shortfalls]


@pytest.fixture(scope="module")
def p695():
    return shipped_suite("p695")


@pytest.fixture(scope="module")
def main_suite(p695):
    return select_suite(p695, DD1, BAND)


def test_the_main_suite_complies_by_an_independent_count(main_suite):
    periods = np.linspace(BAND[0] ** 0.25, BAND[1] ** 0.25, 331) ** 4  # none of the selection's own
    mean = np.mean([f * srss(m, periods) for m, f in zip(main_suite.motions, main_suite.factors, strict=True)], 0)
    ratios = mean / dd1(periods)
    assert 1.3 <= ratios.min() < 1.31
    assert main_suite.complies
    assert main_suite.min_ratio == pytest.approx(ratios.min(), rel=2e-3)
    logs = np.log(periods)
    assert main_suite.overshoot == pytest.approx(np.trapezoid(ratios / 1.3 - 1, logs) / np.ptp(logs), abs=2e-3)
    assert main_suite.overshoot < 0.05
    assert len({motion.name for motion in main_suite.motions}) == 11
    assert max(Counter((m.info.year, m.info.magnitude) for m in main_suite.motions).values()) <= 3


def test_no_few_records_carry_the_mean(main_suite):
    own_fits = [fit_factor(motion, DD1, BAND) for motion in main_suite.motions]
    assert np.all(np.abs(np.log(main_suite.factors / own_fits)) < np.log(1.27))
    assert main_suite.factors.max() <= 4


def test_selection_is_repeatable():
    first, second = (select_suite(synthetic(16), MILD, BAND) for _ in range(2))
    assert [motion.name for motion in first.motions] == [motion.name for motion in second.motions]
    assert np.array_equal(first.factors, second.factors)


@pytest.mark.parametrize("seed", range(3))
def test_the_search_finds_what_trying_every_set_finds(seed):
    shapes = np.random.default_rng(seed).lognormal(0, 0.2, (9, 12))
    first_four = np.array([[1] * 4 + [0] * 5])
    costs = []
    for members in map(list, itertools.combinations(range(9), 5)):
        if first_four[0, members].sum() <= 2:
            shares = shapes[members].T / 5
            costs.append(optimize.linprog(shares.mean(axis=0), -shares, -np.ones(12), bounds=(0.8, 1.5)).fun)
    choice = best_choice(Problem(shapes, np.full(9, 0.8), np.full(9, 1.5), first_four, np.array([2]), 5))
    mean = choice.factors @ shapes[choice.members] / 5
    assert mean.min() >= 1 - 1e-7
    assert mean.mean() == pytest.approx(min(costs), rel=0.01)


def test_a_low_cap_is_kept_and_reported(p695):
    suite = select_suite(p695[:22], DD1, BAND, max_factor=1.5)
    assert suite.factors.max() == 1.5
    assert kinds(suite) == ["below_target"]
    assert "TBDY 2.5.2.1 asks for 1.3" in str(suite.shortfalls[0])


def test_a_planar_suite_takes_one_component_of_each_record_to_the_plain_spectrum():
    suite = select_suite(synthetic(13), MILD, BAND, planar=True)
    periods = np.geomspace(*BAND, 77)
    mean = np.mean([f * srss(m, periods) for m, f in zip(suite.motions, suite.factors, strict=True)], axis=0)
    assert 1.0 <= np.min(mean / MILD(periods)) < 1.03
    assert suite.complies
    assert len({motion.name for motion in suite.motions}) == 11
    assert not any(motion.acceleration_g[:, 1].any() for motion in suite.motions)


def test_one_earthquake_gives_at_most_three():
    candidates = [noise_pair(seed, earthquake=f"Quake {seed % 2}") for seed in range(12)]
    with pytest.warns(LinksimWarning, match="Only 6 of the 11"):
        suite = select_suite(candidates, MILD, BAND)
    assert Counter(motion.info.earthquake for motion in suite.motions) == {"Quake 0": 3, "Quake 1": 3}
    assert kinds(suite) == ["too_few_records"]
    assert kinds(scaled_suite(candidates, [9] * 12, MILD, BAND)) == ["too_many_from_one_earthquake"] * 2


def test_records_of_unknown_earthquakes_are_not_passed():
    assert kinds(select_suite([noise_pair(seed) for seed in range(11)], MILD, BAND)) == ["unknown_earthquake"]


def test_records_filtered_inside_the_band_warn():
    with pytest.warns(LinksimWarning, match="N0: processing has filtered out"):
        select_suite([noise_pair(0, lowest_frequency_hz=1.0)], MILD, BAND, count=1)


def test_filters(p695):
    filters = Filters(magnitude=(7.4, 7.5), distance_km=(10, 20), vs30=(500, 800), mechanisms=("Strike Slip",))
    assert [motion.name for motion in filters.apply(p695)] == ["RSN1148", "RSN1633"]
    assert [motion.name for motion in Filters(mechanisms=("normal",)).apply(p695)] == ["RSN292"]
    with pytest.raises(InputError, match="None of the records states its Vs30"):
        select_suite(synthetic(2), MILD, BAND, filters=Filters(vs30=(0, 900)))
    with pytest.raises(InputError, match="Did you mean 'reverse'"):
        Filters(mechanisms=("revers",))


def test_matched_records_cover_the_spectrum_and_end_without_drift(p695):
    pytest.importorskip("reqpy_M")
    seeds = [motion for motion in p695 if motion.name in ("RSN960", "RSN1063")]
    suite = match_suite(select_suite(seeds, DD1, BAND, count=2))
    periods, spectra = np.geomspace(0.01, 6, 60), []
    for motion, factor in zip(suite.motions, suite.factors, strict=True):
        for values in factor * motion.acceleration_g.T:
            spectra.append(independent_spectrum(values, motion.dt, periods, refine=32))
            velocity = integrate.cumulative_trapezoid(values, dx=motion.dt, initial=0)
            displacement = integrate.cumulative_trapezoid(velocity, dx=motion.dt)
            assert abs(velocity[-1]) < 1e-3 * np.abs(velocity).max()
            assert abs(displacement[-1]) < 1e-3 * np.abs(displacement).max()
    ratios = np.mean(spectra, axis=0) / DD1(periods)
    assert ratios.min() >= 1
    assert ratios.mean() < 1.35
    assert kinds(suite) == ["too_few_records"]
    lowered = replace(suite, matching=replace(suite.matching, spectra=0.9 * suite.matching.spectra))
    assert "matched_below_target" in kinds(lowered)


def test_matching_says_how_to_get_its_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "reqpy_M", None)
    with pytest.raises(InputError, match=r"\[matching\]"):
        match_suite(scaled_suite(synthetic(1), [1], MILD, BAND))
