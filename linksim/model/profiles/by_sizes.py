"""Hollow and plate sections, whose names hold their sizes in mm."""

import re
from collections.abc import Callable

from linksim.common.errors import InputError
from linksim.common.units import MM
from linksim.model.profiles.open_sections import channel_section, tee_section
from linksim.model.profiles.tables import SIZE, label, sizes_in
from linksim.model.sections import Section, box_section, i_section, pipe_section

_HOLLOW = re.compile(rf"(SHS|RHS|CHS){SIZE}(?:X{SIZE})?X{SIZE}")
_OF_PLATES: dict[str, tuple[str, Callable[..., Section]]] = {
    "I": ("I", i_section),
    "BOX": ("box", box_section),
    "U": ("channel", channel_section),
    "T": ("tee", tee_section),
}


def hollow_section(key: str) -> Section | None:
    if not (parts := _HOLLOW.fullmatch(key)):
        return None
    family, first, second, last = parts.groups()
    depth, width, wall = float(first) * MM, float(second or first) * MM, float(last) * MM
    if (family == "RHS" and second is None) or (family != "RHS" and width != depth):
        raise InputError("write SHS200x10, RHS200x100x8 or CHS219.1x8, in mm.")
    if not MM <= wall < min(depth, width) / 4:
        raise InputError("the wall must be from 1 mm to a quarter of the width.")
    name = f"{family}{first}x{second}x{last}" if family == "RHS" else f"{family}{first}x{last}"
    if family == "CHS":
        return pipe_section(name, depth, wall)
    return box_section(name, depth, width, wall, wall, corner=1.5)  # hot-finished


def plate_section(key: str) -> Section | None:
    for family, (shape, make) in _OF_PLATES.items():
        if len(sizes := sizes_in(key, family)) == 4:
            depth, width, web, flange = sizes
            if not (1 <= web < width / 2 and 1 <= flange < min(depth / 4, width / 2)):
                raise InputError(
                    f"these plates make no {shape}. Write depth, width, web and flange in mm: {family}300x200x8x12."
                )
            return make(label(family, sizes), *(size * MM for size in sizes))
    return None
