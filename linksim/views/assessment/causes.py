"""Which end, force and record govern a demand of an assessment."""

import xarray as xr

from linksim.model.general.floors import SAME_PLACE
from linksim.studies.assessment.verdict import BRACE_DEFORMATIONS, Check
from linksim.views.shared.language import Phrases


def cause(result: xr.Dataset, check: Check, say: Phrases) -> str:
    """For the worst place of a limit that is exceeded."""
    if check.name == "performance":
        return _worst_run(result, result["peak_plastic_rotation"].sel(link=check.place), say)
    if check.name == "hinge_rotation":
        member, _, end = check.place.rpartition(" ")
        own = result.sel(member=member, end=end)
        axial = say("hinge_axial", ratio=own["hinge_axial_ratio"].item())
        return f"{axial} {_worst_run(result, own['peak_end_rotation'], say)}"
    if check.name in BRACE_DEFORMATIONS:
        return _worst_run(result, result[f"peak_{check.name}"].sel(member=check.place), say)
    if check.name.endswith("drift"):
        storey, way = check.place.split()
        return _worst_run(result, result["peak_drift"].sel(floor=int(storey), direction=way), say)
    return member_cause(result, check.place, say)


def member_cause(result: xr.Dataset, member: str, say: Phrases) -> str:
    """Empty if no run takes the member past its capacity."""
    own = result[["member_capacity_ratio", "governing_action", "governing_place"]].sel(member=member)
    index = int(own["member_capacity_ratio"].values.argmax())
    action, place = (str(own[key].values[index]) for key in ("governing_action", "governing_place"))
    if not action:
        return ""
    words = {"run": _run_name(result, index, say), "place": end_name(result, member, place, say)}
    return say("governed_by_shear" if action == "shear" else "governed_by", **words, action=say(f"action_{action}"))


def end_name(result: xr.Dataset, member: str, end: str, say: Phrases) -> str:
    """`end` is start, end or span. An end is told by where it stands."""
    if end == "span":
        return say("at_span")
    ends = result["member_ends"].sel(member=member)
    x, y, z = ends.sel(end=end).values
    rise = z - ends.values[:, 2].mean()
    if abs(rise) > SAME_PLACE:
        return say("at_upper" if rise > 0 else "at_lower")
    return say("at_level_end", x=x, y=y)


def _worst_run(result: xr.Dataset, by_run: xr.DataArray, say: Phrases) -> str:
    return say("worst_run", run=_run_name(result, int(by_run.values.argmax()), say))


def _run_name(result: xr.Dataset, index: int, say: Phrases) -> str:
    record, angle, shift = (result[key].values[index] for key in ("run_record", "orientation", "mass_shift"))
    return say("run_name_shifted" if shift else "run_name", record=record, angle=angle, shift=shift)
