"""A horizontal ground motion, and what is known of its origin."""

from dataclasses import dataclass, field, replace

import numpy as np

from linksim.common.arrays import Floats
from linksim.common.errors import InputError


@dataclass(frozen=True)
class RecordInfo:
    """Where a record comes from. What is not known is None."""

    earthquake: str | None = None
    year: int | None = None
    station: str | None = None
    magnitude: float | None = None
    distance_km: float | None = None  # to the rupture where that is known, else to the epicentre
    vs30: float | None = None  # m/s
    mechanism: str | None = None
    origin: str | None = None  # "1999-08-17", or "1999-08-17 00:01" where the file gives the time
    lowest_frequency_hz: float | None = None  # processing has removed the shaking below this


@dataclass(frozen=True, eq=False)
class Motion:
    """Ground acceleration along x and y. Sample k acts at time k dt."""

    name: str
    dt: float
    acceleration_g: Floats = field(repr=False)  # (npts, 2): columns x and y
    components: tuple[str, str]  # "" where a direction has none; its column is then zero
    info: RecordInfo = RecordInfo()

    def __post_init__(self) -> None:
        values = np.array(self.acceleration_g, dtype=np.float64, order="C")
        if values.ndim != 2 or values.shape[1] != 2 or len(values) < 2:
            raise InputError(
                f"{self.name}: a motion needs at least 2 samples in two columns, x and y, "
                f"not an array of shape {values.shape}."
            )
        if not np.isfinite(values).all():
            sample = np.argwhere(~np.isfinite(values))[0, 0]
            raise InputError(f"{self.name}: sample {sample + 1} is not a finite number.")
        if not 0 < self.dt < np.inf:
            raise InputError(f"{self.name}: the time step must be above 0 s, not {self.dt}.")
        if len(self.components) != 2 or not any(self.components):
            raise InputError(f'{self.name}: name the x and y components, with "" for at most one.')
        for axis, name, column in zip("xy", self.components, values.T, strict=True):
            if not name and column.any():
                raise InputError(f"{self.name}: the {axis} column holds shaking, so it needs a name.")
        values.flags.writeable = False
        object.__setattr__(self, "acceleration_g", values)
        object.__setattr__(self, "dt", float(self.dt))

    @property
    def npts(self) -> int:
        return len(self.acceleration_g)

    @property
    def axes(self) -> tuple[int, ...]:
        """The columns that hold a component."""
        return tuple(axis for axis, name in enumerate(self.components) if name)

    @property
    def is_pair(self) -> bool:
        return all(self.components)

    def turned(self) -> "Motion":
        """The motion turned by 90 degrees: x' = -y and y' = x."""
        x, y = self.acceleration_g.T
        return replace(self, acceleration_g=np.column_stack([0.0 - y, x]), components=self.components[::-1])

    def alone(self, axis: int) -> "Motion":
        """One of the components by itself, along x."""
        values = np.column_stack([self.acceleration_g[:, axis], np.zeros(self.npts)])
        return replace(self, acceleration_g=values, components=(self.components[axis], ""))
