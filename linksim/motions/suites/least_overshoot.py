"""Which spectra, with which factors, keep their mean above 1 with the least to spare.

For a given set, the factors are a linear programme. The set is found by a search that counts its steps
and never looks at a clock, so the same input gives the same answer.
"""

from dataclasses import dataclass

import numpy as np

from linksim.common.arrays import Floats, Integers

_SHORTFALL_COST = 20.0  # per unit by which the mean is under 1; far dearer than any overshoot
_SWAPS_TRIED = 40  # in each round, of the swaps that look best
_MOST_PROGRAMMES = 250


@dataclass(frozen=True, eq=False)
class Problem:
    spectra: Floats  # (candidate, period), over the curve that the mean must reach
    lowest: Floats  # each candidate's range of factors
    highest: Floats
    groups: Integers  # (group, candidate): 1 for a member
    room: Integers  # how many members of each group may be chosen
    count: int


@dataclass(frozen=True, eq=False)
class Choice:
    members: Integers
    factors: Floats
    cost: float


def best_choice(problem: Problem) -> Choice:
    """Round the relaxed problem, then swap one member at a time while that lowers the cost."""
    best = best_factors(problem, _rounded_relaxation(problem))
    tried = {frozenset(best.members)}
    improved = True
    while improved and len(tried) < _MOST_PROGRAMMES:
        improved = False
        untried = (members for members in _swaps(problem, best) if frozenset(members) not in tried)
        for _, members in zip(range(_SWAPS_TRIED), untried, strict=False):
            tried.add(frozenset(members))
            other = best_factors(problem, members)
            if other.cost < best.cost - 1e-9:
                best, improved = other, True
                break
    return best


def best_factors(problem: Problem, members: Integers) -> Choice:
    shares = problem.spectra[members].T / len(members)
    # The last unknown is the shortfall, which keeps the programme feasible under any cap.
    covering = np.column_stack([shares, np.ones(len(shares))])
    costs = np.append(shares.mean(axis=0), _SHORTFALL_COST)
    bounds = np.append(problem.lowest[members], 0), np.append(problem.highest[members], np.inf)
    solution = _solve(costs, covering, np.ones(len(shares)), bounds)
    factors = np.clip(solution, *bounds)[:-1]
    return Choice(members, factors, float(costs @ solution))


def _rounded_relaxation(problem: Problem) -> Integers:
    """Let candidates be partly chosen; fix the most chosen one, and solve again, until the set is full."""
    size, periods = problem.spectra.shape
    # Each candidate appears at its lowest and at its highest factor; a mix gives any between.
    ends = np.concatenate([problem.lowest, problem.highest])
    shares = np.tile(problem.spectra.T, 2) * ends / problem.count
    both, groups = np.tile(np.eye(size), 2), np.tile(problem.groups, 2)
    every = np.ones((1, 2 * size))
    matrix = np.vstack([shares, every, -every, -groups, -both, both])
    matrix = np.column_stack([matrix, np.arange(len(matrix)) < periods])
    costs = np.append(shares.mean(axis=0), _SHORTFALL_COST)
    fixed = np.zeros(size)
    while fixed.sum() < problem.count:
        least = np.concatenate(
            [np.ones(periods), [problem.count, -problem.count], -problem.room, -np.ones(size), fixed]
        )
        chosen = both @ _solve(costs, matrix, least, (0, np.inf))[:-1]
        fixed[np.argmax(np.where(fixed > 0, -1, chosen.round(6)))] = 1
    return np.flatnonzero(fixed)


def _swaps(problem: Problem, choice: Choice) -> list[Integers]:
    """The sets one swap away, those first that would cost least with the other factors as they are."""
    spectra, members = problem.spectra, choice.members
    total = choice.factors @ spectra[members]
    used = problem.groups[:, members].sum(axis=1)
    ranked = []
    for place, leaving in enumerate(members):
        rest = total - choice.factors[place] * spectra[leaving]
        fitting = np.sum(spectra * (total.mean() - rest), axis=1) / np.sum(spectra**2, axis=1)
        totals = rest + np.clip(fitting, problem.lowest, problem.highest)[:, None] * spectra
        unevenness = totals.std(axis=1) + np.maximum(total.mean() - totals.mean(axis=1), 0)
        full = used - problem.groups[:, leaving] >= problem.room
        allowed = ~problem.groups[full].any(axis=0)
        allowed[members] = False
        ranked += [(unevenness[entering], place, entering) for entering in np.flatnonzero(allowed)]
    return [np.sort(np.append(np.delete(members, place), entering)) for _, place, entering in sorted(ranked)]


def _solve(costs: Floats, matrix: Floats, least: Floats, bounds: tuple[Floats | float, Floats | float]) -> Floats:
    """The x that minimises costs . x, with matrix x >= least."""
    from scipy import optimize  # slow to import, and an ordinary run has no need of it

    # Without integer unknowns this is a plain linear programme, with less overhead than linprog.
    answer = optimize.milp(
        costs,
        constraints=optimize.LinearConstraint(matrix, least, np.inf),
        bounds=optimize.Bounds(*bounds),
        options={"presolve": False},
    )
    if answer.x is None:
        raise RuntimeError(f"The scale factors could not be found: {answer.message}")
    return answer.x
