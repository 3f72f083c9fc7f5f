"""Angles and double angles by name."""

import re

from linksim.common.errors import InputError
from linksim.common.units import MM
from linksim.model.profiles.open_sections import angle_section, double_angle_section
from linksim.model.profiles.tables import INCH, Row, canonical, label, sizes_in, table
from linksim.model.sections import Section

_GAPS_IN_INCHES = {"1/4": 0.25, "3/8": 0.375, "1/2": 0.5, "5/8": 0.625, "3/4": 0.75, "1": 1.0, "1-1/2": 1.5}
_LEAST_LEG, _WIDEST_GAP = 20, 100  # mm


def single_angle(key: str) -> Section | None:
    """L100x10, L120x80x8 or L4x4x1/2."""
    if row := table("angles").get(key):
        return angle_section(row.name, *row.values)
    if not (sizes := sizes_in(key, "L")):
        return None
    row = _metric_angle(sizes)
    return angle_section(row.name, *row.values)


def double_angle(key: str) -> Section | None:
    """2L120x80x8/10 has its first legs back to back, 10 mm apart. LLBB or SLBB names the long or the short ones."""
    parts = re.fullmatch(r"2(L[\d.X]+?)X?(LLBB|SLBB)?", key)
    if not parts or not (sizes := sizes_in(parts[1], "L")):
        return None
    if sizes[0] < _LEAST_LEG or parts[1].startswith(("L21X2X", "L31X2X")):
        row, gap, gap_label = _american_pair(parts[1])
    else:
        count = 2 if len(sizes) > 1 and sizes[1] < max(sizes[0] / 4, _LEAST_LEG) else 3  # 2L100x10/12 has equal legs
        row, gaps = _metric_angle(sizes[:count]), sizes[count:]
        if len(gaps) > 1 or sum(gaps) > _WIDEST_GAP:
            raise InputError(f"write the legs, the thickness and a gap of up to {_WIDEST_GAP} mm: 2L120x80x8/10.")
        gap, gap_label = sum(gaps) * MM, label("/", gaps) if any(gaps) else ""
    depth, width, *rest = row.values
    if parts[2]:
        depth, width = sorted((depth, width), reverse=parts[2] == "LLBB")
    suffix = parts[2] if depth != row.values[0] else ""
    return double_angle_section(f"2{row.name}{gap_label}{suffix}", depth, width, *rest, gap=gap)  # type: ignore[misc]


def _metric_angle(sizes: list[float]) -> Row:
    """A size that is not in the table takes the radii of one with the same legs, or else has square corners."""
    sizes = [sizes[0], *sizes] if len(sizes) == 2 else sizes
    if len(sizes) != 3 or min(sizes[:2]) < _LEAST_LEG or not 1 <= sizes[2] <= min(sizes[:2]) / 4:
        raise InputError("write an angle's legs and thickness in mm, as L120x80x8, or AISC's name, as L4x4x1/2.")
    legs = canonical(label("L", sorted(sizes[:2], reverse=True))) + "X"
    thickness = sizes[2] * MM
    alike = [row.values for key, row in table("angles").items() if key.startswith(legs)]
    *_, radius, toe_radius = min(alike, key=lambda values: abs(values[2] - thickness), default=(0.0, 0.0))
    return Row(label("L", sizes), (*(size * MM for size in sizes), radius, min(toe_radius, thickness)))


def _american_pair(key: str) -> tuple[Row, float, str]:
    if key in table("angles"):
        return table("angles")[key], 0.0, ""
    for written, inches in _GAPS_IN_INCHES.items():
        if row := table("angles").get(key.removesuffix(f"X{canonical(written)}")):
            return row, inches * INCH, f"x{written}"
    raise InputError("there is no such double angle. Write it in mm, as 2L120x80x8/10, or as AISC does: 2L4x4x1/2x3/8.")
