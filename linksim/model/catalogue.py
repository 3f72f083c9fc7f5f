"""Sections by name: rolled ones from tables of dimensions, hollow and plate ones from the sizes in their names."""

import functools
import re
from collections.abc import Mapping

from linksim.common.errors import InputError, at, suggest
from linksim.model.profiles import angles, by_sizes, hss, rolled
from linksim.model.profiles.tables import canonical, table
from linksim.model.sections import Section

# Each takes a canonical name, and gives None for one that is not of its family.
_FAMILIES = (
    *(rolled.rolled_i, rolled.rolled_channel, rolled.cut_tee),
    *(angles.single_angle, angles.double_angle),
    *(by_sizes.hollow_section, by_sizes.plate_section),
)
_TABLES = ("european_i", "w_shapes", "channels", "angles")
_EXAMPLES = (
    "HEB300, HD400x347, IPE400, W14x132, UPN200, L100x10, 2L100x10/12, 1/2HEA300, SHS200x10, RHS200x100x8, "
    "CHS219.1x8, HSS8x8x1/2 or I300x200x8x12"
)


def find_section(name: str, own: Mapping[str, Section] | None = None) -> Section:
    """HE280M, HEM280 and 'he 280 m' are one section. A model's own sections come first."""
    own = own or {}
    if name in own:
        return own[name]
    key = canonical(name)
    for own_name, section in own.items():
        if canonical(own_name) == key:
            return section
    with at(f"section '{name}'"):
        if found := _named(key) or hss.hss_section(name):
            return found
    hint = suggest(key, _nearest_size(key) or [*own, *_tabled_names().values()])
    raise InputError(f"unknown section '{name}'. {hint or f'Names look like {_EXAMPLES}.'}")


def is_rolled(name: str) -> bool:
    return canonical(name) in _tabled_names()


def rolled_sections() -> dict[str, Section]:
    """The HE, HD and IPE sections."""
    return rolled.european_sections()


@functools.lru_cache(maxsize=4096)
def _named(key: str) -> Section | None:
    return next(filter(None, (family(key) for family in _FAMILIES)), None)


@functools.cache
def _tabled_names() -> dict[str, str]:
    return {key: row.name for name in _TABLES for key, row in table(name).items()}


def _nearest_size(key: str) -> list[str]:
    """In the family that the name starts with, if there is one."""
    if not (parts := re.fullmatch(r"(.*?)(\d{1,5})", key)):
        return []
    family = [other for other in _tabled_names() if re.fullmatch(rf"{re.escape(parts[1])}[\d.]+", other)]
    family.sort(key=lambda other: abs(float(other.removeprefix(parts[1])) - int(parts[2])))
    return [_tabled_names()[other] for other in family[:1]]
