"""CSMIP (California Geological Survey) Volume 2 files: corrected channels, one after another."""

import re

import numpy as np

from linksim.common.arrays import Floats
from linksim.motions.formats import quantities
from linksim.motions.formats.header import positive_number
from linksim.motions.formats.series import Label, Series
from linksim.motions.motion import RecordInfo
from linksim.parsing import numbers
from linksim.parsing.document import MAX_SAMPLES, NUMBER, Document, first_number, tidy

_CHANNEL_START = r"^CORRECTED ACCELEROGRAM"
_DATA_START = rf"([0-9]{{1,18}}) POINTS OF ACCEL DATA EQUALLY SPACED AT ({NUMBER}) SEC(.*)"
_MAX_CHANNELS = 100
_FIELD_WIDTH = 10  # where the file gives no Fortran format


def recognises(document: Document) -> bool:
    return bool(document.find(r"^(UN)?CORRECTED ACCELEROGRAM") or document.find(_DATA_START))


def read(document: Document) -> list[Series]:
    if not (document.find(_CHANNEL_START) or document.find(_DATA_START)):
        raise document.fault("this is an uncorrected CSMIP file (V1). Give the corrected one (V2).")
    starts = [index for index, line in document.filled() if re.match(_CHANNEL_START, line.lstrip(' "').upper())]
    if len(starts) > _MAX_CHANNELS:
        raise document.fault(f"the file is over the limit of {_MAX_CHANNELS} channels.")
    starts = starts or [0]
    stops = [*starts[1:], len(document.lines)]
    return [_channel(document, start, stop) for start, stop in zip(starts, stops, strict=True)]


def _channel(document: Document, start: int, stop: int) -> Series:
    header = Document("\n".join(document.lines[start : min(stop, start + 300)]), document.source)
    found = header.find(_DATA_START)
    if found is None:
        raise document.fault("this channel has no acceleration data: the file is cut off. Get it again.", start)
    index, (count, step, rest) = found[0], found[1].groups()
    fortran = re.search(r"\(\d+[FE]([1-9]\d?)\.\d+\)", rest, re.IGNORECASE)
    values = _fields(document, start + index + 1, stop, int(fortran[1]) if fortran else _FIELD_WIDTH)
    values = numbers.counted(document, values, int(count))
    peak = first_number(header.field("PEAK ACCELERATION"))
    return Series(values, quantities.stated_unit(rest), first_number(step), _label(header), stated_peak=peak)


def _fields(document: Document, start: int, stop: int, width: int) -> Floats:
    """Fixed-width numbers, up to the velocities. Wide ones touch, with no sign between them."""
    values: list[float] = []
    for index, line in document.filled(start, stop):
        if "POINTS OF" in line.upper() or line.lstrip().startswith("/&"):
            break
        if len(values) + len(line) // width > MAX_SAMPLES:
            raise document.too_long()
        line = line.replace(",", ".")
        cells = line.split()
        if any(cell.count(".") != 1 for cell in cells):
            # Fields end flush right, so counting from the right survives trimmed lines.
            cells = [line[max(end - width, 0) : end] for end in range(len(line), 0, -width)][::-1]
        try:
            row = [float(cell) for cell in cells if cell.strip()]
        except ValueError:
            row = [np.nan]
        if not np.isfinite(row).all():
            numbers.refuse_broken_end(document, index)
            raise document.fault(f"this is not a line of numbers {width} characters wide.", index)
        values += row
    return np.array(values)


def _label(header: Document) -> Label:
    lines = [line for _, line in header.head]
    channel = header.find(r"CHAN ?\d+ ?: ?(\S+)")
    station = header.find(r"^STATION (?:NO|ID)\.? ?(\S+)")
    direction = channel[1][1] if channel else ""
    if station is None:
        return Label(direction)
    position = lines.index(station[1].string)
    name = tidy(header.lines[header.head[min(position + 1, len(lines) - 1)][0]][:40])
    date = header.find(r"(?:ORIGIN|TRIGGER TIME|START TIME).*?(\d\d?)/ ?(\d\d?)/(\d\d)\b")
    year = origin = None
    if date:
        month, day, short_year = (int(part) for part in date[1].groups())
        year = short_year + (1900 if short_year >= 30 else 2000)
        origin = f"{year}-{month:02}-{day:02}"
    named = header.find(r"^(.+?) EARTHQUAKE\b")
    magnitude = header.find(rf"\bMW ?[=:] ?({NUMBER})") or header.find(rf"\bML ?[=:] ?({NUMBER})")
    info = RecordInfo(
        earthquake=named[1][1] if named else None,
        year=year,
        station=name or station[1][1],
        magnitude=positive_number(magnitude[1][1]) if magnitude else None,
        origin=origin,
    )
    # The line above the station's holds the record's number and its start.
    recording = f"{lines[position - 1]}|{station[1][1]}"
    return Label(direction, recording, f"{station[1][1]} {origin or ''}".strip(), info=info)
