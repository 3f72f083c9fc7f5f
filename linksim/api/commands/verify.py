"""linksim beside OpenSees."""

import logging
import tempfile
from contextlib import nullcontext
from pathlib import Path
from typing import Any

import xarray as xr

from linksim.api.commands.export_opensees import export_opensees
from linksim.api.commands.run import run
from linksim.api.shared.models import AnyModel
from linksim.api.shared.motions import Band, File, Records
from linksim.common import defaults
from linksim.export import verification
from linksim.views.details import with_details

_log = logging.getLogger("linksim")


def verify(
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
    """One record's peaks by `program`, "linksim" and "opensees". The arguments are those of `run`.

    `difference` is the largest of each `quantity`, over its largest value. With `out`, the script is kept.
    """
    case = {name: value for name, value in locals().items() if name != "out"}
    verification.require_opensees()
    runs: list[xr.Dataset] = []
    with tempfile.TemporaryDirectory() if out is None else nullcontext(out) as folder:
        attributes = export_opensees(**case, out=folder).attrs
        run(**case, each=runs.append)
        _log.info("Running %s in OpenSeesPy. A building takes it a minute or more.", attributes["file"])
        peer = verification.run_script(Path(attributes["file"]))
    if out is None:
        del attributes["file"]
    own = verification.own_peaks(runs[0])
    peer = {key: peer[key] for key in own}
    result = _as_dataset(own, peer).assign_attrs(attributes, kind="verification")
    return with_details(result, (own, peer))


def _as_dataset(own: verification.Peaks, peer: verification.Peaks) -> xr.Dataset:
    differences = verification.differences(own, peer)
    variables: dict[str, Any] = {
        "program": ["linksim", "opensees"],
        "quantity": list(differences),
        "difference": ("quantity", list(differences.values()), {"units": "1"}),
        **{key: ("program", [own[key], peer[key]]) for key in ("status", "steps", "seconds")},
    }
    for name, along, units in zip(
        verification.QUANTITIES, ("direction", "link", "link"), ("m", "rad", "kN"), strict=True
    ):
        variables[along] = list(own[name])
        peaks = [[each[name][label] for label in own[name]] for each in (own, peer)]
        variables[name] = (("program", along), peaks, {"units": units})
    return xr.Dataset(variables)
