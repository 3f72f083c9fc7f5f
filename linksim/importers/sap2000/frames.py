"""SAP2000's frame objects."""

import math
import re

import numpy as np

from linksim.importers import csi, ranges
from linksim.importers.description import Joint, Member
from linksim.importers.records import Named, Record, fault, shown, to_number
from linksim.importers.remarks import Remarks
from linksim.importers.sap2000.joints import check_axes
from linksim.importers.sap2000.properties import Properties
from linksim.importers.sap2000.text import Tables
from linksim.importers.units import Units
from linksim.model.tables.members import END_FORCES

_MODIFIERS = ("AMod", "AS2Mod", "AS3Mod", "JMod", "I22Mod", "I33Mod", "MassMod", "WeightMod")
_LEFT_BY_DESIGN = {"area": "EAModifier", "inertia_strong": "EIModifier", "inertia_weak": "EIModifier"}
_MOST_DIVISIONS = 20


def read_frames(
    tables: Tables, units: Units, joints: Named[Joint], properties: Properties, remarks: Remarks
) -> Named[Member]:
    frames: Named[Member] = Named("frame")
    unassigned: dict[Member, int] = {}
    for record in tables["CONNECTIVITY - FRAME"]:
        name, ends = record.text("Frame"), (joints.named_in(record, key) for key in ("JointI", "JointJ"))
        member = frames.add(name, csi.new_member(shown(name), next(ends), next(ends), record.line), record.line)
        unassigned[member] = record.line
        if record.flag("IsCurved"):
            remarks.leave_out("The curve of members ({}) is left out: they are straight.", member.name, record.line)

    def assigned(table: str) -> list[tuple[Member, Record]]:
        return [(frames.named_in(record, "Frame"), record) for record in tables[table]]

    for member, record in assigned("FRAME SECTION ASSIGNMENTS"):
        _set_section(member, record, properties, remarks)
        unassigned.pop(member, None)
    for member, line in unassigned.items():
        raise fault(line, f"frame '{member.name}' has no section. Was the whole model exported?")
    for member, record in assigned("FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL"):
        member.angle = math.radians(record.number("Angle"))
    for member, record in assigned("FRAME PROPERTY MODIFIERS"):
        member.modifiers = csi.read_modifiers(record, list(map(record.either, _MODIFIERS, csi.SECTION_MODIFIERS)))
        for name, key in _LEFT_BY_DESIGN.items():
            member.modifiers[name] = member.modifiers.get(name, 1) * record.size(key, 1)
    for member, record in assigned("FRAME RELEASE ASSIGNMENTS 1 - GENERAL"):
        for code, (end, name) in csi.RELEASE_CODES.items():
            if record.flag(code):
                member.releases[end][name] = 0.0
    for member, record in assigned("FRAME RELEASE ASSIGNMENTS 2 - PARTIAL FIXITY"):
        for code, (end, name) in csi.RELEASE_CODES.items():
            if stiffness := record.size(code, 0):
                member.releases[end][name] = stiffness * units.springs[END_FORCES.index(name)]
    for member, record in assigned("FRAME OFFSET ALONG LENGTH ASSIGNMENTS"):
        start, end_zone = (record.size(key, 0) * units.length for key in ("LengthI", "LengthJ"))
        automatic = record.word("Type", "User") == "AUTOMATIC"
        member.rigid_factor = record.quantity("RigidFactor", 1, ranges.SHARE, 0)
        worked_out = automatic and not (member.rigid_factor and (start or end_zone))
        member.zones = (None, None) if worked_out else (start, end_zone)
    for member, record in assigned("FRAME INSERTION POINT ASSIGNMENTS"):
        _set_insertion(member, record, units, remarks)
    for member, record in assigned("FRAME AUTO MESH ASSIGNMENTS"):
        _set_mesh(member, record, units)
    for member, record in assigned("FRAME LOAD TRANSFER OPTIONS"):
        member.carries_floors = record.flag("Transfer", True)
    return frames


def _set_section(member: Member, record: Record, properties: Properties, remarks: Remarks) -> None:
    if record.word("NPSectType", "Default") != "DEFAULT":
        remarks.leave_out("The advanced placing of tapered sections ({}) is left out.", member.name, record.line)
    if record.word("MatProp", "Default") != "DEFAULT":
        member.own_material = properties.material(record, "MatProp")
    if record.word("AnalSect") != "NONE":
        member.tapers = properties.tapers(record, "AnalSect", member.length)
        member.profile = member.tapers[0].start if member.tapers else properties.profile(record, "AnalSect")


def _set_insertion(member: Member, record: Record, units: Units, remarks: Remarks) -> None:
    """It changes the analysis only where the stiffness is transformed. A mirror changes no stiffness."""
    check_axes(record)
    point = to_number(re.split(r"[\s(]", record.text("CardinalPt", "10"))[0], "CardinalPt", record.line)
    keys = [[f"JtOffset{axis}{end}" for axis in "XYZ"] for end in "IJ"]
    offsets = np.array([[record.number(key, 0) for key in row] for row in keys]) * units.length
    if record.flag(record.either("Transform", "StiffTransform"), True):
        local = record.word("CoordSys", "Local") != "GLOBAL"
        csi.set_insertion(member, point, offsets @ member.axes if local and offsets.any() else offsets, record, remarks)


def _set_mesh(member: Member, record: Record, units: Units) -> None:
    meshed = record.flag("AutoMesh", True)
    member.joins_joints = meshed and record.flag("AtJoints", True)
    member.joins_crossings = meshed and record.flag("AtFrames")
    if meshed:
        longest = record.size("MaxLength", 0) * units.length
        least = max(record.size("NumSegments", 0), member.length / longest - 1e-6 if longest else 0, 1)
        member.divisions = min(math.ceil(least), _MOST_DIVISIONS)
