"""What an assessment is asked to do."""

from dataclasses import dataclass
from pathlib import Path

from linksim.codes.tbdy2018.spectrum import LEAST_RECORDS
from linksim.common.errors import at
from linksim.common.naming import option
from linksim.common.schema import pick
from linksim.model.tables.settings import level_name
from linksim.motions.processing import UNPROCESSED, Processing
from linksim.motions.suites.filters import NO_FILTERS, Filters
from linksim.motions.suites.selection import DEFAULT_MAX_FACTOR

FREE_VIBRATION_S = 10.0
COLLAPSE_DRIFT = 0.1
PERFORMANCE_LEVELS = ("SH", "KH", "GO")  # strictest first

# The strictest level of Table 5C.5 that TBDY Table 3.4 asks for at each earthquake level. It has no row for KK.
_PERFORMANCE = {"DD-1": "KH", "DD-2": "KH", "DD-3": "SH", "DD-4": "SH"}


@dataclass(frozen=True)
class Request:
    level: str = "DD-1"
    performance: str | None = None  # None takes the level's own
    spectrum_file: Path | None = None
    suite: str | Path = "p695"
    count: int = LEAST_RECORDS
    max_factor: float = DEFAULT_MAX_FACTOR
    filters: Filters = NO_FILTERS
    match: bool = False
    units: str | None = None
    dt: float | None = None
    processing: Processing = UNPROCESSED
    substeps: int = 1
    free_vibration_s: float = FREE_VIBRATION_S
    collapse_drift: float = COLLAPSE_DRIFT
    spectrum_units: str | None = None
    allow_cut_off: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "level", level_name(self.level))
        asked = _PERFORMANCE[self.level] if self.performance is None else self.performance
        with at(option("performance")):
            object.__setattr__(self, "performance", pick(asked.upper().replace("Ö", "O"), PERFORMANCE_LEVELS))
