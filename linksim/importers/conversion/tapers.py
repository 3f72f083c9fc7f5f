"""A tapered member as a few prismatic steps."""

import itertools
from dataclasses import fields, replace
from typing import Any

import numpy as np

from linksim.importers.description import Member, Profile, Taper
from linksim.model.sections import Section

STEPS = 4


def cuts(member: Member) -> list[float]:
    """Where its steps end, as shares of its length."""
    places = [0.0]
    for taper in member.tapers:
        count = 1 if taper.start is taper.end else STEPS
        places += [places[-1] + taper.share * step / count for step in range(1, count + 1)]
    return places[1:-1]


class Steps:
    """Members that taper alike share their steps' sections."""

    def __init__(self) -> None:
        self._made: dict[tuple, Profile] = {}

    def profile(self, member: Member, span: tuple[float, float]) -> Profile:
        starts = itertools.accumulate((taper.share for taper in member.tapers), initial=0.0)
        start, taper = [pair for pair in zip(starts, member.tapers, strict=False) if pair[0] <= sum(span) / 2][-1]
        if taper.start is taper.end:
            return taper.start
        low, high = (round(min(max((place - start) / taper.share, 0), 1), 3) for place in span)
        key = (taper.start, taper.end, taper.powers, low, high)
        if key not in self._made:
            self._made[key] = _step(taper, low, high)
        return self._made[key]


def _step(taper: Taper, low: float, high: float) -> Profile:
    """Its sizes are those at its middle, and its inertias give it the flexibility of the stretch that it stands for."""
    first, last, middle = taper.start.section, taper.end.section, (low + high) / 2

    def between(one: Any, other: Any, place: Any = middle) -> Any:
        return None if one is None or other is None else one + (other - one) * place

    numbers = [own.name for own in fields(Section) if isinstance(getattr(first, own.name), float | int)]
    values = {key: between(getattr(first, key), getattr(last, key)) for key in numbers}
    places = low + (high - low) * (np.arange(16) + 0.5) / 16
    for key, power in zip(("inertia_strong", "inertia_weak"), taper.powers, strict=True):
        inertias = between(getattr(first, key) ** (1 / power), getattr(last, key) ** (1 / power), places) ** power
        values[key] = float(1 / np.mean(1 / inertias)) if inertias.all() else 0.0
    name = f"{first.name[:35]} to {last.name[:35]} at {middle:.0%}"
    section = Section(name, first.shape if first.shape == last.shape != "double-angle" else "general", **values)
    strong, weak = map(between, taper.start.shear_areas, taper.end.shear_areas)
    return replace(taper.start, section=section, shear_areas=(strong, weak))
