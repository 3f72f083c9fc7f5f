"""What the checks of any building leave out, and what they assume."""

from linksim.checks.demand.combinations import Combination
from linksim.checks.findings import Findings
from linksim.checks.frame.link_bays import is_in_diaphragm
from linksim.checks.frame.structure import Structure
from linksim.checks.irregularities.consequences import irregular_floors
from linksim.checks.systems.concentric import concentric_members
from linksim.checks.systems.links.capacity_design import protected_members
from linksim.model.model import Model
from linksim.model.steel_grades import PRODUCT_STANDARD


def list_omissions(structure: Structure, combinations: list[Combination], findings: Findings) -> None:
    frame = structure.frame
    topology, protected = structure.topology, {*protected_members(structure), *concentric_members(structure)}
    struts = [
        beam
        for beam in structure.with_role("beam")
        if beam not in protected
        and is_in_diaphragm(topology, beam)
        and any(_is_pushed_by_brace(structure, beam, node) for node in frame.members[beam].nodes)
    ]
    if struts:
        name = "beam-axial-force" if frame.bays else "beam-axial-force-general"
        findings.skip("CYTHYE 8, 11", name, *structure.names(struts))
    findings.skip("CYTHYE 7.2, 13, 14", "connections")
    findings.skip("TBDY 4.5.6.5, 4.9.3, 9.10", "floors-and-joints")
    if kinds := irregular_floors(frame):
        findings.skip("TBDY 3.6.2.2, 4.5.6.2", "irregular-floors", kinds=", ".join(kinds))
    elif not frame.plans:
        findings.skip("TBDY 3.6.2.2, 4.5.6.2", "no-floor-outlines")
    loaded = {load.member for load in frame.member_loads if not load.is_own_weight}
    if frame.bays and any(beam not in loaded for beam in structure.with_role("beam")):
        findings.skip("CYTHYE 9", "floor-beams")
    findings.skip("TBDY 4.10.3, 16", "foundations")
    cases = {case for combination in combinations for case in combination.factors}
    axes = ["xy"[axis] for axis in structure.directions]
    if (calm := [axis for axis in axes if f"wind-{axis}" not in cases]) == axes:
        findings.skip("CYTHYE 5.3", "no-wind")
    elif calm:
        findings.skip("CYTHYE 5.3", "no-wind-along", axis=calm[0])
    if "live" in cases:
        findings.skip("CYTHYE 5.3", "live-patterns")
    findings.skip("CYTHYE 11, 15, 16", "torsion-and-service")


def _is_pushed_by_brace(structure: Structure, beam: int, node: int) -> bool:
    topology = structure.topology
    braces = (topology.axes[brace, 0] for brace in topology.at(node, "brace"))
    along = any(min(abs(axis[2]), abs(axis @ topology.axes[beam, 0])) > 0.1 for axis in braces)
    return along and not topology.at(node, "column")


def note_assumptions(model: Model, findings: Findings) -> None:
    frame, settings = model.frame, model.tables.design
    if frame.planar:
        findings.note("CYTHYE 8", "held-out-of-plane")
    if settings.beam_bracing_m:
        findings.note("TBDY 9.2.8", "beam-bracing", spacing=settings.beam_bracing_m)
    if any(member.section.shape in ("box", "pipe") for member in frame.members):
        findings.note("CYTHYE 5.4.2", "nominal-walls")
    for shape, clause in (("angle", "CYTHYE 8.3"), ("double-angle", "CYTHYE 8.4")):
        if any(member.section.shape == shape for member in frame.members):
            findings.note(clause, f"{shape}-joints")
    if (site := model.tables.site) and site.interpolated_levels:
        place = site.model_dump(include={"latitude", "longitude"})
        findings.note("TBDY 2.1.2", "interpolated-hazard", hazard=site.interpolated_text, **place)
    thick = (member.section.name for member in frame.members if member.steel.strength_source == PRODUCT_STANDARD)
    if names := ", ".join(dict.fromkeys(thick)):
        findings.note("CYTHYE Table 2.1A", "thick-plates", sections=names)
    findings.note("CYTHYE 5.3", "self-weight" if model.tables.loads.self_weight else "no-self-weight")
    findings.note("CYTHYE 6", "end-zones" if any(any(member.zones) for member in frame.members) else "centre-lines")
