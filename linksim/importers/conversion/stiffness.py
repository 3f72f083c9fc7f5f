"""Where a member's stiffness cannot be taken as the source has it."""

import math
from dataclasses import replace

from linksim.importers.description import STIFFNESSES, Member, Profile
from linksim.importers.remarks import Remarks
from linksim.importers.shapes import about_its_legs
from linksim.model.profiles.open_sections import OpenSection

_DIRECT_ANALYSIS = 0.8
_REDUCED = ("area", "inertia_strong", "inertia_weak")
_PAIRED = ("shear", "moment")


def restore_stiffness(members: list[Member], remarks: Remarks) -> None:
    """The direct analysis method's 0.8 belongs to a design run. A check applies it itself, and a run must not."""
    for member in members:
        reduced = [key for key in STIFFNESSES if math.isclose(member.modifier(key), _DIRECT_ANALYSIS)]
        if member.material.yield_stress and set(reduced) >= set(_REDUCED):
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
