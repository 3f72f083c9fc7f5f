"""A nonlinear time history with all of its histories."""

import dataclasses
import json
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
import xarray as xr

from linksim.analysis import gauges
from linksim.analysis.descriptions import Variables, describe_model, describe_modes
from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.footprint import history_bytes
from linksim.analysis.dynamic.integration import Integration, Trajectory
from linksim.analysis.recovery import Recovery, peak
from linksim.common.arrays import Floats
from linksim.common.errors import InputError
from linksim.common.memory import require_memory, reserved_memory
from linksim.common.naming import option
from linksim.common.units import GRAVITY
from linksim.motions.motion import Motion
from linksim.results.variables import labelled

MAX_VALUES = 400_000_000  # of the histories in memory: 3.2 GB
_HEADROOM = 1.25  # for what the process takes between the check and the run


class Response:
    """A finished run, with the state at every step."""

    def __init__(self, run: Integration) -> None:
        self.run, self.path = run, run.record()
        dynamics, path = run.dynamics, self.path
        self.kept: np.ndarray | slice = slice(None)  # the steps at the record's samples
        if dynamics.options.substeps > 1:
            self.kept = np.union1d(np.arange(0, run.steps, dynamics.options.substeps), [run.steps])
        self.recovery = Recovery(dynamics.basis.only(path.hinges), path.displacements, path.plastic, path.lagging)
        self.energy, self.base_shear = _energies(dynamics, path), _base_shear(run, path)

    def peaks(self) -> Variables:
        """Beside those of `recovery`."""
        residual_drift = self.run.dynamics.worst_drifts(self.run.gauges_at_rest())
        return {"peak_base_shear": peak(self.base_shear), "residual_drift": residual_drift}

    def ending(self) -> dict[str, object]:
        supplied, imbalance = self.energy[:, 0], self.energy @ (1, -1, -1, -1, -1)
        error = np.abs(imbalance).max() / np.abs(supplied).max() if supplied.any() else 0.0
        return {"status": self.run.status, "message": self.run.message, "energy_error": error}


@contextmanager
def response_to(dynamics: Dynamics, motion: Motion, scale: float) -> Iterator[Response]:
    """Work on it inside the `with` block, where its memory is reserved."""
    run = Integration(dynamics, motion, scale)
    _check_length(run, motion)
    with reserved_memory(memory_needed(run), f"{motion.name}: the run", _shorter_run()):
        yield Response(run)


def run_time_history(dynamics: Dynamics, motion: Motion, scale: float) -> xr.Dataset:
    """Histories are kept at the record's samples, and peaks come from every step."""
    with response_to(dynamics, motion, scale) as response:
        return history_result(response, motion)


def check_size(run: Integration, motion: Motion) -> None:
    """Refuse now a run whose histories would not fit later. For those who have several to make."""
    _check_length(run, motion)
    require_memory(_HEADROOM * memory_needed(run), f"{motion.name}: the run", _shorter_run())


def memory_needed(run: Integration) -> int:
    assembly, modes = run.dynamics.loaded.assembly, len(run.dynamics.modes.periods)
    return history_bytes(assembly, modes, len(run.ground), substeps=run.substeps, lags=run.dynamics.lags)


def history_result(response: Response, motion: Motion, **more: Floats) -> xr.Dataset:
    """`more` are further variables."""
    run, dynamics, kept = response.run, response.run.dynamics, response.kept
    variables = {
        "time": np.arange(run.steps + 1)[kept] * run.dt,
        **response.recovery.variables(kept),
        **_inertial_variables(run, response.path, kept),
        "base_shear": response.base_shear[kept],
        **response.peaks(),
        **describe_modes(dynamics.modes),
        "damping_ratio": dynamics.damping.ratios,
        "term": ["input", "kinetic", "strain", "damped", "plastic"],
        "energy": response.energy[kept],
        "record_acceleration": motion.acceleration_g,
        **more,
    }
    attributes = {
        **describe_model(dynamics.model),
        "record": motion.name,
        "record_dt": motion.dt,
        "component_x": motion.components[0],
        "component_y": motion.components[1],
        "earthquake": motion.info.earthquake or "",
        "station": motion.info.station or "",
        "scale": run.scale,
        "options": json.dumps(dataclasses.asdict(dynamics.options), default=int),
        "damping": dynamics.damping.form,
        **response.ending(),
        "steps": run.steps,
        "step_cuts": run.cuts,
        "iterations": run.iterations,
        "solve_seconds": run.seconds,
    }
    return labelled("time-history", "time", variables, attributes)


def _inertial_variables(run: Integration, path: Trajectory, kept: np.ndarray | slice) -> Variables:
    dynamics = run.dynamics
    floor_shapes = gauges.floor_motions(dynamics.loaded).on_displacements @ dynamics.modes.shapes
    sways = floor_shapes.reshape(-1, 3, floor_shapes.shape[1])[:, :2].reshape(-1, floor_shapes.shape[1]).T
    ground = _felt_ground(run)
    accelerations = (path.accelerations @ sways).reshape(len(ground), -1, 2) / GRAVITY + ground[:, None]
    return {
        "ground_acceleration": ground[kept],
        "floor_velocity": (path.velocities[kept] @ sways).reshape(-1, *accelerations.shape[1:]),
        "floor_acceleration": accelerations[kept],
        "peak_floor_acceleration": peak(accelerations),
    }


def _felt_ground(run: Integration) -> Floats:
    return run.scale * run.ground[: run.steps + 1] * (run.dynamics.modes.total_mass[:2] > 0)


def _base_shear(run: Integration, path: Trajectory) -> Floats:
    dynamics, modes = run.dynamics, run.dynamics.modes
    steady = gauges.base_shears(dynamics.loaded).gravity
    inertia = path.accelerations @ modes.participation[:, :2] + GRAVITY * _felt_ground(run) * modes.total_mass[:2]
    return np.asfortranarray(steady - inertia)


def _energies(dynamics: Dynamics, path: Trajectory) -> Floats:
    """The kernel sums input, damped and plastic work. The other two follow from the state, so the sum is a check."""
    held = dynamics.at_rest[path.hinges] + path.displacements @ dynamics.hinge_coupling(path.hinges).T
    held -= path.plastic @ dynamics.hinge_stiffness(path.hinges) / 2
    strain = path.displacements**2 @ dynamics.modes.frequencies**2 / 2 - np.einsum("th,th->t", held, path.plastic)
    kinetic = np.einsum("tm,tm->t", path.velocities, path.velocities) / 2
    supplied, damped, plastic = path.energy.T
    return np.column_stack([supplied, kinetic, strain, damped, plastic])


def _check_length(run: Integration, motion: Motion) -> None:
    dynamics = run.dynamics
    per_step = 5 * len(dynamics.modes.periods) + 8 * dynamics.link_count + 16 * len(dynamics.model.frame.floors) + 20
    if len(run.ground) * per_step > MAX_VALUES:
        raise InputError(
            f"{motion.name}: {len(run.ground) - 1:,} steps are over the limit of {MAX_VALUES // per_step:,} whose "
            f"histories fit in memory for this model. Use fewer {option('substeps')}, or a shorter record."
        )


def _shorter_run() -> str:
    return f"use fewer {option('substeps')}, a shorter record or a smaller model"
