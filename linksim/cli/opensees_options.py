"""The flags that `export opensees` and `verify` share: those of `run`, for one record."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from linksim.cli import options, run_options, selection_options
from linksim.common.errors import InputError

if TYPE_CHECKING:
    from linksim.analysis.dynamic.dynamics import Dynamics
    from linksim.motions.motion import Motion


@dataclass(frozen=True)
class Case:
    dynamics: "Dynamics"
    motion: "Motion"
    scale: float
    out: Path
    as_json: bool

    def write_script(self) -> Path:
        from linksim.common.files import safe_name, write_new
        from linksim.export.opensees import opensees_script

        name = f"{safe_name(self.dynamics.model.name)}-{safe_name(self.motion.name)}-opensees.py"
        return write_new(self.out / name, opensees_script(self.dynamics, self.motion, self.scale))


def with_case_flags(work: Callable[[Case], None]) -> Callable[..., None]:
    """A command that takes the flags of `_case`, and hands their Case to `work`."""

    def command(**flags: Any) -> None:
        work(_case(**flags))

    command.__doc__, command.__annotations__ = work.__doc__, _case.__annotations__
    command.__signature__ = inspect.signature(_case)  # type: ignore[attr-defined]
    return command


def _case(
    model: options.ModelName = options.DEFAULT_MODEL,
    record: run_options.Records = None,
    x: run_options.XFile = None,
    y: run_options.YFile = None,
    units: options.RecordUnits = None,
    dt: options.RecordStep = None,
    baseline: selection_options.Baseline = False,
    bandpass: selection_options.Bandpass = None,
    scale: run_options.Scale = None,
    scaling: run_options.ScalingMethod = None,
    level: options.Level = "DD-1",
    site_spectrum: selection_options.SiteSpectrum = None,
    spectrum_units: selection_options.SpectrumUnits = None,
    link_model: options.LinkModel = None,
    hardening: options.Hardening = None,
    damping: options.DampingForm = None,
    no_p_delta: options.NoPDelta = False,
    substeps: options.Substeps = 1,
    beta: run_options.Beta = 0.25,
    gamma: run_options.Gamma = 0.5,
    out: options.Out = options.DEFAULT_OUT,
    no_plots: options.NoPlots = False,  # there are none; every command that writes files takes the flag
    as_json: options.AsJson = False,
) -> Case:
    from linksim.analysis.dynamic.dynamics import Dynamics
    from linksim.analysis.dynamic.options import RunOptions
    from linksim.common.files import make_folder
    from linksim.model.loading import load_model
    from linksim.studies.run import motion_for, scale_factor, with_overrides

    settings = RunOptions(not no_p_delta, substeps, beta, gamma)
    how = run_options.scaling_from(scale, scaling, level, site_spectrum, spectrum_units)
    default = run_options.DEFAULT_RECORDS[:1]
    motions = run_options.motions_from(
        record, x, y, units=units, dt=dt, baseline=baseline, bandpass=bandpass, default=default
    )
    if len(motions) > 1:
        raise InputError("A script holds one motion. Give one --record, or --x and --y.")
    changed = with_overrides(load_model(model), link_model=link_model, hardening=hardening, damping=damping)
    dynamics, motion = Dynamics(changed, settings), motion_for(changed, motions[0])
    factor = scale_factor(dynamics, motion, how)[0]
    make_folder(out)
    return Case(dynamics, motion, factor, out, as_json)
