"""[[members]], with only the keys that differ from their defaults."""

import math
from typing import Any

from linksim.importers.description import STIFFNESSES, Member
from linksim.importers.tables.rounding import distance, figure, figures
from linksim.model.sections import Section
from linksim.model.tables.members import END_FORCES, ENDS

_MOMENTS = {"moment_strong", "moment_weak"}
_SPRING_UNITS = dict(zip(END_FORCES, ("kn_per_m",) * 3 + ("knm_per_rad",) * 3, strict=True))
_NONE, _RIGID = 1e-6, 1e6  # as modifiers
_SAME_SHEAR_AREA = 0.02


def member_table(member: Member, section: Section, material_keys: dict[str, str]) -> dict[str, Any]:
    nodes = [joint.name for joint in member.joints]
    table: dict[str, Any] = {"name": member.name, "role": member.role, "nodes": nodes, "section": section.name}
    table |= material_keys
    if member.bay:
        table["bay"] = member.bay
    # The source takes a member as upright within 0.06°, and a model within 2.6°.
    if abs(math.sin(member.angle)) > 1e-9 or 0.998 < abs(member.direction[2]) < 1 - 1e-12:
        table["web"] = [distance(part) for part in member.axes[1]]
    table |= _ends(member)
    shear, modifiers = _shear(member, section)
    modifiers |= {key: max(member.modifier(key), _NONE) for key in STIFFNESSES if "shear" not in key}
    modifiers["weight"] = member.modifier("weight")
    extras = {"shear_deformation": shear, "modifiers": {k: figure(v) for k, v in modifiers.items() if figure(v) != 1}}
    return table | {key: value for key, value in extras.items() if value}


def _ends(member: Member) -> dict[str, Any]:
    pins, releases, springs = [], {}, {}
    for end, own in zip(ENDS, member.releases, strict=True):
        free = {name for name, stiffness in own.items() if not stiffness}
        if free >= _MOMENTS:
            pins.append(end)
            free -= _MOMENTS
        if free:
            releases[end] = [name for name in END_FORCES if name in free]
        if sprung := {f"{name}_{_SPRING_UNITS[name]}": figure(min(k, 1e12)) for name, k in own.items() if k}:
            springs[end] = sprung
    table: dict[str, Any] = {"pins": pins, "releases": releases, "springs": springs}
    table = {key: value for key, value in table.items() if value}
    if any(member.zones):
        table["end_zones_m"] = [distance(zone or 0) for zone in member.zones]
        table["rigid_factor"] = figure(member.rigid_factor)
    if member.offsets is not None:
        table["offsets_m"] = [figures(offset) for offset in member.offsets]
    return table


def _shear(member: Member, section: Section) -> tuple[bool | str, dict[str, float]]:
    """In the source every member deforms in shear, unless its shear area is zero. Another area than the shape's own
    becomes a modifier, since it must not change the strength."""
    assert member.profile
    factors = {}
    areas = zip(member.profile.shear_areas, (section.shear_area, section.shear_area_weak), strict=True)
    for key, (given, own) in zip(("shear_strong", "shear_weak"), areas, strict=True):
        ratio = (
            0 if not own else 1 if given is None or math.isclose(given, own, rel_tol=_SAME_SHEAR_AREA) else given / own
        )
        factors[key] = ratio * member.modifier(key)
    planes = "both" if factors["shear_weak"] else bool(factors["shear_strong"])
    if factors["shear_weak"] and section.shear_area and member.role != "link":
        factors["shear_strong"] = factors["shear_strong"] or _RIGID
    return planes, {key: factor for key, factor in factors.items() if factor}
