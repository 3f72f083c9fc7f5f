"""Reading a measured loop. Its columns and units are stated by its headings or by the user, never guessed."""

import re
from dataclasses import dataclass
from pathlib import Path

from linksim.common.arrays import Floats
from linksim.common.errors import InputError
from linksim.common.naming import option
from linksim.parsing.document import MAX_MEGABYTES
from linksim.parsing.table import Table, read_table
from linksim.studies import link_columns

LEAST_POINTS = 20
_EXAMPLE = '"rotation (rad), shear (kN)"'


@dataclass(frozen=True)
class Loop:
    source: str
    rotation: Floats  # the link's total rotation in rad, in the order of the test
    shear: Floats  # kN


def read_loop(path: Path, columns: str | None = None, length: float | None = None) -> Loop:
    """`columns` is a line of headings that replaces the file's own. A displacement is divided by `length`, in m."""
    table = read_table(path, link_columns.WORDS, max_megabytes=MAX_MEGABYTES, if_empty="A point may be missing there.")
    count, width = table.values.shape
    if width < 2 or count < LEAST_POINTS:
        raise table.document.fault(
            f"a loop needs two columns and {LEAST_POINTS} rows, and this has {width} and {count}."
        )
    if columns is None:
        headings, place = table.headings, str(path)
        advice = f"Name each column in the line above the numbers, or with {option('columns')} {_EXAMPLE}."
    else:
        headings, place, advice = _given_headings(columns, table), option("columns"), f"Write it like {_EXAMPLE}."
    rotation = link_columns.rotation(table.values, headings, length, place, advice)
    return Loop(str(path), rotation, link_columns.shear(table.values, headings, place, advice))


def _given_headings(columns: str, table: Table) -> list[str]:
    """The user may name the columns of text too, or leave them out."""
    headings = re.split("[,;]", columns)
    if len(headings) == table.width:
        return headings
    if table.kept and len(headings) > table.kept[-1]:
        return [headings[k] for k in table.kept]
    raise InputError(
        f"{option('columns')}: it names {len(headings)} columns, but {table.document.source} has "
        f"{table.width}. Name each one."
    )
