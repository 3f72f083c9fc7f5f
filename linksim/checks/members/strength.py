"""One member's demands against its strengths: CYTHYE chapters 7 to 11."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from linksim.checks.demand.effects import Demand
from linksim.checks.findings import Check, Findings
from linksim.checks.frame.structure import Structure
from linksim.checks.members.capacities import Capacity
from linksim.codes.cythye2016.compression import SLENDERNESS_LIMIT
from linksim.codes.cythye2016.flexure import moment_gradient_factor
from linksim.codes.cythye2016.interaction import interaction
from linksim.elements.span_diagrams import QUARTER

_NEGLIGIBLE = 1e-5  # of the member's yield load, in kN or kNm: what is less is round-off
_WORTH_A_LINE = 0.005
_QUARTERS = slice(QUARTER, -1, QUARTER)
_MOMENTS = ("strong-moment", "weak-moment")
_CHAPTERS = {"compression": "CYTHYE 8", "strong-moment": "CYTHYE 9", "weak-moment": "CYTHYE 9"}
_WHY_NO_STRENGTH = {"general": "general-section", "angle": "unequal-angle", "channel": "channel-flange"}
_SYMBOLS = {
    "compression": ("Pr", "Pc"),
    "tension": ("Tr", "Tc"),
    "strong-moment": ("Mrx", "Mcx"),
    "weak-moment": ("Mry", "Mcy"),
}


class _Case(NamedTuple):
    """The forces that enter one check, by action."""

    combination: str
    forces: dict[str, float]
    gradient: float  # Cb


def check_member(
    structure: Structure, index: int, capacity: Capacity, demands: list[Demand], findings: Findings
) -> list[Check]:
    """The worst combination of each check. `capacity` holds available strengths."""
    member, worst = structure.frame.members[index], dict[str, tuple[float, _Case]]()
    if not member.steel.grade:  # its material withholds the pass
        return []
    for demand in demands:
        forces, gradient = required_strengths(structure, index, demand)
        for action in sorted(forces.keys() - capacity.strengths.keys()):
            reason = _WHY_NO_STRENGTH.get(member.section.shape, "slender-section")
            findings.skip(f"{_CHAPTERS.get(action, 'CYTHYE 10')}, 11", reason, member.name)
        for name, ratio, actions in _ratios(forces, gradient, capacity):
            if name not in worst or ratio > worst[name][0] * (1 + 1e-9):
                worst[name] = ratio, _Case(demand.combination, {each: forces[each] for each in actions}, gradient)
    lines = ((name, ratio, case) for name, (ratio, case) in worst.items() if ratio >= _WORTH_A_LINE)
    return [_line(member.name, capacity, *each) for each in lines]


def check_slenderness(structure: Structure, index: int, capacity: Capacity, demands: list[Demand]) -> list[Check]:
    member = structure.frame.members[index]
    compression = max((demand.compression[index] for demand in demands), default=0.0)
    # Any beam of a frame has some axial force; that alone does not make it a compression member.
    least = 0.01 if member.role in ("beam", "link") else _NEGLIGIBLE
    if compression <= least * capacity.squash_load:
        return []
    return [Check("CYTHYE 8.1.1", "slenderness", member.name, capacity.slenderness, SLENDERNESS_LIMIT)]


def required_strengths(structure: Structure, index: int, demand: Demand) -> tuple[dict[str, float], float]:
    """By action, without those that are nil; and Cb."""
    strong, weak = demand.moments[index].tolist()
    forces = {
        "tension": float(demand.tension[index]),
        "compression": float(demand.compression[index]),
        "strong-moment": max(strong),
        "weak-moment": max(weak),
        "shear": float(demand.shears[index, 0]),
        "weak-shear": float(demand.shears[index, 1]),
    }
    least = _NEGLIGIBLE * structure.capacities[index].strengths["tension"].value
    gradient = moment_gradient_factor(max(strong), *strong[_QUARTERS]) if structure.lengths[index].own_gradient else 1.0
    return {action: force for action, force in forces.items() if force > least}, gradient


def _ratios(forces: Mapping[str, float], gradient: float, capacity: Capacity) -> Iterator[tuple[str, float, list[str]]]:
    """Each check's name and ratio, with the actions that enter it."""
    ratios = {}
    for action, force in forces.items():
        if action in capacity.strengths:
            strength = _strength(capacity, action, gradient)
            ratios[action] = force / strength if strength > 0 else math.inf
            yield action, ratios[action], [action]
    moments = [action for action in _MOMENTS if action in forces]
    for axial in [action for action in ("compression", "tension") if action in forces] or [""]:
        acting = [axial, *moments] if axial else moments
        if len(acting) > 1 and all(action in ratios for action in acting):
            yield "interaction", interaction(*[ratios.get(action, 0.0) for action in (axial, *_MOMENTS)]), acting


def _strength(capacity: Capacity, action: str, gradient: float) -> float:
    return capacity.strengths[action].at(gradient if action == "strong-moment" else 1.0)


def _line(member: str, capacity: Capacity, name: str, ratio: float, case: _Case) -> Check:
    if name == "interaction":
        inputs: dict[str, float] = {}
        for action, force in case.forces.items():
            required, available = _SYMBOLS[action]
            inputs |= {required: force, available: _strength(capacity, action, case.gradient)}
        return Check("CYTHYE 11.1", name, member, ratio, 1.0, "", case.combination, inputs)
    strength, unit = capacity.strengths[name], "kNm" if name in _MOMENTS else "kN"
    inputs = {**strength.inputs} | (
        {"Cb": case.gradient} if name == "strong-moment" and "Lb" in strength.inputs else {}
    )
    value = _strength(capacity, name, case.gradient)
    return Check(strength.clause, name, member, case.forces[name], value, unit, case.combination, inputs)
