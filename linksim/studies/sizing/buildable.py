"""What makes a choice buildable: the shapes that suit each role, and the steps allowed from storey to storey."""

import functools

import numpy as np

from linksim.checks.frame.structure import Structure
from linksim.checks.members.capacities import member_capacity
from linksim.checks.systems.links.rules import ebf_rules
from linksim.codes.tbdy2018.links import link_class
from linksim.model.frame import Frame, Member
from linksim.model.profiles.rolled import is_link_shape
from linksim.model.sections import Section
from linksim.model.tables.settings import SHORT_LINK_MODELS
from linksim.studies.assessment.hinges import may_yield
from linksim.studies.sizing.candidates import ACTIONS, Candidates, Option, with_option

_DEPTH_STEP, _DEPTH_SHARE = 0.1, 0.2  # between neighbouring storeys: in m, and of the greater depth
EVEN_OVERSTRENGTH = 1.25  # the most over the least in one frame, as in Eurocode 8, 6.8.2(7)
_SPLICE_STEP = 0.06  # m, in the clear depth between the flanges
_DEPTH_OVER_WIDTH = {"column": 2.05, "brace": 1.55}
_NARROWEST_COLUMN = 0.14  # m
_TOLERANCE = 1e-6


def has_usual_shape(role: str, section: Section) -> bool:
    """Columns and braces are stocky in both planes, and a beam must find room on a column."""
    if role not in _DEPTH_OVER_WIDTH or section.shape != "I":
        return True
    stocky = is_link_shape(section) and section.depth <= _DEPTH_OVER_WIDTH[role] * section.width
    return stocky and (role == "brace" or section.width >= _NARROWEST_COLUMN - _TOLERANCE)


def can_pass(structure: Structure, index: int, option: Option) -> bool:
    """The rules that need no analysis: every strength, plates fit for a hinge, a link's shape, plates and length."""
    member, lengths = structure.frame.members[index], structure.lengths[index]
    if option.section.shape == "general" or (member.role == "link" and not is_link_shape(option.section)):
        return False
    member = with_option(structure.frame, member, option)
    if member.role in ("beam", "column") and any(member.hinges) and not may_yield(member):
        return False
    if member.role != "link":
        return member_capacity(member, lengths).strengths.keys() >= set(ACTIONS)
    checks = ebf_rules(structure.settings).proportions(member, 0.0, option.length or lengths.lateral, 0.0)
    return not is_too_long(structure.frame, member) and all(each.ok or each.name == "yield-stress" for each in checks)


def is_too_long(frame: Frame, link: Member) -> bool:
    """Whether the frame's link model would overstate its strength."""
    return frame.link_settings.model in SHORT_LINK_MODELS and link_class(link.length_ratio) != "short"


@functools.lru_cache(maxsize=256)
def allowed_steps(role: str, lower: Candidates, upper: Candidates) -> np.ndarray:
    """By the option below, and the option above."""

    def shrinking(size: str) -> np.ndarray:
        return np.subtract.outer(lower.sizes(size), upper.sizes(size))

    deeper = np.maximum.outer(lower.sizes("depth"), upper.sizes("depth"))
    allowed = np.abs(shrinking("depth")) <= np.minimum(_DEPTH_STEP, _DEPTH_SHARE * deeper) + _TOLERANCE
    if lower.lengths.all() and upper.lengths.all():
        allowed &= np.equal.outer(lower.lengths, upper.lengths)
    if role == "column":
        for size in ("area", "depth", "width", "flange_thickness"):
            allowed &= shrinking(size) >= -_TOLERANCE
        allowed &= np.abs(shrinking("depth") - 2 * shrinking("flange_thickness")) <= _SPLICE_STEP + _TOLERANCE
        allowed &= shrinking("width") <= _DEPTH_STEP + _TOLERANCE
    return allowed
