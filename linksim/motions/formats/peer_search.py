"""The `_SearchResults.csv` of a PEER download: the metadata that its AT2 files lack."""

import csv
import itertools
from dataclasses import dataclass

from linksim.motions.formats.parts.header import positive_number
from linksim.motions.motion import RecordInfo
from linksim.parsing.document import Document, first_number, stated_count

_HEADINGS = r"Record Sequence Number.*Earthquake Name"


@dataclass(frozen=True)
class Listed:
    rsn: int
    info: RecordInfo
    horizontal_files: tuple[str, str]
    vertical_file: str


def recognises(document: Document) -> bool:
    return bool(document.find(_HEADINGS))


def read(document: Document) -> list[Listed]:
    found = document.find(_HEADINGS)
    assert found is not None
    first = document.lines[found[0]]
    delimiter = max(",;\t", key=first.count)
    below = (line for _, line in document.filled(found[0] + 1))
    lines = itertools.chain([first], itertools.takewhile(lambda line: "-- " not in line[:10], below))
    try:
        rows = list(itertools.islice(csv.reader(lines, delimiter=delimiter, skipinitialspace=True), 30_000))
    except csv.Error as error:
        raise document.fault(f"the table of records is damaged: {error}.") from None
    headings = [heading.strip().lower() for heading in rows[0]]
    listed = (_listed(dict(zip(headings, map(str.strip, row), strict=False))) for row in rows[1:])
    return [record for record in listed if record]


def _listed(row: dict[str, str]) -> Listed | None:
    def cell(start: str) -> str:
        return next((value for heading, value in row.items() if heading.startswith(start)), "")

    rsn = stated_count(cell("record sequence number"))
    if rsn is None or not cell("horizontal-1"):
        return None
    distance = first_number(cell("rrup"))
    info = RecordInfo(
        earthquake=cell("earthquake name") or None,
        year=stated_count(cell("year")),
        station=cell("station name") or None,
        magnitude=positive_number(cell("magnitude")),
        distance_km=distance if distance is not None and distance >= 0 else None,
        vs30=positive_number(cell("vs30")),
        mechanism=cell("mechanism").lower().replace("strike slip", "strike-slip") or None,
        lowest_frequency_hz=positive_number(cell("lowest use")),
    )
    return Listed(rsn, info, (cell("horizontal-1"), cell("horizontal-2")), cell("vertical"))
