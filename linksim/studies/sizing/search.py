"""The search: forecast from an analysis, choose by the forecasts, analyse that choice, and go round again.

The first rounds make the design checks alone. The others add time histories, each under the suite that `assess`
would choose for that frame. What a choice broke is remembered, so that the search does not go back to it.
"""

import math
from collections.abc import Iterator

from linksim.common.progress import Progress
from linksim.studies.sizing.choosing import Chooser
from linksim.studies.sizing.groups import Choice
from linksim.studies.sizing.limits import DriftLimit, Limit
from linksim.studies.sizing.trials import Goal, Trial

_CHECKED_ROUNDS, _SHAKEN_ROUNDS, _EXTRA_ROUNDS = 3, 8, 9  # the extra ones are for a search that has no pass yet
_REMEMBERED = 4  # failed trials
_AIMS = {"exact": 1.0, "static": 0.99, "shaken": 0.98}
_CAUTION = {"exact": 0.0, "static": 0.002, "shaken": 0.012}  # off the aim, for each failure before the first pass
_HOPES = (0.0, 0.08, 0.16)  # on the aims of time histories, whose forecasts err on the safe side
_WORTH_A_TRIAL, _WORTH_MENDING = 0.002, 0.98  # of the best mass: what must be saved, and what may be left
# The costs of uneven overstrength. The top link is often the weakest section allowed, so a design must pay for stronger
# links under it, and for all that they load. Where the links alone are sized, evenness only guides the search past
# weak storeys, and has no say in mending a near miss.
_UNEVEN_DESIGN, _UNEVEN_LINKS = 30.0, 3.0


class Search:
    def __init__(self, goal: Goal, progress: Progress) -> None:
        self._goal, self._grouping, self._progress = goal, goal.grouping, progress
        self.trials: list[Trial] = []  # those with time histories, in order
        self._rounds = 0

    def start(self, given: Trial) -> None:
        """The given model is a rival only if it is a buildable choice itself."""
        grouping, trial = self._grouping, given
        is_choice = grouping.describes(given.choice, given.design.model.frame) and not grouping.bad_steps(given.choice)
        if is_choice and given.worst <= 1:
            self.trials.append(given if given.shaking else self._goal.shake(given))
        for number in range(_CHECKED_ROUNDS):
            self._count()
            choice = self._choose(trial, {limit: _AIMS[limit.certainty] for limit in trial.limits})
            if number == 0 or choice != trial.choice:
                trial = self._goal.check(choice) or trial
        self.trials.append(self._goal.shake(trial))

    def improve(self) -> None:
        """Until no lighter choice is foreseen, or the rounds are used up."""
        while self._rounds < _CHECKED_ROUNDS + _SHAKEN_ROUNDS + (0 if self.best.holds else _EXTRA_ROUNDS):
            self._count()
            tried = {trial.choice for trial in self.trials}
            choice = next((each for each in self._proposals() if each not in tried), None)
            if choice is None or not (trial := self._goal.check(choice)):
                return
            self.trials.append(self._goal.shake(trial))

    def correct(self, trial: Trial) -> None:
        """Put a whole assessment in the place of a quick one. It then counts as the latest."""
        self.trials = [*(each for each in self.trials if each.choice != trial.choice), trial]
        self._rounds = min(self._rounds, _CHECKED_ROUNDS + _SHAKEN_ROUNDS)

    @property
    def best(self) -> Trial:
        """The lightest that holds, with the fewest reasons to withhold a pass; or else the nearest."""
        if not (holding := [trial for trial in self.trials if trial.holds]):
            return min(self.trials, key=lambda trial: (not trial.is_sound, round(trial.worst, 2), self._mass(trial)))

        def doubts(trial: Trial) -> int:
            return len(trial.design.withheld) + (not (trial.shaking and trial.shaking.complies))

        return min(holding, key=lambda trial: (doubts(trial), self._mass(trial)))

    def _proposals(self) -> Iterator[Choice]:
        best, failed = self.best, [trial for trial in self.trials if not trial.holds]
        broken = [limit for trial in failed[-_REMEMBERED:] for limit in trial.limits if limit.ratio > 1]
        if not best.holds:
            latest = self.trials[-1]
            limits = [*latest.limits, *broken]
            yield self._choose(latest, {k: _AIMS[k.certainty] - len(failed) * _CAUTION[k.certainty] for k in limits})
            return
        for choice in self._around(best, broken, failed):
            if self._free_mass(choice) < (1 - _WORTH_A_TRIAL) * self._mass(best):
                yield choice

    def _around(self, best: Trial, broken: list[Limit | DriftLimit], failed: list[Trial]) -> Iterator[Choice]:
        """From the best choice, with rising hope; and then from the lighter ones that came nearest."""
        for hope in _HOPES:
            aims = {limit: _AIMS[limit.certainty] + hope * (limit.certainty == "shaken") for limit in best.limits}
            aims |= dict(self._between(broken, best))
            # The best choice is known to hold, so no forecast may rule it out.
            yield self._choose(best, {k: max(aim, float(k.at(best.choice))) for k, aim in aims.items()})
        lighter = (each for each in failed if each.is_sound and self._mass(each) < _WORTH_MENDING * self._mass(best))
        for trial in sorted(lighter, key=lambda each: each.worst)[:2]:
            limits = [*trial.limits, *self._tried_mends(trial)]
            yield self._choose(trial, {limit: _AIMS[limit.certainty] for limit in limits}, guided=False)

    def _tried_mends(self, trial: Trial) -> Iterator[Limit]:
        """Each change of a single group that has already been tried on this choice is ruled out."""
        for other in self.trials:
            changed = [k for k, pick in enumerate(other.choice) if pick != trial.choice[k]]
            if len(changed) == 1:
                yield Limit.against(changed[0], other.choice[changed[0]])

    def _between(self, broken: list[Limit | DriftLimit], best: Trial) -> Iterator[tuple[Limit | DriftLimit, float]]:
        """A failure's forecast may be so cautious that it barely allows the best choice. Then halfway will do."""
        for limit in broken:
            if (at_best := float(limit.at(best.choice))) < limit.ratio:
                yield limit, max(_AIMS[limit.certainty], math.sqrt(limit.ratio * at_best))

    def _choose(self, origin: Trial, aims: dict[Limit | DriftLimit, float], *, guided: bool = True) -> Choice:
        aims = aims | dict.fromkeys(origin.trust, 1.0)
        uneven = _UNEVEN_LINKS * guided if self._goal.brief.links_only else _UNEVEN_DESIGN
        return Chooser(self._grouping, aims, origin.overstrengths, origin.choice, uneven).choose()

    def _mass(self, trial: Trial) -> float:
        return self._free_mass(trial.choice)

    def _free_mass(self, choice: Choice) -> float:
        """Of the members that may change: the fixed ones must not make a saving look small."""
        groups = zip(self._grouping.groups, choice, strict=True)
        return float(sum(group.masses[pick] for group, pick in groups if not group.is_fixed))

    def _count(self) -> None:
        self._progress(self._rounds, max(_CHECKED_ROUNDS + _SHAKEN_ROUNDS, self._rounds) + 2)
        self._rounds += 1
