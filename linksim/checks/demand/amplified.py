"""TBDY 9.2.6: the earthquake times the overstrength factor D, which each direction has for itself."""

from collections.abc import Mapping
from dataclasses import replace

from linksim.checks.demand.effects import Effects


def amplified(effects: Effects, factors: Mapping[str, float]) -> Effects:
    """`factors` are by direction. The earthquakes are held as covariances, so they take the square."""
    return replace(effects, earthquakes={name: each * factors[name] ** 2 for name, each in effects.earthquakes.items()})


def amplified_name(combination: str, form: str = "D·{}") -> str:
    return combination.replace("Ex", form.format("Ex")).replace("Ey", form.format("Ey"))
