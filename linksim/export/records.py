"""Scaled records as files that other programs read: PEER AT2, or two columns of text."""

import itertools
from pathlib import Path

from linksim.common.arrays import Floats
from linksim.common.errors import InputError, suggest
from linksim.common.files import make_folder, safe_name, write_new
from linksim.export.tables import write_csv
from linksim.motions.description import describe
from linksim.motions.motion import Motion
from linksim.motions.suites.suite import ScaledSuite

FORMATS = {"at2": ".AT2", "txt": ".txt"}
_AT2_PER_LINE = 5


def checked_format(name: str) -> str:
    if name.lower() not in FORMATS:
        raise InputError(f"'{name}' is not a format for records. {suggest(name, FORMATS)}")
    return name.lower()


def export_suite(suite: ScaledSuite, out: Path, file_format: str = "at2", language: str = "en") -> Path:
    """Write each component, times its factor, and suite.csv, to a new folder in `out`. Returns the folder."""
    file_format = checked_format(file_format)
    folder = _new_folder(Path(out))
    stems: set[str] = set()
    rows = []
    for number, (motion, factor) in enumerate(zip(suite.motions, suite.factors, strict=True), 1):
        stem = safe_name(motion.name)
        if stem.casefold() in stems:
            stem = f"{stem}-{number}"
        stems.add(stem.casefold())
        files = []
        for axis in motion.axes:
            values = factor * motion.acceleration_g[:, axis]
            history = f"{'matched and ' if suite.matching else ''}scaled by {factor:.6g}"
            text = _at2(motion, axis, values, history) if file_format == "at2" else _columns(values, motion.dt)
            files.append(write_new(folder / f"{stem}_{'xy'[axis]}{FORMATS[file_format]}", text).name)
        rows.append(describe(motion) | {"scale_applied": float(factor), "dt": motion.dt, "files": files})
    cells = ([" ".join(value) if isinstance(value, list) else value for value in row.values()] for row in rows)
    write_csv(folder / "suite.csv", list(rows[0]), cells, language)
    return folder


def _new_folder(out: Path) -> Path:
    """Two suites in one folder would be taken for one."""
    make_folder(out)
    for number in itertools.count(1):
        folder = out / ("suite" if number == 1 else f"suite-{number}")
        if not folder.exists():
            break
    make_folder(folder)
    return folder


def _at2(motion: Motion, axis: int, values: Floats, history: str) -> str:
    info = motion.info
    source = [info.earthquake, info.year, info.station or motion.name] if info.earthquake else [motion.name]
    header = [
        f"linksim: {motion.name} {motion.components[axis]}, {history}",
        ", ".join(str(part) for part in (*source, "XY"[axis]) if part),
        "ACCELERATION TIME SERIES IN UNITS OF G",
        f"NPTS= {len(values)}, DT= {motion.dt:.10g} SEC",
    ]
    rows = (values[start : start + _AT2_PER_LINE] for start in range(0, len(values), _AT2_PER_LINE))
    body = ["".join(f" {value:14.7E}" for value in row) for row in rows]
    # Programs count the header's lines, so a name may not add one.
    return "\n".join([*(" ".join(line.split()) for line in header), *body]) + "\n"


def _columns(values: Floats, dt: float) -> str:
    rows = (f"{sample * dt:.10g}\t{value:.7E}\n" for sample, value in enumerate(values))
    return "time (s)\tacceleration (g)\n" + "".join(rows)
