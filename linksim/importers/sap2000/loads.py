"""SAP2000's load patterns, their loads, and the mass source."""

import numpy as np

from linksim.importers import csi, ranges
from linksim.importers.description import (
    DOWN,
    STANDARD_GRAVITY,
    Area,
    AreaLoad,
    Description,
    Joint,
    Member,
    Pattern,
    Spread,
)
from linksim.importers.records import Named, Record, shown
from linksim.importers.sap2000.joints import check_axes
from linksim.importers.sap2000.text import Tables
from linksim.importers.units import Units


def read_patterns(tables: Tables, description: Description) -> Named[Pattern]:
    patterns: Named[Pattern] = Named("load pattern")
    for record in tables["LOAD PATTERN DEFINITIONS"]:
        name, case = record.text("LoadPat"), csi.load_case(record.text("DesignType", "Other"))
        patterns.add(name, Pattern(shown(name), case, record.quantity("SelfWtMult", 1, ranges.FACTOR, 0)), record.line)
    combined = {record.word("CaseName", "") for record in tables["COMBINATION DEFINITIONS"]}
    in_cases = tables["CASE - STATIC 1 - LOAD ASSIGNMENTS"]
    combined |= {record.word("LoadName", "") for record in in_cases if record.word("Case", "") in combined}
    for pattern in filter(None, map(patterns.get, combined)):
        pattern.combined = True
    _read_mass_source(tables, patterns, description)
    return patterns


def _read_mass_source(tables: Tables, patterns: Named[Pattern], description: Description) -> None:
    elements, added, loaded = True, True, []
    for record in tables["MASSES 1 - MASS SOURCE"][:1]:  # up to version 15
        source = record.word("MassFrom")
        elements = added = source != "LOADS"
        rows = [*tables["MASSES 1 - MASS SOURCE"], *tables["MASSES 2 - LOADS"]]
        loaded = [(row, source != "ELEMENTS") for row in rows]
    sources: dict[str, list[Record]] = {}
    for record in tables["MASS SOURCE"]:
        sources.setdefault(record.word("MassSource", ""), []).append(record)
    if sources:
        first, *_ = rows = max(sources.values(), key=lambda rows: rows[0].flag("IsDefault"))
        elements, added, loaded = first.flag("Elements"), first.flag("Masses"), [(r, first.flag("Loads")) for r in rows]
    description.own_mass.mass_factor, description.added_mass.mass_factor = float(elements), float(added)
    for record, counts in loaded:
        if counts and record.has("LoadPat"):
            patterns.named_in(record, "LoadPat").mass_factor += record.quantity("Multiplier", 1, ranges.FACTOR, 1)


def read_joint_loads(tables: Tables, units: Units, patterns: Named[Pattern], joints: Named[Joint]) -> None:
    for record in tables["JOINT LOADS - FORCE"]:
        check_axes(record)
        load = csi.joint_load(record, ("F1", "F2", "F3", "M1", "M2", "M3"), units)
        joints.named_in(record, "Joint").loads.append((patterns.named_in(record, "LoadPat"), load))


def read_frame_loads(
    tables: Tables, units: Units, patterns: Named[Pattern], frames: Named[Member], description: Description
) -> None:
    kinds = (
        ("FRAME LOADS - DISTRIBUTED", {"A": "FOverLA", "B": "FOverLB"}, units.per(1), ranges.LINE_LOAD),
        ("FRAME LOADS - POINT", {"": "Force"}, units.force, ranges.FORCE),
    )
    for table, keys, unit, sound in kinds:
        for record in tables[table]:
            member, pattern = frames.named_in(record, "Frame"), patterns.named_in(record, "LoadPat")
            check_axes(record)
            direction, places = csi.load_direction(record, "Dir", member), _places(record, list(keys), member, units)
            if record.word("Type", "Force") == "FORCE":
                forces = [record.quantity(key, unit, sound) * direction for key in keys.values()]
                csi.add_span_load(member, pattern, places, forces, record)
            else:
                description.remarks.leave_out("Moments along members ({}) are left out.", member.name, record.line)
    for record in tables["FRAME LOADS - GRAVITY"]:
        check_axes(record)
        member, pattern = frames.named_in(record, "Frame"), patterns.named_in(record, "LoadPat")
        factors = np.array([record.quantity(f"Multiplier{axis}", 1, ranges.FACTOR, 0) for axis in "XYZ"])
        if member.tapers:
            description.remarks.leave_out(
                "Gravity loads on tapered members ({}) are left out.", member.name, record.line
            )
        elif member.profile:
            weight = member.material.unit_weight * member.section.area * member.modifier("weight")
            csi.add_span_load(member, pattern, (0, 1), [weight * factors], record)
    for record in tables["FRAME ADDED MASS ASSIGNMENTS"]:
        weight = record.size("MassPerLen", 0) * units.per(2) * STANDARD_GRAVITY
        csi.add_span_load(frames.named_in(record, "Frame"), description.added_mass, (0, 1), [weight * DOWN], record)


def _places(record: Record, ends: list[str], member: Member, units: Units) -> list[float]:
    if record.word("DistType", "RelDist") == "ABSDIST":
        places = [record.number(f"AbsDist{end}") * units.length / member.length for end in ends]
        return [min(place, 1.0) for place in places] if places[0] < 1 else places
    return [record.number(f"RelDist{end}") for end in ends]


def read_area_loads(
    tables: Tables, units: Units, patterns: Named[Pattern], areas: Named[Area], description: Description
) -> None:
    for table in ("AREA LOADS - UNIFORM", "AREA LOADS - UNIFORM TO FRAME"):
        for record in tables[table]:
            check_axes(record)
            area = areas.named_in(record, "Area")
            spread: Spread = area.plate.spread if area.plate else "corners"
            if table.endswith("FRAME"):
                spread = "one-way" if record.word("DistType").startswith("ONE") else "two-way"
            force = record.quantity("UnifLoad", units.per(2), ranges.PRESSURE) * csi.load_direction(record, "Dir", area)
            area.loads.append(AreaLoad(patterns.named_in(record, "LoadPat"), force, spread))
    for record in tables["AREA ADDED MASS ASSIGNMENTS"]:
        area, weight = areas.named_in(record, "Area"), record.size("MassPerArea", 0) * units.per(3) * STANDARD_GRAVITY
        area.loads.append(
            AreaLoad(description.added_mass, weight * DOWN, area.plate.spread if area.plate else "corners")
        )
