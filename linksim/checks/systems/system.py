"""What a framing system declares: which members are its own, what applies to them, and how it is checked."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from linksim.checks.connections.required import RequiredForces
from linksim.checks.demand.earthquake import Earthquake
from linksim.checks.demand.effects import Effects
from linksim.checks.demand.stability import StabilityAnalysis
from linksim.checks.details import Connection
from linksim.checks.findings import Check, Findings
from linksim.checks.frame.structure import Structure
from linksim.checks.register import Requirement


@dataclass(frozen=True)
class FramingSystem:
    rows: tuple[str, ...]  # of TBDY Table 4.1, whose rules it checks in full
    members: Callable[[Structure], Iterable[int]]
    requirements: Callable[[Structure, Earthquake], Iterable[Requirement]]
    # From the earthquake's combinations. It returns the checks that rest on forces; the rest go to the findings.
    check: Callable[[StabilityAnalysis, list[Effects], Findings], list[Check]]
    connections: Callable[[RequiredForces], Iterable[Connection]] = lambda _: ()  # beyond those of every building
