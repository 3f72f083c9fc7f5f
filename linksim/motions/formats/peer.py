"""PEER AT2, with the old header or the new."""

import re

from linksim.motions.formats.parts import directions, quantities
from linksim.motions.formats.parts.header import not_acceleration
from linksim.motions.formats.parts.series import Label, Series
from linksim.motions.motion import RecordInfo
from linksim.parsing import numbers
from linksim.parsing.document import NUMBER, Document, first_number, stated_count

_COUNT = r"\bNPTS ?[=:]? ?([0-9]+(?:[.,][0-9]{3}(?![0-9]))*)"
_STEP = rf"\bDT ?[=:]? ?({NUMBER})(?: ?(ms))?"
_OLD_SIZES = rf"^\W*([0-9]+)[ ,;]+?({NUMBER})[ ,;]+NPTS[ ,;]+DT"
_STATES_QUANTITY = re.compile(r"\bunits?\b|time (series|history)|^(accel|veloc|displ|vel\b|disp?\b)", re.IGNORECASE)
# "Kobe Japan, 1/16/1995, Morigawachi, 90" or "KOBE 01/16/95 2046, NISHI-AKASHI, 090 (CUE)"
# or "HECTOR MINE OCT 16, 1999 02:47, HEC, 000"
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"(?:{'|'.join(_MONTHS)})[a-z]*\.?"
_DATE = (
    r"(?:19|20)\d\d[/.-]\d\d?[/.-]\d\d?"
    rf"|(?:\d\d?[/.-]\d\d?[/.-]|{_MONTH} \d\d?,? |\d\d?[ -]{_MONTH},?[ -]|(?<=[,;] ))(?:19|20)?\d\d"
)
_EVENT = re.compile(
    rf"(?P<name>.*?)[ ,;]+(?P<date>{_DATE})"
    r"(?P<time>(?:,? \d[\d:.]*)?(?: ?\(?(?:UTC|GMT|[PMCE][SD]T|JST)\)?)?) ?[,;](?P<rest>.*)",
    re.ASCII | re.IGNORECASE,
)
_AGENCY = re.compile(r"(?:[ ,;]*\([^()]*\)?)*[ ,;]*$")
_NO_DIRECTION = re.compile(r"n/?a|none|unk(nown)?|-*999|[-?x]{2,}|[-?]", re.IGNORECASE)


def recognises(document: Document) -> bool:
    found = document.find(_OLD_SIZES) or document.find(_COUNT)
    if found is None:
        return False
    # A program may keep PEER's header over a time column of its own.
    start = numbers.first_numeric_line(document, found[0])
    return start is None or not numbers.starts_with_times(document, start)


def read(document: Document) -> list[Series]:
    if old := document.find(_OLD_SIZES):
        sizes_at, count, dt = old[0], stated_count(old[1][1]), first_number(old[1][2])
    else:
        new, step = document.find(_COUNT), document.find(_STEP)
        assert new is not None
        sizes_at, count = max(new[0], step[0] if step else 0), stated_count(new[1][1])
        dt = first_number(step[1][1]) if step else None
        if dt and step and step[1][2]:
            dt /= 1000
    start = numbers.first_numeric_line(document, sizes_at + 1)
    header = [line for index, line in document.head if index < (sizes_at + 1 if start is None else start)]
    # Earlier lines are titles and names, which may hold any word.
    stating = [line for line in header if _STATES_QUANTITY.search(line)]
    if stating and (content := quantities.other_quantity(stating[-1])):
        raise not_acceleration(document, content)
    values = numbers.read_to_end(document, sizes_at + 1 if start is None else start).values
    unit = quantities.stated_unit(stating[-1]) if stating else None
    return [Series(numbers.counted(document, values, count), unit, dt, label(header))]


def label(header: list[str]) -> Label:
    """What the header's line about the earthquake, station and direction says, if there is one."""
    for line in reversed(header):
        event = _EVENT.match(line)
        if event and (parts := re.split("[,;]", _AGENCY.sub("", event["rest"], count=1)))[1:]:
            break
    else:
        return Label(directions.in_titles(header))
    if len(parts) > 2 and directions.is_direction(parts[-2].strip()) and not directions.is_direction(parts[-1].strip()):
        parts.pop()  # an agency without its brackets
    station, direction = ",".join(parts[:-1]).strip(), parts[-1].partition("(")[0].strip()
    if _NO_DIRECTION.fullmatch(direction):
        direction = ""
    year, origin = _origin(event["date"], event["time"])
    name = event["name"].strip(" #%")
    info = RecordInfo(earthquake=name or None, year=year, station=station or None, origin=origin)
    recording = f"{name}|{origin or year}|{event['time']}|{station}".casefold()
    return Label(direction, recording, f"{station} {year}", info=info)


def _origin(date: str, time: str) -> tuple[int, str | None]:
    """The year, and the day with its time as far as they are given. The month comes first, if it can."""
    figures = [int(figure) for figure in re.findall(r"\d+", date)]
    year = figures.pop(0 if figures[0] > 1000 else -1)
    if year < 100:
        year += 1900 if year >= 30 else 2000  # strong motion was first recorded in 1933
    if named := re.search(r"[a-z]{3}", date.lower()):
        figures.insert(0, _MONTHS.index(named[0]) + 1)
    if not figures:
        return year, None
    month, day = figures if figures[0] <= 12 else figures[::-1]
    clock = re.match(r",? ([01]?\d(?=:)|[01]\d|2[0-3]):?([0-5]\d)(?!\d)", time)
    return year, f"{year}-{month:02}-{day:02}" + (f" {clock[1]:0>2}:{clock[2]}" if clock else "")
