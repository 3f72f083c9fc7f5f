"""From a model and a pool of records to a finished assessment."""

import dataclasses
import json
import warnings

import xarray as xr

from linksim.analysis.descriptions import Variables
from linksim.analysis.design_spectrum import design_target, has_level
from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.integration import Integration
from linksim.analysis.dynamic.options import RunOptions
from linksim.analysis.dynamic.step_size import check_step
from linksim.analysis.dynamic.time_history import check_size
from linksim.checks.demand.earthquake import largest_torsion_coefficient
from linksim.checks.findings import Remark
from linksim.checks.frame.structure import Structure
from linksim.checks.irregularities.consequences import irregular_floors
from linksim.codes.tbdy2018.assessment import gravity_factors
from linksim.codes.tbdy2018.spectrum import scaling_band
from linksim.common.errors import InputError, LinksimWarning, at, noting_warnings, warn
from linksim.common.progress import Progress, unwatched
from linksim.model.model import Model
from linksim.model.plausibility import warn_of_frame_slips, warn_of_likely_slips
from linksim.motions.motion import Motion
from linksim.motions.reading.files import load_suite
from linksim.motions.suites.matching import match_suite
from linksim.motions.suites.selection import select_suite
from linksim.motions.suites.suite import ScaledSuite
from linksim.motions.target import Target
from linksim.studies.assessment import dataset
from linksim.studies.assessment.braces import describe_braces
from linksim.studies.assessment.dataset import Job
from linksim.studies.assessment.departures import find_departures
from linksim.studies.assessment.eccentricity import mass_positions, with_mass_at
from linksim.studies.assessment.hinges import describe_hinges
from linksim.studies.assessment.link_limits import link_limits
from linksim.studies.assessment.members import CheckedRuns
from linksim.studies.assessment.other_frames import welded_ends
from linksim.studies.assessment.replacement import describe_replacement
from linksim.studies.assessment.request import Request
from linksim.studies.assessment.second_check import (
    lacks_hardening,
    with_second_check,
    with_tested_links,
    without_second_check,
)
from linksim.studies.assessment.targets import describe_site, targets_not_shown
from linksim.studies.assessment.verdict import PASS, judged
from linksim.studies.several_runs import run_each


class Assessment:
    """Making one checks the inputs and chooses the records. `run` does the rest."""

    def __init__(self, model: Model, request: Request) -> None:
        self._model, self._request = model, request
        self._warnings: list[LinksimWarning] = []
        with noting_warnings(self._warnings):
            warn_of_likely_slips(model.tables, model.source)
            if model.tables.nodes:
                warn_of_frame_slips(model.frame, model.source)
            target = design_target(model, request.level, request.spectrum_file, request.spectrum_units)
            self._site = describe_site(model, request.level, target)
            options = RunOptions(
                substeps=request.substeps,
                free_vibration_s=request.free_vibration_s,
                collapse_drift=request.collapse_drift,
                gravity=gravity_factors(self._site["sds"], model.tables.loads.live_share),
            )
            self._dynamics = Dynamics(model, options)
            with at(model.source):
                self._structure = Structure.of(model)
                self._torsion = largest_torsion_coefficient(self._structure)
            self._positions = mass_positions(model.frame, self._torsion)
            self._runs = self._prepare_runs(self._dynamics)
            self._suite = self._choose_records(target)
            self._check_size(self._dynamics)
            self._step_converges = self._refine_step()

    def _prepare_runs(self, dynamics: Dynamics) -> dict[str, CheckedRuns]:
        shifted = (Dynamics(with_mass_at(dynamics.model, way), dynamics.options) for way in self._positions[1:])
        return dict(zip(self._positions, map(CheckedRuns, (dynamics, *shifted)), strict=True))

    def _check_size(self, dynamics: Dynamics) -> None:
        for motion in self._suite.motions:
            check_size(Integration(dynamics, motion, 1.0), motion)

    def _refine_step(self) -> bool:
        """Clause 5.7.3.4. False if the step stays too coarse."""
        step = check_step(self._dynamics, [shaking_of(self._suite, *turn) for turn in turns_of(self._suite)])
        if step.is_coarse:
            finer = Dynamics(self._model, dataclasses.replace(self._dynamics.options, substeps=step.substeps))
            try:
                self._check_size(finer)
            except InputError:
                return False
            self._dynamics = finer
            self._runs = self._prepare_runs(finer)
        return True

    def run(self, progress: Progress = unwatched, *, second_check: bool = True) -> xr.Dataset:
        """If all holds here, the other targets that Table 3.4 sets the building are assessed too: a pass needs them."""
        suite = self._applied_suite(progress)
        result = self._run_own_level(suite, progress)
        holds = result.attrs["verdict"] == PASS
        targets = [
            {"level": level, "performance": performance, "outcome": self._outcome(level, performance, holds, progress)}
            for level, performance in targets_not_shown(self._model, self._request).items()
        ]
        result = judged(result.assign_attrs(other_targets=json.dumps(targets)))
        if second_check and lacks_hardening(self._model.frame):
            return self._check_again(result, suite, progress)
        return result

    def _check_again(self, result: xr.Dataset, suite: ScaledSuite, progress: Progress) -> xr.Dataset:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", LinksimWarning)  # they would speak of a model that is not the user's
            try:
                runs = self._prepare_runs(Dynamics(with_tested_links(self._model), self._dynamics.options))
            except InputError as error:  # the finished runs are not thrown away for it
                return without_second_check(result, str(error))
            return with_second_check(result, self._run_suite(runs, suite, progress))

    def _outcome(self, level: str, performance: str, needed: bool, progress: Progress) -> str:
        """The verdict at another target, or why it has none."""
        if level == self._request.level:
            return "other_limits"
        if not has_level(self._model, level):
            return "no_spectrum"
        if not needed:
            return "not_run"
        request = dataclasses.replace(
            self._request, level=level, performance=performance, spectrum_file=None, spectrum_units=None
        )
        try:
            other = Assessment(self._model, request)
        except InputError as error:  # the finished runs are not thrown away for it
            warn(f"At {level}: {error}")
            return "refused"
        return str(other._run_own_level(other._applied_suite(progress), progress).attrs["verdict"])

    def _applied_suite(self, progress: Progress) -> ScaledSuite:
        with noting_warnings(self._warnings):
            return match_suite(self._suite, progress) if self._request.match else self._suite

    def _run_suite(self, runs: dict[str, CheckedRuns], suite: ScaledSuite, progress: Progress) -> xr.Dataset:
        dynamics, jobs = runs[""].dynamics, [Job(position, *turn) for position in runs for turn in turns_of(suite)]
        frame = dynamics.model.frame

        def peaks(job: Job) -> Variables:
            return runs[job.position].run(*shaking_of(suite, job.record, job.angle))

        each = run_each(peaks, jobs, len(frame.members), progress)
        result = dataset.assessment_dataset(dynamics, suite, jobs, each, runs[""].capacities)
        return result.assign(
            describe_hinges(result, frame, str(self._request.performance), welded_ends(self._structure))
        )

    def _run_own_level(self, suite: ScaledSuite, progress: Progress) -> xr.Dataset:
        model, request = self._model, self._request
        with noting_warnings(self._warnings):
            result = self._run_suite(self._runs, suite, progress)
        result = result.assign(link_limits(model.frame) | describe_replacement(result, model.frame))
        result = result.assign(describe_braces(model.frame, str(request.performance)))
        departures = find_departures(model, self._structure, result.assign_attrs(self._site))
        if not self._step_converges:
            departures.append(Remark("TBDY 5.7.3.4", "coarse-step"))
        result.attrs |= {
            **self._site,
            "level": request.level,
            "performance": request.performance,
            "suite": str(request.suite),
            "max_factor": request.max_factor,
            "filters": json.dumps(dataclasses.asdict(request.filters)),
            "warnings": json.dumps(list(map(str, self._warnings))),
            "asked_substeps": request.substeps,
            "torsion_coefficient": self._torsion,
            "irregular_floors": ", ".join(irregular_floors(model.frame)),
            "floor_outlines": int(bool(model.frame.plans)),
            "accidental_eccentricity": int(len(self._runs) > 1),
            "departures": json.dumps([dataclasses.asdict(remark) for remark in departures]),
        }
        return judged(result)

    def _choose_records(self, target: Target) -> ScaledSuite:
        request, planar = self._request, self._model.frame.planar
        pool = load_suite(
            request.suite, units=request.units, dt=request.dt, processing=request.processing, singles=planar
        )
        band = scaling_band(*self._dynamics.dominant_periods)
        return select_suite(
            pool,
            target,
            band,
            count=request.count,
            max_factor=request.max_factor,
            filters=request.filters,
            allow_cut_off=request.allow_cut_off,
            planar=planar,
        )


def turns_of(suite: ScaledSuite) -> list[tuple[int, int]]:
    """Each record, by its place in the suite, with each angle that it is turned by (5.7.2.1)."""
    return [(number, angle) for number in range(len(suite.motions)) for angle in ((0,) if suite.planar else (0, 90))]


def shaking_of(suite: ScaledSuite, number: int, angle: int) -> tuple[Motion, float]:
    motion = suite.motions[number]
    return motion.turned() if angle else motion, float(suite.factors[number])
