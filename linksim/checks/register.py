"""What applies to a building, against what was checked. Whatever is not accounted for withholds the pass."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from linksim.checks.findings import BUILDING, Findings, Remark

# All that may go unchecked under a pass. It is fixed, and every result lists it.
OUTSIDE_THE_VERDICT = frozenset(
    {
        *("connections", "link-details"),
        *("floors-and-joints", "floor-beams", "floor-bracing", "link-axial-force", "link-axial-force-general"),
        *("irregular-floors", "no-floor-outlines"),
        "foundations",
        *("no-wind", "no-wind-along", "live-patterns", "torsion-and-service"),  # what a model does not state
    }
)


@dataclass(frozen=True)
class Requirement:
    """It is met by a check of this name and subject, or by `Findings.cover` where there is no line to show."""

    clause: str
    name: str
    subject: str = BUILDING  # or a member, or a storey
    direction: str = ""  # Ex or Ey, where each needs its own check


def withholding(findings: Findings, requirements: Iterable[Requirement]) -> list[Remark]:
    """What was skipped for a known reason, and then what applies and was never reached."""
    reasons = [remark for remark in findings.not_checked if remark.name not in OUTSIDE_THE_VERDICT]
    explained = {member for remark in reasons for member in remark.members}
    met = findings.covered | {
        (check.name, check.member, direction) for check in findings.checks for direction in ("", check.combination)
    }
    unmet: dict[tuple[str, str], dict[str, None]] = defaultdict(dict)
    for each in requirements:
        if (each.name, each.subject, each.direction) not in met and each.subject not in explained:
            unmet[each.clause, each.name][each.subject] = None
    return reasons + [
        Remark(clause, "unmet", tuple(subject for subject in subjects if subject != BUILDING), {"check": name})
        for (clause, name), subjects in unmet.items()
    ]
