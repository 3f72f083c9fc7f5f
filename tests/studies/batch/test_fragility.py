import math

import numpy as np
import pytest
from scipy import stats

from linksim.studies.ida.curves import capacity_bounds, fractiles
from linksim.studies.ida.fragility import fit_fragility, fit_lognormal
from linksim.studies.ida.levels import Trial, even_levels, next_level

INF, NAN = math.inf, math.nan


def capacities(count=30, median=0.8, dispersion=0.4):
    return median * np.exp(dispersion * np.random.default_rng(5).standard_normal(count))


def linear_curves(capacity, levels):
    sa = np.tile(levels, (len(capacity), 1))
    return sa, sa / capacity[:, None]


def test_narrow_intervals_give_the_mean_and_deviation_of_the_logarithms():
    known = capacities()
    fit = fit_lognormal(known / 1.00001, known * 1.00001)
    assert fit.median == pytest.approx(np.exp(np.log(known).mean()), rel=1e-5)
    assert fit.dispersion == pytest.approx(np.log(known).std(), rel=1e-5)


def test_censored_capacities_give_scipys_fit():
    known, levels = capacities(), [0.5, 0.7, 0.9, 1.1]
    edges = np.array([-INF, *np.log(levels), INF])
    places = np.searchsorted(levels, known)
    assert {0, 4} <= set(places)
    mean, deviation = stats.norm.fit(stats.CensoredData.interval_censored(edges[places], edges[places + 1]))
    fit = fit_fragility(*linear_curves(known, levels), 1.0)
    assert (fit.median, fit.dispersion) == pytest.approx((np.exp(mean), deviation), rel=1e-3)
    assert fit.note == ""


def test_two_levels_give_the_curve_through_both_shares():
    known = np.repeat([0.5, 1.5, 9.0], [4, 8, 8])
    dispersion = math.log(2) / (stats.norm.ppf(0.6) - stats.norm.ppf(0.2))
    fit = fit_fragility(*linear_curves(known, [1.0, 2.0]), 1.0)
    assert fit[:2] == pytest.approx((math.exp(-dispersion * stats.norm.ppf(0.2)), dispersion), rel=1e-5)


def test_an_uncertain_limit_adds_its_dispersion_in_quadrature():
    known = capacities()
    fit = fit_fragility(*linear_curves(known, np.geomspace(0.05, 10, 400)), 1.0, 0.3)
    assert fit.median == pytest.approx(np.exp(np.log(known).mean()), rel=1e-3)
    assert fit.dispersion == pytest.approx(math.hypot(np.log(known).std(), 0.3), rel=1e-3)


@pytest.mark.parametrize(
    ("levels", "reason"),
    [
        ([0.01, 0.02], "reached by 0 of 30"),
        ([10, 20], "reached at the lowest level"),
        ([0.01, 20], "too far apart"),
        ([0.8], "too far apart"),
    ],
)
@pytest.mark.parametrize("limit_dispersion", [0, 0.3])
def test_data_that_define_no_curve_get_none(levels, reason, limit_dispersion):
    fit = fit_fragility(*linear_curves(capacities(), levels), 1.0, limit_dispersion)
    assert np.isnan(fit[:2]).all()
    assert reason in fit.note


def test_a_chance_that_falls_with_intensity_gets_no_curve():
    fit = fit_lognormal(np.repeat([0.0, 2.0], 5), np.repeat([1.0, INF], 5))
    assert math.isnan(fit.median)


def test_a_median_beyond_the_levels_is_marked():
    assert "extrapolated" in fit_fragility(*linear_curves(capacities(), [0.4, 0.5, 0.6, 0.65]), 1.0).note


def test_a_curve_from_widely_spaced_levels_is_marked():
    assert "rough" in fit_fragility(*linear_curves(capacities(), [0.2, 0.5, 1.25, 3.1]), 1.0).note


def test_the_first_crossing_counts_and_unknown_runs_bound_nothing():
    demand = np.array([[0.5, 1.2, 0.9, 2], [0.5, NAN, NAN, INF], [0.5, 0.6, NAN, NAN], [NAN] * 4, [2, 3, 4, 5]])
    lower, upper = capacity_bounds(np.tile([1.0, 2, 3, 4], (5, 1)), demand, 1.0)
    assert lower.tolist() == [1, 1, 2, 0, 0]
    assert upper.tolist() == [2, 4, INF, INF, 1]


def test_fractiles_rank_collapses_highest_and_keep_them_collapsed():
    demand = np.array([[1, 2, 3], [2, 4, 6], [3, 6, 9], [4, 8, INF], [5, INF, 0.1]])
    table = fractiles(np.tile([1.0, 2, 3], (5, 1)), demand, np.array([1.0, 2, 3]), (16, 50, 84))
    assert table[:, 0] == pytest.approx(np.percentile(demand[:, 0], (16, 50, 84)))
    assert table[1].tolist() == [3, 6, 9]
    assert table[2, 1:].tolist() == [INF, INF]


def test_fractiles_leave_out_a_few_unknown_runs_but_not_many():
    demand = np.tile(np.arange(1.0, 12)[:, None], (1, 4))
    demand[-1, 1] = demand[-3:, 2] = NAN
    levels = np.array([1.0, 2, 3, 4])
    assert fractiles(np.tile(levels, (11, 1)), demand, levels, (50,))[0] == pytest.approx([6, 5.5, NAN, 6], nan_ok=True)


def test_levels_rise_in_one_ratio_to_the_highest():
    assert even_levels(1, 2.0).tolist() == [2]
    assert even_levels(3, 2.0).tolist() == [0.5, 1, 2]
    assert even_levels(20, 3.0) == pytest.approx(np.geomspace(0.1, 3, 20))


def trace(status_at, count=20, max_sa=20.0):
    trials = []
    for _ in range(count):
        sa = next_level(trials, max_sa)
        trials.append(Trial(sa, status_at(sa), sa > 0.004))
    assert len({trial.sa for trial in trials}) == count
    return trials


@pytest.mark.parametrize("collapse", [0.013, 0.1, 0.77, 19.0])
def test_the_hunt_brackets_collapse_within_five_per_cent(collapse):
    trials = trace(lambda sa: "collapsed" if sa >= collapse else "completed")
    survived = max(trial.sa for trial in trials if trial.status == "completed")
    assert min(trial.sa for trial in trials if trial.status == "collapsed") <= 1.05 * survived
    assert not min(trials).yielded


def test_the_hunt_goes_on_past_runs_that_do_not_converge_and_stops_at_the_ceiling():
    trials = trace(lambda sa: "collapsed" if sa > 3 else "not-converged" if sa > 1 else "completed")
    assert max(trials).status == "collapsed"
    assert max(trace(lambda sa: "completed", max_sa=0.5)).sa == 0.5
