"""The conventions that SAP2000 and ETABS share."""

import math
import re
from collections.abc import Sequence

import numpy as np

from linksim.common.arrays import Floats
from linksim.importers import ranges
from linksim.importers.description import DOWN, MODIFIERS, Area, Joint, Member, Modifiers, Pattern, SpanLoad
from linksim.importers.records import Record, fault, fold, shown
from linksim.importers.remarks import Remarks
from linksim.importers.units import Units
from linksim.model.profiles.open_sections import OpenSection
from linksim.model.tables.members import END_FORCES

FREEDOMS = ("UX", "UY", "UZ", "RX", "RY", "RZ")
SECTION_MODIFIERS = ("AMod", "A2Mod", "A3Mod", "JMod", "I2Mod", "I3Mod", "MMod", "WMod")
# Such as M3J: the end, and what is released there.
RELEASE_CODES = {
    f"{force}{letter}": (end, name)
    for end, letter in enumerate("IJ")
    for force, name in zip(("P", "V2", "V3", "T", "M2", "M3"), END_FORCES, strict=True)
}
CUT_SHORT = "The file has no closing line, so it may have been cut short. Whatever followed is left out."
HINGES = "The plastic hinges of members ({}) are left out. Links get linksim's own, and other members stay elastic."
LINK_OBJECTS = "Link objects, such as isolators, dampers and springs ({}), are left out."
AXIAL_LIMITS = "The limits on the tension or compression of members ({}) are left out."
TENDONS = "Tendons ({}) are left out."
CODE_WIND = "The wind loads that the program works out from a code ({}) are left out."

_CASES = {
    "dead": ("DEAD", "SUPERDEAD"),
    "live": ("LIVE", "REDUCELIVE", "REDUCIBLELIVE", "ROOFLIVE"),
    "snow": ("SNOW",),
    "wind": ("WIND",),
    "earthquake": ("QUAKE", "SEISMIC", "SEISMICDRIFT", "QUAKEDRIFT", "NOTIONAL"),
}
_NO_STIFFNESS = 0.01  # a shell's modifier that is meant to switch a stiffness off
_CENTROID, _SHEAR_CENTRE = 10, 11


def program_name(program: str, version: str) -> str:
    """Only the version's digits are taken from the file."""
    digits = re.match(r"\d{1,4}(\.\d{1,4}){0,3}", version)
    return f"{program} {digits[0]}" if digits else program


def load_case(design_type: str) -> str:
    word = re.sub("[^A-Z]", "", fold(design_type))
    return next((case for case, words in _CASES.items() if word in words), "other")


def read_modifiers(record: Record, keys: Sequence[str]) -> Modifiers:
    return {
        name: record.quantity(key, 1, ranges.MODIFIER)
        for name, key in zip(MODIFIERS, keys, strict=True)
        if record.has(key)
    }


def has_stiffness(modifiers: Sequence[float]) -> bool:
    return max(modifiers) > _NO_STIFFNESS


def new_member(name: str, start: Joint, end: Joint, line: int) -> Member:
    member = Member(name, (start, end), line)
    if member.length < 1e-6:
        raise fault(line, f"the two ends of member '{name}' are at one place.")
    return member


def new_area(name: str, corners: list[Joint], line: int) -> Area:
    area = Area(name, list(dict.fromkeys(corners)), line)
    if len(area.corners) < 3 or np.linalg.norm(area.vector) < 1e-8:
        raise fault(line, f"the corners of area '{name}' enclose nothing.")
    return area


def joint_load(record: Record, keys: Sequence[str], units: Units) -> Floats:
    return np.array([record.quantity(key, unit, ranges.FORCE, 0) for key, unit in zip(keys, units.loads, strict=True)])


def load_direction(record: Record, key: str, loaded: Member | Area) -> Floats:
    """A load of 1 along x, y and z. A projected one is scaled to the true length or area."""
    word = re.sub(r"\s|LOCAL-?|GLOBAL-?", "", record.word(key))
    if word in ("1", "2", "3"):
        return loaded.axes[int(word) - 1]
    named = re.fullmatch(r"(GRAV(?:ITY)?|[XYZ])(PROJ(?:ECTED)?)?", word)
    if not named:
        raise record.fault(f"'{shown(record.text(key))}' is not a direction of load.", key)
    direction = DOWN if named[1].startswith("GRAV") else np.eye(3)["XYZ".index(named[1])]
    if not named[2]:
        return direction
    if isinstance(loaded, Area):
        return direction * abs(loaded.axes[2] @ direction)
    return direction * math.sqrt(max(1 - (loaded.direction @ direction) ** 2, 0))


def add_span_load(
    member: Member, pattern: Pattern, places: Sequence[float], forces: Sequence[Floats], record: Record
) -> None:
    """With one place and force it is a point load, and with two it is spread between them."""
    if not -1e-3 <= places[0] <= places[-1] <= 1 + 1e-3:
        raise record.fault(f"the load does not lie within member '{member.name}', from its start toward its end.")
    start, end = (min(max(place, 0.0), 1.0) for place in (places[0], places[-1]))
    if len(places) == 1 or start < end:
        member.loads.append(SpanLoad(pattern, (start, end), (forces[0], forces[-1])))


def set_insertion(member: Member, point: float, offsets: Floats, record: Record, remarks: Remarks) -> None:
    """Points 1 to 9 go from bottom left to top right of the outline, where left is along axis 3."""
    if point not in range(1, _SHEAR_CENTRE + 1):
        raise record.fault(f"{point:g} is not an insertion point: they are 1 to 11.")
    if not member.profile:
        return
    if point != _CENTROID and (
        member.tapers or not member.profile.symmetric or isinstance(member.section, OpenSection)
    ):
        wording = "The insertion point of members with a tapered or unsymmetric section ({}) is left out."
        remarks.leave_out(wording, member.name, record.line)
    elif point < _CENTROID:
        row, column = divmod(int(point) - 1, 3)
        _, web, across = member.axes
        offsets = (
            offsets + (1 - row) * member.section.depth / 2 * web + (column - 1) * member.section.width / 2 * across
        )
    member.offsets = offsets if offsets.any() else None
