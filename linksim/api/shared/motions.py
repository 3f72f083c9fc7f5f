"""The motions that a function's arguments name, and how they are to be scaled."""

from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral
from pathlib import Path

import xarray as xr

from linksim.api.shared.record_arrays import from_array
from linksim.common.defaults import DefaultRecord
from linksim.common.errors import InputError, at, warn
from linksim.common.naming import on_command_line, option
from linksim.motions.library import peer_number, shipped_pair
from linksim.motions.motion import Motion
from linksim.motions.processing import Processing
from linksim.motions.reading.files import load_suite, read_motion
from linksim.motions.suites.filters import Filters, Range
from linksim.studies.run import Scaling

File = str | Path
Record = xr.DataArray | str | int
Records = Record | Sequence[Record]
Band = tuple[float, float]


@dataclass(frozen=True)
class Reader:
    """Reads records, the user's own files with these settings."""

    units: str | None = None
    dt: float | None = None
    baseline: bool = False
    bandpass: Band | None = None

    @property
    def processing(self) -> Processing:
        return Processing(self.baseline, self.bandpass)

    def pair(self, x: File | None, y: File | None) -> Motion:
        paths = (Path(x) if x else None, Path(y) if y else None)
        return read_motion(*paths, units=self.units, dt=self.dt, processing=self.processing)

    def suite(self, suite: File, *, singles: bool = False) -> list[Motion]:
        return load_suite(suite, units=self.units, dt=self.dt, processing=self.processing, singles=singles)

    def named(self, records: Records, x: File | None = None, y: File | None = None) -> list[Motion]:
        """The records named, then the user's own files, to which a default record gives way."""
        if x or y:
            return [*map(as_motion, _asked_for(records)), self.pair(x, y)]
        if self.units is not None or self.dt is not None or self.processing:
            settings = f"{option('units')}, {option('dt')}, {option('baseline')} and {option('bandpass')}"
            warn(f"{settings} are for the files of {option('x')} and {option('y')}, so they are not used.")
        if not _listed(records):
            raise InputError(f"{option('records')}: give at least one.")
        return [as_motion(record) for record in _listed(records)]

    def named_or_suite(
        self,
        records: Records | Path,
        x: File | None = None,
        y: File | None = None,
        suite: File | None = None,
        *,
        singles: bool,
    ) -> list[Motion]:
        """`records` may itself name a suite."""
        if isinstance(records, Path) or (isinstance(records, str) and peer_number(records) is None):
            if suite is None and not (x or y):
                return self.suite(records, singles=singles)
        elif suite is None:
            return self.named(records, x, y)
        elif not (_asked_for(records) or x or y):
            return self.suite(suite, singles=singles)
        others = f"{option('records')}, {option('x')} and {option('y')}"
        raise InputError(f"{option('suite')} replaces {others}, so give it without them.")


def as_motion(record: Record) -> Motion:
    if isinstance(record, xr.DataArray):
        return from_array(record)
    name = str(record)
    if Path(name).suffix and not on_command_line():
        raise InputError(f"{name}: give a file as x or y, or read it with linksim.read_record first.")
    with at(option("record")):
        if peer_number(name) is None and Path(name).is_file():
            raise InputError(f"'{name}' is a file. Give your own records with {option('x')} and {option('y')}.")
        return shipped_pair(name)


def is_single(records: Records) -> bool:
    return isinstance(records, xr.DataArray | str | Path | Integral)


def as_scaling(scale: float | None, method: str, level: str, spectrum: File | None, units: str | None) -> Scaling:
    return Scaling(scale, method, level, None if spectrum is None else Path(spectrum), units)


def _listed(records: Records) -> list[Record]:
    return [records] if is_single(records) else list(records)  # type: ignore[list-item, arg-type]


def _asked_for(records: Records) -> list[Record]:
    return [record for record in _listed(records) if not isinstance(record, DefaultRecord)]


def as_filters(
    magnitude: Range | None, distance_km: Range | None, vs30: Range | None, mechanism: str | Sequence[str]
) -> Filters:
    return Filters(magnitude, distance_km, vs30, (mechanism,) if isinstance(mechanism, str) else tuple(mechanism))
