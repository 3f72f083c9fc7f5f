"""CSMIP (California Geological Survey) files: uncorrected (V1) or corrected (V2) channels, one after another."""

import re
from dataclasses import replace

from linksim.motions.formats.parts import channels, quantities
from linksim.motions.formats.parts.channels import Channel
from linksim.motions.formats.parts.header import month_first_time, positive_number, year_of
from linksim.motions.formats.parts.series import Label, Series
from linksim.motions.motion import RecordInfo
from linksim.parsing import fixed_width, numbers
from linksim.parsing.document import NUMBER, Document, first_number, tidy

_CORRECTED, _UNCORRECTED = r"CORRECTED +ACCELEROGRAM", r"UNCORRECTED +ACCELEROGRAM"
_DATA_START = (
    rf"([0-9]{{1,18}}) (?:POINTS OF ACCEL DATA EQUALLY SPACED AT ({NUMBER}) SEC"
    rf"|ACCELEROGRAM POINTS AT ({NUMBER}) PTS/SEC)(.*)"
)
_WIDTH, _PAIRED_WIDTH = 10, 7  # where the file gives no Fortran format
_LEAST_EXACT_PEAK_G = 0.03  # a V1 header's three decimals are too few under this
_UNSET_CLOCK = "1980-01-01 00:00"


def recognises(document: Document) -> bool:
    return bool(document.find(f"^(UN)?{_CORRECTED}") or document.find(_DATA_START))


def read(document: Document) -> list[Series]:
    # A corrected channel repeats the header of the uncorrected one, from its second line on.
    parts = channels.split(document, f"(UN)?{_CORRECTED}", once=r"STATION (NO|ID)\b", unless_under=_CORRECTED)
    found = [_series(part) for part in parts]
    if parts[-1].header.find(f"^(UN)?{_CORRECTED}"):
        parts[-1].check_end("/&")
    return found


def _series(channel: Channel) -> Series:
    raw = bool(channel.header.find(f"^{_UNCORRECTED}")) and not channel.header.find(f"^{_CORRECTED}")
    series = _in_pairs(channel) if raw and not channel.header.find(_DATA_START) else _evenly_spaced(channel)
    values, unit = channels.without_tenths(series.values, series.unit)
    if raw:
        peak = abs(first_number(channel.text(rf"\bMAX ?= ?({NUMBER}) G\b")) or 0)
        peak = peak if unit and quantities.unit_in_g(unit) == 1 and peak >= _LEAST_EXACT_PEAK_G else 0
    else:
        peak = first_number(channel.header.field("PEAK ACCELERATION")) or 0
    location = channel.text(r"LOCATION ?:(.*)")
    structure = channels.on_a_structure(location)
    label = replace(_label(channel), version=channels.version(raw, location.partition(":")[0], bool(structure)))
    return replace(series, values=values, unit=unit, label=label, stated_peak=peak, raw=raw, structure=structure)


def _evenly_spaced(channel: Channel) -> Series:
    index, match = channel.line(_DATA_START, "line that counts the accelerations")
    count, step, rate, rest = match.groups()
    values = channel.samples(index + 1, fixed_width.stated_width(rest) or _WIDTH).values
    per_second = positive_number(rate or "")
    dt = 1 / per_second if per_second else first_number(step or "")
    return Series(numbers.counted(channel.document, values, int(count)), quantities.stated_unit(rest), dt)


def _in_pairs(channel: Channel) -> Series:
    """Film records: times and accelerations, straight after the header's 100 integers and 50 reals."""
    count = int(channel.line(r"NO\. OF POINTS ?= ?(\d{1,9})", "number of points")[1][1])
    index, _ = channel.line(r"^[-\d ,;]{20,}$", "integer values")
    _, index = channel.header_values(index, 5, 100)
    _, index = channel.header_values(index, _WIDTH, 50)
    block = channel.samples(index, _PAIRED_WIDTH)
    unit = channel.text(r"^UNITS .*? AND ([^\s,;]+)").rstrip(".") or None
    return channels.with_times(channel.document, Series(block.values, unit, None), block, count)


def _label(channel: Channel) -> Label:
    direction = channel.text(r"CHAN ?\d+ ?: ?(\S+)")
    found = channel.header.find(r"^STATION (?:NO|ID)\.? ?([\w-]*)(?![\w.])")
    if found is None:
        return Label(direction)
    name = tidy(next((line[:40] for _, line in channel.header.filled(found[0] + 1)), ""))
    station = found[1][1] or name
    stated, started = (_time(channel, words) for words in ("ORIGIN", "TRIGGER TIME|START TIME"))
    origin = stated or (started and started[:10])
    magnitude = channel.text(rf"\bMW ?[=:] ?({NUMBER})") or channel.text(rf"\bML ?[=:] ?({NUMBER})")
    info = RecordInfo(
        earthquake=channel.text(r"^(.+?) EARTHQUAKE\b") or None,
        year=year_of(origin),
        station=name or station,
        magnitude=positive_number(magnitude),
        origin=origin,
    )
    recording = f"{stated or started}|{station}" if origin else ""
    return Label(direction, recording, f"{station} {origin or ''}".strip(), info=info)


def _time(channel: Channel, words: str) -> str | None:
    """A local time gives its day alone: other files of the earthquake are in universal time."""
    text = channel.text(rf"(?:{words})[^:]*: ?(\d.*)")
    time = month_first_time(text)
    if time == _UNSET_CLOCK:
        return None
    return time[:10] if time and words == "ORIGIN" and not re.search(r"(?i)UTC|GMT", text) else time
