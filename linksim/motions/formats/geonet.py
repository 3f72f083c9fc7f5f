"""GeoNet's (New Zealand) uncorrected V1A and corrected V2A files: three components, in mm/s²."""

from linksim.common.arrays import Floats
from linksim.motions.formats.parts import channels
from linksim.motions.formats.parts.channels import Channel
from linksim.motions.formats.parts.header import origin_time, positive_number, year_of
from linksim.motions.formats.parts.series import Label, Series
from linksim.motions.motion import RecordInfo
from linksim.parsing import numbers
from linksim.parsing.document import NUMBER, Document, first_number

_FIRST_LINE = r"(?:un)?corrected +accelerogram"
_WIDTH = 8
# Indices into the header's 100 numbers.
_DISTANCE, _DIGITISED, _ACCELERATIONS, _VELOCITIES, _DISPLACEMENTS, _STEP = 29, 30, 33, 34, 35, 65


def recognises(document: Document) -> bool:
    named = document.find(rf"^{_FIRST_LINE} .*\bGNS\b")
    return bool(named or all(map(document.find, (f"^{_FIRST_LINE}", r"^Site \w", r"^Component \w"))))


def read(document: Document) -> list[Series]:
    parts = channels.split(document, _FIRST_LINE, once="Component ")
    return channels.warn_unless_three(document, [_series(part) for part in parts])


def _series(channel: Channel) -> Series:
    index, _ = channel.line(r"^Displacement", "line on the displacement")
    header, index = channel.header_values(index + 1, _WIDTH, 100)
    count = int(header[_ACCELERATIONS] or header[_DIGITISED])
    integrals = int(header[_VELOCITIES] + header[_DISPLACEMENTS])  # they follow with no line between
    values = numbers.counted(channel.document, channel.samples(index, _WIDTH).values, count + integrals)[:count]
    raw = bool(channel.text("^(un)corrected"))
    scale = positive_number(channel.text(rf"in units of ({NUMBER}) ?mm/s/s")) or 1
    dt = float(header[_STEP]) or positive_number(channel.text(rf"(?:data at|intervals of) ({NUMBER}) ?s"))
    peak = first_number(channel.text(rf"^Acceleration: ?peak ?({NUMBER}) ?mm/s/s"))
    return Series(values * scale, "mm/s2", dt, _label(channel, header, raw), stated_peak=peak, raw=raw)


def _label(channel: Channel, header: Floats, raw: bool) -> Label:
    origin = origin_time("{:.0f}-{:02.0f}-{:02.0f} {:02.0f}:{:02.0f}".format(*header[:5]))
    site = channel.text(r"^Site (\S+)")
    info = RecordInfo(
        earthquake=channel.text_after(r"^Accelerogram ", r"^(?!\d{4} )(.*)") or origin,
        year=year_of(origin),
        station=channel.text_after(r"^Site ", r"^(?!Instrument)(.*)") or site or None,
        magnitude=positive_number(channel.text(rf"^Epicentre.*km ?M\w? ?({NUMBER})")),
        distance_km=float(header[_DISTANCE]) or None,
        origin=origin,
        lowest_frequency_hz=positive_number(channel.text(r"transition bands are [\d.]+ ?- ?([\d.]+)")),
    )
    return Label(
        direction=channel.text(r"^Component (\S+)"),
        recording=f"{origin}|NZ.{site}" if origin and site else "",
        title=f"{site} {origin or ''}".strip(),
        version=channels.version(raw, channel.text(rf"^{_FIRST_LINE} \S+_(\w+)")),
        info=info,
    )
