"""SAP2000's joints, with their supports, masses and constraints."""

import numpy as np

from linksim.importers import ranges
from linksim.importers.description import Joint
from linksim.importers.records import Named, Range, Record, shown
from linksim.importers.remarks import Remarks
from linksim.importers.sap2000.text import Tables
from linksim.importers.units import Units

_FREEDOMS = ("U1", "U2", "U3", "R1", "R2", "R3")
_MASSES = ("Mass1", "Mass2", "Mass3", "MMI1", "MMI2", "MMI3")
_DIAPHRAGMS = "CONSTRAINT DEFINITIONS - DIAPHRAGM"


def check_axes(record: Record) -> None:
    """A joint's local axes are the global ones, since the table that would turn them is not accepted."""
    if record.word("CoordSys", "GLOBAL") not in ("GLOBAL", "LOCAL", "JOINT LOCAL"):
        system = shown(record.text("CoordSys"))
        raise record.fault(f"the coordinate system '{system}' is not read. Give this in the global one.")


def read_joints(tables: Tables, units: Units, remarks: Remarks) -> Named[Joint]:
    joints: Named[Joint] = Named("joint")
    for record in tables["JOINT COORDINATES"]:
        name = record.text("Joint")
        joints.add(name, Joint(shown(name), _position(record) * units.length), record.line)
    for record in tables["JOINT RESTRAINT ASSIGNMENTS"]:
        joints.named_in(record, "Joint").fixed = [record.flag(key) for key in _FREEDOMS]
    for record in tables["JOINT SPRING ASSIGNMENTS 1 - UNCOUPLED"]:
        _add(joints.named_in(record, "Joint").springs, record, _FREEDOMS, units, ranges.SPRING)
    for record in tables["JOINT ADDED MASS ASSIGNMENTS"]:
        keys = tuple(map(record.either, _MASSES, _FREEDOMS))
        _add(joints.named_in(record, "Joint").masses, record, keys, units, ranges.MASS)
    _read_constraints(tables, joints, remarks)
    return joints


def _position(record: Record) -> np.ndarray:
    if record.word("CoordSys", "GLOBAL") == "GLOBAL" and record.word("CoordType", "Cartesian") == "CARTESIAN":
        keys = (record.either("XorR", "X", "GlobalX"), record.either("Y", "GlobalY"), record.either("Z", "GlobalZ"))
    elif record.has("GlobalX"):
        keys = ("GlobalX", "GlobalY", "GlobalZ")
    else:
        raise record.fault(
            "the joint is not in global Cartesian coordinates. Export the model as .s2k, which adds them."
        )
    return np.array([record.number(key) for key in keys])


def _add(values: list[float], record: Record, keys: tuple[str, ...], units: Units, sound: Range) -> None:
    check_axes(record)
    for way, (key, unit) in enumerate(zip(keys, units.springs, strict=True)):
        values[way] += record.quantity(key, unit, sound, 0)


def _read_constraints(tables: Tables, joints: Named[Joint], remarks: Remarks) -> None:
    kinds: Named[tuple[str, Record]] = Named("constraint")
    for table in tables.starting("CONSTRAINT DEFINITIONS - "):
        for record in tables[table]:
            kinds.add(record.text("Name"), (table, record), record.line)
    for record in tables["JOINT CONSTRAINT ASSIGNMENTS"]:
        joint, (table, definition) = joints.named_in(record, "Joint"), kinds.named_in(record, "Constraint")
        name = shown(definition.text("Name"))
        level = definition.word("Axis", "Z") in ("Z", "AUTO") and definition.word("CoordSys", "GLOBAL") == "GLOBAL"
        if table != _DIAPHRAGMS or not level:
            kind = shown(table.rpartition(" - ")[2].lower())
            remarks.leave_out(
                "Constraints other than level diaphragms ({}) are left out.", f"{kind} {name}", record.line
            )
        elif definition.flag("MultiLevel"):
            joint.diaphragms.append(f"{name}-{joint.position[2]:.2f}")
        else:
            joint.diaphragms.append(name)
