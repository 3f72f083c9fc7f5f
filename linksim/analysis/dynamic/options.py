"""How a time history is run. What is analysed belongs to the model."""

from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Integral

from linksim.common.errors import InputError
from linksim.common.naming import option

MAX_SUBSTEPS = 1000


@dataclass(frozen=True)
class RunOptions:
    p_delta: bool = True
    substeps: int = 1
    beta: float = 0.25
    gamma: float = 0.5
    free_vibration_s: float = 0.0  # of still ground after the record
    collapse_drift: float = 0.1  # a storey's drift ratio at which the run stops
    gravity: Mapping[str, float] | None = None  # factors by load case; None is the seismic weight
    iteration_limit: int | None = None  # per step; None grows with the number of hinges

    def __post_init__(self) -> None:
        if not isinstance(self.substeps, Integral) or not 1 <= self.substeps <= MAX_SUBSTEPS:
            raise InputError(f"{option('substeps')}: {self.substeps} is not a whole number from 1 to {MAX_SUBSTEPS}.")
        for flag, value, low, high in (
            (option("gamma"), self.gamma, 0.5, 1),
            (option("beta"), self.beta, 0, 1),
            (option("free_vibration_s"), self.free_vibration_s, 0, 1000),
            (option("collapse_drift"), self.collapse_drift, 0.001, 1),
        ):
            if not low <= value <= high:
                raise InputError(f"{flag}: {value:g} is outside {low:g} to {high:g}.")
