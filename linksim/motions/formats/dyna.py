"""The DYNA 1.2 `.asc` files of AFAD's TADAS, ESM and today's ITACA."""

import re

from linksim.motions.formats.parts import quantities
from linksim.motions.formats.parts.header import not_acceleration, origin_time, positive_number, year_of
from linksim.motions.formats.parts.series import Label, Series
from linksim.motions.motion import RecordInfo
from linksim.parsing import numbers
from linksim.parsing.document import Document, first_number, stated_count

_MECHANISMS = {"ss": "strike-slip", "nf": "normal", "tf": "reverse", "u": ""}


def recognises(document: Document) -> bool:
    return bool(document.find(r"^(SAMPLING_INTERVAL_S|NDATA|EVENT_DATE_YYYYMMDD) ?[:;]"))


def read(document: Document) -> list[Series]:
    field = document.field
    unit = field("UNITS") or None
    content = quantities.other_quantity(field("DATA_TYPE")) or quantities.other_quantity(f"({unit})")
    if content:
        raise not_acceleration(document, content)
    last_key = max(index for index, line in document.head if re.match(r"[A-Za-z][\w/^]* ?[:;]", line))
    start = numbers.first_numeric_line(document, last_key + 1)
    values = numbers.read_to_end(document, last_key + 1 if start is None else start).values
    values = numbers.counted(document, values, stated_count(field("NDATA")))

    processing = field("PROCESSING").lower()
    raw = not field("AAD_FILTER_TYPE") and (
        "not removed" in field("BASELINE_CORRECTION").lower()
        or processing.startswith(("none", "unprocessed", "not ", "raw"))
        or not (processing or field("FILTER_TYPE"))
    )
    info = _info(document)
    station = ".".join(filter(None, [field("NETWORK"), field("STATION_CODE")]))
    # AFAD fills LOCATION with the earthquake's name; elsewhere it tells a station's sensors apart.
    sensor = field("LOCATION") if len(field("LOCATION")) <= 2 else ""
    buried = bool(positive_number(field("SENSOR_DEPTH_M")))
    rank = 4 * buried + (2 if raw else 0 if processing.startswith("manual") else 1)
    stream = field("STREAM|COMPONENT")
    instrument = stream[:2] if re.fullmatch(r"[A-Z]{2}[ENZU123]", stream) else ""  # HNE, but not E-W
    label = Label(
        direction=stream,
        recording=f"{info.origin or field('EVENT_ID')}|{station}" if station else "",
        title=f"{station} {info.origin or ''}".strip(),
        version=(rank, f"{sensor}|{instrument}|{field('AAD_FILTER_TYPE')}"),
        start=_time_of_day(field("DATE_TIME_FIRST_SAMPLE_YYYYMMDD_HHMMSS")),
        info=info,
    )
    in_centimetres = quantities.unit_in_g(unit or "") == quantities.unit_in_g("cm/s2")
    peak = first_number(field(r"PGA_CM/S\^?2")) if in_centimetres else None
    return [Series(values, unit, first_number(field("SAMPLING_INTERVAL_S")), label, stated_peak=peak, raw=raw or None)]


def _info(document: Document) -> RecordInfo:
    field = document.field
    origin = origin_time(f"{field('EVENT_DATE_YYYYMMDD')} {field('EVENT_TIME_HHMMSS')}")
    name = field("EVENT_NAME")
    if name.isdigit() or not name:
        name = field("LOCATION") if len(field("LOCATION")) > 2 else origin or name
    mechanism = field("FOCAL_MECHANISM").lower()
    low_cut = positive_number(field("AAD_LOW_CUT_FREQUENCY_HZ") or field("LOW_CUT_FREQUENCY_HZ"))
    return RecordInfo(
        earthquake=name or None,
        year=year_of(origin),
        station=field("STATION_NAME") or field("STATION_CODE") or None,
        magnitude=positive_number(field("MAGNITUDE_W")) or positive_number(field("MAGNITUDE_L")),
        distance_km=positive_number(field("EPICENTRAL_DISTANCE_KM")),
        vs30=positive_number(field("VS30_M/S")),
        mechanism=_MECHANISMS.get(mechanism, mechanism) or None,
        origin=origin,
        lowest_frequency_hz=low_cut,
    )


def _time_of_day(stamp: str) -> float | None:
    match = re.search(r"[ _T](\d\d):?(\d\d):?(\d\d(?:\.\d+)?)$", stamp, re.ASCII)
    return 3600 * int(match[1]) + 60 * int(match[2]) + float(match[3]) if match else None
