"""The mass of steel in members, on centre lines and without connections."""

from collections.abc import Iterable

from linksim.model.frame import Member
from linksim.model.general.materials import STEEL_DENSITY


def steel_mass(members: Iterable[Member]) -> float:
    """In t."""
    return STEEL_DENSITY * sum(member.section.area * member.span for member in members if member.steel.grade)
