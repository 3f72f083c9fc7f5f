"""ETABS's joints, members and areas: each is a thing in plan, assigned to a storey."""

import math

import numpy as np

from linksim.common.errors import InputError
from linksim.importers import csi, ranges
from linksim.importers.description import Area, Joint, Member
from linksim.importers.etabs.properties import Properties
from linksim.importers.etabs.text import Statement, Statements
from linksim.importers.records import Named, Record, fault, fold, shown
from linksim.importers.remarks import Remarks
from linksim.importers.units import Units
from linksim.model.tables.members import END_FORCES

_MODIFIERS = tuple(f"PROPMOD{key}" for key in ("A", "A2", "A3", "T", "I22", "I33", "M", "W"))
_MASSES = ("MASSUXUY", "MASSUXUY", "MASSUZ", "MASSRX", "MASSRY", "MASSRZ")
_OFFSETS = [[f"OFFSET{axis}{end}" for axis in "XYZ"] for end in "IJ"]
_PINNED = ("M2I", "M3I", "M2J", "M3J")


class Objects:
    def __init__(self, statements: Statements, units: Units, remarks: Remarks) -> None:
        self._statements, self._units, self._remarks = statements, units, remarks
        self._properties = Properties(statements, units)
        self._diaphragms = statements.definitions("DIAPHRAGM", "diaphragm")
        self._springs = statements.definitions("POINTSPRING", "point spring")
        self._storeys: Named[int] = Named("storey")
        self._storey_names: list[str] = []
        self.levels: list[float] = []
        self._read_storeys()
        self._points, self._lines, self._outlines = map(self._in_plan, ("POINT", "LINE", "AREA"))
        self.joints: dict[tuple[int, int], Joint] = {}  # by the line of its plan's statement, and its storey
        self.members: dict[tuple[int, int], Member] = {}
        self.areas: dict[tuple[int, int], Area] = {}
        for keyword, plans, assign in (
            ("POINTASSIGN", self._points, self._assign_point),
            ("LINEASSIGN", self._lines, self._assign_line),
            ("AREAASSIGN", self._outlines, self._assign_area),
        ):
            for (name, storey), record in statements.merged(keyword, 2).items():
                plan, level = plans.find(name, record.line), self._storeys.find(storey, record.line)
                assign(plan, level, statements.watch(record, keyword, self._name(plan, level)))

    def loaded_joint(self, load: Statement) -> Joint:
        return self._joint(load.word(0, "point"), self._storeys.find(load.word(1, "storey"), load.line), load.line)

    def loaded_member(self, load: Statement) -> Member:
        return self.members[self._assigned(load, self._lines, self.members)]

    def loaded_area(self, load: Statement) -> Area:
        return self.areas[self._assigned(load, self._outlines, self.areas)]

    def _assigned(self, load: Statement, plans: Named[Statement], made: dict) -> tuple[int, int]:
        plan, level = plans.find(load.word(0, "name"), load.line), self._storeys.find(load.word(1, "storey"), load.line)
        if (plan.line, level) not in made:
            raise fault(load.line, f"'{self._name(plan, level)}' has a load, but is not assigned to that storey.")
        return plan.line, level

    def _read_storeys(self) -> None:
        """They are listed from the top."""
        for (name,), record in reversed(self._statements.merged("STORY", 1).items()):
            rise = (record.size("HEIGHT") if self.levels else record.number("ELEV")) * self._units.length
            self._storeys.add(name, len(self.levels), record.line)
            self._storey_names.append(shown(name)[:30])
            self.levels.append(self.levels[-1] + rise if self.levels else rise)
        if not self.levels:
            raise InputError("there is no STORY statement. Export all of the model.")

    def _in_plan(self, keyword: str) -> Named[Statement]:
        plans: Named[Statement] = Named(keyword.lower())
        for statement in self._statements[keyword]:
            plans.add(statement.word(0, "name"), statement, statement.line)
        return plans

    def _name(self, plan: Statement, level: int) -> str:
        return f"{shown(plan.words[0])[:40]}-{self._storey_names[level]}"

    def _joint(self, name: str, level: int, line: int) -> Joint:
        point = self._points.find(name, line)
        if (point.line, level) not in self.joints:
            drop = point.number(3, "depth below the storey") if len(point.words) > 3 else 0.0
            position = np.array([point.number(1, "x"), point.number(2, "y"), -drop]) * self._units.length
            position[2] += self.levels[level]
            self.joints[point.line, level] = Joint(self._name(point, level), position)
        return self.joints[point.line, level]

    def _below(self, plan: Statement, place: int, level: int, user: Record) -> int:
        count = plan.number(place, "number of storeys")
        if not count.is_integer() or not 0 <= level - count < len(self.levels):
            raise user.fault(f"'{self._name(plan, level)}' reaches {count:g} storeys down, where there is no storey.")
        return level - int(count)

    def _diaphragm(self, record: Record, level: int) -> str:
        """One name serves all storeys, as a diaphragm in each."""
        if record.word("DIAPH", "NONE") in ("NONE", "DISCONNECTED", "FROMSHELLOBJECT", "FROMAREA"):
            return ""
        name, definition = self._diaphragms.named_in(record, "DIAPH")
        if definition.word("TYPE", "RIGID") != "RIGID":
            wording = "The flexibility of semi-rigid diaphragms ({}) is left out: they are rigid."
            self._remarks.leave_out(wording, name, definition.line)
        return f"{name}-{self._storey_names[level]}"

    def _assign_point(self, plan: Statement, level: int, record: Record) -> None:
        joint = self._joint(plan.words[0], level, record.line)
        held = words_of(record, "RESTRAINT", csi.FREEDOMS)
        joint.fixed = [way in held for way in csi.FREEDOMS]
        joint.masses = [
            record.quantity(key, unit, ranges.MASS, 0) for key, unit in zip(_MASSES, self._units.springs, strict=True)
        ]
        joint.disconnected = record.word("DIAPH", "") == "DISCONNECTED"
        joint.diaphragms += filter(None, [self._diaphragm(record, level)])
        if record.word("SPRINGPROP", "NONE") != "NONE":
            name, spring = self._springs.named_in(record, "SPRINGPROP")
            self._statements.watch(spring, "POINTSPRING", name)
            joint.springs = [spring.size(key, 0) * k for key, k in zip(csi.FREEDOMS, self._units.springs, strict=True)]

    def _assign_line(self, plan: Statement, level: int, record: Record) -> None:
        start = self._joint(plan.word(2, "first point"), self._below(plan, 4, level, record), plan.line)
        end = self._joint(plan.word(3, "second point"), level, plan.line)
        member = self.members[plan.line, level] = csi.new_member(self._name(plan, level), start, end, record.line)
        member.role, member.angle = fold(plan.words[1]).lower(), math.radians(record.number("ANG", 0))
        if record.word("SECTION", "NONE" if member.role == "line" else None) != "NONE":
            member.profile = self._properties.profile(record)
        if record.word("MATERIALOVERWRITE", "NONE") != "NONE":
            member.own_material = self._properties.material(record, "MATERIALOVERWRITE")
        member.modifiers = csi.read_modifiers(record, _MODIFIERS)
        self._set_ends(member, record)
        weighed = record.word("SELFWEIGHTOPTION", "AUTO")
        member.weighs_clear_length = weighed == "CLEAR LENGTH" or (weighed == "AUTO" and member.role == "beam")
        mesh, meshed = record.word("MESH", "POINTSANDLINES"), record.flag("AUTOMESH", True)
        member.joins_joints = record.flag("MESHATJOINTS", True) and meshed and mesh.startswith("POINTS")
        member.joins_crossings = record.flag("MESHATINTERSECTIONS", "LINES" in mesh) and meshed

    def _set_ends(self, member: Member, record: Record) -> None:
        length, codes = self._units.length, words_of(record, "RELEASE", (*csi.RELEASE_CODES, "PINNED"))
        for code, (end, name) in csi.RELEASE_CODES.items():
            if record.has(key := f"{code}SPRING") and (spring := record.size(key, 0)):
                member.releases[end][name] = spring * self._units.springs[END_FORCES.index(name)]
            elif code in codes or ("PINNED" in codes and code in _PINNED):
                member.releases[end][name] = 0.0
        member.rigid_factor = record.quantity("RIGIDZONE", 1, ranges.SHARE, 0)
        if record.has("LENGTHOFFI") or record.has("LENGTHOFFJ"):
            member.zones = (record.size("LENGTHOFFI", 0) * length, record.size("LENGTHOFFJ", 0) * length)
        elif member.role in ("beam", "column"):
            member.zones = (None, None)
        given = [[record.number(key, 0) * length for key in keys] for keys in _OFFSETS]
        point, local = record.number("CARDINALPT", 10), record.word("OFFSETSYS", "GLOBAL") == "LOCAL"
        member.hangs = point in (7, 8, 9)
        if record.flag("TRANSFORMSTIFF"):
            offsets = np.array(given)
            csi.set_insertion(member, point, offsets @ member.axes if local else offsets, record, self._remarks)

    def _assign_area(self, plan: Statement, level: int, record: Record) -> None:
        count = plan.number(2, "number of corners")
        if count not in range(3, len(plan.words) - 2):
            raise fault(plan.line, f"AREA does not list {count:g} corners, or they are fewer than 3.")
        places = range(3, 3 + int(count))
        dropped = len(plan.words) > places.stop
        levels = [self._below(plan, place + len(places), level, record) if dropped else level for place in places]
        corners = [self._joint(plan.words[place], own, plan.line) for place, own in zip(places, levels, strict=True)]
        area = self.areas[plan.line, level] = csi.new_area(self._name(plan, level), corners, record.line)
        if area.vector[2] < -1e-9:  # a floor's normal points up, whichever way it was drawn
            area.corners.reverse()
        area.angle, area.opening = math.radians(record.number("ANG", 0)), record.flag("OPENING")
        area.diaphragm = self._diaphragm(record, level)
        if record.word("SECTION", "NONE") != "NONE" and not area.opening:
            area.plate = self._properties.plate(record)


def words_of(record: Record, key: str, known: tuple[str, ...]) -> list[str]:
    words = record.word(key, "").split()
    if unknown := [word for word in words if word not in known]:
        raise record.fault(f"{key} has '{shown(unknown[0])}', which is not one of {', '.join(known)}.", key)
    return words
