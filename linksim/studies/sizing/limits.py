"""A limit as one analysis found it, with a forecast of how other sections would change it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from linksim.common.arrays import Floats, Integers

Picks = Sequence[int | Integers]  # by group: one option, or arrays of them that broadcast together
Certainty = Literal["exact", "static", "shaken"]  # of a forecast: it needs no analysis, a check, or time histories

_DRIFT_POWER = 0.7  # a stiffer frame has a shorter period, and so draws more force


@dataclass(frozen=True, eq=False)
class Limit:
    """On the members of one group. It holds while its ratio is at most 1."""

    group: int
    ratio: float
    certainty: Certainty
    change: Callable[[Picks], Floats]  # the factor on the ratio
    others: frozenset[int] = frozenset()  # the groups that it also depends on

    def at(self, picks: Picks) -> Floats:
        return self.ratio * self.change(picks)

    @classmethod
    def against(cls, group: int, option: int) -> "Limit":
        """One that only this option breaks."""
        return cls(group, 2.0, "exact", lambda picks: np.asarray(picks[group] == option, float))


@dataclass(frozen=True, eq=False)
class DriftLimit:
    """On the stiffness of the whole frame."""

    ratio: float
    growths: list[Floats]  # by group and option: what it adds to the flexibility, as a share
    certainty: Certainty = "static"

    def at(self, picks: Picks) -> Floats:
        growth = sum(own[pick] for own, pick in zip(self.growths, picks, strict=True))
        return self.ratio * np.maximum(1 + growth, 0.01) ** _DRIFT_POWER

    def room(self, aim: float) -> float:
        """The sum of growths at which it reaches a ratio."""
        return float((aim / self.ratio) ** (1 / _DRIFT_POWER) - 1)


@dataclass(frozen=True)
class Blend:
    """A factor that several groups decide: 1, and what each adds by its option."""

    parts: tuple[tuple[int, Floats], ...] = ()

    @property
    def groups(self) -> frozenset[int]:
        return frozenset(group for group, _ in self.parts)

    def at(self, picks: Picks) -> Floats:
        return sum((added[picks[group]] for group, added in self.parts), np.array(1.0))
