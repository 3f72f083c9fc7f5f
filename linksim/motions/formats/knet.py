"""K-NET and KiK-net ASCII: a digitiser's counts, and their scale."""

import re

from linksim.motions.formats.parts.header import origin_time, positive_number, year_of
from linksim.motions.formats.parts.series import Label, Series
from linksim.motions.motion import RecordInfo
from linksim.parsing import numbers
from linksim.parsing.document import NUMBER, Document, first_number

# KiK-net numbers its channels: the first three are down the borehole.
_CHANNELS = {"1": "N-S", "2": "E-W", "3": "U-D", "4": "N-S", "5": "E-W", "6": "U-D"}


def recognises(document: Document) -> bool:
    return bool(document.find(r"^Origin Time") and document.find(r"^Sampling Freq ?\(Hz\)"))


def read(document: Document) -> list[Series]:
    field = document.field
    scale = re.match(rf"({NUMBER}) ?\(([^)]*)\) ?/ ?({NUMBER})", field("Scale Factor"))
    full_scale, full_count = (positive_number(scale[1]), positive_number(scale[3])) if scale else (None, None)
    memo = document.find(r"^Memo")
    if not (scale and full_scale and full_count and memo):
        raise document.fault("the header's 'Scale Factor' or 'Memo.' line is damaged. Get the file again.")
    rate = positive_number(field(r"Sampling Freq ?\(Hz\)"))
    duration = positive_number(field(r"Duration Time ?\(s\)"))
    counts = numbers.read_to_end(document, memo[0] + 1).values
    counts = numbers.counted(document, counts, round(rate * duration) if rate and duration else None)
    # The counts carry the sensor's offset. The header's peak is taken without it.
    values = (counts - counts.sum() / max(len(counts), 1)) * (full_scale / full_count)

    origin, station, channel = origin_time(field("Origin Time")), field("Station Code"), field(r"Dir\.")
    magnitude = positive_number(field(r"Mag\."))
    label = Label(
        direction=_CHANNELS.get(channel, channel),
        recording=f"{origin}|{station}",
        title=f"{station} {origin or ''}".strip(),
        version=(int(channel in ("1", "2", "3")), ""),
        info=RecordInfo(origin, year_of(origin), station or None, magnitude, origin=origin),
    )
    peak = first_number(field(r"Max\. Acc\. ?\(gal\)"))
    return [Series(values, scale[2], 1 / rate if rate else None, label, stated_peak=peak, raw=True)]
