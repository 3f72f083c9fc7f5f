"""A braced frame's columns if all the links above them yield at once.

TBDY 9.8.6.4 scales the design earthquake, whose modes never peak together, so in a tall frame it gives less.
"""

from dataclasses import replace

import numpy as np

from linksim.checks.demand.earthquake import Earthquake
from linksim.checks.demand.lateral_loads import unit_lateral_forces
from linksim.checks.details import ColumnForces
from linksim.checks.findings import Findings
from linksim.checks.frame.structure import Structure
from linksim.checks.members.capacities import Capacity
from linksim.checks.members.strength import check_member
from linksim.checks.systems.links.capacity_design import RaisedDemand, clear_links, protected_members
from linksim.checks.systems.links.rules import EbfRules, LinkForces
from linksim.common.arrays import Floats


def column_forces(
    structure: Structure,
    rules: EbfRules,
    earthquake: Earthquake,
    raised: list[RaisedDemand],
    capacities: list[Capacity],
) -> list[ColumnForces]:
    members = structure.frame.members
    columns = {k: groups for k, groups in protected_members(structure).items() if members[k].role == "column"}
    yielding = {each.name: _yield_forces(structure, rules, each.axis, columns) for each in earthquake.directions}
    by_code, by_all = [each.demand for each in raised], []
    for each in raised:
        whole = sum(share * yielding[direction] for direction, share in each.shares.items())
        more, demand = np.maximum(whole - each.seismic_axial, 0) * each.earthquake, each.demand
        by_all.append(replace(demand, compression=demand.compression + more, tension=demand.tension + more))
    found = []
    for index in columns if raised else ():
        capacity, figures = rules.protected_capacity(members[index], capacities[index]), []
        for demands in (by_code, by_all):
            checks = check_member(structure, index, capacity, demands, Findings())
            figures += [max(float(demand.compression[index]) for demand in demands)]
            figures += [max((check.ratio for check in checks), default=0.0)]
        found.append(ColumnForces(members[index].name, *figures))
    return found


def warn_of_yielding_together(columns: list[ColumnForces], findings: Findings) -> None:
    if at_risk := [column for column in columns if column.ratio <= 1 < column.ratio_all_links]:
        worst = max(at_risk, key=lambda column: column.ratio_all_links)
        findings.warn("TBDY 9.8.6.4", "all-links-yield", *(column.member for column in at_risk), **vars(worst))
    elif columns:
        heaviest = max(columns, key=lambda column: round(column.compression_all_links, 3))
        findings.note("TBDY 9.8.6.4", "column-forces", **vars(heaviest))


def _yield_forces(structure: Structure, rules: EbfRules, axis: int, columns: dict[int, list[list[int]]]) -> Floats:
    """By member. Equivalent lateral forces shear all links one way, so they show how the shears add in a column."""
    forces = structure.elastic.nominal.respond(unit_lateral_forces(structure, axis).patterns[:, 0])[1]
    shears = np.abs(forces[:, 1] + forces[:, 2]) / structure.elastic.lengths
    along = {bay.link for bay in structure.link_bays if abs(bay.direction[axis]) > 0.1}
    strengths = {}
    for index, link in clear_links(structure).items():
        unit = LinkForces(shear=1.0, moment=link.length / 2, seismic_shear=1.0)
        strengths[index] = rules.overstrength("column", link) * rules.amplifier(link, unit)
    axial = np.zeros(len(shears))
    for column, groups in columns.items():
        factors = [
            sum(strengths[link] for link in group) / shears[group].sum()
            for group in groups
            if along.issuperset(group) and shears[group].sum() > 1e-9
        ]
        axial[column] = abs(forces[column, 0]) * max(factors, default=0.0)
    return axial
