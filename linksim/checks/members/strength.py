"""One member's demands against its strengths: CYTHYE chapters 7 to 11."""

from collections.abc import Iterator, Mapping

from linksim.checks.demand.effects import Demand
from linksim.checks.findings import Check, Findings
from linksim.checks.frame.structure import Structure
from linksim.checks.members.capacities import Capacity
from linksim.codes.cythye2016.compression import SLENDERNESS_LIMIT
from linksim.codes.cythye2016.flexure import moment_gradient_factor
from linksim.elements.span_diagrams import QUARTER

_NEGLIGIBLE = 1e-5  # of the member's yield load, in kN or kNm: what is less is round-off
_WORTH_A_LINE = 0.005
_QUARTERS = slice(QUARTER, -1, QUARTER)
_CHAPTERS = {"compression": "CYTHYE 8", "strong-moment": "CYTHYE 9", "weak-moment": "CYTHYE 9"}
_WHY_NO_STRENGTH = {"general": "general-section", "angle": "unequal-angle", "channel": "channel-flange"}
_SYMBOLS = {
    "compression": ("Pr", "Pc"),
    "tension": ("Tr", "Tc"),
    "strong-moment": ("Mrx", "Mcx"),
    "weak-moment": ("Mry", "Mcy"),
}


def check_member(
    structure: Structure, index: int, capacity: Capacity, demands: list[Demand], findings: Findings
) -> list[Check]:
    """The worst combination of each check. `capacity` holds available strengths."""
    member, worst = structure.frame.members[index], dict[str, Check]()
    if not member.steel.grade:  # its material withholds the pass
        return []
    for demand in demands:
        forces, gradient = required_strengths(structure, index, demand)
        for action in sorted(forces.keys() - capacity.strengths.keys()):
            reason = _WHY_NO_STRENGTH.get(member.section.shape, "slender-section")
            findings.skip(f"{_CHAPTERS.get(action, 'CYTHYE 10')}, 11", reason, member.name)
        for check in _checks(member.name, demand.combination, forces, gradient, capacity):
            if check.name not in worst or check.ratio > worst[check.name].ratio * (1 + 1e-9):
                worst[check.name] = check
    return [check for check in worst.values() if check.ratio >= _WORTH_A_LINE]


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


def _checks(
    member: str, combination: str, forces: Mapping[str, float], gradient: float, capacity: Capacity
) -> Iterator[Check]:
    found = {}
    for action, force in forces.items():
        if strength := capacity.strengths.get(action):
            graded = action == "strong-moment" and "Lb" in strength.inputs
            inputs = {**strength.inputs, "Cb": gradient} if graded else strength.inputs
            unit, value = "kNm" if "moment" in action else "kN", strength.at(gradient if graded else 1.0)
            found[action] = Check(strength.clause, action, member, force, value, unit, combination, inputs)
            yield found[action]
    moments = {action: forces.get(action, 0.0) for action in ("strong-moment", "weak-moment")}
    for axial in [action for action in ("compression", "tension") if action in forces] or [""]:
        acting = [action for action in (axial, *moments) if action in forces]
        force = forces.get(axial, 0.0) * (1 if axial == "tension" else -1)
        total = capacity.interaction(force, moments["strong-moment"], moments["weak-moment"], gradient)
        if len(acting) > 1 and total is not None:
            inputs = {}
            for action in acting:
                required, available = _SYMBOLS[action]
                inputs |= {required: found[action].demand, available: found[action].capacity}
            yield Check("CYTHYE 11.1", "interaction", member, total, 1.0, "", combination, inputs)
