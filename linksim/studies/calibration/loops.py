"""Reading a measured loop. Its columns and units are stated by its headings or by the user, never guessed."""

import math
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from linksim.common.arrays import Floats
from linksim.common.errors import InputError
from linksim.common.text import read_text
from linksim.common.units import GRAVITY
from linksim.parsing import numbers
from linksim.parsing.column_headings import column_headings
from linksim.parsing.document import MAX_MEGABYTES, Document

LEAST_POINTS = 20
_EXAMPLE = '"rotation (rad), shear (kN)"'
_UNITS = {
    "rotation": {"rad": 1.0, "mrad": 1e-3, "%": 1e-2, "deg": math.pi / 180},
    "shear": {"kN": 1.0, "N": 1e-3, "kip": 4.4482216152605, "kips": 4.4482216152605, "tf": GRAVITY},
}
# Any other word may make it another quantity: a plastic rotation, a storey's shear, an actuator's force.
_NAMES = {
    "rotation": r"(shear |kesme )?(rotation|gamma|γ|donme(si)?)( angle| acisi)?( gamma| γ)?",
    "shear": r"(shear|kesme|v)( force| kuvveti)?( v)?",
}
_IDLE_WORDS = ("total", "link", "toplam", "bag", "kirisi")


@dataclass(frozen=True)
class Loop:
    source: str
    rotation: Floats  # the link's total rotation in rad, in the order of the test
    shear: Floats  # kN


def read_loop(path: Path, columns: str | None = None) -> Loop:
    """`columns` is a line of headings that replaces the file's own."""
    document = Document(read_text(path, max_megabytes=MAX_MEGABYTES), str(path))
    start = numbers.first_numeric_line(document)
    if start is None:
        raise document.fault("no line near its top holds only numbers. If it is a table, delete its columns of text.")
    table = numbers.read_to_end(document, start).table(document)
    count, width = table.shape
    if width < 2 or count < LEAST_POINTS:
        raise document.fault(f"a loop needs two columns and {LEAST_POINTS} rows, and this has {width} and {count}.")
    if columns is None:
        headings, place = column_headings(document, start, width, lambda cell: bool(_parts(cell)[1])), str(path)
        advice = f"Name each column in the line above the numbers, or with --columns {_EXAMPLE}."
    else:
        headings, place, advice = re.split("[,;]", columns), "--columns", f"Write it like {_EXAMPLE}."
        if len(headings) != width:
            raise InputError(f"--columns: it names {len(headings)} columns, but {path} has {width}. Name each one.")
    found = []
    for quantity, meaning in (("rotation", "total rotation"), ("shear", "shear")):
        named = [
            (k, unit) for k, (name, unit) in enumerate(map(_parts, headings)) if re.fullmatch(_NAMES[quantity], name)
        ]
        if len(named) != 1:
            raise InputError(
                f"{place}: {'more than one' if named else 'no'} column is named as the link's {meaning}. {advice}"
            )
        column, unit = named[0]
        factors = {name.casefold(): factor for name, factor in _UNITS[quantity].items()}
        if unit not in factors:
            known = ", ".join(_UNITS[quantity])
            raise InputError(f"{place}: '{headings[column].strip()}' needs one of the units {known}. {advice}")
        found.append(factors[unit] * table[:, column])
    return Loop(str(path), *found)


def _parts(heading: str) -> tuple[str, str]:
    """The name and the unit in "Link shear (kN)", "shear [kN]" or "shear_kN", without case or accents."""
    letters = unicodedata.normalize("NFKD", heading.casefold().replace("ı", "i"))
    words = re.sub(r"[_()\[\]/:,\"]", " ", "".join(each for each in letters if not unicodedata.combining(each))).split()
    words = [word for word in words if word not in _IDLE_WORDS]
    known = any(words[-1:] == [unit.casefold()] for units in _UNITS.values() for unit in units)
    if words and (known or heading.rstrip().endswith((")", "]"))):
        return " ".join(words[:-1]), words[-1]
    return " ".join(words), ""
