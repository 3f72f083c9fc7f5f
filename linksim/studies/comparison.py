"""The four short-link models side by side, by record and direction, as in Saylan's thesis."""

import dataclasses
import json
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import xarray as xr

from linksim.analysis.descriptions import describe_model
from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.options import RunOptions
from linksim.analysis.dynamic.step_size import check_step, warn_of_coarse_step
from linksim.analysis.dynamic.time_history import run_time_history
from linksim.checks.frame.link_bays import find_link_bays
from linksim.checks.frame.topology import Topology
from linksim.common.errors import InputError
from linksim.common.progress import Progress, unwatched
from linksim.model.frame import Frame
from linksim.model.model import Model
from linksim.model.tables.settings import SHORT_LINK_MODELS
from linksim.motions.motion import Motion
from linksim.results.variables import VARIABLES, Variable, labelled
from linksim.studies.batch.dataset import described, distinct_names
from linksim.studies.demands import elastic_members, peak_roof_displacement
from linksim.studies.run import Scaling, motion_for, scale_factor, with_overrides
from linksim.studies.several_runs import check_runs, run_each

# Each has the dimensions record and link_model before these. "First" is the lowest storey that has links.
PEAKS = {
    "peak_roof_displacement": Variable("direction", "m", "peak roof displacement"),
    "peak_base_shear": VARIABLES["peak_base_shear"],
    "max_plastic_rotation": Variable("direction", "rad", "peak plastic rotation of the worst link"),
    "first_link_rotation": Variable("direction", "rad", "peak plastic rotation of the first links"),
    "first_brace_force": Variable("direction", "kN", "peak axial force in the first links' braces"),
    "first_column_force": Variable("direction", "kN", "peak axial force in the first links' columns"),
}
_BY_RUN = {
    **PEAKS,
    "peak_plastic_rotation": VARIABLES["peak_plastic_rotation"],
    "strained_members": Variable("", "1", "number of other members that yielded, or would have yielded or buckled"),
    "status": Variable("", None, "completed, collapsed or not-converged"),
    "message": Variable("", None, "why the run ended early"),
}
_HISTORIES = {
    "roof_displacement": Variable("sample direction", "m", "roof displacement"),
    "base_shear": Variable("sample direction", "kN", "base shear, with damping forces"),
    "link_rotation": Variable("sample direction", "rad", "total rotation of the link shown"),
    "link_shear": Variable("sample direction", "kN", "shear of the link shown"),
}
_RUN_DIMENSIONS = ("record", "link_model")


@dataclass(frozen=True)
class _Side:
    """What resists one direction. Links are places among the links, and the others among the members."""

    links: list[int]
    first_links: list[int]
    first_braces: list[int]
    first_columns: list[int]


class Comparison:
    """Making one checks the inputs and scales the records. `run` does the rest."""

    def __init__(self, model: Model, motions: Sequence[Motion], scaling: Scaling, options: RunOptions) -> None:
        if not model.frame.links:
            raise InputError(f"{model.source}: the model has no links, so there are no link models to compare.")
        if not motions:
            raise InputError("Give at least one record to compare the link models under.")
        self._model, self._scaling, self._options = model, scaling, options
        self._dynamics = [Dynamics(with_overrides(model, link_model=name), options) for name in SHORT_LINK_MODELS]
        self._motions = [motion_for(model, motion) for motion in motions]
        self._sides = _find_sides(model.frame)
        check_runs(self._dynamics[0], self._motions, scaling)
        # One factor serves all four models, so that only the links differ.
        scaled = [scale_factor(self._dynamics[0], motion, scaling) for motion in self._motions]
        self._factors, self._target = [factor for factor, _ in scaled], scaled[0][1]

    def run(self, progress: Progress = unwatched) -> xr.Dataset:
        for motion, factor in zip(self._motions, self._factors, strict=True):
            warn_of_coarse_step(check_step(self._dynamics[0], [(motion, factor)]), motion.name)
        jobs = [(number, dynamics) for number in range(len(self._motions)) for dynamics in self._dynamics]
        runs = run_each(self._run_one, jobs, len(self._model.frame.members), progress)
        shape, motions = (len(self._motions), len(self._dynamics)), self._motions
        variables = {}
        for name, kind in _BY_RUN.items():
            values = np.stack([run[name].values for run in runs])
            variables[name] = described(kind, values.reshape(*shape, *values.shape[1:]), _RUN_DIMENSIONS)
        for name, kind in _HISTORIES.items():
            values = np.full((len(runs), max(motion.npts for motion in motions), 2), np.nan, np.float32)
            for row, run in zip(values, runs, strict=True):
                row[: run.sizes["sample"]] = run[name].values
            variables[name] = described(kind, values.reshape(*shape, -1, 2), _RUN_DIMENSIONS)
        links = [link.name for link in self._model.frame.links]
        shown = [links[side.first_links[0]] if side.links else "" for side in self._sides]
        variables |= {
            "record": described(Variable("record", None, "record"), distinct_names(motions)),
            "link_model": described(Variable("link_model", None, "link model"), SHORT_LINK_MODELS),
            "earthquake": described(Variable("record", None, "earthquake"), [m.info.earthquake or "" for m in motions]),
            "record_component": described(
                Variable("record direction", None, "component"), [motion.components for motion in motions]
            ),
            "record_dt": described(Variable("record", "s", "time between samples"), [m.dt for m in motions]),
            "scale": described(Variable("record", "1", "factor on the record"), self._factors),
            "link_shown": described(Variable("direction", None, "the link whose history is kept"), shown),
        }
        result = labelled("comparison", "step", {"direction": ["x", "y"], "link": links}, self._attributes())
        return result.assign(variables).isel(direction=slice(1 if self._model.frame.planar else 2))

    def _run_one(self, job: tuple[int, Dynamics]) -> xr.Dataset:
        number, dynamics = job
        result = run_time_history(dynamics, self._motions[number], self._factors[number])
        rotations = np.abs(result["peak_plastic_rotation"].values)
        axial = np.maximum(result["member_axial_max"].values, -result["member_axial_min"].values)
        history = result.isel(time=slice(self._motions[number].npts))

        def largest(values: np.ndarray, group: str) -> list[float]:
            return [max(values[getattr(side, group)], default=np.nan) for side in self._sides]

        def of_link_shown(name: str) -> np.ndarray:
            values = history[name].values
            return np.column_stack(
                [values[:, s.first_links[0]] if s.links else np.nan * values[:, 0] for s in self._sides]
            )

        found = {
            "peak_roof_displacement": np.abs(peak_roof_displacement(result).values),
            "peak_base_shear": np.abs(result["peak_base_shear"].values),
            "max_plastic_rotation": largest(rotations, "links"),
            "first_link_rotation": largest(rotations, "first_links"),
            "first_brace_force": largest(axial, "first_braces"),
            "first_column_force": largest(axial, "first_columns"),
            "peak_plastic_rotation": rotations,
            "strained_members": len(elastic_members(result).strained),
            "status": result.attrs["status"],
            "message": result.attrs["message"],
        }
        histories = {
            "roof_displacement": history["floor_displacement"].values[:, -1],
            "base_shear": history["base_shear"].values,
            "link_rotation": of_link_shown("link_rotation"),
            "link_shear": of_link_shown("link_shear"),
        }
        found |= {name: values.astype(np.float32) for name, values in histories.items()}
        return xr.Dataset({name: described((_BY_RUN | _HISTORIES)[name], values) for name, values in found.items()})

    def _attributes(self) -> dict[str, object]:
        return {
            **{key: value for key, value in describe_model(self._model).items() if key != "link_model"},
            "options": json.dumps(dataclasses.asdict(self._options), default=int),
            "damping": self._model.tables.damping.form,
            "scaling": "given" if self._scaling.factor is not None else self._scaling.method,
            "target": self._target.label if self._target else "",
        }


def spread(values: xr.DataArray) -> xr.DataArray:
    """The range of the four models over the largest of them; 0 where nothing moves but round-off."""
    largest = values.max("link_model", skipna=False)
    return (largest - values.min("link_model", skipna=False)) / largest.where(~(largest < 1e-9), np.inf)


def _find_sides(frame: Frame) -> list[_Side]:
    bays, sides = find_link_bays(Topology(frame)), []
    for way in (0, 1):
        links = [place for place, bay in enumerate(bays) if np.abs(bay.direction).argmax() == way]
        storeys = {place: frame.members[bays[place].link].storey for place in links}
        first = [place for place in links if storeys[place] == min(storeys.values())]
        braces = [brace for place in first for brace in bays[place].braces]
        sides.append(_Side(links, first, braces, [column for place in first for column in bays[place].columns]))
    return sides
