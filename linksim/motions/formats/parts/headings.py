"""What the heading of a column says that it holds."""

import re

from linksim.motions.formats.parts import directions, quantities

# Words about the record's peak or its site may quote units that are not the data's.
ASIDE = re.compile(r"pg[avd]|peak|max|vs ?30|depth|elevation|altitude|distance|scal|filter", re.IGNORECASE)
_TIME = re.compile(r"\W*(t|time|zaman|s[uü]re|saniye|sec|seconds?)(?![a-zç])", re.IGNORECASE)
_PER_SECOND = {
    r"ms|msec|msn|mill?i ?(sec\w*|saniye)": 1e3,
    r"[uµμ]s|mi[ck]ro ?(sec\w*|saniye)": 1e6,
    r"min|minutes?|dk": 1 / 60,
}
_LIKE_A_UNIT = re.compile(
    r"[(\[]([^()\[\]]*(?:(?<![a-z])[muµμ]?g(?:al)?(?![a-z])|/ ?s|counts?|volts?)[^()\[\]]*)[)\]]", re.I
)


def per_second(heading: str) -> float:
    """How many units of a time column make a second."""
    return next((n for unit, n in _PER_SECOND.items() if re.search(rf"(?<![^\W_])({unit})\b", heading.lower())), 1.0)


def unknown_unit(heading: str) -> str | None:
    """What stands in brackets, if it looks like a unit. For a heading that states no known one."""
    match = _LIKE_A_UNIT.search(heading)
    return match[1] if match else None


def is_time(heading: str) -> bool:
    """ "T (g)" is a transverse component."""
    return bool(_TIME.match(heading)) and not has_acceleration_unit(heading)


def has_acceleration_unit(heading: str) -> bool:
    return quantities.unit_in_g(quantities.stated_unit(heading) or "") is not None


def is_acceleration(heading: str) -> bool:
    named = has_acceleration_unit(heading) or quantities.names_acceleration(heading) or directions.in_heading(heading)
    return bool(named) and not quantities.other_quantity(heading)
