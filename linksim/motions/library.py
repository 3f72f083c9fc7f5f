"""The shipped FEMA P695 record pairs."""

import csv
import functools
import re

import numpy as np

from linksim.common.errors import InputError, suggest
from linksim.common.shipped import shipped_folder
from linksim.motions.motion import Motion, RecordInfo

SUITES = {
    "p695-far-field": ("far-field",),
    "p695-near-field": ("near-field",),
    "p695": ("far-field", "near-field"),
}


def peer_number(name: str) -> int | None:
    """1158 from "RSN1158", "rsn 1158" or "1158"."""
    match = re.fullmatch(r"(?:rsn)?[ _-]?([0-9]{1,9})", str(name).strip(), re.IGNORECASE)
    return int(match[1]) if match else None


def shipped_pair(name: str) -> Motion:
    """A pair by its PEER number: the first component along x, both cut to the shorter."""
    number = peer_number(name)
    if number is None or number not in _catalogue():
        raise InputError(f"'{name}' is not a shipped record. `linksim records` lists them.")
    return _read_pair(number)


@functools.cache
def _read_pair(number: int) -> Motion:
    """A motion cannot be changed, so all can share it."""
    row = _catalogue()[number]
    with np.load(shipped_folder("records") / "p695.npz", allow_pickle=False) as store:
        first, second = store[f"RSN{number}_1"], store[f"RSN{number}_2"]
    npts = min(len(first), len(second))
    info = RecordInfo(
        earthquake=row["earthquake"],
        year=int(row["year"]),
        station=row["station"],
        magnitude=float(row["magnitude"]),
        distance_km=float(row["rupture_distance_km"]),
        vs30=float(row["vs30_m_s"]),
        mechanism=row["mechanism"],
        lowest_frequency_hz=float(row["lowest_usable_frequency_hz"]),
    )
    values = np.column_stack([first[:npts], second[:npts]])
    return Motion(f"RSN{number}", float(row["dt_s"]), values, (row["component_1"], row["component_2"]), info)


def shipped_suite(name: str) -> list[Motion]:
    """The pairs of one of SUITES, in P695's order."""
    sets = SUITES.get(name.strip().casefold())
    if sets is None:
        raise InputError(f"'{name}' is not a shipped suite. {suggest(name, SUITES)}")
    return [shipped_pair(row["rsn"]) for row in _catalogue().values() if row["set"] in sets]


@functools.cache
def _catalogue() -> dict[int, dict[str, str]]:
    with (shipped_folder("records") / "p695.csv").open(encoding="utf-8", newline="") as file:
        return {int(row["rsn"]): row for row in csv.DictReader(file)}
