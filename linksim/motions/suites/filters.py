"""Narrowing the candidates to records like the site's earthquakes (TBDY 2.5.1.1)."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from linksim.common.errors import InputError, suggest, warn
from linksim.motions.motion import Motion, RecordInfo

MECHANISMS = ("strike-slip", "normal", "reverse")

Range = tuple[float, float]


@dataclass(frozen=True)
class Filters:
    """Ranges include their ends. A record whose value is not known does not pass."""

    magnitude: Range | None = None
    distance_km: Range | None = None
    vs30: Range | None = None
    mechanisms: tuple[str, ...] = ()  # an oblique fault counts as normal or reverse

    def __post_init__(self) -> None:
        for name, (low, high) in self._ranges().items():
            if not low <= high:
                raise InputError(f"The range of {name} must run from low to high, not {low:g} to {high:g}.")
        for word in self.mechanisms:
            if _mechanism(word) is None:
                raise InputError(f"'{word}' is not a fault mechanism. {suggest(word, MECHANISMS)}")

    def apply(self, motions: Sequence[Motion]) -> list[Motion]:
        verdicts = [self._verdicts(motion.info) for motion in motions]
        for name in (*self._ranges(), "mechanism"):
            if unknown := sum(verdict.get(name, True) is None for verdict in verdicts):
                if unknown == len(motions):
                    raise InputError(
                        f"None of the records states its {name}. Drop that filter, or, for a PEER download, "
                        "put its _SearchResults.csv beside them."
                    )
                warn(
                    f"{unknown} of {len(motions)} records are left out because their {name} is not known.",
                    "records-left-out",
                )
        return [motion for motion, verdict in zip(motions, verdicts, strict=True) if all(verdict.values())]

    def _ranges(self) -> dict[str, Range]:
        ranges = {"magnitude": self.magnitude, "distance": self.distance_km, "Vs30": self.vs30}
        return {name: limits for name, limits in ranges.items() if limits is not None}

    def _verdicts(self, info: RecordInfo) -> dict[str, bool | None]:
        values = {"magnitude": info.magnitude, "distance": info.distance_km, "Vs30": info.vs30}
        verdicts: dict[str, bool | None] = {}
        for name, (low, high) in self._ranges().items():
            value = values[name]
            verdicts[name] = None if value is None else low <= value <= high
        if self.mechanisms:
            own = _mechanism(info.mechanism or "")
            verdicts["mechanism"] = None if own is None else own in map(_mechanism, self.mechanisms)
        return verdicts


NO_FILTERS = Filters()


def _mechanism(word: str) -> str | None:
    letters = re.sub("[^a-z]", "", word.lower()).replace("thrust", "reverse")
    return next((name for name in MECHANISMS if letters.startswith(name.replace("-", ""))), None)
