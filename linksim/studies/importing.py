"""What an imported model comes to, to compare with the program that it came from."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import xarray as xr

from linksim.analysis.elastic.gravity import apply_gravity
from linksim.analysis.elastic.modes import find_modes
from linksim.codes.tbdy2018.links import link_class
from linksim.common.errors import InputError
from linksim.importers.importing import Imported
from linksim.model.frame import Frame
from linksim.model.model import Model


@dataclass(frozen=True, eq=False)
class ImportedModel(Model):
    """A Model, with the `summary` of its import."""

    summary: xr.Dataset = field(repr=False, kw_only=True)


def with_summary(imported: Imported, **attributes: str) -> ImportedModel:
    model, links, patterns = imported.model, imported.model.frame.links, imported.patterns
    modes, obstacle = _modes(model.frame)
    variables = {
        **modes,
        "floor_mass": ("floor", [floor.mass for floor in model.frame.floors], {"units": "t"}),
        "link_source": ("link", [imported.link_origins[link.name] for link in links]),
        "link_section": ("link", [link.section.name for link in links]),
        "link_length": ("link", [link.length for link in links], {"units": "m"}),
        "link_class": ("link", [link_class(link.length_ratio) for link in links]),
        "pattern_case": ("pattern", [own.case for own in patterns]),
        "pattern_mass_factor": ("pattern", [own.mass_factor for own in patterns], {"units": "1"}),
        "pattern_force": (("pattern", "axis"), np.reshape([own.force for own in patterns], (-1, 3)), {"units": "kN"}),
    }
    labels = {"link": [link.name for link in links], "pattern": [own.name for own in patterns], "axis": list("xyz")}
    told = {"program": imported.program, "left_out": imported.left_out, "notes": imported.notes, "obstacle": obstacle}
    counts = {"nodes": len(model.frame.nodes), "members": len(model.frame.members), "mass_t": imported.mass}
    summary = xr.Dataset(variables, labels, told | counts | attributes)
    return ImportedModel(**vars(model), summary=summary)


def _modes(frame: Frame) -> tuple[dict[str, Any], str]:
    """Without P-Δ, as the source programs find them by default. If there are none, the reason."""
    try:
        modes = find_modes(apply_gravity(frame, p_delta=False))
        periods, ratios, obstacle = modes.periods, modes.mass_ratios, ""
    except InputError as error:
        periods, ratios, obstacle = np.empty(0), np.empty((0, 3)), str(error)
    return {"period": ("mode", periods, {"units": "s"}), "mass_ratio": (("mode", "motion"), ratios)}, obstacle
