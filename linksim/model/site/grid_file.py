"""Reading a copy of AFAD's hazard grid, as text or as a workbook. Columns are found by their headings."""

import csv
import re
from pathlib import Path

import numpy as np

from linksim.model.site.grid import LEVELS, HazardGrid
from linksim.parsing.table import Table, Vocabulary, read_table
from linksim.parsing.words import plain

HEADINGS = ("LAT", "LON", *(f"{name}-{level}" for name in ("Ss", "S1") for level in LEVELS))

_MAX_MEGABYTES = 30
_ACCELERATIONS = (0.001, 5.0)  # g; the map's own run from 0.007 to 3.44
_PLACES = {"LAT": r"lat|latitude|enlem", "LON": r"lon|long|lng|longitude|boylam"}
# A level goes by its name, its chance in 50 years, or its return period.
_LEVEL_MARKS = {
    level: rf"dd\W?{level[-1]}(?!\d)|% ?{chance}(?!\d)|(?<!\d){chance} ?%|(?<!\d){years}(?!\d)"
    for level, chance, years in zip(LEVELS, (2, 10, 50, 68), (2475, 475, 72, 43), strict=True)
}
_OTHER_UNIT = re.compile(r"m/s|\bgal\b|\bmg\b|% ?g\b")
_ADVICE = "If a spreadsheet has changed its numbers, give the file as it first came."


def read_grid(path: Path) -> HazardGrid:
    words = Vocabulary(lambda heading: bool(_meaning(heading)), lambda cell: plain(cell) == "g")
    table = read_table(path, words, max_megabytes=_MAX_MEGABYTES, if_empty="A point of the grid may be missing.")
    rows = table.values[:, _columns(table)]
    _check_rows(table, rows)
    rows = np.unique(rows, axis=0)
    return HazardGrid(str(path), rows[:, :2], rows[:, 2:].reshape(-1, 2, len(LEVELS)))


def _meaning(heading: str) -> str:
    """One of HEADINGS, or nothing."""
    text = plain(heading).replace("_", " ")
    for name, pattern in _PLACES.items():
        if re.search(rf"\b(?:{pattern})\b", text):
            return name
    quantity = re.search(r"(?<![a-z])s([s1])(?=dd|[^a-z\d]|$)", text)
    levels = [level for level, mark in _LEVEL_MARKS.items() if re.search(mark, text)]
    return f"S{quantity[1]}-{levels[0]}" if quantity and len(levels) == 1 else ""


def _columns(table: Table) -> list[int]:
    headings = max(table.headings, _stacked_headings(table), key=lambda row: len(set(map(_meaning, row))))
    meanings = [_meaning(heading) for heading in headings]
    if missing := [name for name in HEADINGS if name not in meanings]:
        raise table.document.fault(
            f"no column is headed {', '.join(missing)}. A hazard grid needs one heading over each of its columns, "
            "with LON, LAT, and Ss-DD1 to S1-DD4 among them."
        )
    for name in HEADINGS:
        if meanings.count(name) > 1:
            raise table.document.fault(f"two columns are headed {name}. Delete one.")
        if _OTHER_UNIT.search(plain(heading := headings[meanings.index(name)])):
            raise table.document.fault(f"the column {heading[:40]!r} is not in g, as AFAD's Ss and S1 are.")
    return [meanings.index(name) for name in HEADINGS]


def _stacked_headings(table: Table) -> list[str]:
    """Two rows, where a merged cell such as Ss stands over its four levels."""
    lines = [table.document.lines[index][:2000] for index, _ in table.titles[-2:]]
    if len(lines) < 2:
        return []
    delimiter = max(";\t,", key=lines[1].count)
    upper, lower = ([*row, *[""] * table.width][: table.width] for row in csv.reader(lines, delimiter=delimiter))
    headings, merged = [], ""
    for above, below in zip(upper, lower, strict=True):
        merged = above.strip() or merged
        headings.append(f"{merged} {below}")
    return headings


def _check_rows(table: Table, rows: np.ndarray) -> None:
    places, values = rows[:, :2], rows[:, 2:].reshape(-1, 2, len(LEVELS))
    low, high = _ACCELERATIONS
    _, first, same = np.unique(places.round(6), axis=0, return_index=True, return_inverse=True)
    faults = {
        "the latitude or longitude is not in degrees": ~(np.abs(places) <= (90, 180)),
        f"an Ss or S1 is outside {low:g} to {high:g} g": ~((values >= low) & (values <= high)),
        "Ss or S1 rises from DD-1 towards DD-4, where it must fall": np.diff(values, axis=2) > 0,
        "S1 is above Ss": values[:, 1] > values[:, 0],
        "this point is given earlier, with other values": rows != rows[first[same.ravel()]],
    }
    for cause, wrong in faults.items():
        for row in np.argwhere(wrong)[:1, 0]:
            raise table.document.fault(f"{cause}. {_ADVICE}", int(table.lines[row]))
