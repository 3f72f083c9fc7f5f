"""From ETABS's statements to a description."""

import re

from linksim.common.errors import InputError
from linksim.importers import csi
from linksim.importers.description import Description
from linksim.importers.etabs import loads
from linksim.importers.etabs.objects import Objects, words_of
from linksim.importers.etabs.text import Statements
from linksim.importers.records import Record
from linksim.importers.units import Units

NAME = "ETABS text (.e2k, .$et)"


def recognises(text: str) -> bool:
    return bool(re.search(r'^[ \t]*(PROGRAM[ \t]+"ETABS|STORY[ \t]+")', text, re.IGNORECASE | re.MULTILINE))


def read(text: str) -> Description:
    statements = Statements(text)
    if not (stated := statements["UNITS"]):
        raise InputError("there is no UNITS statement, so the units are unknown. Export all of the model.")
    units = Units.named(stated[0].word(0, "unit of force"), stated[0].word(1, "unit of length"), stated[0].line)
    version = "".join(program.record(1).text("VERSION", "") for program in statements["PROGRAM"])
    description = Description(csi.program_name("ETABS", version), units.name)
    for statement in statements["ACTIVEDOF"]:
        listed = Record(statement.line, {"ACTIVEDOF": statement.word(0, "directions")})
        active = words_of(listed, "ACTIVEDOF", csi.FREEDOMS)
        description.active = tuple(way in active for way in csi.FREEDOMS)

    objects = Objects(statements, units, description.remarks)
    patterns = loads.read_patterns(statements)
    loads.read_mass_source(statements, patterns, objects, description)
    loads.read_loads(statements, units, patterns, objects, description)
    statements.check_numbers()
    statements.report_unread(description.remarks)
    description.joints, description.members = list(objects.joints.values()), list(objects.members.values())
    description.areas, description.patterns = list(objects.areas.values()), list(patterns)
    return description
