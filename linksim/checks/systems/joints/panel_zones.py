"""The column between a beam's flanges: TBDY 9.3.4.2 and 9.4.2.2, or DBYBHY 4.3.4.3 and 4.4.2.3."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from linksim.checks.demand.effects import Demand
from linksim.checks.findings import Check, Findings
from linksim.checks.frame.moment_spans import MomentJoint
from linksim.checks.frame.structure import Structure
from linksim.checks.members.capacities import Strength
from linksim.checks.systems.frame_rules import FrameRules
from linksim.checks.systems.joints.beam_hinges import BeamHinge
from linksim.codes import dbybhy2007
from linksim.codes.cythye2016.panel_zone import panel_strength
from linksim.codes.tbdy2018 import moment_frames
from linksim.common.units import MM
from linksim.model.frame import Member

_SQUARE = 0.99  # on the cosine between a beam and the column's web or flanges


@dataclass(frozen=True)
class Panel:
    """The plates of the column under a joint that lie in its plane. In m."""

    index: int
    column: Member
    depth: float
    clear_depth: float
    thickness: float  # of each plate
    count: int
    storey_height: float  # the mean of those above and below
    on_weak_axis: bool

    @property
    def area(self) -> float:
        return self.count * self.depth * self.thickness

    def shear(self, beams: Mapping[int, Member], moments: Mapping[int, float]) -> float:
        """From the moments at the column's faces, by beam."""
        arms = {k: beam.section.depth - beam.section.flange_thickness for k, beam in beams.items()}
        return sum(moment_frames.panel_shear(moments[k], arm, self.storey_height) for k, arm in arms.items())


def find_panel(structure: Structure, joint: MomentJoint) -> Panel | None:
    """None unless the column is an I or a box that is square to the beams."""
    index = joint.columns[0]
    column, (in_web, across) = structure.frame.members[index], abs(structure.topology.axes[index, 1:] @ joint.direction)
    section = column.section
    heights = [h for k in structure.storeys for h in k.heights[(k.feet == joint.node) | (k.heads == joint.node)]]
    if section.shape not in ("I", "box") or max(in_web, across) < _SQUARE or not heights:
        return None
    if in_web > across:
        clear, count = section.depth - 2 * section.flange_thickness, 2 if section.shape == "box" else 1
        return Panel(index, column, section.depth, clear, section.web_thickness, count, float(np.mean(heights)), False)
    sizes = section.width, section.width, section.flange_thickness
    return Panel(index, column, *sizes, 2, float(np.mean(heights)), section.shape == "I")


def check_panel(
    structure: Structure,
    rules: FrameRules,
    joint: MomentJoint,
    hinges: list[BeamHinge],
    demands: list[Demand],
    raised: list[Demand],
    findings: Findings,
) -> list[Check]:
    name = structure.frame.members[joint.columns[0]].name
    clause = rules.clause("9.3.4.2", "9.4.2.2", "4.3.4.3", "4.4.2.3")
    if (panel := find_panel(structure, joint)) is None:
        findings.skip(clause, "panel-shape", name)
        return []
    findings.cover("panel-shear", name)
    if panel.on_weak_axis:
        findings.warn("TBDY 9.3.4.1(a), 9B", "weak-axis-joint", name)
    if rules.old:
        lines = [_old_shear(structure, rules, joint, panel, hinges, raised, clause)]
    else:
        lines = [_shear(structure, rules, joint, panel, hinges, demands, clause)]
    if rules.old or not rules.limited:
        lines += _thickness(panel, hinges, clause)
    if not structure.settings.doubler_plates:
        if not all(line.ok for line in lines):
            findings.warn(clause, "weak-panel", name)
        return lines
    if thickness := max(_doubler(panel, line) for line in lines):
        findings.warn(clause, "doubler-plates", name, thickness=int(np.ceil(thickness / MM)))
    return [line for line in lines if line.ok]


def _elastic_shear(structure: Structure, joint: MomentJoint, panel: Panel, demand: Demand) -> float:
    beams = {k: structure.frame.members[k] for k in (span.pieces[joint.node] for span in joint.spans)}
    ends = {k: float(demand.moments[k, 0, -beam.nodes.index(joint.node)]) for k, beam in beams.items()}
    return panel.shear(beams, ends)


def _shear(
    structure: Structure,
    rules: FrameRules,
    joint: MomentJoint,
    panel: Panel,
    hinges: list[BeamHinge],
    demands: list[Demand],
    clause: str,
) -> Check:
    fy, beams = panel.column.steel.yield_stress, {hinge.index: hinge.beam for hinge in hinges}
    compression = max(float(demand.compression[panel.index]) for demand in demands)
    axial = rules.asd_factor * compression / (fy * panel.column.section.area)
    inputs = {"Fy": fy, "Aw": panel.area, "Pr/Py": axial, "h": panel.storey_height}
    nominal = Strength("", panel_strength(fy, panel.area, axial), inputs)
    if rules.limited:
        shear = max(_elastic_shear(structure, joint, panel, demand) for demand in demands)
        strength = nominal.available(structure.settings.method)
    else:
        shear = max(panel.shear(beams, {k.index: k.face_moment(sense) for k in hinges}) for sense in (1, -1))
        strength = replace(nominal, safety=(1.0, 1.5)).available("LRFD")
    name, direction = panel.column.name, ("Ex", "Ey")[joint.axis]
    return Check(f"{clause}; CYTHYE 13", "panel-shear", name, shear, strength.value, "kN", direction, strength.inputs)


def _old_shear(
    structure: Structure,
    rules: FrameRules,
    joint: MomentJoint,
    panel: Panel,
    hinges: list[BeamHinge],
    raised: list[Demand],
    clause: str,
) -> Check:
    section, fy = panel.column.section, panel.column.steel.yield_stress
    plastic = sum(k.beam.steel.yield_stress * k.beam.section.plastic_modulus_strong for k in hinges)
    depth = max(hinge.beam.section.depth for hinge in hinges)
    shear = dbybhy2007.panel_shear(plastic, depth, panel.storey_height)
    if rules.limited:
        shear = min(shear, max(_elastic_shear(structure, joint, panel, demand) for demand in raised))
    flange = (section.width, section.flange_thickness) if panel.count == 1 else (0.0, 0.0)
    strength = dbybhy2007.panel_strength(fy, panel.area, depth, *flange)
    inputs = {"Fy": fy, "Aw": panel.area, "h": panel.storey_height}
    return Check(clause, "panel-shear", panel.column.name, shear, strength, "kN", ("Ex", "Ey")[joint.axis], inputs)


def _thickness(panel: Panel, hinges: list[BeamHinge], clause: str) -> Iterator[Check]:
    height = max(hinge.beam.section.depth - 2 * hinge.beam.section.flange_thickness for hinge in hinges)
    least = moment_frames.least_panel_thickness(height, panel.clear_depth)
    yield Check(clause, "panel-thickness", panel.column.name, least, panel.thickness, "m")


def _doubler(panel: Panel, line: Check) -> float:
    """The thickness to add, welded to the column's own plates so that they act as one."""
    if line.ok:
        return 0.0
    if line.name == "panel-thickness":
        return panel.count * (line.demand - line.capacity)
    stress = min(line.capacity / panel.area, 0.6 * panel.column.steel.yield_stress)
    return (line.demand - line.capacity) / (panel.depth * stress) if stress else panel.depth
