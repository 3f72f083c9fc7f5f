"""What the heading of a column says that it holds."""

import re

from linksim.motions.formats.parts import directions, quantities

# Words about the record's peak or its site may quote units that are not the data's.
ASIDE = re.compile(r"pg[avd]|peak|max|vs ?30|depth|elevation|altitude|distance|scal|filter", re.IGNORECASE)
_TIME = re.compile(r"\W*(t|time|zaman|s[uü]re|saniye|sec|seconds?)(?![a-zç])", re.IGNORECASE)


def is_time(heading: str) -> bool:
    """ "T (g)" is a transverse component."""
    return bool(_TIME.match(heading)) and not has_acceleration_unit(heading)


def has_acceleration_unit(heading: str) -> bool:
    return quantities.unit_in_g(quantities.stated_unit(heading) or "") is not None


def is_acceleration(heading: str) -> bool:
    named = has_acceleration_unit(heading) or quantities.names_acceleration(heading) or directions.in_heading(heading)
    return bool(named) and not quantities.other_quantity(heading)
