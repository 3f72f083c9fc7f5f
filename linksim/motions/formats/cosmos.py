"""COSMOS 1.20 files: counts (V0), uncorrected (V1) and corrected (V2) channels."""

import re

from linksim.common.arrays import Floats
from linksim.motions.formats.parts import channels, directions
from linksim.motions.formats.parts.channels import Channel
from linksim.motions.formats.parts.header import month_first_time, not_acceleration, origin_time, year_of
from linksim.motions.formats.parts.series import Label, Series
from linksim.motions.motion import RecordInfo
from linksim.parsing import fixed_width, numbers
from linksim.parsing.document import Document

_FIRST_LINE = r".{0,40}\( ?Format v[\d.]+ with"
# Places in the integer and the real header, counted from 1 as the standard counts them.
_STAGE, _QUANTITY, _UNIT, _AZIMUTH = 1, 2, 3, 54
_MW, _MS, _ML, _DISTANCE, _MICROVOLTS_PER_COUNT, _RAW_STEP, _VOLTS_PER_G, _GAIN = 13, 14, 15, 17, 22, 34, 42, 47
_LOW_CUT, _STEP_MS, _PEAK = 54, 62, 64
_QUANTITIES = {2: "velocity", 3: "displacement", 4: "displacement"}
_UNITS = {2: "g", 3: "g", 4: "cm/s2", 7: "in/s2", 10: "gal", 11: "mg"}
_TIME_AND_G, _COUNTS = 3, 50
_ORIENTATIONS = {
    400: "Up",
    401: "Down",
    402: "Vert",
    500: "Radl",
    501: "Tran",
    600: "Long",
    601: "Tang",
    700: "H1",
    701: "H2",
}

Values = dict[int, float]  # those that are known


def recognises(document: Document) -> bool:
    return bool(document.find(f"^{_FIRST_LINE}"))


def read(document: Document) -> list[Series]:
    found, other = [], "something else"
    for channel in channels.split(document, _FIRST_LINE, once=r"\d+ Integer.header"):
        integers = _header(channel, "Integer")
        if integers.get(_STAGE) == 3:
            other = "response spectra (COSMOS V3)"
        elif integers.get(_QUANTITY, 1) == 1:
            found.append(_series(channel, integers, _header(channel, "Real")))
        else:
            other = _QUANTITIES.get(int(integers[_QUANTITY]), other)
    if not found:
        raise not_acceleration(document, other)
    return found


def _header(channel: Channel, kind: str) -> Values:
    index, match = channel.line(rf"^(\d{{1,4}}) {kind}.header values(.*)", f"{kind.lower()} values")
    values, _ = channel.header_values(index + 1, fixed_width.stated_width(match[2]) or 15, int(match[1]))
    marks = re.findall(r"-?\d+\.?\d*", channel.text(r"unknown/unspecified ?:(.*)")) or ["-999"]
    unknown = set(map(float, marks))
    return {place: float(value) for place, value in enumerate(values, 1) if value not in unknown}


def _series(channel: Channel, integers: Values, reals: Values) -> Series:
    document = channel.document
    index, match = channel.line(r"^(\d{1,9}) .*\bp(?:oin)?ts\b.*units ?= ?([^(,]*)(.*)", "line that counts the samples")
    count, code = int(match[1]), int(integers.get(_UNIT, 0))
    block = channel.samples(index + 1, fixed_width.stated_width(match[3]) or 15)
    raw = integers.get(_STAGE, 0) < 2
    dt = reals.get(_STEP_MS, 0) / 1000 or (reals.get(_RAW_STEP) if raw else None)
    location = channel.text(r"^Sta Cha.*Location ?:(.*)")
    structure = channels.on_a_structure(location)
    label = _label(channel, integers, reals, raw, location)
    if code == _TIME_AND_G:
        series = Series(block.values, "g", None, label, raw=raw, structure=structure)
        return channels.with_times(document, series, block, count // 2 if count == len(block.values) else count)
    values = numbers.counted(document, block.values, count)
    if code == _COUNTS:
        return Series(_in_g(channel, values, reals), "g", dt, label, raw=True, structure=structure)
    unit = _UNITS.get(code, match[2].strip())
    return Series(values, unit, dt, label, stated_peak=reals.get(_PEAK), raw=raw, structure=structure)


def _in_g(channel: Channel, counts: Floats, reals: Values) -> Floats:
    """Without the sensor's offset, which the counts carry."""
    volts_per_count, volts_per_g = 1e-6 * reals.get(_MICROVOLTS_PER_COUNT, 0), reals.get(_VOLTS_PER_G, 0)
    if not (volts_per_count and volts_per_g):
        raise channel.document.fault(
            "this COSMOS V0 file holds a recorder's counts, and does not state their size. Give the V1 or V2 file.",
            channel.start,
        )
    return (counts - counts.sum() / max(len(counts), 1)) * volts_per_count / volts_per_g / (reals.get(_GAIN) or 1)


def _label(channel: Channel, integers: Values, reals: Values, raw: bool, location: str) -> Label:
    stream = channel.text(r"<SCNL> ?[^.]*\.(\w{3})\.") or channel.text(r"^End-of-data for Chan ?([A-Z]{2}\w)\b")
    station = channel.text(r"Code ?: ?(?:\w{0,2} ?-)?(\w+)") or channel.text(r"^Statn No ?: ?([\d -]*\d)")
    stated, started = (_time(channel.text(rf"^{words} ?:(.*)")) for words in ("Origin", "Rcrd start time"))
    origin = stated or (started and started[:10])
    info = RecordInfo(
        earthquake=channel.text(r"^(?:Record of )?(?!Record of)(.+?) Earthquake\b") or origin,
        year=year_of(origin),
        station=channel.text(r"Code ?: ?\S+ \S+ (.+)") or station or None,
        magnitude=next((reals[place] for place in (_MW, _MS, _ML) if reals.get(place, 0) > 0), None),
        distance_km=reals.get(_DISTANCE),
        origin=origin,
        lowest_frequency_hz=None if raw else reals.get(_LOW_CUT) or None,
    )
    sensor = location.partition(":")[0] or channel.text(r"<SCNL> ?(?:[^.]*\.){3}(\w+)")
    return Label(
        direction=_direction(channel, int(integers.get(_AZIMUTH, -1)), stream),
        recording=f"{stated or started}|{station}" if station and origin else "",
        title=f"{station} {origin or ''}".strip(),
        version=channels.version(
            raw, f"{sensor}|{stream[:2]}|{integers.get(_STAGE)}", bool(channels.on_a_structure(location))
        ),
        info=info,
    )


def _direction(channel: Channel, azimuth: int, stream: str) -> str:
    """A vertical may be given an azimuth of 0, so its names come first."""
    named = channel.text(r"^Sta Cha[^:]*:(?: ?\d+ ?:)? ?(\w+)")
    for name in (_ORIENTATIONS.get(azimuth, ""), named, stream):
        if directions.is_vertical(name):
            return name
    if 0 < azimuth <= 360:
        return f"{azimuth:03}"
    return stream or _ORIENTATIONS.get(azimuth) or (named if directions.is_direction(named) else "")


def _time(text: str) -> str | None:
    return origin_time(text) if re.match(r"\d{4}", text) else month_first_time(text)
