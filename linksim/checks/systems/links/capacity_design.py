"""Braces, beams and columns under the loading that yields the links (TBDY 9.8.6, DBYBHY 4.8.6)."""

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from linksim.checks.demand.effects import Demand, Effects
from linksim.checks.findings import Check, Findings
from linksim.checks.frame.structure import Structure
from linksim.checks.members.capacities import Capacity
from linksim.checks.members.strength import check_member
from linksim.checks.systems.links.rules import EbfRules, LinkForces
from linksim.common.arrays import Floats
from linksim.model.frame import Member
from linksim.model.general.materials import for_plates


@dataclass(frozen=True)
class RaisedDemand:
    demand: Demand
    shares: dict[str, float]  # of the two directions
    earthquake: float  # the combination's factor on it
    seismic_axial: Floats  # by member, under 1.0 Emh


def clear_links(structure: Structure) -> dict[int, Member]:
    """At their strongest: at their clear lengths, and with the strength of a welded web's own plate."""
    members = structure.frame.members
    return {bay.link: _strongest(members[bay.link], bay.clear_length) for bay in structure.link_bays}


def _strongest(link: Member, length: float) -> Member:
    section = link.section
    if not section.root_radius:
        link = replace(link, steel=for_plates(link.steel, replace(section, flange_thickness=section.web_thickness)))
    return replace(link, length=length)


def protected_members(structure: Structure) -> dict[int, list[list[int]]]:
    """For each member, the links that load it, in groups that yield together.

    A brace or a beam answers to each of its links alone. A column answers to all those above it in one frame,
    and to the same without its own floor's, which in most layouts reaches it only in the storey below.
    """
    groups: dict[int, dict[object, list[int]]] = defaultdict(lambda: defaultdict(list))
    for bay in structure.link_bays:
        for member in (*bay.braces, *bay.beams):
            groups[member][bay.link].append(bay.link)
        ends = structure.topology.positions[list(bay.floor_run.ends if bay.floor_run else ()), :2]
        plane = frozenset(map(tuple, ends.round(2)))
        for column in bay.columns:
            groups[column][plane].append(bay.link)
            if bay.floor_run and set(bay.floor_run.ends).isdisjoint(structure.frame.members[column].nodes):
                groups[column][plane, "higher floors"].append(bay.link)
    return {member: list(groups[member].values()) for member in sorted(groups)}


def check_protected_members(
    structure: Structure, rules: EbfRules, seismic: list[Effects], capacities: list[Capacity], findings: Findings
) -> tuple[list[Check], list[RaisedDemand]]:
    members, protected = structure.frame.members, protected_members(structure)
    raised_demands, factors = [], {}
    for effects in seismic:
        overstrength = _overstrength(structure, rules, effects, protected)
        known = np.nan_to_num(overstrength, nan=1.0)
        for demand, shares in zip(effects.raised_demands(known), effects.shares(), strict=True):
            axial = known * effects.seismic_forces(shares)[:, 0]
            raised_demands.append(RaisedDemand(demand, shares, effects.combination.earthquake, axial))
            factors[demand.combination] = overstrength
    checks, demands = [], [each.demand for each in raised_demands]
    for index in protected if demands else ():
        member = members[index]
        clause = rules.clauses[member.role]
        if any(np.isnan(factor[index]) for factor in factors.values()):
            findings.skip(clause, "link-not-shaken", member.name)
            continue
        findings.cover("capacity-design", member.name)
        capacity = rules.protected_capacity(member, capacities[index])
        for check in check_member(structure, index, capacity, demands, findings):
            inputs = {"Emh/E": float(factors[check.combination][index]), **check.inputs}
            raised = check.combination.replace("Ex", "Emh,x").replace("Ey", "Emh,y")
            checks.append(replace(check, clause=f"{clause}; {check.clause}", combination=raised, inputs=inputs))
    return checks, raised_demands


def _overstrength(
    structure: Structure, rules: EbfRules, effects: Effects, protected: dict[int, list[list[int]]]
) -> Floats:
    """By member, the factor on the earthquake. NaN where the earthquake leaves its links idle."""
    members, demands = structure.frame.members, effects.demands
    seismic = np.max([effects.seismic_forces(shares)[:, 1] for shares in effects.shares()], axis=0)
    amplifiers = {}
    for link, clear in clear_links(structure).items():
        shear = max(float(demand.shears[link, 0]) for demand in demands)
        moment = max(float(demand.moments[link, 0].max()) for demand in demands)
        idle = seismic[link] < 1e-6 * members[link].expected_shear
        amplifiers[link] = np.nan if idle else rules.amplifier(clear, LinkForces(shear, moment, seismic[link]))
    factors = np.ones(len(members))
    for index, groups in protected.items():
        role = members[index].role
        # Weighted by VE, the mean of Vn / VE is the links' whole strength over their whole shear.
        means = [
            np.average(
                [amplifiers[link] * rules.overstrength(role, members[link]) for link in group],
                weights=np.maximum(seismic[group], 1e-12),
            )
            for group in groups
        ]
        factors[index] = np.minimum(np.max(means), rules.largest_factor(role))
    return factors
