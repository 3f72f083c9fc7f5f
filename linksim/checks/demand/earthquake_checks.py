"""TBDY 2018 chapter 4 on the building as a whole: its system, its method of analysis and its drifts."""

import math
from collections.abc import Iterator

from linksim.checks.demand.earthquake import Direction, Earthquake
from linksim.checks.demand.hazard import Hazard
from linksim.checks.findings import BUILDING, Check, Findings, storey_name
from linksim.checks.frame.structure import Structure
from linksim.checks.frame.supports import columns_on_beams, has_long_floor_span, is_on_cantilever, shaken_vertically
from linksim.checks.irregularities.consequences import broken_frames, check_weak_storey
from linksim.checks.register import Requirement
from linksim.codes.tbdy2018 import classes, drifts, lateral_forces


def earthquake_requirements(structure: Structure) -> Iterator[Requirement]:
    for direction in ("Ex", "Ey")[: len(structure.directions)]:
        yield Requirement("TBDY 4.5.1.2", "earthquake", BUILDING, direction)
        yield Requirement("TBDY 4.3.2", "behaviour-factor", BUILDING, direction)
        yield Requirement("TBDY 4.3.2", "overstrength-factor", BUILDING, direction)
        yield Requirement("TBDY Table 4.1", "height", BUILDING, direction)
        for storey in map(storey_name, range(len(structure.storeys))):
            yield Requirement("TBDY 4.9.1.3", "drift", storey, direction)
            yield Requirement("TBDY 4.9.2", "stability-index", storey, direction)
    if structure.settings.seismic_analysis != "response-spectrum":
        yield Requirement("TBDY Table 4.4", "lateral-force-method")


def check_earthquake(structure: Structure, earthquake: Earthquake, findings: Findings) -> None:
    for direction in earthquake.directions:
        findings.cover("earthquake", BUILDING, direction.name)
        _check_system(structure, earthquake, direction, findings)
        _check_storeys(structure, direction, findings)
    if earthquake.height_class == 1:
        findings.skip("TBDY 13", "tall-building")
    elif earthquake.design_class in ("1a", "2a") and earthquake.height_class <= 3:
        findings.skip("TBDY 4.1.4.2", "needs-assessment")
    _check_supports(structure, earthquake, findings)
    check_weak_storey(earthquake.regularity["B1"], findings)
    findings.not_checked += broken_frames(structure)
    _check_spectra(earthquake.hazard, findings)
    findings.note("TBDY 4.5.1.3, 4.5.9.2", "use-and-damping", share=structure.frame.weight_factors["live"])
    if structure.settings.infill == "separated":
        findings.note("TBDY 4.9.1.3(b)", "separated-infill")


def check_lateral_force_method(earthquake: Earthquake) -> Check:
    """Table 4.4, as the greatest height at which this building may use equivalent lateral forces."""
    torsion = max(float(direction.torsion_coefficients.max(initial=1)) for direction in earthquake.directions)
    soft, design_class = "B2" in earthquake.irregularities, earthquake.design_class
    tallest = min(k for k in range(2, 9) if lateral_forces.lateral_force_method_allowed(design_class, k, torsion, soft))
    limit = classes.greatest_height(tallest, design_class)
    inputs = {"BYS": earthquake.height_class, "ηbi": torsion}
    return Check("TBDY Table 4.4", "lateral-force-method", BUILDING, earthquake.height, limit, "m", "", inputs)


def _check_supports(structure: Structure, earthquake: Earthquake, findings: Findings) -> None:
    for column in columns_on_beams(structure):
        if is_on_cantilever(structure.topology, column):
            name = structure.frame.members[column].name
            findings.checks.append(Check("TBDY 3.6.2.4(a)", "column-on-cantilever", name, 1.0, 0.0))
    if classes.is_high_hazard(earthquake.design_class):
        special = shaken_vertically(structure)
        if special or has_long_floor_span(structure):
            findings.skip("TBDY 4.4.3.1", "vertical-spectrum", *structure.names(special))


def _check_spectra(hazard: Hazard, findings: Findings) -> None:
    for level, floor in hazard.floors.items():
        if floor is None:
            findings.skip("TBDY 2.4.1.2", "spectrum-not-compared", level=level)
        elif not floor.ok:
            findings.skip("TBDY 2.4.1.2", "spectrum-too-low", level=level, ratio=floor.ratio, period=floor.period)
    if not hazard.from_map:
        findings.note("TBDY 2.4", "coefficients-from-file", sds=hazard.sds, sd1=hazard.sd1)


def _check_system(structure: Structure, earthquake: Earthquake, direction: Direction, findings: Findings) -> None:
    system, row = direction.system, direction.system.row
    shares = dict(zip(("MDEV/Mo", "ΣMDEV,edge/Mo"), system.overturning_shares or (), strict=False))
    lines = [
        ("TBDY 4.3.2", "behaviour-factor", system.behaviour_factor, system.allowed_behaviour_factor, "", shares),
        ("TBDY 4.3.2", "overstrength-factor", system.overstrength, row.overstrength, "", {}),
    ]
    # Lower is not safer: under TB a lower R gives less drift, and D raises the forces on brittle parts.
    for clause, name, given, allowed, _, _ in lines:
        if given < allowed and not math.isclose(given, allowed):
            key = f"design.{name.replace('-', '_')}"
            findings.skip(clause, "fixed-value", key=key, given=f"{given:g}", allowed=f"{allowed:g}")
    unconcentrated = row.behaviour_factor * system.weak_storey_share
    if system.shares_unknown and system.allowed_behaviour_factor + 1e-9 < system.behaviour_factor <= unconcentrated:
        del lines[0]
        findings.skip("TBDY 4.3.2.4", "overturning-shares")
    elif system.shares_unknown:
        findings.note("TBDY 4.3.2.4", "lower-behaviour-factor")
    elif system.allowed_behaviour_factor < unconcentrated:
        findings.note("TBDY 4.3.2.4", "concentrated-bracing", direction=direction.name)
    if system.name == "C16":
        lines.append(("TBDY Table 4.1", "height", earthquake.height, classes.CANTILEVER_HEIGHT_LIMIT, "m", {}))
        lines.append(("TBDY Table 4.1", "cantilever-storeys", _floor_count(structure), 1, "", {}))
    elif earthquake.height_class > 1 or row.tallest_class > 2:  # chapter 13 has its own list of systems
        limit = classes.greatest_height(row.tallest_class, earthquake.design_class)
        lines.append(("TBDY Table 4.1", "height", earthquake.height, limit, "m", {"BYS": earthquake.height_class}))
    findings.checks += [
        Check(clause, name, BUILDING, demand, capacity, unit, direction.name, inputs)
        for clause, name, demand, capacity, unit, inputs in lines
    ]
    if not structure.settings.system:
        findings.note("TBDY Table 4.1", "system-inferred", direction=direction.name, system=system.name)


def _floor_count(structure: Structure) -> int:
    """The storeys under a floor or a roof, which a crane's bracket is not."""
    topology = structure.topology
    roofed = (
        any(head in topology.diaphragm_of or topology.holding(head, "beam") for head in storey.heads)
        for storey in structure.storeys
    )
    return max(sum(roofed), 1)


def _check_storeys(structure: Structure, direction: Direction, findings: Findings) -> None:
    settings, system, ratio = structure.settings, direction.system, direction.spectrum_ratio
    if not structure.storeys:
        findings.skip("TBDY 4.9", "no-storeys")
    elif ratio is None:
        findings.skip("TBDY 4.9.1", "no-frequent-spectrum")
    drift_limit = drifts.drift_limit(settings.infill == "separated")
    index_limit = drifts.stability_limit(system.behaviour_factor, system.overstrength)
    for index, storey in enumerate(structure.storeys):
        reduced, name = float(direction.drift_ratios[index]) * storey.height, storey_name(index)
        if ratio is not None:
            effective = drifts.effective_drift(reduced, system.behaviour_factor, settings.importance)
            inputs = {
                "λ": ratio,
                "R": system.behaviour_factor,
                "I": settings.importance,
                "Δ": reduced,
                "h": storey.height,
            }
            demand = drifts.drift_index(effective, storey.height, ratio)
            findings.checks.append(
                Check("TBDY 4.9.1.3", "drift", name, demand, drift_limit, "", direction.name, inputs)
            )
        # Beyond its limit the index is no failure: the forces are raised instead.
        if (theta := float(direction.stability_indices[index])) <= index_limit:
            inputs = {"V": float(direction.shears[index]), "R": system.behaviour_factor, "D": system.overstrength}
            line = Check("TBDY 4.9.2.2", "stability-index", name, theta, index_limit, "", direction.name, inputs)
            findings.checks.append(line)
        elif direction.second_order_factor > 1:
            findings.cover("stability-index", name, direction.name)
    if direction.second_order_factor > 1:
        findings.note("TBDY 4.9.2.3", "forces-raised", direction=direction.name, factor=direction.second_order_factor)
