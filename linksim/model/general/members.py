"""From a member's table to a Member, refusing what does not fit together."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from linksim.common.errors import InputError
from linksim.kernels.laws.table import LawTable
from linksim.model.catalogue import find_section
from linksim.model.frame import PLANES, RIGID, Member, MemberEnd, Modifiers, Node, Vector
from linksim.model.general.materials import member_steel
from linksim.model.profiles.open_sections import OpenSection
from linksim.model.sections import Section
from linksim.model.tables.file import ModelTables
from linksim.model.tables.members import END_FORCES, ENDS, MemberTable
from linksim.model.tables.settings import LinksTable

_SHORTEST = 0.01  # m
_PINNED = ("moment_weak", "moment_strong")
_FREE_IN_A_LINK = ("shear_weak", "torsion", "moment_weak")


def resolve_member(
    model: ModelTables,
    table: MemberTable,
    sections: Mapping[str, Section],
    nodes: Sequence[Node],
    joined: tuple[int, int],
    storey: int,
) -> Member:
    ends = _end(table, 0), _end(table, 1)
    start, end = (own.shifted(nodes[node].position) for own, node in zip(ends, joined, strict=True))
    span = math.dist(start, end)
    if not _SHORTEST <= span <= 100:
        raise InputError(f"it is {span:g} m long, outside 0.01 to 100 m. Check its nodes' at_m.")
    is_link = table.role == "link"
    section = find_section(table.section, sections)
    steel = member_steel(model, table, section)
    hinges = [_has_hinge(model, table, ends, k, nodes[joined[k]]) for k in (0, 1)]
    may_yield = bool(steel.yield_stress or table.hinges)  # [hinges] passes over a material with no strength
    member = Member(
        name=table.name,
        role=table.role,
        nodes=joined,
        length=clear_length(span, ends, "end_zones_m"),
        web=_principal(_web(table.web, start, end), start, end, section),
        section=section,
        steel=steel,
        shear_area=link_shear_area(section, model.links, table.law) if is_link else section.shear_area,
        shear_deformation=is_link or (table.shear_deformation is True) or _deforms(table, section.shear_area),
        hinges=(hinges[0] and may_yield, hinges[1] and may_yield),
        storey=storey,
        bay=table.bay or "",
        ends=ends,
        rigid_factor=1.0 if table.rigid_factor is None else table.rigid_factor,
        weak_shear_deformation=_deforms(table, section.shear_area_weak),
        modifiers=Modifiers(**dict(table.modifiers)) if table.modifiers else Modifiers(),
        own_settings=tuple((key, value) for key in ("law", "hardening") if (value := getattr(table, key)) is not None),
        own_yield_shear=table.yield_shear_kn or 0.0,
        buckles=table.role == "brace" and model.hinges.braces == "buckling" and any(hinges) and may_yield,
    )
    if is_link:
        _check_link(table, ends)
        _check_law(table.law or model.links.law, section)
    _check_stable(ends)
    _check_properties(member)
    return member


def link_shear_area(section: Section, settings: LinksTable, own_law: LawTable | None = None) -> float:
    law = own_law or settings.law
    is_clear = settings.shear_area == "clear-web" or (law and law.follows_plates)
    return section.clear_web_area if is_clear else section.shear_area


def clear_length(span: float, ends: Sequence[MemberEnd], key: str) -> float:
    length = span - ends[0].zone - ends[1].zone
    if length < _SHORTEST:
        raise InputError(f"{key}: zones of {ends[0].zone:.3g} and {ends[1].zone:.3g} m leave nothing of {span:.3g} m.")
    return length


def _deforms(table: MemberTable, shear_area: float) -> bool:
    return table.shear_deformation == "both" and shear_area > 0


def _end(table: MemberTable, end: int) -> MemberEnd:
    place = ENDS[end]
    released = (*(_PINNED if place in table.pins else ()), *getattr(table.releases, place, ()))
    stiffness = [0.0 if force in released else RIGID for force in END_FORCES]
    for force, (_, spring) in enumerate(getattr(table.springs, place, None) or ()):
        if spring is not None:
            stiffness[force] = spring
    zone = table.end_zones_m[end] if table.end_zones_m else 0.0
    return MemberEnd(tuple(stiffness), zone, table.offsets_m[end] if table.offsets_m else (0.0, 0.0, 0.0))


def _has_hinge(model: ModelTables, table: MemberTable, ends: Sequence[MemberEnd], end: int, node: Node) -> bool:
    if table.hinges is not None:
        if ENDS[end] in table.hinges and ends[end].is_pin:
            raise InputError(f"its {ENDS[end]} has both a pin and a hinge.")
        return ENDS[end] in table.hinges
    wanted = model.hinges
    in_column = wanted.columns == "all" or (wanted.columns == "bases" and node.supported[2])
    by_role = {"column": in_column, "beam": wanted.beams, "brace": bool(wanted.braces), "link": False}
    yields_axially = table.role == "brace" and all(each.is_pin for each in ends) and end == 0
    return by_role[table.role] and (not ends[end].is_pin or yields_axially)


def _check_link(table: MemberTable, ends: Sequence[MemberEnd]) -> None:
    if table.pins or table.hinges:
        raise InputError("a link takes no pins or hinges: its hinges come from links.model.")
    for end in ends:
        for force, stiffness in zip(END_FORCES, end.stiffness, strict=True):
            if stiffness != RIGID and force not in _FREE_IN_A_LINK:
                raise InputError(f"a link takes no release or spring of {force}: it must carry that force to yield.")


def _check_law(law: LawTable | None, section: Section) -> None:
    if law and law.follows_plates and section.shape not in ("I", "box"):
        raise InputError(f"the law '{law.kind}' needs an I or a box, given by its plates, and '{section.name}' is not.")


def _check_stable(ends: Sequence[MemberEnd]) -> None:
    """A member that is free to spin about its own axis does no harm, since no load turns it."""
    released = [sum(end.stiffness[force] == 0 for end in ends) for force in range(len(END_FORCES))]
    for force in (0, *(shear for shear, _ in PLANES)):
        if released[force] == 2:
            raise InputError(f"releases: with {END_FORCES[force]} released at both ends, nothing holds it.")
    for shear, moment in PLANES:
        if released[shear] and released[moment] == 2:
            raise InputError(
                f"releases: with {END_FORCES[shear]} released, and {END_FORCES[moment]} at both ends, nothing holds it."
            )


def _check_properties(member: Member) -> None:
    section, is_link = member.section, member.role == "link"
    if is_link and isinstance(section, OpenSection):
        raise InputError(
            f"a link cannot be of section '{section.name}': no link model or code rule covers a channel, "
            "a tee or angles. Use an I section (TBDY 9.8.2.5)."
        )
    if section.shape == "angle" and any(_is_one_sided(end) for end in member.ends):
        raise InputError("an angle bends about slanting axes: release both moments or both shears, or neither.")
    if (is_link or any(member.hinges)) and not member.steel.yield_stress:
        raise InputError(f"it can yield, so its material '{member.steel.material}' needs grade or yield_mpa.")
    needs = {
        "shear_area_cm2": member.shear_deformation and not member.shear_area,
        "plastic_modulus_strong_cm3": (is_link or any(member.hinges)) and not section.plastic_modulus_strong,
        "plastic_modulus_weak_cm3": any(member.hinges) and not section.plastic_modulus_weak,
    }
    if missing := [key for key, lacking in needs.items() if lacking]:
        raise InputError(f"its section '{section.name}' needs {' and '.join(missing)}.")


def _is_one_sided(end: MemberEnd) -> bool:
    return any(end.stiffness[strong] != end.stiffness[weak] for strong, weak in zip(*PLANES, strict=True))


def _principal(web: Vector, start: Vector, end: Vector, section: Section) -> Vector:
    """The plane of strong bending. A single angle's lies between its legs: the first along `web` from the heel, and
    the second along the member's axis × `web`."""
    if not (isinstance(section, OpenSection) and section.principal_angle):
        return web
    across = np.cross(np.subtract(end, start), web) / math.dist(start, end)
    x, y, z = (math.cos(section.principal_angle) * np.array(web) + math.sin(section.principal_angle) * across).tolist()
    return x, y, z


def _web(given: Vector | None, start: Vector, end: Vector) -> Vector:
    """By default the web stands upright, or faces along x in an upright member."""
    length = math.dist(start, end)
    axis = [(b - a) / length for a, b in zip(start, end, strict=True)]
    toward = given or ((1.0, 0.0, 0.0) if abs(axis[2]) > 0.999 else (0.0, 0.0, 1.0))
    along = sum(a * t for a, t in zip(axis, toward, strict=True))
    x, y, z = (t - along * a for a, t in zip(axis, toward, strict=True))
    size = math.hypot(x, y, z)
    if size <= 1e-3 * math.hypot(*toward):
        raise InputError("web must point across the member, not along it.")
    return x / size, y / size, z / size
