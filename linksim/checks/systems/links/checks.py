"""The links: their strength and rotation, and the stiffeners and supports that they need."""

import math

import numpy as np

from linksim.checks.demand.earthquake import Earthquake
from linksim.checks.demand.effects import Demand
from linksim.checks.details import LinkDetails
from linksim.checks.findings import Check, Findings, governing
from linksim.checks.frame.link_bays import LinkBay
from linksim.checks.frame.structure import Structure
from linksim.checks.systems.links.rules import EbfRules
from linksim.codes import aisc341, dbybhy2007, eurocode8
from linksim.codes.tbdy2018 import links
from linksim.common.arrays import Floats
from linksim.model.frame import Member


def check_links(
    structure: Structure, rules: EbfRules, earthquake: Earthquake | None, demands: list[Demand], findings: Findings
) -> tuple[list[LinkDetails], list[Check]]:
    """The details, and the checks that rest on `demands`. Those that do not go straight to `findings`."""
    drifts = {
        (direction.axis, along): direction.drift_loads.drift_ratios(structure, along)
        for direction in (earthquake.directions if earthquake else ())
        for along in structure.directions
    }
    details, strength_checks = [], []
    for bay in structure.link_bays:
        link = structure.frame.members[bay.link]
        if bay.in_pieces:
            findings.skip(rules.clauses["all"], "link-in-pieces", link.name)
            continue
        if demands:
            strength_checks.append(governing(_shear_check(link, bay.link, rules, demand) for demand in demands))
        axial = max((max(demand.compression[bay.link], demand.tension[bay.link]) for demand in demands), default=0.0)
        shear, moment, _ = rules.link_strengths(link, float(axial))
        if not moment:  # the axial force alone yields it, as its shear check shows
            shear, moment, _ = rules.link_strengths(link, 0.0)
        ratio, rotation = links.length_ratio(link.length, shear, moment), None
        if earthquake and (found := _rotation(structure, rules, earthquake, drifts, bay)):
            rotation, inputs = found
            limit, clause = rules.rotation_limit(ratio), rules.clauses["link-rotation"]
            inputs |= {"e": link.length, "eVp/Mp": ratio}
            findings.checks.append(Check(clause, "link-rotation", link.name, rotation, limit, "rad", "", inputs))
        elif earthquake:
            findings.skip(rules.clauses["link-rotation"], "link-outside-bay", link.name)
        if bay.meets_column:
            longest, inputs = links.SHORT_UP_TO * moment / shear, {"Mp": moment, "Vp": shear}
            clause = rules.clauses["link-at-column"]
            findings.checks.append(Check(clause, "link-at-column", link.name, link.length, longest, "m", "", inputs))
        details.append(_details(link, rules, shear, moment, rotation))
    return details, strength_checks


def crossed_storeys(structure: Structure, bay: LinkBay) -> list[int]:
    members, positions = structure.frame.members, structure.topology.positions
    heights = [sorted(positions[list(members[k].nodes), 2]) for k in bay.braces or (bay.link,)]
    return [k for k, storey in enumerate(structure.storeys) if any(storey.holds(*pair) for pair in heights)]


def _shear_check(link: Member, index: int, rules: EbfRules, demand: Demand) -> Check:
    shear, moment, axial = rules.link_strengths(link, float(max(demand.compression[index], demand.tension[index])))
    capacity, factor = rules.available_shear(links.nominal_shear(shear, moment, link.length))
    inputs = {"Fy": link.steel.yield_stress, "Aw": rules.web_area(link), "Vp": shear, "Mp": moment, "e": link.length}
    inputs |= {"Pr/Py": axial, **factor}
    required = float(demand.shears[index, 0])
    return Check(
        rules.clauses["link-shear"], "link-shear", link.name, required, capacity, "kN", demand.combination, inputs
    )


def _rotation(
    structure: Structure,
    rules: EbfRules,
    earthquake: Earthquake,
    drifts: dict[tuple[int, int], list[Floats]],
    bay: LinkBay,
) -> tuple[float, dict[str, float]] | None:
    """γp, from the drift of the link's own frame in the storey that its braces cross."""
    members, positions = structure.frame.members, structure.topology.positions
    crossed = crossed_storeys(structure, bay)
    if not (crossed and bay.braces and (bay.floor_run or bay.vertical)):
        return None
    found = []
    for index in crossed:
        storey = structure.storeys[index]
        offsets = positions[storey.heads, :2] - positions[members[bay.link].nodes[0], :2]
        across = np.abs(offsets @ (bay.direction[::-1] * (1, -1)))
        own, cosines, angle = across < across.min() + 0.01, np.abs(bay.direction), 0.0
        # Chapter 4 takes a drift in the earthquake's own direction; a skew frame feels both earthquakes.
        for direction in (each for each in earthquake.directions if cosines[each.axis] > 0.01):
            ratio = sum(cosines[k] * drifts[direction.axis, k][index][:, own].max() for k in structure.directions)
            angle = math.hypot(angle, rules.drift_angle(ratio, direction.system.behaviour_factor))
        span, length = storey.height, bay.clear_length
        if bay.floor_run and not bay.vertical:
            span = bay.floor_run.length
            length = sum(each.clear_length for each in structure.link_bays if each.link in bay.floor_run.members)
        found.append((links.link_rotation(angle, span, length), {"θp": angle, "L": span, "Σe": length}))
    return max(found, key=lambda pair: pair[0])


def _details(link: Member, rules: EbfRules, shear: float, moment: float, rotation: float | None) -> LinkDetails:
    section, fy = link.section, link.steel.yield_stress
    ratio = links.length_ratio(link.length, shear, moment)
    by_code = {
        "TBDY 2018": (links.link_class(ratio), links.rotation_limit(ratio)),
        "DBYBHY 2007": (links.link_class(ratio), dbybhy2007.rotation_limit(ratio)),
    }
    common = link.name, section.name, link.length, shear, moment, ratio, rotation, by_code
    if section.shape != "I":
        return LinkDetails(*common)
    plates = section.depth, section.flange_thickness
    american = ratio * aisc341.web_area(*plates, section.web_thickness) / rules.web_area(link)
    european = links.length_ratio(
        link.length,
        eurocode8.plastic_shear(fy, *plates, section.web_thickness),
        eurocode8.plastic_moment(fy, *plates, section.width),
    )
    by_code["AISC 341"] = aisc341.link_class(american), aisc341.rotation_limit(american)
    by_code["Eurocode 8"] = eurocode8.link_class(european), eurocode8.rotation_limit(european)
    # With no earthquake to give the rotation, the closest spacing holds.
    spacing = rules.stiffener_spacing(link, np.inf if rotation is None else rotation)
    return LinkDetails(
        *common,
        stiffener_size=links.end_stiffener_size(section.width, section.web_thickness),
        stiffener_spacing=None if links.link_class(ratio) == "long" else spacing,
        hinge_stiffener_distance=links.hinge_stiffener_distance(section.width, ratio),
        bracing_force=rules.bracing_force(link),
    )
