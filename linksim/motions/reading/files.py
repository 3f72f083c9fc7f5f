"""Motions from the user's files: one pair, or a folder or zip of them."""

import logging
from collections import defaultdict
from pathlib import Path, PurePath

from linksim.common.errors import InputError, suggest, warn
from linksim.common.naming import option
from linksim.motions.endings import ends_in_strong_shaking, warn_of_strong_ending
from linksim.motions.formats import peer_search
from linksim.motions.formats.parts.directions import may_be_square
from linksim.motions.formats.parts.header import NotARecordError
from linksim.motions.formats.parts.series import Label
from linksim.motions.library import SUITES, peer_number, shipped_pair, shipped_suite
from linksim.motions.motion import Motion
from linksim.motions.processing import UNPROCESSED, Processing
from linksim.motions.reading.components import (
    Component,
    ReadOptions,
    components_of,
    components_of_sheets,
    read_components,
)
from linksim.motions.reading.file_names import with_named_direction
from linksim.motions.reading.folders import files_in
from linksim.motions.reading.joining import join
from linksim.motions.reading.pairing import LeftOut, pair_up, peer_name
from linksim.parsing.file_kinds import UnreadFileError
from linksim.parsing.sources import documents_in

MAX_SUITE_SAMPLES = 50_000_000
_NAMES_SHOWN = 6

_log = logging.getLogger("linksim")


def load_components(
    name_or_path: str | Path,
    *,
    units: str | None = None,
    dt: float | None = None,
    processing: Processing = UNPROCESSED,
) -> list[Component]:
    """Every component of a record file, verticals too, in the file's order; or those of a shipped pair."""
    options, path = ReadOptions(units, dt, processing), Path(name_or_path)
    if peer_number(str(name_or_path)) is None or path.exists():
        components = read_components(path, options)
        for each in components:
            if ends_in_strong_shaking(each.acceleration_g, each.dt):
                warn_of_strong_ending(f"{path}{f', {each.name}' if len(components) > 1 else ''}: the record")
        return components
    pair = shipped_pair(str(name_or_path))
    if units or dt:
        warn(f"{pair.name} has its own unit and time step, so {option('units')} and {option('dt')} are not used.")
    return [
        Component(pair.name, name, pair.dt, processing.apply(values, pair.dt, pair.name), Label(info=pair.info))
        for name, values in zip(pair.components, pair.acceleration_g.T, strict=True)
    ]


def read_motion(
    x: Path | None,
    y: Path | None,
    *,
    units: str | None = None,
    dt: float | None = None,
    processing: Processing = UNPROCESSED,
) -> Motion:
    """A motion from a file for each direction, or from one file that holds both horizontals."""
    options = ReadOptions(units, dt, processing)
    paths = [None if path is None else Path(path) for path in (x, y)]
    found = {path: _horizontals(path, options) for path in dict.fromkeys(paths) if path}
    if not found:
        raise InputError(f"Give a record file with {option('x')}, {option('y')} or both.")
    for path, horizontals in found.items():
        if len(horizontals) == 2 and len(found) == 1:
            first, second = horizontals if paths[0] else horizontals[::-1]
            _log.info("%s holds a pair: %s acts along x and %s along y.", path, first.name, second.name)
            return join(path.stem, first, second)
        if len(horizontals) > 1:
            raise InputError(
                f"{path}: it holds {len(horizontals)} horizontal components. A file of two gives both "
                "directions, so give it alone; from a file of more, copy out the ones to use."
            )
    along_x, along_y = (found[path][0] if path else None for path in paths)
    if along_x and along_y and len(found) == 2:
        one, other = along_x.label, along_y.label
        if len({one.recording, other.recording} - {""}) > 1:
            warn(f"{x} and {y} are, by their headers, not from one station in one earthquake.")
        elif not may_be_square(one.direction, other.direction):
            warn(f"{x} and {y} are, by their headers, not at right angles ({one.direction} and {other.direction}).")
    names = dict.fromkeys(peer_name(path.name) or path.stem for path in found)
    return join("+".join(names), along_x, along_y)


def load_suite(
    name_or_path: str | Path,
    *,
    units: str | None = None,
    dt: float | None = None,
    processing: Processing = UNPROCESSED,
    singles: bool = False,
) -> list[Motion]:
    """A shipped suite, or the pairs in a folder or zip. `singles` keeps components without a partner."""
    options = ReadOptions(units, dt, processing, mixed=True)
    name, path = str(name_or_path), Path(name_or_path)
    if isinstance(name_or_path, str) and name.strip().casefold() in SUITES:
        if processing:
            warn(
                f"The shipped records are already corrected, so {option('baseline')} and {option('bandpass')} are "
                "not applied."
            )
        if path.exists():
            warn(f"'{name}' is taken as the shipped suite. For the folder of that name, write ./{name}")
        return shipped_suite(name)
    if not name or not path.exists():
        raise InputError(f"'{name}' is no folder, zip or shipped suite. {suggest(name, SUITES)}")
    if path.is_file() and not _starts_like_a_zip(path):
        raise InputError(f"{path}: a suite is a folder or a zip of records, not a single file.")

    left_out: LeftOut = defaultdict(list)
    components, listed = _read_all(path, options, left_out)
    motions = pair_up(components, listed, left_out, singles)
    found = {PurePath(component.source).name.casefold() for component in components}
    left_out["in PEER's list, but absent"] = [
        f"RSN{row.rsn}" for row in listed if not found & {file.casefold() for file in row.horizontal_files}
    ]
    notes = [f"{reason}: {_some(names)}" for reason, names in left_out.items() if names]
    if not motions:
        raise InputError(f"{path}: it holds no pair of horizontal records. {'; '.join(notes)}".strip())
    for note in notes:
        warn(f"{path}: left out, {note}.", "records-left-out")
    return motions


def _horizontals(path: Path, options: ReadOptions) -> list[Component]:
    components = read_components(path, options)
    horizontals = [component for component in components if not component.vertical]
    if not horizontals:
        raise InputError(
            f"{path}: this is a vertical component ({components[0].label.direction}). {option('x')} and "
            f"{option('y')} take horizontal ones."
        )
    if len(components) == 1 and with_named_direction(components[0]).vertical:
        raise InputError(
            f"{path}: by its name this is a vertical component. {option('x')} and {option('y')} take horizontal "
            "ones. If it is horizontal, rename the file."
        )
    return horizontals


def _read_all(path: Path, options: ReadOptions, left_out: LeftOut) -> tuple[list[Component], list[peer_search.Listed]]:
    """A file that is no record is passed over. A record that cannot be read stops the work."""
    components: list[Component] = []
    listed: list[peer_search.Listed] = []
    samples = 0
    for source, content in files_in(path):
        try:
            document, *more = documents = documents_in(content, source)
            if peer_search.recognises(document):
                listed += peer_search.read(document)
                continue
            found = components_of_sheets(documents, options) if more else components_of(document, options)
        except UnreadFileError as error:
            left_out[error.kind].append(PurePath(source).name)
            continue
        except NotARecordError:
            left_out["not an acceleration record"].append(PurePath(source).name)
            continue
        except InputError as error:
            raise InputError(f"{error} Or take the file out of {path.name or path}.") from None
        components += found
        samples += sum(len(component.acceleration_g) for component in found)
        if samples > MAX_SUITE_SAMPLES:
            raise InputError(f"{path}: its records are over the limit of {MAX_SUITE_SAMPLES:,} samples in all.")
    return components, listed


def _starts_like_a_zip(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return file.read(2) == b"PK"
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None


def _some(names: list[str]) -> str:
    more = len(names) - _NAMES_SHOWN
    return ", ".join(names[:_NAMES_SHOWN]) + (f" and {more} more" if more > 0 else "")
