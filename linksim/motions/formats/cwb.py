"""The text files of Taiwan's Central Weather Bureau (CWB, now CWA): time, and U, N and E columns."""

import re
from datetime import datetime, timedelta

from linksim.motions.formats.parts.header import origin_time, positive_number, year_of
from linksim.motions.formats.parts.series import Label, Series
from linksim.motions.motion import RecordInfo
from linksim.parsing import numbers
from linksim.parsing.document import NUMBER, Document, first_number


def recognises(document: Document) -> bool:
    return bool(document.find(r"^# ?StationCode ?:") and document.find(r"^# ?(SampleRate|DataSequence)"))


def read(document: Document) -> list[Series]:
    directions = re.findall(r"(\w+) ?\([-+]\)", _field(document, "DataSequence"))
    if not directions:
        raise document.fault("the '#DataSequence' line, which names the columns, is missing. Get the file again.")
    start = 1 + max(index for index, line in document.head if line.startswith("#"))
    block = numbers.read_to_end(document, start)
    table = block.table(document)
    if table.shape[1] != 1 + len(directions):
        raise document.fault(f"time and {len(directions)} columns are named, but {table.shape[1]} follow.", start)
    rate, length = (positive_number(_field(document, name)) for name in ("SampleRate", "RecordLength"))
    if rate and length and len(table) < rate * (length - 1):  # the length may be rounded to seconds
        numbers.counted(document, table[:, 0], round(rate * length))

    code = _field(document, "StationCode")
    stated, started = _universal_time(document, "Origin ?Time"), _universal_time(document, "StartTime")
    origin = stated or (started and started[:10])
    magnitude = positive_number(_field(document, "Magnitude"))
    info = RecordInfo(
        origin, year_of(origin), _field(document, "StationName") or code or None, magnitude, origin=origin
    )
    recording = f"{stated or started}|TW.{code}" if origin and code else ""
    version = (3, _field(document, "InstrumentKind"))
    unit = _field(document, "AmplitudeUnit").partition(" ")[0].rstrip(".") or None
    return [
        Series(
            column,
            unit,
            1 / rate if rate else None,
            Label(direction, recording, f"{code} {origin or ''}".strip(), version, info=info),
            times=table[:, 0],
            time_lines=block.lines,
            stated_peak=_peak(document, direction),
            raw=True,
        )
        for direction, column in zip(directions, table.T[1:], strict=True)
    ]


def _field(document: Document, name: str) -> str:
    return document.field(rf"# ?{name}(?: ?\([^)]*\))?")


def _peak(document: Document, direction: str) -> float:
    extremes = re.findall(NUMBER, _field(document, rf"AmplitudeMAX\.? ?{direction}"))
    return max((abs(first_number(extreme) or 0) for extreme in extremes), default=0)


def _universal_time(document: Document, name: str) -> str | None:
    """A time is local where its label says so, as in "Origin Time(GMT+08)"."""
    time = origin_time(re.sub(r"(?<=/\d\d)-", " ", _field(document, name)))
    zone = document.find(rf"^# ?{name} ?\((?:GMT|UTC) ?([-+]\d\d?)")
    if not (time and zone):
        return time
    try:
        return f"{datetime.fromisoformat(time) - timedelta(hours=int(zone[1][1])):%Y-%m-%d %H:%M}"
    except ValueError:
        return None
