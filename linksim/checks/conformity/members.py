"""The materials, connections, supports and stiffness factors for which the checks can give no pass."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator

from linksim.checks.findings import Remark
from linksim.codes.tbdy2018.assessment import EXPECTED_STRENGTH_RATIOS
from linksim.codes.tbdy2018.ductility import expected_yield_ratio
from linksim.model.frame import RIGID, Member
from linksim.model.model import Model

_ROUNDING = 0.02
_SHEAR_AREA_FACTORS = (0.8, 1.25)  # programs differ this much on a section's shear area
_LONGEST_GUSSET = 4  # times the deepest section at its joint


def member_departures(model: Model) -> Iterator[Remark]:
    frame, materials = model.frame, model.tables.materials
    ungraded = {name for name, material in materials.items() if not material.grade}
    joining = Counter(frozenset(member.nodes) for member in frame.members)
    faults: dict[tuple[str, str], Callable[[Member], bool]] = {
        ("CYTHYE 2, TBDY 9.2.3", "other-material"): lambda member: member.steel.material in ungraded,
        ("CYTHYE 6, TBDY 4.5", "stiffness-modifiers"): _is_modified,
        ("TBDY 4.4.4", "less-weight"): lambda member: model.tables.loads.self_weight and member.modifiers.weight < 1,
        ("CYTHYE 6, TBDY 9.2.8", "sliding-or-sprung-ends"): _slides_or_is_sprung,
        ("CYTHYE 6, TBDY 9.8.5", "joint-offsets"): lambda member: any(any(end.offset) for end in member.ends),
        ("TBDY 4.5", "doubled-members"): lambda member: joining[frozenset(member.nodes)] > 1,
    }
    for (clause, name), has_fault in faults.items():
        if names := tuple(member.name for member in frame.members if has_fault(member)):
            yield Remark(clause, name, names)
    if long := _zones_longer_than_joints(model):
        yield Remark("CYTHYE 6, TBDY 4.5", "long-end-zones", long)
    if sprung := tuple(node.name for node in frame.nodes if any(node.springs)):
        yield Remark("TBDY 4.5, 16", "support-springs", sprung)
    uneven = (node.name for node in frame.nodes if not math.isclose(*node.masses[:2], rel_tol=1e-6))
    if not frame.planar and (names := tuple(uneven)):
        yield Remark("TBDY 4.5.9", "mass-by-direction", names)
    for sentence in model.tables.left_out:
        yield Remark("TBDY 4.5, 5.4", "left-out", values={"what": sentence})


def own_strength_for_design(model: Model) -> Iterator[Remark]:
    def is_stronger(link: Member) -> bool:
        return _strength_ratio(link) > 1.001 * expected_yield_ratio(link.steel.grade_stress)

    if names := tuple(link.name for link in _links_of_own_strength(model) if is_stronger(link)):
        yield Remark("TBDY 9.2.4", "own-strength-above-ry", names)


def own_strength_for_assessment(model: Model) -> Iterator[Remark]:
    def is_the_codes(link: Member) -> bool:
        return math.isclose(_strength_ratio(link), EXPECTED_STRENGTH_RATIOS[link.steel.grade], rel_tol=2e-3)

    if names := tuple(link.name for link in _links_of_own_strength(model) if not is_the_codes(link)):
        yield Remark("TBDY 5.4.1.5", "own-strength", names)


def _links_of_own_strength(model: Model) -> list[Member]:
    members = {table.name for table in model.tables.members if table.expected_yield_mpa or table.yield_shear_kn}
    bays = {table.name for table in model.tables.bays if table.expected_yield_mpa}
    return [link for link in model.frame.links if link.name in members or link.bay in bays]


def _strength_ratio(link: Member) -> float:
    """Its expected shear over that at the characteristic yield stress."""
    return link.expected_shear / (0.6 * link.steel.yield_stress * link.shear_area)


def _is_modified(member: Member) -> bool:
    factors, (least, most) = member.modifiers, _SHEAR_AREA_FACTORS
    main = (factors.area, factors.inertia_strong, factors.inertia_weak)
    return (
        any(abs(factor - 1) > _ROUNDING for factor in main)
        or factors.torsion > 1 + _ROUNDING
        or min(factors.shear_strong, factors.shear_weak) < least
        or (member.role == "link" and factors.shear_strong > most)
    )


def _slides_or_is_sprung(member: Member) -> bool:
    return any(0 in end.stiffness[:3] or not set(end.stiffness) <= {0, RIGID} for end in member.ends)


def _zones_longer_than_joints(model: Model) -> tuple[str, ...]:
    """Forces are taken at the faces, so a zone that reaches past its joint hides some."""
    given = {table.name for table in model.tables.members if table.end_zones_m}
    joints = defaultdict(list)
    for member in model.frame.members if given else ():
        for node in member.nodes:
            joints[node].append(member)

    def longest(member: Member, node: int) -> float:
        sizes = [max(other.section.depth, other.section.width) for other in joints[node] if other is not member]
        has_gusset = member.role != "link" and any(other.role == "brace" for other in joints[node])
        return max(sizes, default=0.0) * (_LONGEST_GUSSET if has_gusset else 1 + _ROUNDING)

    return tuple(
        member.name
        for member in model.frame.members
        if member.name in given
        and any(zone > longest(member, node) for zone, node in zip(member.zones, member.nodes, strict=True))
    )
