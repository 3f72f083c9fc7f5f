"""The frames of a building taken together: TBDY 4.3.4, and the rows of Table 4.1 that join two kinds of frame."""

from collections.abc import Iterator

from linksim.checks.demand.earthquake import Direction, Earthquake
from linksim.checks.demand.effects import Effects
from linksim.checks.demand.stability import StabilityAnalysis
from linksim.checks.findings import BUILDING, Check, Findings, storey_name
from linksim.checks.frame.structure import Structure
from linksim.checks.register import Requirement
from linksim.checks.systems.links.checks import crossed_storeys
from linksim.checks.systems.system import FramingSystem
from linksim.codes.tbdy2018 import dual_systems
from linksim.codes.tbdy2018.dual_systems import PARTS


def _requirements(structure: Structure, earthquake: Earthquake) -> Iterator[Requirement]:
    for direction in earthquake.directions:
        yield Requirement("TBDY 4.3.4", "system-allowed", BUILDING, direction.name)
        parts = PARTS[direction.system.name]
        if parts.braces or parts.moment_frames:
            yield Requirement("TBDY Table 4.1", "frames-alone", BUILDING, direction.name)
            for storey in map(storey_name, range(len(structure.storeys))):
                name = "braced-storey" if parts.braces else "framed-storey"
                yield Requirement("TBDY Table 4.1", name, storey, direction.name)


def _check(analysis: StabilityAnalysis, seismic: list[Effects], findings: Findings) -> list[Check]:
    if not (earthquake := analysis.earthquake):
        return []
    for direction in earthquake.directions:
        name = direction.system.name
        findings.cover("system-allowed", BUILDING, direction.name)
        if clause := dual_systems.forbidding_clause(name, earthquake.design_class, earthquake.height_class):
            findings.checks.append(Check(f"TBDY {clause}", "system-allowed", BUILDING, 1.0, 0.0, "", direction.name))
        _compare_with_frame(direction, findings)
        _cover_storeys(analysis.structure, direction, findings)
    if len({PARTS[direction.system.name].ductility for direction in earthquake.directions}) > 1:
        findings.checks.append(Check("TBDY 4.3.4.2", "one-ductility", BUILDING, 1.0, 0.0))
    return []


def _compare_with_frame(direction: Direction, findings: Findings) -> None:
    """A braced row may be named for a dual frame to which clause 4.3.4.5 gives that row's factors."""
    name, framing, values = direction.system.name, direction.system.framing, {"direction": direction.name}
    named, found = PARTS[name], PARTS[framing.row]
    same_parts = (named.braces, named.moment_frames) == (found.braces, found.moment_frames)
    if framing.mixes_braces:
        findings.skip("TBDY Table 4.1, 9.8.2.1", "mixed-braces", **values)
    elif not same_parts and name != dual_systems.governing_row(framing.row, framing.braced_share):
        findings.skip("TBDY Table 4.1", "not-the-frames-system", **values, named=name, found=framing.row)
    elif dual_systems.is_dual(name):
        clause = {"high": "TBDY 4.3.4.5", "mixed": "TBDY 4.3.4.6", "limited": "TBDY 4.3.4.7"}[named.ductility]
        row, lowest = dual_systems.governing_row(name, framing.braced_share), direction.system.row.tallest_class
        findings.note(clause, "dual-share", **values, share=100 * framing.braced_share, row=row, height_class=lowest)
    # Columns that only carry weight take some of the earthquake too. The code sets no bound: this is that of Eq 4.2.
    share = framing.braced_share * bool(found.braces) + framing.moment_share
    if share >= dual_systems.BRACED_ALONE_FROM:
        findings.cover("frames-alone", BUILDING, direction.name)


def _cover_storeys(structure: Structure, direction: Direction, findings: Findings) -> None:
    heights, axis = structure.topology.positions[:, 2], direction.axis
    bays = (bay for bay in structure.link_bays if bay.braces and abs(bay.direction[axis]) > 0.1)
    linked = {index for bay in bays for index in crossed_storeys(structure, bay)}
    braces = [heights[[k.foot, k.head]] for k in structure.concentric_braces if abs(k.direction[axis]) > 0.1]
    columns = {k for span in structure.moment_spans if abs(span.direction[axis]) > 0.1 for k in span.columns}
    joints = {node for span in structure.moment_spans if abs(span.direction[axis]) > 0.1 for node in span.joints}
    for index, storey in enumerate(structure.storeys):
        if index in linked or any(storey.holds(*ends) for ends in braces):
            findings.cover("braced-storey", storey_name(index), direction.name)
        if any(head in joints and k in columns for head, k in zip(storey.heads, storey.lowest_members, strict=True)):
            findings.cover("framed-storey", storey_name(index), direction.name)


DUAL_SYSTEMS = FramingSystem(
    rows=tuple(filter(dual_systems.is_dual, PARTS)), members=lambda _: (), requirements=_requirements, check=_check
)
