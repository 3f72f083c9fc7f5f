"""The limits of TBDY Annex 5C on the plastic rotation of beams and columns."""

from collections.abc import Collection

import numpy as np
import xarray as xr

from linksim.codes.cythye2016.safety import available_strength
from linksim.codes.tbdy2018 import assessment, ductility
from linksim.common.arrays import Floats
from linksim.elements.link_models import flexural_yield_rotation
from linksim.model.frame import Frame, Member
from linksim.model.profiles.plates import flange_and_web
from linksim.results.variables import Variable
from linksim.studies.batch.dataset import described

_PLATES: dict[str, tuple[ductility.Plate, ductility.Plate]] = {
    "I": ("flange", "web"),
    "box": ("box wall", "box wall"),
    "pipe": ("pipe", "pipe"),
}
_VARIABLES = {
    "hinge_rotation": Variable("member end", "rad", "mean peak plastic rotation that is set against hinge_limit"),
    "hinge_axial_ratio": Variable("member end", "1", "P/Pc at the hinge's peak rotation"),
    "hinge_limit": Variable("member end", "rad", "limit of TBDY Annex 5C; NaN where none applies, or nothing yields"),
}


def describe_hinges(
    result: xr.Dataset, frame: Frame, performance: str, welded: Collection[tuple[int, int]]
) -> dict[str, xr.Variable]:
    """Each position of the masses has its own axial force, so its own limit. The one nearest its limit is kept.

    `welded` are the members and ends that Table 5C.3 limits too.
    """
    found = np.array([_at_position(runs, frame, performance, welded) for _, runs in result.groupby("mass_shift")])
    rotations, limits = found[:, 0], found[:, 2]
    usage = np.where(rotations > 0, rotations / np.maximum(limits, 1e-30), 0)
    worst = np.take_along_axis(found, usage.argmax(axis=0)[None, None], 0)[0]
    return {name: described(kind, values) for (name, kind), values in zip(_VARIABLES.items(), worst, strict=True)}


def _at_position(
    runs: xr.Dataset, frame: Frame, performance: str, welded: Collection[tuple[int, int]]
) -> tuple[Floats, Floats, Floats]:
    peaks, axial = runs["peak_end_rotation"].values, np.abs(runs["axial_at_peak_rotation"].values)
    compression = np.maximum(-runs["member_axial_min"].values.mean(axis=0), 0)
    strengths = runs["member_capacity"].sel(action="compression").values
    ratios, limits = np.full((2, *peaks.shape[1:]), np.nan)
    for k, end in np.argwhere(peaks.any(axis=0)):
        # The runs count in P as they count in the mean rotation.
        force = float(np.average(axial[:, k, end], weights=peaks[:, k, end]))
        ratios[k, end] = force / strengths[k]
        if own := hinge_limits(frame.members[k], force, strengths[k], compression[k]):
            joint = assessment.welded_joint_limits(frame.members[k].section.depth) if (k, end) in welded else own
            limits[k, end] = min(getattr(each, performance.lower()) for each in (own, joint))
    return peaks.mean(axis=0), ratios, limits


def hinge_limits(
    member: Member, axial_force: float, compressive_strength: float, largest_compression: float
) -> assessment.PerformanceLimits | None:
    """None for a brace, and for a section that is in neither class of Table 9.3."""
    if member.role == "brace" or np.isnan(compressive_strength):
        return None
    highly_ductile = _is_highly_ductile(member, largest_compression)
    if highly_ductile is None:
        return None
    first, ratio = flexural_yield_rotation(member), axial_force / compressive_strength
    if member.role == "beam" and ratio < 0.2:
        return assessment.beam_limits(first, highly_ductile)
    return assessment.column_limits(first * (1 - axial_force / member.expected_axial), ratio, highly_ductile)


def may_yield(member: Member) -> bool:
    """Whether its plates are in a class of Table 9.3 with no axial force. If not, its hinges never have a limit."""
    return _is_highly_ductile(member, 0.0) is not None


def _is_highly_ductile(member: Member, compression: float) -> bool | None:
    section, steel = member.section, member.steel
    if section.shape not in _PLATES:
        return None
    axial_ratio = compression / available_strength(steel.yield_stress * section.area, "LRFD")
    plates = list(zip(flange_and_web(section), _PLATES[section.shape], strict=True))
    for high, limit in ((True, ductility.width_thickness_limit), (False, ductility.limited_width_thickness_limit)):
        if all(
            plate.slenderness <= limit(kind, steel.elastic_modulus, steel.yield_stress, axial_ratio)
            for plate, kind in plates
        ):
            return high
    return None
