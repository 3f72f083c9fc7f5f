"""ETABS's load patterns, their loads, and the mass source."""

from linksim.importers import csi, ranges
from linksim.importers.description import DOWN, AreaLoad, Description, Pattern
from linksim.importers.etabs.objects import Objects
from linksim.importers.etabs.text import Statement, Statements
from linksim.importers.records import Named, Record, fold, shown
from linksim.importers.units import Units

_OTHER_LOADS = "Loads of other types than forces ({}) are left out."
_SPAN_LOADS = {  # the keys of the places, and of the forces
    "UNIFF": ((), ("FVAL",)),
    "TRAPF": (("RDSTART", "RDEND"), ("FSTART", "FEND")),
    "POINTF": (("RDIST",), ("FVAL",)),
}


def read_patterns(statements: Statements) -> Named[Pattern]:
    patterns: Named[Pattern] = Named("load pattern")
    defined = statements.merged("LOADPATTERN", 1) or {  # ETABS 9 calls them load cases
        name: record for name, record in statements.merged("LOADCASE", 1).items() if record.has("SELFWEIGHT")
    }
    for (name,), record in defined.items():
        case = csi.load_case(record.text("TYPE", "Other"))
        patterns.add(name, Pattern(shown(name), case, record.quantity("SELFWEIGHT", 1, ranges.FACTOR, 0)), record.line)
    terms = [statement.record(1) for statement in statements["COMBO"]]
    combined = {term.word(term.either("LOADCASE", "LOAD"), "") for term in terms}
    cases = [case for case in statements["LOADCASE"] if fold(case.word(0, "name")) in combined]
    for pattern in filter(None, map(patterns.get, combined | {case.record(1).word("LOADPAT", "") for case in cases})):
        pattern.combined = True
    return patterns


def read_mass_source(statements: Statements, patterns: Named[Pattern], objects: Objects, into: Description) -> None:
    source, terms = Record(0), []
    for statement in statements["MASSOPTIONS"]:  # up to ETABS 2013
        record = statement.record(0)
        if record.has("LOAD"):
            terms.append((patterns.named_in(record, "LOAD"), record.size("FACTOR", 1)))
        else:
            source.extend(record)
    factors = statements["MASSSOURCELOAD"]
    if sources := statements.merged("MASSSOURCE", 1):
        (name,), source = max(sources.items(), key=lambda item: item[1].flag("ISDEFAULT"))
        own = [term for term in factors if fold(term.word(0, "mass source")) == fold(name)]
        terms = [(patterns.find(term.word(1, "load pattern"), term.line), term.number(2, "factor")) for term in own]

    kind = source.word("SOURCE", "MASS")
    into.own_mass.mass_factor = float(source.flag("INCLUDEELEMENTS", kind != "LOADS"))
    into.added_mass.mass_factor = float(source.flag("INCLUDEADDEDMASS", kind != "LOADS"))
    for pattern, factor in terms if source.flag("INCLUDELOADS", kind != "MASS") else ():
        pattern.mass_factor += factor
    into.vertical_mass = source.flag("INCLUDEVERTICALMASS", not source.flag("LATERALONLY", True))
    if source.flag(source.either("LUMPATSTORIES", "STORYLEVELONLY"), True):
        into.mass_levels = objects.levels
    if source.flag("INCLUDEMOVE"):
        into.remarks.leave_out("The mass source's shift of the centres of mass is left out.", line=source.line)
    if not source.flag("INCLUDELATERALMASS", True):
        raise source.fault("the default mass source has no lateral mass. Include it, and export again.")


def read_loads(
    statements: Statements, units: Units, patterns: Named[Pattern], objects: Objects, into: Description
) -> None:
    def accepted(keyword: str, *kinds: str) -> list[tuple[Statement, Record]]:
        found = []
        for statement in statements[keyword]:
            record = statement.record(2)
            if record.word("TYPE") not in kinds:
                into.remarks.leave_out(_OTHER_LOADS, f"{keyword} {shown(record.text('TYPE'))}", record.line)
            elif record.word("TYPE") == "UNIFLOADSET":
                found.append((statement, record))
            else:
                found.append((statement, statements.watch(record, keyword, shown(statement.words[0]))))
        return found

    for statement, record in accepted("POINTLOAD", "FORCE"):
        load = csi.joint_load(record, ("FX", "FY", "FZ", "MX", "MY", "MZ"), units)
        objects.loaded_joint(statement).loads.append((patterns.named_in(record, "LC"), load))

    for statement, record in accepted("LINELOAD", *_SPAN_LOADS):
        member, (place_keys, force_keys) = objects.loaded_member(statement), _SPAN_LOADS[record.word("TYPE")]
        unit, sound = (units.force, ranges.FORCE) if len(place_keys) == 1 else (units.per(1), ranges.LINE_LOAD)
        places, direction = [record.number(key) for key in place_keys], csi.load_direction(record, "DIR", member)
        forces = [record.quantity(key, unit, sound) * direction for key in force_keys]
        csi.add_span_load(member, patterns.named_in(record, "LC"), places or (0, 1), forces, record)

    load_sets: Named[list[Record]] = Named("load set")
    for statement in statements["SHELLUNIFORMLOADSET"]:
        name = statement.word(0, "name")
        if (rows := load_sets.get(name)) is None:
            rows = load_sets.add(name, [], statement.line)
        rows.append(statement.record(1))
    for statement, record in accepted("AREALOAD", "UNIFF", "UNIFLOADSET"):
        area = objects.loaded_area(statement)
        spread = area.plate.spread if area.plate else "two-way"
        if record.word("TYPE") == "UNIFF":
            parts = [(record, "LC", "FVAL", csi.load_direction(record, "DIR", area))]
        else:
            parts = [
                (row, "LOADPAT", "VALUE", DOWN) for row in load_sets.find(statement.word(4, "load set"), record.line)
            ]
        for row, pattern_key, value_key, direction in parts:
            force = row.quantity(value_key, units.per(2), ranges.PRESSURE) * direction
            area.loads.append(AreaLoad(patterns.named_in(row, pattern_key), force, spread))
