"""Sizing from end to end. Before and after are each judged by a whole design check and a whole assessment."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import xarray as xr

from linksim.checks.check import DesignResult, check_design
from linksim.checks.findings import Check
from linksim.common.arrays import Floats
from linksim.common.errors import InputError
from linksim.model.model import Model
from linksim.studies.assessment.request import Request
from linksim.studies.assessment.study import Assessment
from linksim.studies.assessment.verdict import FAIL, INCONCLUSIVE, PASS, unfinished_runs
from linksim.studies.sizing.groups import Group, find_groups, is_too_long
from linksim.studies.sizing.search import Search
from linksim.studies.sizing.trials import Trials, binding_failures, link_targets

_TARGET_RANGE = (0.001, 0.2)  # rad


@dataclass(frozen=True)
class Judged:
    design: DesignResult
    assessment: xr.Dataset
    targets: Floats  # by link
    binding_failures: list[Check]

    @property
    def model(self) -> Model:
        return self.design.model

    @property
    def rotations(self) -> Floats:
        return self.assessment["mean_peak_plastic_rotation"].values

    @property
    def over_target(self) -> list[str]:
        by_link = zip(self.model.frame.links, self.rotations, self.targets, strict=True)
        return [link.name for link, rotation, target in by_link if not rotation <= target]

    @property
    def too_long(self) -> list[str]:
        return [link.name for link in self.model.frame.links if is_too_long(self.model.frame, link)]

    @property
    def holds(self) -> bool:
        shaken_well = not (self.over_target or self.too_long or unfinished_runs(self.assessment))
        return shaken_well and not (self.binding_failures or self.design.refusal)

    @property
    def verdict(self) -> str:
        """Of the whole frame: a pass needs the design check and the assessment both."""
        both = {self.design.verdict, self.assessment.attrs["verdict"]}
        return next(verdict for verdict in (FAIL, INCONCLUSIVE, PASS) if verdict in both)


@dataclass(frozen=True)
class Sized:
    groups: Sequence[Group]
    before: Judged
    after: Judged  # if it does not hold, the nearest choice


class Sizing:
    """Making one checks the inputs. `run` does the rest."""

    def __init__(self, model: Model, request: Request, target: float | None = None) -> None:
        low, high = _TARGET_RANGE
        if target is not None and not low <= target <= high:
            raise InputError(f"--target: {target:g} is outside {low:g} to {high:g} rad. Write 6 % as 0.06.")
        if not model.frame.links:
            raise InputError(f"{model.source}: the model has no links to size.")
        self._request, self._target = request, target
        self._assessment = Assessment(model, request)
        self._design = check_design(model)
        if self._design.earthquake is None:
            raise InputError(
                f"{model.source}: site.DD-2: the links' design checks need this level. "
                "Under [site], give DD-2 = { ss = ..., s1 = ... }."
            )
        self._groups = find_groups(model)

    def run(self, tried: Callable[[int], None] = lambda count: None) -> Sized:
        """`tried` is told how many analyses have been made. How many there will be is not known."""
        counter = itertools.count(1)
        before = self._judge(self._design, self._assessment)
        trials = Trials(self._design, self._groups, self._request, self._target, lambda: tried(next(counter)))
        search = Search(trials)
        choice = search.lightest(given_holds=before.holds)
        if choice == search.given:
            return Sized(self._groups, before, before)
        model = trials.model(choice)
        return Sized(self._groups, before, self._judge(check_design(model), Assessment(model, self._request)))

    def _judge(self, design: DesignResult, assessment: Assessment) -> Judged:
        by_group = binding_failures(design, self._design, self._groups)
        failures = [check for check in design.failures if any(check in checks for checks in by_group)]
        return Judged(design, assessment.run(second_check=False), link_targets(design.model, self._target), failures)
