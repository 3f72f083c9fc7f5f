"""A link's rotation and shear in a table: the names of their columns, and their units."""

import math
import re

from linksim.common.arrays import Floats
from linksim.common.errors import InputError, warn
from linksim.common.naming import option
from linksim.common.units import GRAVITY
from linksim.parsing.column_headings import name_and_unit
from linksim.parsing.table import Vocabulary

_POUND_FORCE = 4.4482216152605e-3  # kN
_LEAST_PERCENT = 0.25  # links yield above so many percent, and break below so many rad
# In rad, m and kN. A "ton" is left out, since it has three sizes.
_ANGLES = {"rad": 1.0, "mrad": 1e-3, "%": 1e-2, "deg": math.pi / 180}
_LENGTHS = {"m": 1.0, "cm": 1e-2, "mm": 1e-3, "in": 0.0254}
_FORCES = {
    "kN": 1.0,
    "N": 1e-3,
    "MN": 1e3,
    "kip": 1000 * _POUND_FORCE,
    "lbf": _POUND_FORCE,
    "tonf": GRAVITY,
    "kgf": GRAVITY / 1000,
}
_OTHER_SPELLINGS = {
    "rad": ("rads", "radian", "radians", "radyan"),
    "mrad": ("milliradian", "milliradians", "miliradyan"),
    "%": ("% rad", "%rad", "percent", "pct", "yuzde"),
    "deg": ("°", "degree", "degrees", "derece"),
    "m": ("metre", "metres", "meter", "meters"),
    "cm": ("centimetres", "centimeters", "santimetre"),
    "mm": ("millimetres", "millimeters", "milimetre"),
    "in": ("inch", "inches", "inc"),
    "kip": ("kips",),
    "tonf": ("tf", "ton-f"),
}
_UNITS = {
    spelling: unit
    for unit in (*_ANGLES, *_LENGTHS, *_FORCES)
    for spelling in (unit.lower(), *_OTHER_SPELLINGS.get(unit, ()))
}

# Any other word may make it another quantity: a plastic rotation, a storey's shear, an actuator's force.
_ROTATION = r"(shear |kesme )?(rot|rotations?|rotasyonu?|gamma|gama|γ|donme(si)?)( angle| acisi)?( gamma| γ)?"
_DISPLACEMENT = (
    r"(shear |kesme |relative |goreli )?(displ?|displacements?|deplasmani?|yer ?degistirme(si)?|delta|δ)( delta| δ)?"
)
_SHEAR = r"(shear|kesme|v)( force| kuvveti)?( v)?"
_FORCE = r"force|load|kuvvet|yuk"
_IDLE_WORDS = re.compile(
    r"\b(total|link|toplam|bag|kirisi|target|hedef|protocol|protokolu?|history|amplitudes?|genlik|turning points?)\b"
)


def parts(heading: str) -> tuple[str, str]:
    """The heading's name, less the words that change nothing, and its unit in the usual spelling."""
    name, unit = name_and_unit(heading, _UNITS)
    return " ".join(_IDLE_WORDS.sub("", name).split()), _UNITS.get(unit, unit)


def is_other_than_radians(word: str) -> bool:
    return _UNITS.get(word) in {*_ANGLES, *_LENGTHS} - {"rad"}


def _is_wanted(heading: str) -> bool:
    return any(_named([heading], pattern) for pattern in (_ROTATION, _DISPLACEMENT, _SHEAR, _FORCE))


WORDS = Vocabulary(_is_wanted, lambda cell: parts(cell)[0] == "" and parts(cell)[1] in _UNITS.values())


def rotation(
    values: Floats, headings: list[str], length: float | None, place: str, advice: str, *, bare_is_radians: bool = False
) -> Floats:
    """The total rotation in rad: a column of rotations, or else one of displacements over the length in m."""
    displacements = _named(headings, _DISPLACEMENT)
    if (rotations := _named(headings, _ROTATION)) or not displacements:
        column = _only(rotations, headings, "total rotation or displacement", place, advice)
        is_bare = bare_is_radians and not parts(headings[column])[1]
        _refuse_fractions(values[:, column], headings[column], place)
        return values[:, column] * (1.0 if is_bare else _size(headings[column], _ANGLES, place, advice))
    column = _only(displacements, headings, "displacement", place, advice)
    size = _size(headings[column], _LENGTHS, place, advice)
    if length is None or not 0 < length < math.inf:
        raise InputError(
            f"{place}: a displacement is divided by the link's length. Give a {option('length_m')} above 0 m."
        )
    return values[:, column] * size / length


def shear(values: Floats, headings: list[str], place: str, advice: str) -> Floats:
    """In kN."""
    shears = _named(headings, _SHEAR)
    column = _only(shears or _named(headings, _FORCE), headings, "shear", place, advice)
    size = _size(headings[column], _FORCES, place, advice)
    if not shears:
        warn(f"{place}: {headings[column].strip()!r} is taken as the link's shear. An actuator's force may differ.")
    return values[:, column] * size


def _refuse_fractions(column: Floats, heading: str, place: str) -> None:
    """A spreadsheet keeps a cell that shows 8 % as 0.08, and its format is not read."""
    if parts(heading)[1] == "%" and 0 < (largest := float(abs(column).max())) < _LEAST_PERCENT:
        raise InputError(
            f"{place}: {heading.strip()!r} reaches only {largest:g} %, at which no link yields. A cell that is "
            f"formatted as a percentage holds {100 * largest:g} % as {largest:g}: if so, change the unit to rad. "
            "If the rotations are really that small, give them in mrad."
        )


def _named(headings: list[str], pattern: str) -> list[int]:
    return [k for k, heading in enumerate(headings) if re.fullmatch(pattern, parts(heading)[0])]


def _only(columns: list[int], headings: list[str], meaning: str, place: str, advice: str) -> int:
    if len(columns) != 1:
        seen = ", ".join(repr(heading.strip()[:40]) for heading in headings[:8] if heading.strip())
        cause = f"{'more than one' if columns else 'no'} column is named as the link's {meaning}"
        raise InputError(f"{place}: {cause}{f' (found: {seen})' if seen else ''}. {advice}")
    return columns[0]


def _size(heading: str, units: dict[str, float], place: str, advice: str) -> float:
    unit = parts(heading)[1]
    if unit not in units:
        raise InputError(f"{place}: {heading.strip()!r} needs one of the units {', '.join(units)}. {advice}")
    return units[unit]
