"""The columns on one grid crossing: their sections, grades, web and base."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from linksim.common.errors import InputError, at
from linksim.model.buildings.grid import by_storey
from linksim.model.buildings.plan import Crossing
from linksim.model.catalogue import find_section
from linksim.model.frame import Bay
from linksim.model.sections import Section
from linksim.model.tables.building import BayTable, ColumnsTable, OneColumnTable

Value = TypeVar("Value")

ALONG = {"x": (1, 0, 0), "y": (0, 1, 0)}


@dataclass(frozen=True)
class PlacedBay:
    key: str  # its place in the file
    table: BayTable
    bay: Bay
    ends: tuple[Crossing, Crossing]


def section_names(key: str, names: Sequence[str], storeys: range, sections: Mapping[str, Section]) -> dict[int, str]:
    with at(key):
        found = [find_section(name, sections).name for name in names]
    return by_storey(key, found, storeys)


@dataclass(frozen=True)
class ColumnLine:
    """In each storey, its own table comes first, then the bays beside it, then [columns]."""

    name: str
    storeys: range  # from the base to the highest floor that it carries
    common: ColumnsTable
    beside: Sequence[PlacedBay]

    @property
    def own(self) -> OneColumnTable:
        return self.common.at.get(self.name) or OneColumnTable()

    @property
    def support(self) -> str | tuple[str, ...]:
        """A pinned base still cannot twist, or a lone column would spin."""
        return "fixed" if (self.own.base or self.common.base) == "fixed" else ("x", "y", "z", "rz")

    def members(self, all_storeys: range, sections: Mapping[str, Section]) -> list[dict[str, Any]]:
        web = self.own.web or self._agreed("web", {each.bay.name: each.bay.direction for each in self.beside})
        grade = self.own.grade or self._agreed("grade", {k.bay.name: k.table.column_grade for k in self.beside})
        return [
            {
                "name": f"column-{self.name}-{storey}",
                "role": "column",
                "nodes": (f"{self.name}-{storey - 1}", f"{self.name}-{storey}"),
                "section": section,
                "web": ALONG[web or self.common.web or "x"],
                "grade": grade or self.common.grade,
                "storey": storey,
                "bay": next((each.bay.name for each in self.beside if storey in each.bay.storeys), None),
            }
            for storey, section in zip(self.storeys, self._sections(all_storeys, sections), strict=True)
        ]

    def _sections(self, all_storeys: range, sections: Mapping[str, Section]) -> list[str]:
        if names := self.own.section:
            listed = all_storeys if len(names) == len(all_storeys) else self.storeys
            own = section_names(f"columns.at.{self.name}.section", names, listed, sections)
            return [own[storey] for storey in self.storeys]
        by_bay = {
            each.bay.name: section_names(f"{each.key}.columns", each.table.columns, each.bay.storeys, sections)
            for each in self.beside
            if each.table.columns
        }
        given = [self._agreed("section", {bay: of.get(k) for bay, of in by_bay.items()}) for k in self.storeys]
        common: dict[int, str] = {}
        if None in given:
            if not self.common.section:
                raise InputError(f"columns.section: the key is missing, so column {self.name} has no section.")
            common = section_names("columns.section", self.common.section, all_storeys, sections)
        return [name or common[storey] for storey, name in zip(self.storeys, given, strict=True)]

    def _agreed(self, key: str, by_bay: Mapping[str, Value | None]) -> Value | None:
        given = {bay: value for bay, value in by_bay.items() if value is not None}
        if len(set(given.values())) > 1:
            raise InputError(
                f"bays: {' and '.join(given)} differ on the {key} of column {self.name}. "
                f"Set columns.at.{self.name}.{key}."
            )
        return next(iter(given.values()), None)
