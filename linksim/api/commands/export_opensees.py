"""A model for OpenSees."""

from pathlib import Path

import xarray as xr

from linksim.analysis.descriptions import describe_model
from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.options import RunOptions
from linksim.api.shared.models import AnyModel, as_model
from linksim.api.shared.motions import Band, File, Reader, Records, as_scaling
from linksim.api.shared.writing import ready_folder
from linksim.common import defaults
from linksim.common.errors import InputError
from linksim.common.files import safe_name, write_new
from linksim.common.naming import option
from linksim.export.opensees import known_differences, opensees_script
from linksim.results.variables import format_attributes
from linksim.studies.run import motion_for, scale_factor


def export_opensees(
    model: AnyModel = defaults.MODEL,
    record: Records = defaults.RECORD,
    *,
    x: File | None = None,
    y: File | None = None,
    units: str | None = None,
    dt: float | None = None,
    baseline: bool = False,
    bandpass: Band | None = None,
    scale: float | None = None,
    scaling: str = "band",
    level: str = "DD-1",
    spectrum: File | None = None,
    spectrum_units: str | None = None,
    link_model: str | None = None,
    hardening: float | None = None,
    damping: str | None = None,
    p_delta: bool = True,
    substeps: int = 1,
    beta: float = 0.25,
    gamma: float = 0.5,
    out: str | Path | None = None,
) -> xr.Dataset:
    """A stand-alone OpenSeesPy script of the model under one record. The arguments are those of `run`.

    The attribute `script` is its text, and `known_differences` lists where it cannot do exactly as linksim does.
    """
    options = RunOptions(p_delta, substeps, beta, gamma)
    how = as_scaling(scale, scaling, level, spectrum, spectrum_units)
    motions = Reader(units, dt, baseline, bandpass).named(record, x, y)
    if len(motions) > 1:
        raise InputError(f"A script holds one motion. Give one {option('record')}, or {option('x')} and {option('y')}.")
    built = as_model(model, link_model, hardening, damping)
    dynamics, motion = Dynamics(built, options), motion_for(built, motions[0])
    factor = scale_factor(dynamics, motion, how)[0]
    folder = ready_folder(out)
    script = opensees_script(dynamics, motion, factor)
    attributes = {
        "record": motion.name,
        "scale": factor,
        "known_differences": list(known_differences(dynamics)),
        "script": script,
    }
    if folder:
        name = f"{safe_name(built.name)}-{safe_name(motion.name)}-opensees.py"
        attributes["file"] = str(write_new(folder / name, script))
    return xr.Dataset(attrs=format_attributes("opensees-script") | describe_model(built) | attributes)
