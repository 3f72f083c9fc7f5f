"""From a record file of any known format to checked components in g."""

import math
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePath

import numpy as np

from linksim.common.arrays import Floats
from linksim.common.errors import InputError, warn
from linksim.common.naming import option
from linksim.common.text import read_bytes
from linksim.motions.formats import (
    afad_text,
    bhrc,
    columns,
    cosmos,
    csmip,
    cwb,
    dyna,
    geonet,
    itaca,
    knet,
    peer,
    peer_search,
    unread,
    usgs_smc,
)
from linksim.motions.formats.parts.directions import in_heading, is_vertical
from linksim.motions.formats.parts.header import NotARecordError
from linksim.motions.formats.parts.quantities import unit_in_g
from linksim.motions.formats.parts.series import Label, Series
from linksim.motions.measures import integrate
from linksim.motions.processing import UNPROCESSED, Processing
from linksim.motions.reading.time_step import LONGEST_STEP, SHORTEST_STEP, evenly_sampled
from linksim.parsing.document import MAX_MEGABYTES, MAX_SAMPLES, Document
from linksim.parsing.sources import documents_in

# The first that recognises a file reads it, and the last takes whatever is left.
FORMATS = (unread, dyna, afad_text, knet, itaca, cosmos, usgs_smc, geonet, bhrc, cwb, csmip, peer, columns)
# Outside these peaks, in g, a wrong unit is likelier than a real record. A file's own unit gets more trust.
_PLAUSIBLE, _PLAUSIBLE_IF_STATED = (0.005, 2.5), (0.0, 4.0)
_IMPOSSIBLE_G = 1e6


@dataclass(frozen=True, eq=False)
class Component:
    source: str  # the file
    name: str
    dt: float
    acceleration_g: Floats = field(repr=False)
    label: Label

    @property
    def vertical(self) -> bool:
        return is_vertical(self.label.direction)


@dataclass(frozen=True)
class ReadOptions:
    """What the user says of files that do not say it themselves, and what to do to them."""

    units: str | None = None
    dt: float | None = None
    processing: Processing = UNPROCESSED
    mixed: bool = False  # among many files, the unit and step are meant for only some

    def __post_init__(self) -> None:
        if self.units is not None and unit_in_g(self.units) is None:
            raise InputError(f"'{self.units}' is not a unit of acceleration. Use {_unit_options()}.")
        if self.dt is not None and not SHORTEST_STEP <= self.dt <= LONGEST_STEP:
            raise InputError(f"{option('dt')} must be from {SHORTEST_STEP:g} to {LONGEST_STEP:g} s, not {self.dt:g}.")


def read_components(path: Path, options: ReadOptions) -> list[Component]:
    documents = documents_in(read_bytes(path, max_megabytes=MAX_MEGABYTES), str(path))
    return components_of(documents[0], options) if len(documents) == 1 else components_of_sheets(documents, options)


def components_of_sheets(sheets: list[Document], options: ReadOptions) -> list[Component]:
    """A workbook holds notes and sums beside its records, so a sheet that is not read is only announced."""
    found: list[Component] = []
    faults: list[InputError] = []
    for sheet in sheets:
        try:
            components = components_of(sheet, options)
        except InputError as fault:
            faults.append(fault)
            continue
        name, label = PurePath(sheet.source).name, components[0].label
        if len(components) == 1:
            found.append(replace(components[0], label=replace(label, direction=label.direction or in_heading(name))))
        else:
            found += components
    if not found:
        raise min(faults, key=lambda fault: isinstance(fault, NotARecordError))
    for skipped in faults:
        warn(f"A sheet is not read. {skipped}")
    return found


def components_of(document: Document, options: ReadOptions) -> list[Component]:
    if not document.head:
        raise NotARecordError(f"{document.source}: the file is empty.")
    if peer_search.recognises(document):
        raise NotARecordError(
            f"{document.source}: this is PEER's list of records, not a record. "
            "Give an AT2 file, or give the whole folder to `linksim records`."
        )
    with np.errstate(all="ignore"):  # absurd numbers overflow on the way to being refused
        found = next(kind for kind in FORMATS if kind.recognises(document)).read(document)
        if len(found) == 1:
            return [_checked(document, found[0], Path(document.source).name, document.source, options)]
        names = _channel_names([series.label.direction for series in found])
        return [
            _checked(document, series, name, f"{document.source}, {name}", options)
            for series, name in zip(found, names, strict=True)
        ]


def _channel_names(directions: list[str]) -> list[str]:
    """Each channel's direction, with its number in the file where that is needed to tell it from another."""
    return [
        direction if direction and directions.count(direction) == 1 else f"{number}: {direction}".strip(": ")
        for number, direction in enumerate(directions, 1)
    ]


def _checked(document: Document, series: Series, name: str, where: str, options: ReadOptions) -> Component:
    if len(series.values) < 2:
        raise document.fault("a record needs at least 2 samples.")
    if len(series.values) > MAX_SAMPLES:
        raise document.too_long()
    stated = unit_in_g(series.unit or "")
    size = _unit_size(document, series, options)
    values, dt = evenly_sampled(document, series, options.dt)
    if options.dt and not math.isclose(dt, options.dt, rel_tol=1e-6) and not options.mixed:
        warn(f"{document.source}: its own time step of {dt:g} s is used, not {option('dt')} {options.dt:g}.")
    acceleration = values * size
    peak = float(np.abs(acceleration).max())
    if not peak < _IMPOSSIBLE_G:
        raise document.fault(f"a peak of {peak:.3g} g is no ground motion. The file is damaged.")

    weakest, strongest = _PLAUSIBLE_IF_STATED if stated else _PLAUSIBLE
    if peak and not weakest <= peak <= strongest:
        advice = "the unit in its header" if stated else option("units", options.units)
        warn(
            f"{where}: a peak of {peak:.3g} g is implausible for a strong-motion record. Check {advice}.",
            "implausible-record",
        )
    if series.stated_peak and stated:
        in_header = abs(series.stated_peak) * stated
        if abs(in_header - peak) > 0.02 * peak + 1e-6:
            warn(f"{where}: the header gives a PGA of {in_header:.4g} g, but the data, which is used, {peak:.4g} g.")
    if series.structure:
        warn(
            f"{where}: its sensor is on a structure ({series.structure}), so this is not the ground's motion.",
            "on-a-structure",
        )
    if not options.processing and (series.raw or (series.raw is None and _drifts(acceleration, dt))):
        state = "is raw (uncorrected)" if series.raw else "looks raw: its velocity does not return to zero"
        warn(
            f"{document.source}: the record {state}. Correct it with {option('baseline', True)} or "
            f"{option('bandpass', (0.1, 25))}.",
            "raw-record",
        )
    return Component(document.source, name, dt, options.processing.apply(acceleration, dt, where), series.label)


def _unit_size(document: Document, series: Series, options: ReadOptions) -> float:
    stated, given = unit_in_g(series.unit or ""), unit_in_g(options.units or "")
    if stated and given and stated != given and not options.mixed:
        warn(f"{document.source}: its own unit, {series.unit}, is used, not {option('units', options.units)}.")
    if series.unit and given and not stated:
        warn(
            f"{document.source}: its unit, {series.unit!r}, is not known. It is read as "
            f"{option('units', options.units)}."
        )
    size = stated or given
    if size is None:
        unknown = f"its unit, {series.unit!r}, is not known. Convert the numbers if need be, and give"
        cause = unknown if series.unit else "the file states no unit. Give"
        step = f" It states no time step either: add {option('dt')}." if _lacks_step(series, options) else ""
        raise document.fault(f"{cause} it with {_unit_options()}.{step}")
    return size


def _lacks_step(series: Series, options: ReadOptions) -> bool:
    return not (series.dt or options.dt) and series.times is None


def _drifts(acceleration_g: Floats, dt: float) -> bool:
    velocity, _ = integrate(acceleration_g, dt)
    return len(velocity) >= 500 and abs(velocity[-len(velocity) // 10 :].mean()) > 0.5 * np.abs(velocity).max()


def _unit_options() -> str:
    return f"{option('units', 'g')}, {option('units', 'm/s2')} or {option('units', 'cm/s2')}"
