"""One choice, analysed: how far it is from each limit that binds, and what that foretells of other choices."""

import functools
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

import numpy as np

from linksim.checks.check import DesignResult, check_design
from linksim.checks.findings import BUILDING, Check
from linksim.checks.frame.structure import Structure
from linksim.common.arrays import Floats
from linksim.common.errors import InputError, LinksimWarning
from linksim.model.model import Model
from linksim.studies.assessment.link_limits import link_limits
from linksim.studies.assessment.request import PERFORMANCE_LEVELS, Request
from linksim.studies.sizing.brief import Brief
from linksim.studies.sizing.buildable import is_too_long
from linksim.studies.sizing.forecast import LINK_LENGTHS, PROPORTIONS, Forecast
from linksim.studies.sizing.groups import Choice, Grouping
from linksim.studies.sizing.limits import DriftLimit, Limit
from linksim.studies.sizing.rewriting import resized_model
from linksim.studies.sizing.shaking import QuickAssessment, Shaking

_BEYOND_SECTIONS = ("yield-stress", "column-on-cantilever", "k-bracing", "v-beam", "compression-share")
_NO_LIMITS = ("stability-index",)  # beyond its limit the forces are raised instead
_GROWTH = 1.3  # of every area, in a frame too weak to be analysed


def is_beyond_sections(check: Check) -> bool:
    """Whether it stands or falls with the steel's grade, the layout or the system."""
    return check.name in _BEYOND_SECTIONS or (check.member == BUILDING and check.name != "stable")


class Goal:
    """What a choice must meet, and how to try one."""

    def __init__(self, given: DesignResult, grouping: Grouping, request: Request, brief: Brief) -> None:
        self.model, self.grouping, self.request, self.brief = given.model, grouping, request, brief
        members = self.model.frame.members
        others = (k for group in grouping.groups if group.role != "link" for k in group.members)
        self._excused_members = {members[k].name for k in others if brief.links_only}
        names = {member.name for member in members}
        of_storeys = (check for check in given.failures if brief.links_only and check.member not in names)
        self._excused = {(check.name, check.member) for check in of_storeys}

    def rated(self, design: DesignResult) -> Iterator[tuple[Check, float]]:
        """The checks that bind, each with its ratio to what is allowed."""
        for check in design.checks:
            excused = check.member in self._excused_members or (check.name, check.member) in self._excused
            if not (excused or is_beyond_sections(check) or check.name in _NO_LIMITS):
                has_margin = check.name not in (*PROPORTIONS, *LINK_LENGTHS)
                yield check, check.ratio / (self.brief.allowed if has_margin else 1)

    def link_targets(self, model: Model) -> Floats:
        """On the analysis's rotations. A target is meant for the clear length."""
        limits, target = link_limits(model.frame), self.brief.target
        if target is not None:
            return target * (limits["link_clear_length"].values / [link.length for link in model.frame.links])
        if self.brief.links_only:
            return limits["rotation_limit"].values
        level = PERFORMANCE_LEVELS.index(str(self.request.performance))
        return self.brief.allowed * limits["performance_limit"].values[:, level]

    def check(self, choice: Choice) -> "Trial | None":
        """None if the choice is no model: its joints may leave nothing of a link."""
        try:
            with quietly():
                return Trial(self, choice, check_design(resized_model(self.model, self.grouping.groups, choice)))
        except InputError:
            return None

    def shake(self, trial: "Trial") -> "Trial":
        try:
            with quietly():
                return replace(trial, shaking=QuickAssessment(trial.design.model, self.request).shake())
        except InputError:  # so light a frame can buckle or yield under gravity
            return replace(trial, is_too_weak=True)


@dataclass(frozen=True)
class Trial:
    goal: Goal
    choice: Choice  # of the given model, the nearest
    design: DesignResult
    shaking: Shaking | None = None
    is_too_weak: bool = False  # for time histories

    @functools.cached_property
    def link_ratios(self) -> Floats:
        return self.shaking.rotations / self.goal.link_targets(self.design.model) if self.shaking else np.zeros(0)

    @functools.cached_property
    def worst(self) -> float:
        """The highest ratio to what is allowed."""
        ratios = [ratio for _, ratio in self.goal.rated(self.design)] + self.link_ratios.tolist()
        if self.shaking and not self.goal.brief.links_only:
            of_members = np.nan_to_num([self.shaking.ratios, self.shaking.hinges])
            ratios.append(of_members.max() / self.goal.brief.allowed)
        return float(max(ratios, default=0.0))

    @property
    def is_sound(self) -> bool:
        """Whether its figures can be trusted."""
        frame = self.design.model.frame
        finished = self.shaking is not None and self.shaking.finished
        return finished and not self.design.refusal and not any(is_too_long(frame, link) for link in frame.links)

    @property
    def holds(self) -> bool:
        return self.is_sound and self.worst <= 1 + 1e-9

    @functools.cached_property
    def _forecast(self) -> Forecast:
        return Forecast(self.goal.grouping, Structure.of(self.design.model))

    @functools.cached_property
    def limits(self) -> list[Limit | DriftLimit]:
        forecast, brief = self._forecast, self.goal.brief
        limits = forecast.of_checks(self.goal.rated(self.design))
        limits += () if brief.links_only else forecast.of_gravity(self.design.combinations)
        if self.shaking:
            limits += forecast.of_links(self.link_ratios, finished=self.shaking.finished)
            limits += () if brief.links_only else forecast.of_members(self.shaking, brief.allowed)
        if self.design.refusal in ("unstable", "sways-too-much") or self.is_too_weak:
            limits += forecast.of_growth(_GROWTH)
        return limits

    @property
    def trust(self) -> list[Limit]:
        return [*self._forecast.of_trust(shaken=self.shaking is not None)]

    @property
    def overstrengths(self) -> dict[int, Floats]:
        return self._forecast.overstrengths(self.design.checks)


@contextmanager
def quietly() -> Iterator[None]:
    """The user is warned of the first model and the last, not of those between."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", LinksimWarning)
        yield
