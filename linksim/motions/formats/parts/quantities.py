"""What a header's words say about units and quantities."""

import re

from linksim.common.units import GRAVITY

_METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": 0.0254, "inch": 0.0254, "ft": 0.3048}
_IN_G = {"g": 1.0, "g's": 1.0, "mg": 0.001, "%g": 0.01, "gal": 0.01 / GRAVITY, "gals": 0.01 / GRAVITY}
_LENGTH = r"(mm|cm|m|inch|in|ft)"
_SECOND = r"(?:sec|sn|s)"
_PER_SECOND_SQUARED = rf"(?:[/_]{_SECOND}(?:\^?2|²|\*\*2|/{_SECOND})|[.·]?s\^?-2|/ss)"

# "x 10^-3", "*1000", "g/10": the numbers are then in some multiple of the unit.
_POWER_OF_TEN = re.compile(r"(?:(?<![a-z_])x|[×*]|(?<=[a-z)\] ])/) ?(?:10+(?!\d)|1e[-+]?\d|0?\.0*1(?!\d))\S*", re.I)

_ACCELERATION = re.compile(r"(?<![a-z])(acc|[iıİ]vme)", re.IGNORECASE)
SPECTRUM = r"spectr(um|a)|spektrum|(?<![a-z])(peri[oy]+[dt]|p?sae?)(?![a-z])"
_OTHER_QUANTITIES = {
    "a spectrum": SPECTRUM,
    "velocity": r"(?<!wave )(?<![a-z])(vel(oc\w*)?|h[ıi]z)(?![a-z])",
    "displacement": r"(?<![a-z])(dis(p|pl|placement)?|deplasman|yer ?de[gğ]i[sş]tirme)(?![a-z])",
}


def unit_in_g(unit: str) -> float | None:
    """The size of a unit of acceleration in g; None if the word is no such unit."""
    word = "".join(unit.lower().split()).strip("()[].,;:")
    if match := re.fullmatch(_LENGTH + _PER_SECOND_SQUARED, word):
        return _METRES[match[1]] / GRAVITY
    return _IN_G.get(word)


def stated_unit(text: str) -> str | None:
    """The unit in "UNITS OF G", "Accel[g]", "ivme (cm/s2)", "in m/s/s" or "acc_g", known or not."""
    patterns = (
        r"(?<![a-z])(?:units?|birimi?)(?: of| are| is| in|\b)[ :=]*[(\[]?([^\s,;)\]]+(?: ?[*/x] ?[\d.]+)?)",
        r"[(\[]([^()\[\]]+)[)\]]",
        r"(?<![a-z])in ([^\s,;]+)",
        r"[a-z][_ ,/](g|gal|[cm]*m[/_]s\S*)$",
    )
    for order, pattern in enumerate(patterns):
        units = [u for u in re.findall(pattern, text, re.I) if order == 0 or unit_in_g(u) or quantity_of_unit(u)]
        if len(set(filter(None, map(unit_in_g, units)))) > 1:
            return " or ".join(units)
        if units:
            multiple = _POWER_OF_TEN.search(text) if unit_in_g(units[0]) else None
            return f"{units[0]} {multiple[0]}" if multiple else units[0]
    return None


def names_acceleration(text: str) -> bool:
    return bool(_ACCELERATION.search(text))


def other_quantity(text: str) -> str | None:
    """What a heading announces, if that is something other than acceleration in time."""
    unit = stated_unit(text) or ""
    for quantity, pattern in _OTHER_QUANTITIES.items():
        if re.search(pattern, text, re.IGNORECASE) and (quantity == "a spectrum" or not names_acceleration(text)):
            return quantity
    return quantity_of_unit(unit)


def quantity_of_unit(unit: str) -> str | None:
    word = unit.lower().strip("()[]. ")
    if re.fullmatch(rf"{_LENGTH}/{_SECOND}", word):
        return "velocity"
    return "displacement" if word in _METRES else None
