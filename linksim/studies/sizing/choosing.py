"""The lightest buildable choice that a set of forecasts allows. It makes no analysis.

Each chain of groups is solved exactly, storey by storey, for costs in tonnes: an option's own mass, what it forces on
the members that it loads, a fine for each limit that it breaks, and a price for the drift that it adds. The prices
rise until the drifts hold.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

import numpy as np

from linksim.common.arrays import Floats, Integers
from linksim.studies.sizing.buildable import EVEN_OVERSTRENGTH
from linksim.studies.sizing.groups import Choice, Grouping
from linksim.studies.sizing.limits import DriftLimit, Limit, Picks

# Fines start mild, so that the groups that can mend a limit share the work. They are in masses of the whole frame.
_FINES = (2.0, 30.0, 1e4)
_BAD_STEP = 1e7
_ANOTHER_SECTION = 0.004  # what one section fewer is worth
_FIRST_PRICE, _PRICE_ROUNDS = 0.002, 40
_CHANGE = 0.04  # of a group's mass, for a section other than that below
_SHORTLIST = 24  # of a link's options of one length


class Chooser:
    """`aims` has each limit with the ratio that it may reach. `uneven` is a cost in masses of a group of links, for
    each unit of the logarithm by which its overstrength is out of line."""

    def __init__(
        self,
        grouping: Grouping,
        aims: Mapping[Limit | DriftLimit, float],
        overstrengths: Mapping[int, Floats],
        start: Choice,
        uneven: float,
    ) -> None:
        self._grouping, self._groups, self._overstrengths = grouping, grouping.groups, overstrengths
        self._picks, self._mass, self._uneven = list(start), grouping.mass(start), uneven
        self._limits: dict[int, list[tuple[Limit, float]]] = defaultdict(list)
        self._loaded: dict[int, set[int]] = defaultdict(set)  # by group: those whose limits depend on it
        drifts = {limit: aim for limit, aim in aims.items() if isinstance(limit, DriftLimit)}
        for limit, aim in aims.items():
            if isinstance(limit, Limit):
                self._limits[limit.group].append((limit, aim))
                for other in limit.others:
                    self._loaded[other].add(limit.group)
        self._rooms, self._prices = np.array([limit.room(aim) for limit, aim in drifts.items()]), np.zeros(len(drifts))
        self._growths = [
            np.reshape([limit.growths[k] for limit in drifts], (len(drifts), len(group.candidates)))
            for k, group in enumerate(self._groups)
        ]
        self._fees = [np.zeros(len(group.candidates)) for group in self._groups]
        self._costs = [group.masses for group in self._groups]
        self._fine = _FINES[0]
        self._chains = [chain for chain in grouping.chains if not all(self._groups[k].is_fixed for k in chain)]
        self._steps = {k: self._step_costs(k) for chain in self._chains for k in chain[:-1]}

    def choose(self) -> Choice:
        for self._fine in _FINES:
            self._sweep()
        self._use_fewer_sections()
        self._sweep()
        return tuple(self._picks)

    def _sweep(self) -> None:
        self._prices /= 2
        followers = [chain for chain in self._chains if self._groups[chain[0]].role != "link"]
        for chains in (self._chains, followers):
            for chain in chains:
                for k in chain:
                    self._costs[k] = self._leading_costs(k) if self._leads(k) else self._member_costs(k)
                self._settle(chain)
            self._raise_prices(chains)

    def _raise_prices(self, chains: list[range]) -> None:
        for _ in range(_PRICE_ROUNDS):
            over = sum(own[:, pick] for own, pick in zip(self._growths, self._picks, strict=True)) - self._rooms
            if not (over > 0).any():
                return
            raised = np.clip(self._prices * np.minimum(1.1 + 3 * over, 1.7), _FIRST_PRICE * self._mass, 10 * self._mass)
            self._prices = np.where(over > 0, raised, self._prices)
            for chain in chains:
                self._settle(chain)

    def _fines(self, limits: Iterable[tuple[Limit, float]], picks: Picks) -> Floats:
        excesses = (np.maximum(limit.at(picks) / aim - 1 - 1e-9, 0) for limit, aim in limits)
        return self._fine * self._mass * sum((excess * (excess + 0.01) for excess in excesses), np.array(0.0))

    def _with(self, options: Mapping[int, Integers]) -> Picks:
        return [options.get(k, pick) for k, pick in enumerate(self._picks)]

    def _leads(self, k: int) -> bool:
        """Whether other members must outlast it: a link, or a moment frame's beam."""
        role = self._groups[k].role
        return role == "link" or (role == "beam" and any(self._groups[j].role == "column" for j in self._loaded[k]))

    def _member_costs(self, k: int) -> Floats:
        """A brace or a beam answers for what it does to the other, too."""
        limits = self._limits[k] + [
            pair for other in self._loaded[k] for pair in self._limits[other] if k in pair[0].others
        ]
        masses = self._groups[k].masses
        return masses + self._fines(limits, self._with({k: np.arange(len(masses))}))

    def _leading_costs(self, k: int) -> Floats:
        """With the best that each of the groups that it loads could then do."""
        group = self._groups[k]
        alone = [pair for pair in self._limits[k] if not pair[0].others]
        own = group.masses + self._fines(alone, self._with({k: np.arange(len(group.masses))}))
        listed, costs = self._shortlist(k, own + self._extras(k)), np.full(len(own), np.inf)
        costs[listed], shared = own[listed], [pair for pair in self._limits[k] if pair[0].others]
        for other in sorted(self._loaded[k].union(*(limit.others for limit, _ in shared))):
            masses = self._groups[other].masses
            picks = self._with({k: listed[:, None], other: np.arange(len(masses))})
            limits = self._limits[other] + [pair for pair in shared if other in pair[0].others]
            costs[listed] += np.atleast_2d(masses + self._extras(other) + self._fines(limits, picks)).min(axis=1)
        return costs

    def _shortlist(self, k: int, costs: Floats) -> Integers:
        if self._groups[k].role != "link":  # drift decides a beam, and its price is not yet known
            return np.arange(len(costs))
        lengths, order = self._groups[k].candidates.lengths, np.argsort(costs, kind="stable")
        return np.concatenate([order[lengths[order] == length][:_SHORTLIST] for length in np.unique(lengths)])

    def _extras(self, k: int) -> Floats:
        return self._prices @ self._growths[k] + self._fees[k]

    def _step_costs(self, k: int) -> Floats:
        below, above = self._groups[k : k + 2]
        differs = np.not_equal.outer(below.candidates.sizes("area"), above.candidates.sizes("area"))
        return np.where(self._grouping.steps(k), _CHANGE * above.masses * differs, _BAD_STEP * self._mass)

    def _settle(self, chain: range) -> None:
        self._picks[chain.start : chain.stop] = self._solve(chain, [self._costs[k] + self._extras(k) for k in chain])[1]

    def _solve(self, chain: range, costs: list[Floats]) -> tuple[float, list[int]]:
        """Where the links' overstrengths spread too far, a few bands are tried for them all to keep within."""
        best = self._cheapest_path(chain, costs)
        if not all(k in self._overstrengths for k in chain):
            return best
        found = np.array([self._overstrengths[k][pick] for k, pick in zip(chain, best[1], strict=True)])
        if found.max() <= EVEN_OVERSTRENGTH * found.min():
            return best
        bands = np.geomspace(found.min(), found.max() / EVEN_OVERSTRENGTH, 4)
        return min(
            self._cheapest_path(chain, [own + self._unevenness(k, low) for k, own in zip(chain, costs, strict=True)])
            for low in bands
        )

    def _unevenness(self, k: int, low: float) -> Floats:
        above = np.log(self._overstrengths[k] / low)
        outside = np.maximum(np.maximum(-above, above - np.log(EVEN_OVERSTRENGTH)), 0)
        return self._uneven * self._groups[k].masses * outside

    def _cheapest_path(self, chain: range, costs: list[Floats]) -> tuple[float, list[int]]:
        live = [np.flatnonzero(np.isfinite(own)) for own in costs]
        totals, origins = costs[0][live[0]], []
        for k, own, below, above in zip(chain, costs[1:], live, live[1:], strict=False):
            steps = self._steps[k]
            ways = totals[:, None] + (steps if steps.size == len(below) * len(above) else steps[below][:, above])
            origins.append(ways.argmin(axis=0))
            totals = ways.min(axis=0) + own[above]
        path = [int(totals.argmin())]
        for origin in reversed(origins):
            path.append(int(origin[path[-1]]))
        return float(totals.min()), [int(own[place]) for own, place in zip(live, reversed(path), strict=True)]

    def _use_fewer_sections(self) -> None:
        """Drops each section, the least used first, that others in use can replace for little. The rest get a fee."""
        names = [[option.section.name for option in group.candidates.options] for group in self._groups]
        used: Counter[str] = Counter()
        for k, pick in enumerate(self._picks):
            used[names[k][pick]] += self._groups[k].masses[pick]
        worth, kept = _ANOTHER_SECTION * self._mass, set(used)

        def barred(k: int, allowed: set[str]) -> np.ndarray:
            return np.array([name not in allowed for name in names[k]])

        def solved(chain: range, allowed: set[str]) -> tuple[float, list[int]]:
            return self._solve(
                chain, [self._costs[k] + self._extras(k) + 2 * worth * barred(k, allowed) for k in chain]
            )

        for name in sorted(used, key=used.__getitem__):
            users = [chain for chain in self._chains if any(names[k][self._picks[k]] == name for k in chain)]
            without = [solved(chain, kept - {name}) for chain in users]
            if users and sum(cost for cost, _ in without) < sum(solved(chain, kept)[0] for chain in users) + worth:
                kept.remove(name)
                for chain, (_, picks) in zip(users, without, strict=True):
                    self._picks[chain.start : chain.stop] = picks
        self._fees = [worth * barred(k, kept) for k in range(len(names))]
