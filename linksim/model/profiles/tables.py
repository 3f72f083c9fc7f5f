"""The tables of rolled profiles, and one spelling for each name. scripts/convert_sections.py writes the tables."""

import csv
import functools
import re
from pathlib import Path
from typing import NamedTuple

from linksim.common.units import CM, MM

SIZE = r"(\d{1,4}(?:\.\d{1,4})?)"
INCH = 25.4 * MM

_UNITS = {"mm": MM, **{f"cm{power}": CM**power for power in (2, 3, 4, 6)}}


class Row(NamedTuple):
    name: str
    values: tuple[float, ...]  # in m, in the order of the table's columns


@functools.cache
def table(name: str) -> dict[str, Row]:
    """By canonical name."""
    with Path(__file__).with_name(f"{name}.csv").open(encoding="utf-8", newline="") as file:
        (_, *headings), *rows = csv.reader(file)
    units = [_UNITS.get(heading.rpartition("_")[2], 1.0) for heading in headings]
    return {
        canonical(label): Row(label, tuple(float(cell) * unit for cell, unit in zip(cells, units, strict=True)))
        for label, *cells in rows
    }


@functools.lru_cache(maxsize=4096)
def canonical(name: str) -> str:
    """In capitals, with X between all numbers: L3-1/2x3x1/4 is L31X2X3X1X4."""
    key = re.sub(r"[\s_-]", "", name.replace("İ", "I").replace("½", "1/2").upper())
    key = re.sub(r"[×*/]", "X", key.rstrip("/")).replace(",", ".").removesuffix(".0")
    key = re.sub(r"^(2?L\d+)\.(\d+)\.(?=\d)", r"\1X\2X", key)  # L100.100.10, as Turkish drawings have it
    key = re.sub(r"^(?:NPU|UNP|U)(?=\d+$)", "UPN", key)
    return re.sub(r"^(1X2)?HE(\d+)([ABM])$", r"\1HE\3\2", key)


def sizes_in(key: str, family: str) -> list[float]:
    """The numbers of a name such as BOX300X200X8X12; none if it is of another family."""
    if not re.fullmatch(rf"{family}{SIZE}(?:X{SIZE})*", key):
        return []
    return [float(size) for size in key.removeprefix(family).split("X")]


def label(family: str, sizes: list[float]) -> str:
    return family + "x".join(f"{size:g}" for size in sizes)
