"""One component as a file states it, before its unit and step are settled."""

from dataclasses import dataclass, field

from linksim.common.arrays import Floats, Integers
from linksim.motions.motion import RecordInfo


@dataclass(frozen=True)
class Label:
    """What tells a component from the others, and which of them belong together."""

    direction: str = ""  # as the file names it: "090", "HNE", "U-D"
    recording: str = ""  # equal for the components of one station in one earthquake
    title: str = ""  # a short name for that recording
    version: tuple[int, str] = (0, "")  # of several versions of one recording, the least is preferred
    start: float | None = None  # the first sample's time of day, in s
    info: RecordInfo = field(default_factory=RecordInfo)


@dataclass(frozen=True)
class Series:
    values: Floats
    unit: str | None
    dt: float | None
    label: Label = Label()
    times: Floats | None = None  # a time column, where the file has one in place of a step
    time_lines: Integers | None = None  # the index of each time's line
    digitised: bool = False  # from film, whose times are uneven by nature
    stated_peak: float | None = None  # in `unit`
    raw: bool | None = False  # None where only the data can tell
    structure: str = ""  # the sensor's place, if that is above the ground
