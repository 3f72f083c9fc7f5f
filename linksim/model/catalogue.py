"""Sections by name: rolled ones from a table of dimensions, hollow and plate ones from the sizes in their names."""

import csv
import functools
import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from linksim.common.errors import InputError, suggest
from linksim.common.units import MM
from linksim.model.sections import Section, box_section, i_section, pipe_section

_SIZE = r"(\d{1,4}(?:\.\d{1,3})?)"
_HOLLOW = re.compile(rf"(SHS|RHS|CHS){_SIZE}(?:X{_SIZE})?X{_SIZE}")
_PLATES = re.compile(rf"I{_SIZE}X{_SIZE}X{_SIZE}X{_SIZE}")


def find_section(name: str, own: Mapping[str, Section] | None = None) -> Section:
    """HE280M, HEM280 and 'he 280 m' are one section. A model's own sections come first."""
    own = own or {}
    if name in own:
        return own[name]
    key = _canonical(name)
    for own_name, section in own.items():
        if _canonical(own_name) == key:
            return section
    if key in rolled_sections():
        return rolled_sections()[key]
    if hollow := _HOLLOW.fullmatch(key):
        return _hollow_section(name, *hollow.groups())
    if plates := _PLATES.fullmatch(key):
        return _plate_section(name, plates.groups())
    hint = suggest(key, _nearest_size(key) or [*own, *(section.name for section in rolled_sections().values())])
    examples = "Names look like HEB300, HD400x347, IPE400, SHS200x10, RHS200x100x8, CHS219.1x8 or I300x200x8x12."
    raise InputError(f"unknown section '{name}'. {hint or examples}")


def is_rolled(name: str) -> bool:
    return _canonical(name) in rolled_sections()


@functools.cache
def rolled_sections() -> dict[str, Section]:
    with Path(__file__).with_name("rolled_sections.csv").open(encoding="utf-8", newline="") as file:
        _, *rows = csv.reader(file)
    return {_canonical(name): i_section(name, *(float(size) * MM for size in sizes)) for name, *sizes in rows}


@functools.lru_cache(maxsize=1024)
def _canonical(name: str) -> str:
    key = re.sub(r"[\s_-]", "", name.replace("İ", "I").upper())
    key = re.sub(r"[×*/]", "X", key).replace(",", ".").removesuffix(".0")
    return re.sub(r"^HE(\d+)([ABM])$", r"HE\2\1", key)


def _nearest_size(key: str) -> list[str]:
    """In the family that the name starts with, if there is one."""
    if not (parts := re.fullmatch(r"(.*?)(\d{1,5})", key)):
        return []
    family = [other for other in rolled_sections() if re.fullmatch(rf"{re.escape(parts[1])}[\d.]+", other)]
    family.sort(key=lambda other: abs(float(other.removeprefix(parts[1])) - int(parts[2])))
    return [rolled_sections()[other].name for other in family[:1]]


def _hollow_section(name: str, family: str, first: str, second: str | None, last: str) -> Section:
    depth, width, wall = float(first) * MM, float(second or first) * MM, float(last) * MM
    if (family == "RHS" and second is None) or (family != "RHS" and width != depth):
        raise InputError(f"section '{name}': write SHS200x10, RHS200x100x8 or CHS219.1x8, in mm.")
    if not MM <= wall < min(depth, width) / 4:
        raise InputError(f"section '{name}': the wall must be from 1 mm to a quarter of the width.")
    label = f"{family}{first}x{second}x{last}" if family == "RHS" else f"{family}{first}x{last}"
    if family == "CHS":
        return pipe_section(label, depth, wall)
    return box_section(label, depth, width, wall, wall, hot_finished=True)


def _plate_section(name: str, sizes: Sequence[str]) -> Section:
    depth, width, web, flange = map(float, sizes)
    if not (1 <= web < width / 2 and 1 <= flange < min(depth / 4, width / 2)):
        raise InputError(
            f"section '{name}': these plates make no I. Write depth, width, web and flange in mm: I300x200x8x12."
        )
    return i_section(f"I{depth:g}x{width:g}x{web:g}x{flange:g}", depth * MM, width * MM, web * MM, flange * MM)
