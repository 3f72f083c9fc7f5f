"""The framing systems whose rules are checked. A member or a row of Table 4.1 that none claims withholds the pass."""

from linksim.checks.demand.earthquake import Earthquake
from linksim.checks.findings import Findings
from linksim.checks.frame.structure import Structure
from linksim.checks.systems.concentric import CONCENTRIC_BRACING
from linksim.checks.systems.dual import DUAL_SYSTEMS
from linksim.checks.systems.eccentric import ECCENTRIC_BRACING
from linksim.checks.systems.gravity import GRAVITY_FRAMING
from linksim.checks.systems.moment import MOMENT_FRAMES
from linksim.model.frame import Member

SYSTEMS = (ECCENTRIC_BRACING, CONCENTRIC_BRACING, MOMENT_FRAMES, DUAL_SYSTEMS, GRAVITY_FRAMING)

_LIKELY_RULES = {  # by role, to name what an unclaimed member probably needs
    "beam": ("TBDY 9.3, 9.4", "beam-outside-frame"),
    "brace": ("TBDY 9.6, 9.7, 9.8.2.1", "brace-outside-bay"),
}


def unclaimed_members(structure: Structure) -> list[Member]:
    claimed = {index for system in SYSTEMS for index in system.members(structure)}
    return [member for index, member in enumerate(structure.frame.members) if index not in claimed]


def skip_unclaimed(structure: Structure, earthquake: Earthquake, findings: Findings) -> None:
    for member in unclaimed_members(structure):
        findings.skip(*_LIKELY_RULES.get(member.role, ("TBDY 4.3, 9", "no-system")), member.name)
    rows = {row for system in SYSTEMS for row in system.rows}
    for name in dict.fromkeys(direction.system.name for direction in earthquake.directions):
        if name not in rows:
            findings.skip("TBDY Table 4.1", "other-systems", system=name)
