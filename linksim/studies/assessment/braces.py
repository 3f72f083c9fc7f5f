"""The limits of TBDY Table 5C.4 on the plastic shortening and elongation of braces that buckle."""

import math

import numpy as np
import xarray as xr

from linksim.checks.frame.link_bays import find_link_bays
from linksim.checks.frame.topology import Topology
from linksim.codes.tbdy2018 import assessment, ductility
from linksim.elements.brace import code_strength, struts
from linksim.model.frame import Frame, Member
from linksim.model.profiles.plates import flange_and_web
from linksim.results.variables import Variable
from linksim.studies.batch.dataset import described

_PLATES: dict[str, tuple[ductility.Plate, ductility.Plate]] = {
    "I": ("flange", "brace web"),
    "box": ("box wall", "box wall"),
    "pipe": ("pipe", "pipe"),
    "angle": ("flange", "flange"),
    "double-angle": ("flange", "flange"),
}


def judged_braces(frame: Frame) -> list[int]:
    """Those that the table limits in place of their force. The braces of a link must stay elastic."""
    buckling = [k for k, member in enumerate(frame.members) if member.buckles and _is_compact(member)]
    of_links = {brace for bay in find_link_bays(Topology(frame)) for brace in bay.braces} if buckling else set()
    return [k for k in buckling if k not in of_links]


def describe_braces(frame: Frame, performance: str) -> dict[str, xr.Variable]:
    limits = np.full((2, len(frame.members)), np.nan)
    for k in judged_braces(frame):
        limits[:, k] = [getattr(each, performance.lower()) for each in brace_limits(frame.members[k])]
    return {
        f"brace_{way}_limit": described(Variable("member", "m", f"TBDY Table 5C.4's limit on {way}, or NaN"), values)
        for way, values in zip(("shortening", "elongation"), limits, strict=True)
    }


def brace_limits(member: Member) -> tuple[assessment.PerformanceLimits, assessment.PerformanceLimits]:
    """In compression and in tension."""
    section, steel = member.section, member.steel
    flexibility = member.length / (steel.elastic_modulus * section.area)
    slenderness = math.pi * math.sqrt(
        steel.yield_stress * section.area / min(each.euler_load for each in struts(member))
    )
    return (
        assessment.brace_shortening_limits(section.shape, code_strength(member) * flexibility, slenderness),
        assessment.brace_elongation_limits(section.shape, member.expected_axial * flexibility),
    )


def _is_compact(member: Member) -> bool:
    """In either class of Table 9.3. Thinner plates buckle and tear early, which the law does not know."""
    section, steel = member.section, member.steel
    return section.shape in _PLATES and all(
        plate.slenderness <= ductility.limited_width_thickness_limit(kind, steel.elastic_modulus, steel.yield_stress)
        for plate, kind in zip(flange_and_web(section), _PLATES[section.shape], strict=True)
    )
