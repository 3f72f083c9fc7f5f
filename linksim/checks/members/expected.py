"""TBDY 9.2.4: the strength that a member is expected to have, from which capacity design starts."""

from linksim.codes.cythye2016.safety import Method
from linksim.codes.tbdy2018.ductility import expected_yield_ratio
from linksim.model.frame import Member


def expected_ratio(member: Member) -> float:
    """Ry."""
    return expected_yield_ratio(member.steel.grade_stress, member.section.shape in ("box", "pipe"))


def expected_stress(member: Member) -> float:
    """Ry Fy."""
    return expected_ratio(member) * member.steel.yield_stress


def asd_factor(method: Method) -> float:
    """Chapter 9 takes the forces of ASD to those of LRFD by this. It is not the α of CYTHYE."""
    return 1.5 if method == "ASD" else 1.0
