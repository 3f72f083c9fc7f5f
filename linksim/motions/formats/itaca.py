"""The older ITACA and European Strong-Motion files, with a ten-line header."""

from linksim.motions.formats.parts import quantities
from linksim.motions.formats.parts.header import not_acceleration, origin_time, positive_number, year_of
from linksim.motions.formats.parts.series import Label, Series
from linksim.motions.motion import RecordInfo
from linksim.parsing import numbers
from linksim.parsing.document import Document, first_number, stated_count


def recognises(document: Document) -> bool:
    return bool(document.find(r"^Station Code ?/ ?Name") and document.find(r"^(Orientation|Time Increment)"))


def read(document: Document) -> list[Series]:
    field = document.field
    announcement = document.find(r".*(time series|spectr(um|a)\b).*")
    if announcement is None:
        raise document.fault("the line 'Acceleration time series in ...' is missing. Get the file again.")
    index, words = announcement[0], announcement[1][0]
    if content := quantities.other_quantity(words):
        raise not_acceleration(document, content)
    values = numbers.read_to_end(document, index + 1).values
    values = numbers.counted(document, values, stated_count(field("Number of Data")))

    origin = origin_time(field("Event Date & Time"))
    code, _, name = (part.strip() for part in field("Station Code ?/ ?Name").partition("/"))
    low_cut = positive_number(field(r"Filter Cut-off Frequency \(Hz\)"))
    info = RecordInfo(origin, year_of(origin), name or code or None, origin=origin, lowest_frequency_hz=low_cut)
    raw = low_cut is None
    title = f"{code} {origin or ''}".strip()
    label = Label(field("Orientation"), f"{origin}|{code}", title, (int(raw), ""), info=info)
    dt = first_number(field(r"Time Increment \(s\)"))
    peak = first_number(field(r"PGA \([^)]*\)"))
    return [Series(values, quantities.stated_unit(words), dt, label, stated_peak=peak, raw=raw)]
