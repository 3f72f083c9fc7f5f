"""The uncorrected V1 files of Iran's BHRC: components L, V and T, in tenths of g."""

from linksim.motions.formats.parts import channels
from linksim.motions.formats.parts.channels import Channel
from linksim.motions.formats.parts.header import origin_time, positive_number, year_of
from linksim.motions.formats.parts.series import Label, Series
from linksim.motions.motion import RecordInfo
from linksim.parsing import numbers
from linksim.parsing.document import NUMBER, Document

_FIRST_LINE = r"\* *VOL1DS"
_HEADER_ROWS = 14  # of numbers: 7 of integers and 7 of reals
_RATE_ROW = 8  # which begins with the samples per second
_WIDTH = 13


def recognises(document: Document) -> bool:
    return bool(document.find(f"^{_FIRST_LINE}"))


def read(document: Document) -> list[Series]:
    parts = channels.split(document, _FIRST_LINE, once="COMP ")
    return channels.warn_unless_three(document, [_series(part) for part in parts])


def _series(channel: Channel) -> Series:
    document = channel.document
    count = int(channel.line(r"^NO\. OF POINTS ?= ?(\d{1,9})", "number of points")[1][1])
    units_at, units = channel.line(r"^UNITS ARE \w+ AND ([^\s,;]+)", "unit")
    rows = [(index, line) for index, line in channel.header.head if channel.start + index > units_at]
    if len(rows) < _HEADER_ROWS:
        raise channel.lacks("blocks of numbers")
    block = channel.samples(channel.start + rows[_HEADER_ROWS - 1][0] + 1, _WIDTH)
    values, unit = channels.without_tenths(block.values, units[1])
    label = _label(channel)
    if len(values) > 1.5 * count:
        return channels.with_times(document, Series(values, unit, None, label, raw=True), block, count)
    rate = positive_number(rows[_RATE_ROW][1])
    return Series(numbers.counted(document, values, count), unit, 1 / rate if rate else None, label, raw=True)


def _label(channel: Channel) -> Label:
    component = channel.text(r"^COMP (\S+)")
    azimuth = channel.text(rf"Azimuth.*\b{component[0]} ?(\d{{1,3}})\b") if component[:1] in ("L", "T") else ""
    origin = origin_time(channel.text(r"^Origin Time ?:(.*)"))
    station, number = channel.text(r"^(.*?) ?Station\b"), channel.text(rf"^{_FIRST_LINE} FILE ?:(.*)")
    magnitudes = (
        positive_number(channel.text(rf"^Epicenter.*\b{scale} ?({NUMBER})")) for scale in ("Mw", "Ms", "ML", "M", "mb")
    )
    return Label(
        direction=azimuth.zfill(3) if azimuth else component,
        recording=f"{origin}|BHRC {number}" if number else "",
        title=f"{station or number} {origin or ''}".strip(),
        version=channels.version(True, ""),
        info=RecordInfo(origin, year_of(origin), station or None, next(filter(None, magnitudes), None), origin=origin),
    )
