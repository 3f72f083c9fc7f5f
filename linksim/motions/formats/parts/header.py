"""What the headers of all record formats share."""

import re

from linksim.common.errors import InputError
from linksim.parsing.document import Document, first_number


class NotARecordError(InputError):
    """The file holds something other than accelerations. In a folder, it is passed over."""


def not_acceleration(document: Document, content: str) -> NotARecordError:
    return NotARecordError(
        f"{document.source}: its header says that it holds {content}, not acceleration in time. "
        "Give the acceleration file (.AT2 from PEER, Acc from AFAD or ESM)."
    )


def positive_number(text: str) -> float | None:
    """For metadata, where 0 and -999 stand for unknown."""
    value = first_number(text)
    return value if value is not None and value > 0 else None


def origin_time(text: str) -> str | None:
    """ "1999-08-17 00:01" from a date, year first or day first, and its time if one follows."""
    year_first = r"((?:19|20)\d\d)[-/.]?(\d\d)[-/.]?(\d\d)"
    day_first = r"(\d\d?)[-/.](\d\d?)[-/.]((?:19|20)\d\d)"
    if match := re.match(day_first, text, re.ASCII):
        day, month, year = match.groups()
    elif match := re.match(year_first, text, re.ASCII):
        year, month, day = match.groups()
    else:
        return None
    time = re.match(r"[ _T]*(\d\d?(?=:)|\d\d):?(\d\d)", text[match.end() :], re.ASCII)
    return f"{year}-{month:0>2}-{day:0>2}" + (f" {time[1]:0>2}:{time[2]}" if time else "")


def month_first_time(text: str) -> str | None:
    """The same from an American date, such as "6/28/92, 15:05:30.5"."""
    match = re.match(r"(\d\d?)/ ?(\d\d?)/((?:19|20)?\d\d)\b(?:[ ,]+(\d\d?): ?(\d\d?))?", text, re.ASCII)
    if match is None:
        return None
    month, day, year, hour, minute = match.groups()
    if len(year) == 2:
        year = f"19{year}" if int(year) >= 30 else f"20{year}"  # strong motion was first recorded in 1933
    return f"{year}-{month:0>2}-{day:0>2}" + (f" {hour:0>2}:{minute:0>2}" if hour else "")


def year_of(origin: str | None) -> int | None:
    return int(origin[:4]) if origin else None
