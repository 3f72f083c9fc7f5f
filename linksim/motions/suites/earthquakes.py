"""Telling which records are of one earthquake, however each file spells and dates it.

TBDY 2.5.1.3 limits the records from one earthquake, so two that cannot be told apart count as one.
"""

import difflib
import itertools
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from linksim.motions.motion import RecordInfo
from linksim.motions.suites.known_earthquakes import KNOWN, MISDATED
from linksim.parsing.words import plain

_IDLE_WORDS = re.compile(
    r"\b(eq|eqk|earthquakes?|quake|deprem[i]?|main ?shock|of|the|alaska|ca|calif|california|canada|china|greece|iran"
    r"|italy|japan|mexico|new zealand|nz|taiwan|turkey|turkiye|usa|ussr)\b"
)
_MAGNITUDE_OR_YEAR = re.compile(r"\bm[wlsd]? ?=? ?\d[.,]\d+|\b(19|20)\d\d\b")
_AFTERSHOCK = re.compile(r"\b(after ?sh\w*|fore ?sh\w*|artci\w*)")
_CLOCK_SLACK = 2  # minutes by which agencies differ
_TIME_ZONES = (*range(0, 15 * 60, 60), 210, 270, 330)  # minutes from UTC, either way
_SAME_SPELLING = 0.85  # "Erzikan" and "Erzincan"


@dataclass(frozen=True)
class _Event:
    """What one record says of its earthquake."""

    words: tuple[str, ...]  # of its name
    number: int | None  # PEER numbers the events of one place
    is_aftershock: bool
    year: int | None
    origin: datetime | None
    is_timed: bool  # whether the origin has its time of day
    is_looked_up: bool = False  # whether that time is from the list of known earthquakes

    @property
    def spelling(self) -> str:
        return "".join(self.words)


def earthquakes_of(infos: Sequence[RecordInfo]) -> list[str | None]:
    """A name for each record, equal for those of one earthquake. None where a record says nothing of it."""
    events = [_event(info) if info.earthquake or info.origin else None for info in infos]
    first_record = {event: events.index(event) for event in dict.fromkeys(events) if event}
    leaders = dict(first_record)
    for one, other in itertools.combinations(first_record, 2):
        if leaders[one] != leaders[other] and _may_be_one(one, other):
            kept, dropped = sorted((leaders[one], leaders[other]))
            leaders = {event: kept if leader == dropped else leader for event, leader in leaders.items()}
    names: dict[int, str] = {}
    for leader in sorted(set(leaders.values())):
        info = infos[leader]
        name = str(info.earthquake or info.origin)
        names[leader] = f"{name} ({info.origin or info.year})" if name in names.values() else name
    return [names[leaders[event]] if event else None for event in events]


def _may_be_one(one: _Event, other: _Event) -> bool:
    if one.is_timed and other.is_timed and _at_one_time(one, other):
        return True
    if None not in (one.number, other.number) and one.number != other.number and _are_related(one, other):
        return False
    same_year = one.year == other.year or not (one.year and other.year)
    if one.is_timed and other.is_timed and not (one.is_looked_up or other.is_looked_up):
        return False
    if one.words and one.spelling == other.spelling and same_year:  # dates are mistyped more often than names
        return one.is_aftershock == other.is_aftershock or not (one.is_timed or other.is_timed)
    if one.is_timed and other.is_timed:
        return False
    if one.origin and other.origin:
        # Names without times are a catalogue's, which has one for each event. Any other may be an alias.
        is_catalogued = one.words and other.words and not (one.is_timed or other.is_timed)
        shares_a_word = any(len(word) > 2 for word in {*one.words} & {*other.words})
        may_be_alias = not is_catalogued or shares_a_word or _are_related(one, other)
        return may_be_alias and _within_a_day(one.origin, other.origin)
    is_nameless = not (one.words and other.words)
    return same_year and (_are_related(one, other) or (is_nameless and one.year == other.year))


def _at_one_time(one: _Event, other: _Event) -> bool:
    """On one clock, or on a local one and UTC."""
    assert one.origin
    assert other.origin
    minutes = abs(one.origin - other.origin) / timedelta(minutes=1)
    return any(abs(minutes - zone) <= _CLOCK_SLACK for zone in _TIME_ZONES)


def _within_a_day(one: datetime, other: datetime) -> bool:
    return abs((one.date() - other.date()).days) <= 1


def _are_related(one: _Event, other: _Event) -> bool:
    """Whether one name holds the other, or is a misspelling of it."""
    short, long = sorted((one.spelling, other.spelling), key=len)
    is_near = len(short) > 6 and difflib.SequenceMatcher(None, short, long).ratio() >= _SAME_SPELLING
    return bool(short) and (short == long or (len(short) > 2 and short in long) or is_near)


def _event(info: RecordInfo) -> _Event:
    name = "" if info.earthquake == info.origin else plain(info.earthquake or "").replace("_", " ")
    text = _MAGNITUDE_OR_YEAR.sub(" ", _AFTERSHOCK.sub(" ", name))
    words = re.findall(r"[^\W\d]+|\d+", _IDLE_WORDS.sub(" ", text))
    if not any(map(str.isalpha, words)):
        words = re.findall(r"[^\W\d]+|\d+", text)
    number = int(words.pop()) if len(words) > 1 and words[-1].isdecimal() and len(words[-1]) <= 2 else None
    origin = None
    with suppress(ValueError):
        origin = datetime.fromisoformat(info.origin or "").replace(tzinfo=None)
    if origin and (origin.date().isoformat(), "".join(words)) in MISDATED:
        origin = None
    if origin and not any(map(str.isalpha, words)):
        words, number = [], None  # an agency's serial number
    is_timed = bool(origin and (origin.hour or origin.minute))
    year = origin.year if origin else info.year
    return _looked_up(_Event(tuple(words), number, bool(_AFTERSHOCK.search(name)), year, origin, is_timed))


def _looked_up(event: _Event) -> _Event:
    """The event with its origin time and number, if it is a known main shock under any of its names."""
    if event.is_timed or event.is_aftershock:
        return event
    for time, number, names in KNOWN:
        origin = datetime.fromisoformat(time)
        is_then = _within_a_day(origin, event.origin) if event.origin else origin.year == event.year
        if is_then and event.number in (None, number) and any(name in event.spelling for name in names):
            return replace(event, number=number, origin=origin, is_timed=True, is_looked_up=True)
    return event
