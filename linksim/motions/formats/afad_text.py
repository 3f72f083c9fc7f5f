"""AFAD's older text files: uncorrected N-S, E-W and U-D columns."""

import re

from linksim.motions.formats.parts import quantities
from linksim.motions.formats.parts.header import origin_time, positive_number, year_of
from linksim.motions.formats.parts.series import Label, Series
from linksim.motions.motion import RecordInfo
from linksim.parsing import numbers
from linksim.parsing.document import NUMBER, Document, first_number, stated_count

_DIRECTION = r"N-?S|S-?N|E-?W|W-?E|U-?D"


def recognises(document: Document) -> bool:
    return bool(document.find(r"STRONG GROUND MOTION RECORDS OF T|^RAW PGA VALUES"))


def read(document: Document) -> list[Series]:
    field = document.field
    headings = document.find(rf"^(?:(?:{_DIRECTION})[ ,;]*)+$")
    if headings is None:
        raise document.fault("the line that names the columns (N-S E-W U-D) is missing. Get the file again.")
    directions = re.findall(_DIRECTION, headings[1][0].upper())
    table = numbers.read_to_end(document, headings[0] + 1).table(document)
    if table.shape[1] != len(directions):
        raise document.fault(f"{len(directions)} columns are named, but {table.shape[1]} follow.", headings[0])

    # The unit of the peaks is the only one that the header states.
    peaks = document.find(r"PGA VALUES ?(\([^)]*\))?(.*)")
    unit = quantities.stated_unit(peaks[1][1] or "") if peaks else None
    peak_of = dict(re.findall(rf"\(({_DIRECTION})\) ?({NUMBER})", peaks[1][2])) if peaks else {}
    origin = origin_time(field("EARTHQUAKE DATE"))
    station = field("STATION ID") or field("PLACE")
    info = RecordInfo(
        earthquake=origin,
        year=year_of(origin),
        station=field("PLACE") or station or None,
        magnitude=positive_number(field("EARTHQUAKE MAGNITUDE")),
        origin=origin,
    )
    count = stated_count(field("NUMBER OF DATA"))
    dt = first_number(field(r"SAMPLING INTERVAL(?: ?\(sec\))?"))
    recording = f"{origin}|TK.{station}" if origin and station else ""
    return [
        Series(
            numbers.counted(document, column, count),
            unit,
            dt,
            Label(direction, recording, f"TK.{station} {origin or ''}".strip(), (3, ""), info=info),
            stated_peak=first_number(peak_of.get(direction, "")),
            raw=True,
        )
        for direction, column in zip(directions, table.T, strict=True)
    ]
