"""TBDY 3.6.2, as far as it bears on a verdict. What it does to the design earthquake is applied there."""

from collections.abc import Iterator

from linksim.checks.findings import Check, Findings, Remark, storey_name
from linksim.checks.frame.structure import Structure
from linksim.checks.irregularities.finding import Irregularity, of_floors
from linksim.checks.irregularities.storeys import braces_over_open_bays
from linksim.codes.tbdy2018.classes import WEAKEST_STOREY_ALLOWED
from linksim.model.frame import Frame


def irregular_floors(frame: Frame) -> list[str]:
    """Of A2 and A3. They withhold no pass, since floors are outside every verdict, but are stated with it."""
    return [each.name for each in of_floors(frame) if each.found]


def check_weak_storey(weak: Irregularity, findings: Findings) -> None:
    if weak.found and weak.value is not None and weak.storey:
        place = storey_name(weak.storey - 1)
        findings.checks.append(
            Check("TBDY 3.6.2.3", "weak-storey", place, WEAKEST_STOREY_ALLOWED, weak.value, "", weak.direction)
        )


def broken_frames(structure: Structure) -> Iterator[Remark]:
    """Braced frames that do not reach the base, or that a floor does not hold."""
    if braces := braces_over_open_bays(structure):
        yield Remark("TBDY 3.6.2.4(c)", "braces-over-open-bay", tuple(structure.names(braces)))
    frame = structure.frame
    floors = [(plan.storey, set(map(plan.point, plan.crossings))) for plan in frame.plans]
    loose = (
        bay.name
        for bay in frame.bays
        if not set(bay.storeys) <= {storey for storey, points in floors if points.issuperset(bay.column_lines)}
    )
    if floors and (names := tuple(loose)):
        yield Remark("TBDY 4.5.6.1", "bay-off-the-floor", names)
