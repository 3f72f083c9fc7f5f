"""What a result says of its members."""

from typing import NamedTuple

import numpy as np
import xarray as xr

from linksim.common.errors import InputError, suggest
from linksim.results.selections import in_standard_form

ROUND_OFF = 1e-6  # of a ratio: a member that a hinge holds at its strength is not past it


class YieldEvent(NamedTuple):
    members: list[str]  # that first yield at the same point of a pushover
    has_link: bool
    displacement: float
    base_shear: float


def member_forces(result: xr.Dataset, member: str) -> xr.Dataset:
    """A member's restoring forces at every stored step. Axial force and shears are those at mid-length."""
    if "member_influence" not in result:
        raise InputError(f"a result of kind '{result.attrs.get('kind')}' holds no histories of member forces.")
    result = in_standard_form(result)
    names = [str(name) for name in result["member"].values]
    if member not in names:
        raise InputError(f"there is no member '{member}'. {suggest(member, names)}")
    own = result[["member_influence", "member_ends"]].sel(member=member, drop=True)
    forces = xr.dot(result["state"], own["member_influence"], dim="unknown").to_dataset("force")
    length = float(np.linalg.norm(own["member_ends"].diff("end")))
    forces["shear"] = -(forces["moment_start"] + forces["moment_end"]) / length
    forces["weak_shear"] = (forces["weak_moment_start"] + forces["weak_moment_end"]) / length
    for name, force in forces.items():
        force.attrs = {"units": "kN" if name in ("axial", "shear", "weak_shear") else "kN m"}
    forces.attrs = {"member": member}
    return forces


def yield_order(pushover: xr.Dataset) -> list[YieldEvent]:
    displacements, events = pushover["yield_displacement"].values, []
    for displacement in sorted(set(displacements[np.isfinite(displacements)].tolist()), key=abs):
        own = displacements == displacement
        names, has_link = pushover["member"].values[own].tolist(), "link" in pushover["member_role"].values[own]
        events.append(YieldEvent(names, has_link, displacement, float(pushover["yield_base_shear"].values[own][0])))
    return events
