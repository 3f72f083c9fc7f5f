"""Moment frames and concentric frames: where Annex 5C is applied to them, and what withholds the pass elsewhere."""

from collections import defaultdict
from collections.abc import Iterator

import xarray as xr

from linksim.checks.findings import Remark
from linksim.checks.frame.moment_spans import moment_joints
from linksim.checks.frame.structure import Structure
from linksim.checks.systems.frame_rules import FrameRules
from linksim.checks.systems.joints.panel_zones import find_panel
from linksim.checks.systems.known import unclaimed_members
from linksim.codes.cythye2016.panel_zone import panel_strength


def welded_ends(structure: Structure) -> set[tuple[int, int]]:
    """Member and end, of the beams whose joints Table 5C.3 limits."""
    members, spans = structure.frame.members, structure.moment_spans
    if structure.settings.moment_joints != "welded":
        return set()
    return {(span.pieces[k], members[span.pieces[k]].nodes.index(k)) for span in spans for k in span.joints}


def frames_not_judged(structure: Structure) -> Iterator[Remark]:
    """A brace that is kept elastic is judged by its strength, and one that buckles by Table 5C.4."""
    members, found = structure.frame.members, defaultdict(list)
    found["TBDY 5C", "unknown-system"] = [member.name for member in unclaimed_members(structure)]
    for brace in structure.concentric_braces:
        pieces = [members[piece] for piece in brace.pieces]
        found["TBDY 5C.3", "braces-without-links"] += [k.name for k in pieces if any(k.hinges) and not k.buckles]
        found["TBDY 9.6.4.2", "k-braces"] += [piece.name for piece in pieces if brace.in_k]
    if structure.settings.moment_joints != "welded":
        found["TBDY 5C.2", "moment-joints"] = [
            members[k].name for span in structure.moment_spans for k in span.run.members
        ]
    return (Remark(clause, name, tuple(names)) for (clause, name), names in found.items() if names)


def panels_not_judged(structure: Structure, result: xr.Dataset) -> Iterator[Remark]:
    """The model has no panel zones, so each must stay elastic under its beams' peak moments, all at once."""
    members, found = structure.frame.members, defaultdict(list)
    moments, axial = result["mean_member_moment"].values, result["mean_member_axial_min"].values
    # Doubler plates of high ductility are sized for the beams' full strength.
    doubled = structure.settings.doubler_plates and not FrameRules.of_moment_frames(structure.settings).limited
    for joint in moment_joints(structure.topology, structure.moment_spans):
        panel, column = find_panel(structure, joint), members[joint.columns[0]]
        if panel is None or panel.on_weak_axis or not column.steel.grade:
            found["TBDY 5C.2", "joint-outside-table"].append(column.name)
            continue
        beams = {k: members[k] for k in (span.pieces[joint.node] for span in joint.spans)}
        ratio = max(-float(axial[panel.index]), 0.0) / column.expected_axial
        strength = panel_strength(column.steel.expected_yield_stress, panel.area, ratio)
        if not doubled and panel.shear(beams, {k: float(moments[k]) for k in beams}) > strength:
            found["TBDY Table 5C.2", "yielding-panel"].append(column.name)
    return (Remark(clause, name, tuple(dict.fromkeys(names))) for (clause, name), names in found.items())
