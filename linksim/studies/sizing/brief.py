"""What the user asks of a search."""

from dataclasses import dataclass
from numbers import Integral

from linksim.common.errors import InputError
from linksim.common.naming import option

DEFAULT_TIER = 2
_TARGET_RANGE = (0.001, 0.2)  # rad
_MOST_MARGIN = 0.5


@dataclass(frozen=True)
class Brief:
    links_only: bool = False  # then only the links and their beams change, and only their limits bind
    target: float | None = None  # on the links' mean plastic rotation, in rad
    margin: float = 0.0
    fix: tuple[str, ...] = ()
    sections: tuple[str, ...] = ()
    tier: int = DEFAULT_TIER
    link_lengths: bool = False
    code_values: bool = False  # leave out the keys that depart from what the code fixes

    def __post_init__(self) -> None:
        low, high = _TARGET_RANGE
        if self.target is not None and not low <= self.target <= high:
            raise InputError(
                f"{option('target')}: {self.target:g} is outside {low:g} to {high:g} rad. Write 6 % as 0.06."
            )
        if not 0 <= self.margin <= _MOST_MARGIN:
            raise InputError(
                f"{option('margin')}: {self.margin:g} is outside 0 to {_MOST_MARGIN:g}. Write 10 % as 0.1."
            )
        if not (isinstance(self.tier, Integral) and self.tier >= 1):
            raise InputError(f"{option('tier')}: {self.tier} is not a whole number of storeys, 1 or more.")

    @property
    def allowed(self) -> float:
        """The highest ratio of a force, a drift or a rotation to its limit."""
        return 1 - self.margin
