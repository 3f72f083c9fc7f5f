"""What a batch is asked for, and what it gives back."""

import hashlib
import json
import pickle
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from linksim.common.errors import InputError
from linksim.common.memory import require_memory
from linksim.model.frame import Frame
from linksim.motions.target import Target
from linksim.results.status import COLLAPSED, COMPLETED, NOT_CONVERGED

FAILED = "failed"  # the run could not be made; like NOT_CONVERGED, it says nothing about the building
STATUSES = (COMPLETED, COLLAPSED, NOT_CONVERGED, FAILED)
MAX_RUNS = 200_000
_COPIES = 3  # of a batch's peaks: as they come, in the result, and in its file
KEY_BYTES = 16


class Run(NamedTuple):
    motion: int  # its place among the batch's motions
    scale: float | Target  # a factor, or a spectrum to fit over the band of the changed model's own period
    changes: str = "{}"  # from `encode_changes`

    @property
    def key(self) -> bytes:
        """Names the run in a journal by what it is, so that no order of work can mix two up."""
        scale = pickle.dumps(self.scale) if isinstance(self.scale, Target) else float(self.scale).hex().encode()
        return hashlib.blake2b(f"{self.motion} {self.changes} ".encode() + scale, digest_size=KEY_BYTES).digest()


class Outcome(NamedTuple):
    row: bytes  # one item of `row_type`; empty if the run failed
    message: str  # why it ended early
    warning: str  # what preparing its model warned of, a line for each


def encode_changes(changes: Mapping[str, Any]) -> str:
    """Changes for `Model.changed`, as text that can be compared, hashed and sent."""
    return json.dumps(dict(changes))


def row_type(frame: Frame) -> np.dtype:
    """One run's numbers, named as in a result. `status` is a place in STATUSES."""
    by_storey = (len(frame.floors), 2)
    return np.dtype(
        [
            ("status", "<i8"),
            ("steps", "<i8"),
            ("scale", "<f8"),
            ("first_period", "<f8"),
            ("energy_error", "<f8"),
            ("peak_plastic_rotation", "<f8", (len(frame.link_indices),)),
            ("peak_drift", "<f8", by_storey),
            ("residual_drift", "<f8", by_storey),
            ("peak_roof_displacement", "<f8", (2,)),
            ("overstressed", "<f8"),  # a member's index; negative for none, or if the batch does not check
        ]
    )


def check_run_count(count: int) -> None:
    if count > MAX_RUNS:
        raise InputError(f"{count:,} runs are over the limit of {MAX_RUNS:,} in one batch. Split the study.")


class Outcomes:
    """Runs in the order asked for. Peaks are NaN where a run did not converge or failed."""

    def __init__(self, count: int, row: np.dtype) -> None:
        require_memory(_COPIES * count * row.itemsize, f"a batch of {count:,} runs", "split the study")
        self.rows = np.zeros(count, row)
        for name in row.names or ():
            if row[name].base.kind == "f":
                self.rows[name] = np.nan
        self.rows["status"] = STATUSES.index(FAILED)
        self._row_bytes = self.rows.view(np.uint8).reshape(count, row.itemsize)
        self.messages = np.full(count, "", object)
        self.warnings = np.full(count, "", object)

    def put(self, index: int, outcome: Outcome) -> None:
        if outcome.row:
            self._row_bytes[index] = np.frombuffer(outcome.row, np.uint8)
        self.messages[index], self.warnings[index] = outcome.message, outcome.warning

    def copy_from(self, other: "Outcomes", places: np.ndarray) -> None:
        self.rows[places], self.messages[places], self.warnings[places] = other.rows, other.messages, other.warnings

    def warned_runs(self) -> dict[str, list[int]]:
        """Each distinct warning, and the places of the runs that gave it."""
        places: dict[str, list[int]] = {}
        for place, texts in enumerate(self.warnings):
            for text in texts.splitlines():
                places.setdefault(text, []).append(place)
        return places

    @property
    def statuses(self) -> np.ndarray:
        return np.array(STATUSES)[self.rows["status"]]
