"""The sections that a search may choose from: those that the user lists, or else the kind that a member has."""

import functools
from collections.abc import Iterable, Mapping, Sequence

from linksim.common.errors import InputError, at
from linksim.common.naming import option
from linksim.common.schema import pick
from linksim.model.catalogue import find_section, rolled_sections
from linksim.model.frame import Member
from linksim.model.model import Model
from linksim.model.profiles.tables import canonical, table
from linksim.model.sections import Section
from linksim.model.tables.members import ROLES

_SQUARE_SIDES = (80, 90, 100, 120, 140, 150, 160, 180, 200, 220, 250, 260, 300, 350, 400)
_DIAMETERS = (88.9, 101.6, 114.3, 139.7, 168.3, 193.7, 219.1, 244.5, 273, 323.9, 355.6, 406.4, 457, 508)
_WALLS = (4, 5, 6.3, 8, 10, 12.5, 16, 20)
_SIZE_OVER_WALL = (12, 40)


class Catalogue:
    """Each of `listed` is a family or a section, such as HEB or HD400x347, with columns= or the like for one role."""

    def __init__(self, model: Model, listed: Sequence[str]) -> None:
        self._own = {name: each.section(name) for name, each in model.tables.sections.items()}
        self._listed: dict[str, list[Section]] = {}
        for entry in listed:
            with at(option("sections", entry)):
                role, _, names = entry.rpartition("=")
                role = role and pick(role.strip().lower().removesuffix("s"), ROLES)
                found = [each for name in names.split(",") for each in self._named(name.strip())]
            self._listed.setdefault(role, []).extend(found)

    def for_member(self, member: Member) -> tuple[Section, ...]:
        """Lightest first."""
        sections = self._listed.get(member.role) or self._listed.get("") or self._named(_kind_of(member))
        return _distinct(sections)

    def is_listed(self, role: str) -> bool:
        return role in self._listed

    def _named(self, name: str) -> list[Section]:
        key = canonical(name)
        if name not in self._own and (family := _families().get(key)):
            # A model's own section hides the catalogue's of the same name.
            return [each for each in family if find_section(each.name, self._own).name not in self._own]
        try:
            return [find_section(name, self._own)]
        except InputError as error:
            raise InputError(f"{error} The families are HE, HEA, HEB, HEM, HD, IPE, W, W14, SHS and CHS.") from None


def _kind_of(member: Member) -> str:
    section = member.section
    if member.role != "link" and section.shape in ("box", "pipe"):
        return "SHS" if section.shape == "box" else "CHS"
    return "W" if canonical(section.name) in table("w_shapes") else "EU"


@functools.cache
def _families() -> Mapping[str, list[Section]]:
    european = list(rolled_sections().values())
    american = [find_section(row.name) for row in table("w_shapes").values()]
    families = {"EU": european, "W": american, "SHS": _hollow("SHS", _SQUARE_SIDES), "CHS": _hollow("CHS", _DIAMETERS)}
    for start in ("HE", "HEA", "HEB", "HEM", "HD", "IPE"):
        families[start] = [each for each in european if each.name.startswith(start)]
    for section in (each for each in (*european, *american) if "x" in each.name):
        families.setdefault(canonical(section.name.partition("x")[0]), []).append(section)
    return families


def _hollow(kind: str, sizes: Iterable[float]) -> list[Section]:
    stockiest, thinnest = _SIZE_OVER_WALL
    pairs = ((size, wall) for size in sizes for wall in _WALLS if stockiest <= size / wall <= thinnest)
    return [find_section(f"{kind}{size:g}x{wall:g}") for size, wall in pairs]


def _distinct(sections: Iterable[Section]) -> tuple[Section, ...]:
    """HD260x93 is HEB260 by another name."""
    by_size: dict[object, Section] = {}
    for each in sections:
        by_size.setdefault((each.shape, each.depth, each.width, each.web_thickness, each.flange_thickness), each)
    return tuple(sorted(by_size.values(), key=lambda each: each.area))
