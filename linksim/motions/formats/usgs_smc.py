"""The USGS's SMC files: one channel each, in cm/s², corrected or as it was digitised."""

import re
from dataclasses import replace

from linksim.common.arrays import Floats
from linksim.motions.formats.parts import channels, directions
from linksim.motions.formats.parts.channels import Channel
from linksim.motions.formats.parts.header import not_acceleration, origin_time, year_of
from linksim.motions.formats.parts.series import Label, Series
from linksim.motions.motion import RecordInfo
from linksim.parsing import numbers
from linksim.parsing.document import Document

_FIRST_LINE = r"(\d) +(UNKNOWN|(?:UN)?CORRECTED ACCELEROGRAM|VELOCITY|DISPLACEMENT|RESPONSE SPECTRA|FOURIER AMPL)"
_CONTENTS = {"0": "an unknown quantity", "3": "velocity", "4": "displacement"}
# Places in the integer and the real header, counted from 1 as the format's description counts them.
_RECORDER, _TILT, _AZIMUTH, _COUNT, _STRUCTURE, _FLOOR, _STATION = 8, 13, 14, 17, 19, 25, 30
_RATE, _MW, _MS, _ML, _DISTANCE, _HIGHEST, _LOWEST = 2, 6, 7, 8, 17, 30, 32
_NO_INTEGER, _NO_REAL = -32768, 1e37
_BUILDING = 1

Values = dict[int, float]  # those that are known


def recognises(document: Document) -> bool:
    found = document.find(f"^{_FIRST_LINE}")
    return bool(found and (found[0] == document.head[0][0] or document.find(str(_NO_INTEGER))))


def read(document: Document) -> list[Series]:
    parts = channels.split(document, _FIRST_LINE, once="station ?=")
    kinds = [part.text(f"^{_FIRST_LINE}") for part in parts]
    found = [_series(part, raw=kind == "1") for part, kind in zip(parts, kinds, strict=True) if kind in ("1", "2")]
    if not found:
        raise not_acceleration(document, _CONTENTS.get(kinds[0], "spectra"))
    return found


def _series(channel: Channel, raw: bool) -> Series:
    document = channel.document
    index, _ = channel.line(r"^-?\d+(?:[ ,;]+-?\d+){7}$", "integer values")
    whole, index = channel.header_values(index, 10, 48)
    real, index = channel.header_values(index, 15, 50)
    integers, reals = _known(whole), _known(real)
    lines = (k for k, line in document.filled(index, channel.stop) if not line.lstrip(' "').startswith("|"))
    block = channel.samples(next(lines, channel.stop), 10)
    count = int(integers.get(_COUNT, len(block.values)))
    name = channel.text(r"^station ?=(.*?)(?:component ?=|$)")
    structure = _structure(integers, name)
    version = channels.version(raw, f"{integers.get(_RECORDER)}|{integers.get(_FLOOR)}", bool(structure))
    label = _label(channel, integers, reals, name, version)
    peak = max(abs(reals.get(place, 0)) for place in (_HIGHEST, _LOWEST))
    series = Series(block.values, "cm/s2", None, label, stated_peak=peak, raw=raw, structure=structure)
    if reals.get(_RATE, 0) > 0:
        return replace(series, values=numbers.counted(document, block.values, count), dt=1 / reals[_RATE])
    if not raw:
        raise channel.lacks("sampling rate")
    # The count is of times and accelerations together in most files, and of pairs in some.
    return channels.with_times(document, series, block, count if 2 * count == len(block.values) else count // 2)


def _known(values: Floats) -> Values:
    return {place: float(v) for place, v in enumerate(values, 1) if v != _NO_INTEGER and abs(v) < _NO_REAL}


def _structure(integers: Values, name: str) -> str:
    if integers.get(_STRUCTURE) == _BUILDING and _FLOOR in integers:
        return f"floor {integers[_FLOOR]:g}" if integers[_FLOOR] > 1 else ""
    return channels.on_a_structure(name) if integers.get(_STRUCTURE) else ""


def _label(channel: Channel, integers: Values, reals: Values, name: str, version: tuple[int, str]) -> Label:
    event = channel.header.find(r"^((?:19|20)\d\d) (\d\d?) (\d\d?)(?: (\d{1,4})\b)?(.*)")
    origin = earthquake = None
    if event:
        year, month, day, time, title = event[1].groups()
        origin = origin_time(f"{year}-{month:0>2}-{day:0>2}" + (f" {time:0>4}" if time else ""))
        earthquake = re.sub(r"(?i)[ ,]*\bearthquake\b.*", "", title).strip()
    info = RecordInfo(
        earthquake=earthquake or origin,
        year=year_of(origin),
        station=name or None,
        magnitude=next((reals[place] for place in (_MW, _MS, _ML) if reals.get(place, 0) > 0), None),
        distance_km=reals.get(_DISTANCE),
        origin=origin,
    )
    station = f"{integers[_STATION]:.0f}" if integers.get(_STATION, 0) > 0 else name
    recording = f"{origin}|{station}" if origin and station else ""
    return Label(_direction(channel, integers), recording, f"{station} {origin or ''}".strip(), version, info=info)


def _direction(channel: Channel, integers: Values) -> str:
    named, tilt, azimuth = channel.text(r"component ?= ?(\S+)"), integers.get(_TILT), integers.get(_AZIMUTH, -1)
    if directions.is_vertical(named):
        return named
    if tilt in (0, 180):
        return "Down" if tilt else "Up"
    return f"{azimuth:03.0f}" if 0 <= azimuth <= 360 else named
