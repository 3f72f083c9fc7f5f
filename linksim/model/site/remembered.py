"""The copy of the user's hazard grid that is kept, so that the file is given only once."""

import io
import os
from pathlib import Path

import numpy as np
import platformdirs

from linksim.common.errors import InputError, warn
from linksim.common.files import write_over
from linksim.common.naming import on_command_line, option
from linksim.model.site.grid import AFAD_REPORT, HazardGrid
from linksim.model.site.grid_file import HEADINGS, read_grid


def no_grid() -> str:
    return (
        "linksim ships no hazard grid, and none has been given. If you have a copy of AFAD's, give it once: "
        f"{_how_to_give_it()}. Otherwise, {AFAD_REPORT}"
    )


def _how_to_give_it() -> str:
    grid = option("grid", "FILE")
    return f"linksim site LAT LON {grid}" if on_command_line() else f"linksim.site(latitude, longitude, {grid})"


def remembered_path() -> Path:
    folder = os.environ.get("LINKSIM_DATA_DIR") or platformdirs.user_data_dir("linksim", appauthor=False)
    return Path(folder) / "hazard-grid.csv"


def remembered_grid() -> HazardGrid | None:
    if not os.path.isfile(remembered_path()):  # noqa: PTH113 (Path.is_file raises in a folder that is locked)
        return None
    try:
        return read_grid(remembered_path())
    except InputError as error:
        raise InputError(
            f"the remembered hazard grid is damaged. Give it again: {_how_to_give_it()}. {error}"
        ) from None


def remember(grid: HazardGrid) -> None:
    text = io.StringIO()
    rows = np.column_stack([grid.places, grid.values.reshape(len(grid.places), -1)])
    np.savetxt(text, rows, fmt="%.6f", delimiter=",", header=",".join(HEADINGS), comments="")
    try:
        write_over(remembered_path(), text.getvalue())
    except InputError as error:
        warn(f"The hazard grid is not remembered, so models cannot use it. Set LINKSIM_DATA_DIR to a folder. {error}")
