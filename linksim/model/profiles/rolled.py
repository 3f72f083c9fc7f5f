"""Rolled I sections and channels by name, and the tees that are cut from the I sections."""

import functools
import math
from dataclasses import replace

from linksim.codes.tbdy2018.links import is_wide_flange
from linksim.model.profiles.open_sections import channel_section, tee_section
from linksim.model.profiles.tables import Row, canonical, label, sizes_in, table
from linksim.model.sections import Section, i_section

_KG_PER_M = 1.48816  # in 1 lb/ft
# ASTM A6's nominal depths: in inches, by that in mm.
_INCHES = {
    **{100: 4, 130: 5, 150: 6, 200: 8, 250: 10, 310: 12, 360: 14, 410: 16, 460: 18},
    **{530: 21, 610: 24, 690: 27, 760: 30, 840: 33, 920: 36, 1000: 40, 1100: 44},
}
_ODD_METRIC_MASSES = {"W14X38": 57.8}  # it weighs 56.6 kg/m, but is named W360x57.8
_PUBLISHED = (
    *("area", "inertia_strong", "inertia_weak", "torsion_constant"),
    *("plastic_modulus_strong", "plastic_modulus_weak", "warping_constant"),
)


@functools.cache
def european_sections() -> dict[str, Section]:
    return {key: i_section(name, *sizes) for key, (name, sizes) in table("european_i").items()}


def rolled_i(key: str) -> Section | None:
    return european_sections().get(key) or _w_shape(sizes_in(key, "W"))


def rolled_channel(key: str) -> Section | None:
    row = table("channels").get(key)
    return channel_section(row.name, *row.values) if row else None


def cut_tee(key: str) -> Section | None:
    """1/2HEA300, or WT7x66, which is half of W14x132."""
    if key.startswith("1X2") and (whole := rolled_i(key.removeprefix("1X2"))):
        name = f"1/2{whole.name}"
    elif whole := _w_shape([2 * size for size in sizes_in(key, "WT")], rounding=2):
        name = label("WT", [size / 2 for size in sizes_in(canonical(whole.name), "W")])
    else:
        return None
    plates = whole.width, whole.web_thickness, whole.flange_thickness
    return tee_section(name, whole.depth / 2, *plates, whole.root_radius)


def is_link_shape(section: Section) -> bool:
    """TBDY 9.8.2.5: a built-up I, or a rolled one with wide flanges. ASTM A6 calls every W shape so."""
    if section.shape != "I":
        return False
    is_w_shape = section == _w_shape(sizes_in(canonical(section.name), "W"))
    return not section.root_radius or is_w_shape or is_wide_flange(section.depth, section.width)


def _w_shape(sizes: list[float], rounding: float = 1) -> Section | None:
    """With AISC's own properties: its sizes are rounded too much to give them back."""
    if len(sizes) < 2:
        return None
    row = table("w_shapes").get(canonical(label("W", sizes))) or _by_metric_name(sizes, rounding)
    if row is None:
        return None
    published: dict = dict(zip(_PUBLISHED, row.values[5:], strict=True))
    return replace(i_section(row.name, *row.values[:5]), **published)


def _by_metric_name(sizes: list[float], rounding: float) -> Row | None:
    """W360x196, or W360x370x196 with the width. Makers round the mass differently: W360x44, x44.6 and x45 are one."""
    depth, *widths, mass = sizes
    family = f"W{_INCHES.get(round(depth))}X"
    misses = {
        row: min(
            abs(named - mass)
            for named in (float(key.removeprefix(family)) * _KG_PER_M, _ODD_METRIC_MASSES.get(key, math.inf))
        )
        for key, row in table("w_shapes").items()
        if key.startswith(family) and all(abs(1000 * row.values[1] / width - 1) < 0.2 for width in widths if width)
    }
    nearest = min(misses, key=misses.__getitem__, default=None)
    return nearest if nearest and misses[nearest] <= rounding * max(0.7, 0.005 * mass) else None
