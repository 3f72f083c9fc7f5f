"""Members that only carry weight. Strength is all they need, unless a frame stands on them."""

from collections.abc import Iterator

from linksim.checks.demand.earthquake import Earthquake
from linksim.checks.demand.effects import Effects
from linksim.checks.demand.stability import StabilityAnalysis
from linksim.checks.findings import Check, Findings
from linksim.checks.frame.moment_spans import is_rigid_at
from linksim.checks.frame.spans import is_cantilever
from linksim.checks.frame.structure import Structure
from linksim.checks.frame.supports import transfer_beams
from linksim.checks.frame.topology import Topology
from linksim.checks.register import Requirement
from linksim.checks.systems.concentric import concentric_members
from linksim.checks.systems.eccentric import ebf_members
from linksim.checks.systems.moment import moment_members
from linksim.checks.systems.system import FramingSystem

_LEVEL = 0.1  # on the sine of the slope; a steeper member can brace a storey, whatever its role


def _members(structure: Structure) -> Iterator[int]:
    topology = structure.topology
    yield from filter(topology.is_upright, structure.with_role("column"))
    yield from _floor_bracing(structure)
    for beam in structure.with_role("beam"):
        if _is_level(topology, beam) and (not _is_rigid_with_column(topology, beam) or is_cantilever(topology, beam)):
            yield beam


def _requirements(structure: Structure, earthquake: Earthquake) -> Iterator[Requirement]:
    """A beam under a frame must outlast what yields in it."""
    framed = [*ebf_members(structure), *concentric_members(structure), *moment_members(structure)]
    for beam in structure.names(transfer_beams(structure.topology, framed)):
        yield Requirement("TBDY 9.8.6", "capacity-design", beam)


def _check(analysis: StabilityAnalysis, seismic: list[Effects], findings: Findings) -> list[Check]:
    if bracing := _floor_bracing(analysis.structure):
        findings.skip("TBDY 9.10.4", "floor-bracing", *analysis.structure.names(bracing))
    return []


def _floor_bracing(structure: Structure) -> list[int]:
    topology = structure.topology
    level = (brace for brace in structure.with_role("brace") if _is_level(topology, brace))
    return [brace for brace in level if not _is_rigid_with_column(topology, brace)]


def _is_level(topology: Topology, member: int) -> bool:
    return bool(abs(topology.axes[member, 0, 2]) <= _LEVEL)


def _is_rigid_with_column(topology: Topology, member: int) -> bool:
    return any(is_rigid_at(topology, member, node) for node in topology.frame.members[member].nodes)


GRAVITY_FRAMING = FramingSystem(rows=(), members=_members, requirements=_requirements, check=_check)
