"""[[members]], with only the keys that differ from their defaults."""

import math
from dataclasses import replace
from typing import Any

from linksim.importers.description import RELEASES, STIFFNESSES, Member, Profile
from linksim.importers.remarks import Remarks
from linksim.importers.shapes import about_its_legs
from linksim.importers.tables.rounding import distance, figure, figures
from linksim.model.profiles.open_sections import OpenSection
from linksim.model.sections import Section

_ENDS = ("start", "end")
_PAIRED = ("shear", "moment")
_MOMENTS = {"moment_strong", "moment_weak"}
_SPRING_UNITS = dict(zip(RELEASES, ("kn_per_m",) * 3 + ("knm_per_rad",) * 3, strict=True))
_NONE, _RIGID = 1e-6, 1e6  # as modifiers
_DIRECT_ANALYSIS = 0.8
_REDUCED = ("area", "inertia_strong", "inertia_weak")
_SAME_SHEAR_AREA = 0.02


def restore_stiffness(members: list[Member], remarks: Remarks) -> None:
    """The direct analysis method's 0.8 belongs to a design run. A check applies it itself, and a run must not."""
    for member in members:
        reduced = [key for key in STIFFNESSES if math.isclose(member.modifier(key), _DIRECT_ANALYSIS)]
        if member.substance.yield_stress and set(reduced) >= set(_REDUCED):
            restored = {key: member.modifiers.get(key, 1) / _DIRECT_ANALYSIS for key in reduced}
            member.modifiers = member.modifiers | restored
            remarks.note(
                "The modifier 0.8 on the area and both inertias of steel members ({}) is taken for that of the direct "
                "analysis method, and is not carried over. Periods are therefore shorter than the source's.",
                member.origin,
            )


def settle_angles(members: list[Member], remarks: Remarks) -> None:
    """A model bends a single angle about its principal axes, which cannot be released one at a time."""
    plain: dict[Profile, Profile] = {}
    for member in members:
        profile, section = member.profile, member.section
        if not (profile and isinstance(section, OpenSection) and section.shape == "angle"):
            continue
        pairs = [(end.get(f"{kind}_strong"), end.get(f"{kind}_weak")) for end in member.releases for kind in _PAIRED]
        if any(strong != weak for strong, weak in pairs):
            member.profile = plain.setdefault(profile, replace(profile, section=about_its_legs(section)))
            remarks.note("Angles that are released about one axis only ({}) become general sections.", member.origin)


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
    for end, own in zip(_ENDS, member.releases, strict=True):
        free = {name for name, stiffness in own.items() if not stiffness}
        if free >= _MOMENTS:
            pins.append(end)
            free -= _MOMENTS
        if free:
            releases[end] = [name for name in RELEASES if name in free]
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
