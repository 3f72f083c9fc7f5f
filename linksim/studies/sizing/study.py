"""Sizing from end to end. The last word is a whole design check and a whole assessment of the new file's text."""

import tomllib
from dataclasses import dataclass, replace
from pathlib import Path

import xarray as xr

from linksim.analysis.design_spectrum import design_target
from linksim.checks.check import DesignResult, check_design
from linksim.checks.findings import Check
from linksim.checks.frame.structure import Structure
from linksim.common.arrays import Floats
from linksim.common.errors import InputError
from linksim.common.progress import Progress, unwatched
from linksim.model.model import Model, build_model
from linksim.studies.assessment.request import Request
from linksim.studies.assessment.study import Assessment
from linksim.studies.assessment.verdict import FAIL, INCONCLUSIVE, PASS
from linksim.studies.sizing.brief import Brief
from linksim.studies.sizing.buildable import is_too_long
from linksim.studies.sizing.code_values import LeftOut, with_code_values
from linksim.studies.sizing.groups import Grouping
from linksim.studies.sizing.obstacles import find_obstacles
from linksim.studies.sizing.rewriting import resized_text
from linksim.studies.sizing.search import Search
from linksim.studies.sizing.shaking import Shaking
from linksim.studies.sizing.trials import Goal, Trial

_MOST_ASSESSMENTS = 3


@dataclass(frozen=True)
class Judged:
    trial: Trial
    assessment: xr.Dataset
    text: str  # of the model file

    @property
    def design(self) -> DesignResult:
        return self.trial.design

    @property
    def model(self) -> Model:
        return self.design.model

    @property
    def rotations(self) -> Floats:
        return self.assessment["mean_peak_plastic_rotation"].values

    @property
    def targets(self) -> Floats:
        return self.trial.goal.link_targets(self.model)

    @property
    def over_target(self) -> list[str]:
        by_link = zip(self.model.frame.links, self.trial.link_ratios, strict=True)
        return [link.name for link, ratio in by_link if not ratio <= 1]

    @property
    def too_long(self) -> list[str]:
        return [link.name for link in self.model.frame.links if is_too_long(self.model.frame, link)]

    @property
    def binding_failures(self) -> list[Check]:
        """With those that hold, but not by the margin."""
        return [check for check, ratio in self.trial.goal.rated(self.design) if ratio > 1 + 1e-9]

    @property
    def holds(self) -> bool:
        return self.trial.holds

    @property
    def verdict(self) -> str:
        """Of the whole frame: a pass needs the design check and the assessment both."""
        both = {self.design.verdict, self.assessment.attrs["verdict"]}
        return next(verdict for verdict in (FAIL, INCONCLUSIVE, PASS) if verdict in both)


@dataclass(frozen=True)
class Sized:
    given: Model
    left_out: list[LeftOut]
    after: Judged  # if it does not hold, the nearest choice
    judged_before: Judged | None  # only where the links alone are sized

    @property
    def before(self) -> Judged:
        assert self.judged_before is not None
        return self.judged_before

    @property
    def grouping(self) -> Grouping:
        return self.after.trial.goal.grouping


class Sizing:
    """Making one checks the inputs and finds the `obstacles`. `run` does the rest. `text` describes the model."""

    def __init__(self, model: Model, text: str, request: Request, brief: Brief) -> None:
        if brief.links_only and not model.frame.links:
            raise InputError(f"{model.source}: the model has no links to size.")
        self._given, self._text, self._request, self._brief = model, text, request, brief
        design_target(model, request.level, request.spectrum_file, request.spectrum_units)
        design = check_design(model)
        if design.earthquake is None:
            raise InputError(
                f"{model.source}: site.DD-2: the design checks need this level. "
                "Under [site], give DD-2 = { ss = ..., s1 = ... }."
            )
        model, self._left_out = with_code_values(design) if brief.code_values else (model, [])
        if self._left_out:
            design = check_design(model)
        structure = Structure.of(model)
        grouping = Grouping(model, structure, brief)
        self._first = Trial(Goal(design, grouping, request, brief), grouping.nearest_choice(model.frame), design)
        self._assessment = self._prepare_assessment(design)
        self.obstacles = find_obstacles(design, structure)

    def run(self, folder: Path | None = None, progress: Progress = unwatched) -> Sized:
        """The new text is that of a file in `folder`, or beside the given one."""
        search, before = Search(self._first.goal, progress), None
        if self._brief.links_only and self._assessment:
            before = self._judged(self._first, self._assessment, self._text)
        search.start(before.trial if before else self._first)
        verdicts: list[Judged] = []
        while len(verdicts) < _MOST_ASSESSMENTS:
            search.improve()
            if any(judged.trial is search.best for judged in verdicts):
                break
            verdicts.append(self._judge_as_written(search.best, folder or self._given.folder))
            if verdicts[-1].holds or not search.best.holds:
                break
            search.correct(verdicts[-1].trial)
        progress(1, 1)
        return Sized(self._given, self._left_out, verdicts[-1], before)

    def _prepare_assessment(self, design: DesignResult) -> Assessment | None:
        """It refuses bad options now. A design may start from sections that cannot even carry their floors."""
        try:
            return Assessment(design.model, self._request)
        except InputError as error:
            if self._brief.links_only or not (design.failures and str(error).startswith(design.model.source)):
                raise
            return None

    def _judge_as_written(self, trial: Trial, folder: Path) -> Judged:
        given = self._given
        text = resized_text(self._text, given, trial.design.model, folder, self._left_out)
        model = build_model(tomllib.loads(text), given.name, given.source, folder)
        written = Trial(trial.goal, trial.choice, check_design(model))
        return self._judged(written, Assessment(model, self._request), text)

    def _judged(self, trial: Trial, assessment: Assessment, text: str) -> Judged:
        result = assessment.run(second_check=not self._brief.links_only)
        return Judged(replace(trial, shaking=Shaking.of(result)), result, text)
