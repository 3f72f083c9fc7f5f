"""Tries a choice of sections: under a suite's time histories, and against the design checks."""

import functools
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from linksim.checks.check import DesignResult, check_design
from linksim.checks.findings import Check, storey_name
from linksim.common.arrays import Floats
from linksim.common.errors import InputError, LinksimWarning
from linksim.model.model import Model
from linksim.results.status import COMPLETED
from linksim.studies.assessment.eccentricity import with_mass_at
from linksim.studies.assessment.link_limits import link_limits
from linksim.studies.assessment.request import Request
from linksim.studies.assessment.study import Assessment, shaking_of, turns_of
from linksim.studies.batch.batch import Execution, open_batch
from linksim.studies.batch.runs import Outcomes, Run
from linksim.studies.sizing.groups import Choice, Group
from linksim.studies.sizing.rewriting import resized_model

_KEPT_SUITES = 4


@dataclass(frozen=True)
class Shaking:
    ratios: Floats  # by group: the worst link's mean rotation over its target, from the runs that have peaks
    finished: bool  # every run reached its end

    @property
    def holds(self) -> bool:
        return self.finished and bool((self.ratios <= 1).all())


class HeldSuite(Assessment):
    """An assessment's records, factors, orientations, masses' positions, step and gravity, for other sections."""

    def peaks(self, model: Model) -> list[Outcomes]:
        """By position of the masses."""
        motions, factors = zip(*(shaking_of(self._suite, *turn) for turn in turns_of(self._suite)), strict=True)
        outcomes = []
        for position in self._positions:
            with open_batch(with_mass_at(model, position), motions, self._dynamics.options, Execution(), {}) as batch:
                outcomes.append(batch.run([Run(k, factor) for k, factor in enumerate(factors)]))
        return outcomes


def link_targets(model: Model, target: float | None) -> Floats:
    """On the analysis's rotations. A target is meant for the clear length."""
    limits = link_limits(model.frame)
    if target is None:
        return limits["rotation_limit"].values
    return target * (limits["link_clear_length"].values / [link.length for link in model.frame.links])


def binding_failures(design: DesignResult, before: DesignResult, groups: Sequence[Group]) -> list[list[Check]]:
    """By group: what fails in its own members, and what fails in its storey but did not before."""
    members = design.model.frame.members
    excused = {(check.name, check.member) for check in before.failures}
    found = []
    for group in groups:
        own, storey = {members[k].name for k in group.members}, storey_name(members[group.links[0]].storey - 1)
        found.append(
            [
                check
                for check in design.failures
                if check.member in own or (check.member == storey and (check.name, storey) not in excused)
            ]
        )
    return found


class Trials:
    """Nothing is worked out twice. `tried` is called after each analysis."""

    def __init__(
        self,
        before: DesignResult,
        groups: Sequence[Group],
        request: Request,
        target: float | None,
        tried: Callable[[], None],
    ) -> None:
        self.frame, self.groups = before.model.frame, groups
        self._before, self._request, self._target, self._tried = before, request, target, tried
        self.model = functools.lru_cache(_KEPT_SUITES)(functools.partial(resized_model, before.model, groups))
        self._suite = functools.lru_cache(_KEPT_SUITES)(lambda choice: HeldSuite(self.model(choice), request))
        self.shake = functools.cache(self._shake)
        self.check = functools.cache(self._check)

    def _shake(self, choice: Choice, suite_of: Choice) -> Shaking:
        """Under the suite that an assessment of `suite_of` would choose."""
        try:
            with self._trying():
                outcomes = self._suite(suite_of).peaks(self.model(choice))
        except InputError:  # so light a frame can buckle or yield under gravity
            return Shaking(np.full(len(choice), np.inf), finished=False)
        peaks = [each.rows["peak_plastic_rotation"] for each in outcomes]
        peaks = [rows[np.isfinite(rows).all(axis=1)] for rows in peaks]
        if not all(map(len, peaks)):
            return Shaking(np.full(len(choice), np.inf), finished=False)
        ratios = np.max([rows.mean(axis=0) for rows in peaks], axis=0) / link_targets(self.model(choice), self._target)
        by_link = dict(zip(self.frame.link_indices, ratios, strict=True))
        worst = np.array([max(by_link[k] for k in group.links) for group in self.groups])
        return Shaking(worst, finished=all((each.statuses == COMPLETED).all() for each in outcomes))

    def _check(self, choice: Choice, ebf_only: bool) -> list[list[Check]] | None:
        """The binding failures by group, or None if the design analysis cannot be trusted."""
        try:
            with self._trying():
                design = check_design(self.model(choice), ebf_only=ebf_only)
        except InputError:
            return None
        return None if design.refusal else binding_failures(design, self._before, self.groups)

    @contextmanager
    def _trying(self) -> Iterator[None]:
        """The user is warned of the first model and the last, not of those between."""
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", LinksimWarning)
            yield
        self._tried()
