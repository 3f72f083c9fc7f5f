"""What a design check finds. Values are in kN, m and rad; the words for each name are with the views."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from linksim.checks.demand.effects import Demand
from linksim.checks.details import ColumnForces, LinkDetails

BUILDING = "building"  # stands for the member in a check of the whole


@dataclass(frozen=True)
class Check:
    clause: str
    name: str
    member: str
    demand: float
    capacity: float
    unit: str = ""
    combination: str = ""
    inputs: Mapping[str, float] = field(default_factory=dict)  # by the code's symbol

    @property
    def ratio(self) -> float:
        return self.demand / self.capacity if self.capacity > 0 else math.inf

    @property
    def ok(self) -> bool:
        return bool(self.ratio <= 1 + 1e-9)


@dataclass(frozen=True)
class Remark:
    clause: str
    name: str
    members: tuple[str, ...] = ()
    values: Mapping[str, float | str] = field(default_factory=dict)


@dataclass
class Findings:
    checks: list[Check] = field(default_factory=list)
    not_checked: list[Remark] = field(default_factory=list)
    notes: list[Remark] = field(default_factory=list)  # what the checks rest on
    warnings: list[Remark] = field(default_factory=list)  # what meets the code, and may still be unsafe
    covered: set[tuple[str, str, str]] = field(default_factory=set)
    links: list[LinkDetails] = field(default_factory=list)
    columns: list[ColumnForces] = field(default_factory=list)
    capacity_demands: dict[int, list[Demand]] = field(default_factory=dict)  # by member; its connections take them

    def cover(self, name: str, subject: str, direction: str = "") -> None:
        """Record that a requirement was checked, where no one line shows it."""
        self.covered.add((name, subject, direction))

    def skip(self, clause: str, name: str, *members: str, **values: float | str) -> None:
        """List something as not checked, which withholds the pass."""
        _merge(self.not_checked, Remark(clause, name, members, values))

    def warn(self, clause: str, name: str, *members: str, **values: float | str) -> None:
        _merge(self.warnings, Remark(clause, name, members, values))

    def note(self, clause: str, name: str, **values: float | str) -> None:
        if (remark := Remark(clause, name, (), values)) not in self.notes:
            self.notes.append(remark)


def _merge(remarks: list[Remark], new: Remark) -> None:
    """Members that share a reason share an entry."""
    for index, remark in enumerate(remarks):
        if (remark.clause, remark.name, remark.values) == (new.clause, new.name, new.values):
            remarks[index] = replace(new, members=tuple(dict.fromkeys(remark.members + new.members)))
            return
    remarks.append(new)


def governing(checks: Iterable[Check]) -> Check:
    """Of twins that differ by round-off it is the first, so that every machine names the same one."""
    return max(checks, key=lambda check: (not check.ok, round(check.ratio, 8)))


def storey_name(index: int) -> str:
    return f"storey-{index + 1}"
