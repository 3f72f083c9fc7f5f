"""Choosing and scaling a suite to TBDY 2.5."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from linksim.codes.tbdy2018.spectrum import LEAST_RECORDS, MOST_FROM_ONE_EARTHQUAKE
from linksim.common.arrays import Floats, Integers
from linksim.common.errors import InputError, warn
from linksim.common.naming import option
from linksim.motions.endings import is_cut_off
from linksim.motions.motion import Motion
from linksim.motions.scaling import required_ratio
from linksim.motions.spectra import srss_spectra
from linksim.motions.suites.earthquakes import earthquakes_of
from linksim.motions.suites.filters import NO_FILTERS, Filters
from linksim.motions.suites.least_overshoot import Problem, best_choice, best_factors
from linksim.motions.suites.suite import MARGIN, ScaledSuite, scaled_suite
from linksim.motions.target import Target

DEFAULT_MAX_FACTOR = 4.0
# A factor stays within this ratio of the record's own fit, so that no few records carry the mean.
SPREAD = 1.25
_SEARCH_PERIODS = 64
_MOST_SEARCHED = 200


def select_suite(
    candidates: Sequence[Motion],
    target: Target,
    band: tuple[float, float],
    *,
    count: int = LEAST_RECORDS,
    max_factor: float = DEFAULT_MAX_FACTOR,
    filters: Filters = NO_FILTERS,
    planar: bool = False,
    allow_cut_off: bool = False,
) -> ScaledSuite:
    """The records and factors whose mean spectrum covers the target over the band with least overshoot.

    A planar suite takes one component of each record, along x. Where no suite complies, the nearest
    one is returned, and its `shortfalls` say why. Records that end in strong shaking need `allow_cut_off`.
    """
    if count < 1:
        raise InputError(f"{option('count')} must be 1 or more, not {count}.")
    if not 0.01 <= max_factor <= 1000:
        raise InputError(f"{option('max_factor')} must be from 0.01 to 1000, not {max_factor:g}.")
    periods = target.grid(band, _SEARCH_PERIODS)
    aim = target(periods)
    motions, parents = _eligible(candidates, filters, planar, allow_cut_off)
    named = earthquakes_of([motion.info for motion in motions])
    earthquakes = [name or f"record {parent}" for name, parent in zip(named, parents, strict=True)]
    spectra = srss_spectra(motions, periods) / np.outer([MARGIN * required_ratio(m) for m in motions], aim)
    most = _limits(earthquakes, parents)[2]
    if most < count:
        warn(
            f"Only {most} of the {count} records asked for can be chosen from {len(set(parents))} candidates, "
            f"with at most {MOST_FROM_ONE_EARTHQUAKE} from one earthquake. Widen the filters or add records.",
            "few-records",
        )
    fits = np.exp(-np.log(spectra).mean(axis=1))
    count = min(count, most)
    kept = _shortlist(earthquakes, parents, spectra, fits / max_factor, count)
    groups, room, _ = _limits([earthquakes[k] for k in kept], [parents[k] for k in kept])
    motions, fits = [motions[k] for k in kept], fits[kept]
    lowest, highest = np.minimum(fits / SPREAD, max_factor), np.minimum(fits * SPREAD, max_factor)
    problem = Problem(spectra[kept], lowest, highest, groups, room, count)

    suite = _scaled(problem, best_choice(problem).members, motions, target, band, max_factor)
    if suite.min_ratio < suite.required_ratio:
        # The cap binds. Look among stronger records, whatever their fit.
        stronger = best_choice(replace(problem, highest=np.full(len(motions), float(max_factor))))
        other = _scaled(problem, stronger.members, motions, target, band, max_factor)
        suite = max(suite, other, key=lambda each: each.min_ratio)
    _warn_of_filtered_periods(suite)
    return suite


def _eligible(
    candidates: Sequence[Motion], filters: Filters, planar: bool, allow_cut_off: bool
) -> tuple[list[Motion], list[int]]:
    """The motions to choose from, and for each the number of the candidate that it comes from."""
    motions, parents, cut_off = [], [], []
    for number, candidate in enumerate(filters.apply(candidates)):
        if not all(candidate.acceleration_g[:, axis].any() for axis in candidate.axes):
            warn(f"{candidate.name} is left out: a component is all zeros.")
        elif not allow_cut_off and is_cut_off(candidate):
            cut_off.append(candidate.name)
        elif planar or candidate.is_pair:
            parts = [candidate.alone(axis) for axis in candidate.axes] if planar else [candidate]
            motions += parts
            parents += [number] * len(parts)
        else:
            warn(f"{candidate.name} is left out: it has one component, and a 3D analysis needs a pair.")
    why = (
        f"{', '.join(cut_off)}: not chosen, for ending in strong shaking. {option('allow_cut_off', True)} "
        "lets such records in."
    )
    if cut_off and not motions:
        raise InputError(f"No record is left to choose from. {why}")
    if cut_off:
        warn(why, "records-left-out")
    if not motions:
        raise InputError(f"None of the {len(candidates)} records can be used. Widen the filters or add records.")
    return motions, parents


def _limits(earthquakes: list[str], parents: list[int]) -> tuple[Integers, Integers, int]:
    """Groups with limited room (earthquakes, and the components of one record), and the largest suite."""
    records_of = Counter(earthquake for earthquake, _ in dict.fromkeys(zip(earthquakes, parents, strict=True)))
    crowded = [name for name, records in records_of.items() if records > MOST_FROM_ONE_EARTHQUAKE]
    split = [parent for parent, parts in Counter(parents).items() if parts > 1]
    rows = [np.array(earthquakes) == name for name in crowded] + [np.array(parents) == p for p in split]
    groups = np.array(rows, dtype=np.int64).reshape(len(rows), len(parents))
    room = np.array([MOST_FROM_ONE_EARTHQUAKE] * len(crowded) + [1] * len(split), dtype=np.int64)
    return groups, room, sum(min(records, MOST_FROM_ONE_EARTHQUAKE) for records in records_of.values())


def _shortlist(
    earthquakes: list[str], parents: list[int], spectra: Floats, fit_over_cap: Floats, count: int
) -> Integers:
    """The candidates to search: those that the cap allows, or of very many the nearest in shape.

    A record that the cap holds far under its fit lets the others carry it, so it is a last resort.
    """
    allowed = np.flatnonzero(fit_over_cap <= SPREAD)
    misfits = np.log(spectra).std(axis=1)
    seen: Counter[str] = Counter()
    places = {}
    for candidate in sorted(allowed, key=lambda k: misfits[k]):
        earthquake = earthquakes[candidate]
        seen[earthquake] += 1
        places[candidate] = seen[earthquake] > _MOST_SEARCHED // 10  # one earthquake may not fill the list
    weak = sorted(np.flatnonzero(fit_over_cap > SPREAD), key=lambda k: fit_over_cap[k])
    order = [*sorted(places, key=places.__getitem__), *weak]
    for size in range(max(count, min(len(allowed), _MOST_SEARCHED)), len(parents)):
        kept = np.sort(order[:size])
        if _limits([earthquakes[k] for k in kept], [parents[k] for k in kept])[2] >= count:
            return kept
    return np.arange(len(parents))


def _scaled(
    problem: Problem,
    members: Integers,
    motions: list[Motion],
    target: Target,
    band: tuple[float, float],
    max_factor: float,
) -> ScaledSuite:
    """The chosen records, with their factors found again on the fine grid of periods."""
    unscaled = scaled_suite([motions[member] for member in members], np.ones(len(members)), target, band)
    spectra = unscaled.spectra / (MARGIN * unscaled.required_ratio * target(unscaled.periods))
    fine = replace(problem, spectra=spectra, lowest=problem.lowest[members], highest=problem.highest[members])
    factors = _raised(best_factors(fine, np.arange(len(members))).factors, spectra, max_factor)
    factors = np.minimum(_rounded_up(factors), max_factor)
    return replace(unscaled, factors=factors, spectra=factors[:, None] * unscaled.spectra)


def _raised(factors: Floats, spectra: Floats, max_factor: float) -> Floats:
    """Where their own ranges are not enough, all factors rise together, each as far as the cap."""
    low, high = 1.0, max_factor / factors.min()
    if (factors @ spectra).min() >= len(factors) * (1 - 1e-6):
        return factors
    for _ in range(50):
        middle = np.sqrt(low * high)
        covered = (np.minimum(middle * factors, max_factor) @ spectra).min() >= len(factors)
        low, high = (low, middle) if covered else (middle, high)
    return np.minimum(high * factors, max_factor)


def _rounded_up(factors: Floats) -> Floats:
    """To the three decimals that tables print, so that a reader's copy of the suite complies too."""
    return np.ceil(factors * 1000 - 1e-6).clip(1) / 1000


def _warn_of_filtered_periods(suite: ScaledSuite) -> None:
    names = [m.name for m in suite.motions if (m.info.lowest_frequency_hz or 0) * suite.band[1] > 1]
    if names:
        warn(
            f"{', '.join(names)}: processing has filtered out the shaking at the band's longest periods "
            f"(up to {suite.band[1]:.3g} s), so they understate it.",
            "filtered-records",
            ", ".join(names),
        )
