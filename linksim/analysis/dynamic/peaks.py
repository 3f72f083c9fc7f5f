"""A time history that keeps only its peaks, for batches."""

from dataclasses import dataclass, replace

from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.integration import Integration
from linksim.analysis.dynamic.overstress import Overstress
from linksim.common.arrays import Floats
from linksim.kernels import newmark
from linksim.kernels.overstress import NONE
from linksim.motions.motion import Motion


@dataclass(frozen=True)
class Peaks:
    status: str
    message: str
    steps: int
    plastic_rotation: Floats  # by link
    drift: Floats  # by storey and direction, at the worse edge of the plan
    residual_drift: Floats  # the same, once the frame has come to rest
    roof_displacement: Floats  # by direction
    energy_error: float  # the imbalance at the end, over the input energy
    overstressed: int  # the first member kept elastic that passes its strength, or NONE


def run_for_peaks(
    dynamics: Dynamics, motion: Motion, scale: float, substeps: int | None = None, check: Overstress | None = None
) -> Peaks:
    """The time loop releases the GIL, so threads that share `dynamics` use a core each."""
    run = Integration(dynamics, motion, scale, substeps)
    overstressed = check.follow(run) if check else NONE
    run.run()
    return peaks_of(run, overstressed)


def peaks_of(run: Integration, overstressed: int = NONE) -> Peaks:
    dynamics, peaks = run.dynamics, run.state.gauges[newmark.PEAK]
    return Peaks(
        status=run.status,
        message=run.message,
        steps=run.steps,
        plastic_rotation=run.state.links[newmark.PEAK_ROTATION, : dynamics.link_count].copy(),
        drift=dynamics.worst_drifts(peaks),
        residual_drift=dynamics.worst_drifts(run.gauges_at_rest()),
        roof_displacement=peaks[dynamics.roof_gauges].copy(),
        energy_error=_final_energy_error(run),
        overstressed=overstressed,
    )


def compile_for_peaks(dynamics: Dynamics, motion: Motion, check: Overstress | None) -> None:
    """One step, which compiles whatever these runs need."""
    run_for_peaks(dynamics, replace(motion, acceleration_g=motion.acceleration_g[:2]), 0.0, check=check)


def _final_energy_error(run: Integration) -> float:
    state, dynamics = run.state, run.dynamics
    modal, squares = state.modal, dynamics.modes.frequencies**2
    plastic = state.deformations[newmark.TARGET]
    hinge_span = slice(len(plastic))
    # With the masses held still the hinge forces are s0 - Dc q, which gives q' Dc q without the matrix.
    held = state.gauges[newmark.BASE, hinge_span] + state.lag[newmark.TARGET, hinge_span]
    amplitudes = modal[newmark.DISPLACEMENT]
    strain = squares @ amplitudes[: len(squares)] ** 2 / 2 - amplitudes @ modal[newmark.PUSH]
    strain -= plastic @ (dynamics.at_rest[hinge_span] + held) / 2
    kinetic = modal[newmark.VELOCITY] @ modal[newmark.VELOCITY] / 2
    supplied = modal[newmark.INPUT_WORK].sum()
    taken = kinetic + strain + modal[newmark.DRAG_WORK].sum() + state.work.sum()
    return float(abs(supplied - taken) / supplied) if supplied > 0 else 0.0
