"""From SAP2000's tables to a description."""

import re

from linksim.common.errors import InputError
from linksim.importers import csi
from linksim.importers.description import Description
from linksim.importers.sap2000 import loads
from linksim.importers.sap2000.areas import read_areas
from linksim.importers.sap2000.frames import read_frames
from linksim.importers.sap2000.joints import read_joints
from linksim.importers.sap2000.properties import Properties
from linksim.importers.sap2000.text import HEADING, Tables
from linksim.importers.units import Units

NAME = "SAP2000 text (.s2k, .$2k)"


def recognises(text: str) -> bool:
    return bool(HEADING.search(text))


def read(text: str) -> Description:
    tables = Tables(text)
    if not tables["PROGRAM CONTROL"]:
        raise InputError('the table "PROGRAM CONTROL" is missing, so the units are unknown. Export all of the model.')
    control = tables["PROGRAM CONTROL"][0]
    force, length, *_ = *re.split(r"\s*[,;]\s*", control.text("CurrUnits")), ""
    units = Units.named(force, length, control.line)
    description = Description(csi.program_name("SAP2000", control.text("Version", "")), units.name)
    for record in tables["ACTIVE DEGREES OF FREEDOM"]:
        description.active = tuple(record.flag(key, True) for key in csi.FREEDOMS)

    properties = Properties(tables, units)
    joints = read_joints(tables, units, description.remarks)
    frames = read_frames(tables, units, joints, properties, description.remarks)
    areas = read_areas(tables, units, joints, properties)
    patterns = loads.read_patterns(tables, description)
    loads.read_joint_loads(tables, units, patterns, joints)
    loads.read_frame_loads(tables, units, patterns, frames, description)
    loads.read_area_loads(tables, units, patterns, areas, description)
    tables.check_numbers()
    tables.report_unread(description.remarks)
    description.joints, description.members = list(joints), list(frames)
    description.areas, description.patterns = list(areas), list(patterns)
    return description
