"""The steps from a description to a model's tables, in their order."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from linksim.codes.tbdy2018 import links as link_rules
from linksim.common.arrays import Floats
from linksim.common.errors import InputError
from linksim.importers.conversion import bays, cases, loading, mesh, overruling
from linksim.importers.conversion.diaphragms import find_diaphragms
from linksim.importers.conversion.geometry import NEAR, meeting, positions, unique_name
from linksim.importers.conversion.links import LinkFinder, make_links
from linksim.importers.conversion.masses import find_masses
from linksim.importers.conversion.roles import assign_roles
from linksim.importers.conversion.stiffness import restore_stiffness, settle_angles
from linksim.importers.conversion.zones import settle_zones
from linksim.importers.description import DOWN, STANDARD_GRAVITY, Description, Joint, Member, Pattern
from linksim.importers.tables import load_tables
from linksim.importers.tables.material_tables import MaterialTables
from linksim.importers.tables.member_tables import member_table
from linksim.importers.tables.node_tables import diaphragm_table, node_table
from linksim.importers.tables.section_tables import SectionTables
from linksim.model.general.resolve import check_member_count
from linksim.model.tables.file import FORMAT_VERSION

_OUT_OF_PLANE = (1, 3, 5)  # y, rx and rz
_FARTHEST = 1000  # m, as in a model
_MASS_GAP = 0.9  # of the dead load; a mass below it is remarked on


@dataclass(frozen=True)
class Choices:
    """Where the user overrules the import."""

    links: Collection[str] = ()
    not_links: Collection[str] = ()
    cases: Mapping[str, str] = field(default_factory=dict)  # by load pattern
    reduced_stiffness: bool = False  # keep the direct analysis method's 0.8


@dataclass(frozen=True)
class PatternSum:
    name: str
    case: str
    mass_factor: float
    force: tuple[float, ...]  # along x, y and z


@dataclass(frozen=True)
class Converted:
    data: dict[str, Any]  # with the keys of a model file
    link_origins: dict[str, str]  # by link: the source's members that it is a part of
    member_lines: dict[str, int]  # by member: the line of the file that makes it
    mass: float  # with what stands on the supports
    patterns: list[PatternSum]


def convert(description: Description, choices: Choices) -> Converted:
    remarks = description.remarks
    cases.overrule_cases(description.patterns, choices.cases)
    members = _framework(description, choices)
    nodes = _nodes(members, description.joints)
    planar = _is_planar(description, nodes)
    floors = find_diaphragms(description, set(nodes), planar)
    _hold_inactive(description, nodes, planar, bool(floors))

    loading.spread_areas(description, members)
    loading.move_stray_loads(description, members, set(nodes))
    forces = loading.forces_at_nodes(
        [*description.patterns, description.own_mass, description.added_mass], members, nodes
    )
    masses = find_masses(description, members, nodes, floors, forces, planar)
    totals = _totals(description.patterns, members, forces)
    cases.settle_cases(totals, remarks)
    _compare_mass_and_weight(masses.total, totals, description)

    if not choices.reduced_stiffness:
        restore_stiffness(members, remarks)
    settle_angles(members, remarks)
    materials, sections = MaterialTables(members, remarks), SectionTables(remarks)
    weights = load_tables.self_weights(list(totals))
    self_weight = {"self_weight": bool(weights.pop("dead"))} if math.isclose(weights.get("dead", 0), 1) else {}
    data = {
        "format_version": FORMAT_VERSION,
        "plane": "xz" if planar else None,
        "left_out": remarks.left_out,
        "nodes": list(map(node_table, nodes, masses.nodes)),
        "members": [
            member_table(m, sections.written(m.profile), materials.member_keys(m)) for m in members if m.profile
        ],
        "node_loads": load_tables.node_load_tables(nodes, planar),
        "member_loads": load_tables.member_load_tables(members, weights, planar),
        "diaphragms": list(map(diaphragm_table, floors, masses.floors)),
        "steel": materials.steel,
        "links": _link_settings(members, description),
        "loads": self_weight | cases.weight_shares(list(totals)),
        "materials": materials.materials,
        "sections": sections.tables,
    }
    return Converted(
        data={key: value for key, value in data.items() if value},
        link_origins={member.name: member.origin for member in members if member.role == "link"},
        member_lines={member.name: member.line for member in members},
        mass=masses.total,
        patterns=[
            PatternSum(own.name, own.case, own.mass_factor, tuple(sums.tolist())) for own, sums in totals.items()
        ],
    )


def _framework(description: Description, choices: Choices) -> list[Member]:
    """The members from node to node, each with its role, from the lowest up."""
    remarks = description.remarks
    if description.joints:
        _bring_near_origin(description)
        mesh.merge_joints(description)
    if not (whole := [member for member in description.members if member.profile]):
        raise InputError("it has no frame members. Was the whole model exported?")
    check_member_count(len(whole))
    members = mesh.split_members(whole, description.joints)
    check_member_count(len(members))
    for member in (member for member in whole if member.tapers):
        remarks.note("Tapered members ({}) are made of prismatic steps.", member.name)
    settle_zones(members, remarks)
    assign_roles(members)

    finder = LinkFinder(members, remarks)
    chains = finder.find()
    bays.label_bays(members, chains)
    levels = bays.floor_levels(members, description.joints)
    chains = finder.able_to_yield(overruling.kept_links(chains, bays.link_names(chains, levels), choices.not_links))
    chains += overruling.added_links(members, chains, choices.links)
    taken = {member.name for member in members} - {chain.members[0].name for chain in chains}
    names = [unique_name(name, taken) for name in bays.link_names(chains, levels)]
    members = make_links(members, dict(zip(names, chains, strict=True)), remarks)
    roles = ("column", "beam", "link", "brace")
    return sorted(members, key=lambda m: (round(max(joint.position[2] for joint in m.joints), 2), roles.index(m.role)))


def _bring_near_origin(description: Description) -> None:
    """A model drawn in a survey's coordinates."""
    points = positions(description.joints)
    if np.ptp(points, axis=0).max() > _FARTHEST:
        raise InputError(f"its joints are over {_FARTHEST} m apart. Are its units right?")
    shift = np.where(np.abs(points).max(axis=0) > _FARTHEST, np.round(points.min(axis=0)), 0)
    if shift.any():
        for joint in description.joints:
            joint.position = joint.position - shift
        description.mass_levels = [level - shift[2] for level in description.mass_levels]
        description.remarks.note("The origin is moved to {} m.", ", ".join(f"{part:.0f}" for part in shift))


def _nodes(members: list[Member], joints: list[Joint]) -> list[Joint]:
    at = meeting(members)
    return sorted((joint for joint in joints if joint in at), key=lambda joint: joint.position[::-1].round(3).tolist())


def _is_planar(description: Description, nodes: list[Joint]) -> bool:
    if any(description.active[way] for way in _OUT_OF_PLANE) or np.ptp(positions(nodes)[:, 1]) > NEAR:
        return False
    for node in nodes:
        node.position[1] = nodes[0].position[1]
    return True


def _hold_inactive(description: Description, nodes: list[Joint], planar: bool, has_diaphragms: bool) -> None:
    """A direction that the source switches off is a support at every node."""
    ways = [way for way, on in enumerate(description.active) if not on and not (planar and way in _OUT_OF_PLANE)]
    if has_diaphragms and set(ways) & {0, 1, 5}:
        description.remarks.leave_out("The source's limit on the directions in which joints move is left out.")
        description.active = (True,) * 6
        return
    for node in nodes:
        node.fixed = [fixed or way in ways for way, fixed in enumerate(node.fixed)]


def _totals(patterns: list[Pattern], members: list[Member], forces: Mapping[Pattern, Floats]) -> dict[Pattern, Floats]:
    """Of the patterns that have any load."""
    weight = sum(loading.own_weight(member) * member.length for member in members)
    turning = {pattern for member in members for joint in member.joints for pattern, load in joint.loads if load.any()}
    loaded = [own for own in patterns if forces[own].any() or own.self_weight * weight or own in turning]
    return {own: forces[own].sum(axis=0) + own.self_weight * weight * DOWN for own in loaded}


def _compare_mass_and_weight(mass: float, totals: Mapping[Pattern, Floats], description: Description) -> None:
    dead = -sum(total[2] for pattern, total in totals.items() if pattern.case == "dead")
    if mass * STANDARD_GRAVITY < _MASS_GAP * dead:
        description.remarks.note(
            f"The mass weighs {mass * STANDARD_GRAVITY:,.0f} kN, but the dead load is {dead:,.0f} kN: the mass source "
            "does not count all of the loads. Too little mass understates every earthquake force."
        )


def _link_settings(members: list[Member], description: Description) -> dict[str, str]:
    """The default model of a link yields only in shear."""
    for link in (member for member in members if member.role == "link" and member.section.plastic_modulus_strong):
        shear_area = link.section.shear_area or (link.profile and link.profile.shear_areas[0]) or 0
        strengths = (
            link_rules.plastic_shear(1, shear_area),
            link_rules.plastic_moment(1, link.section.plastic_modulus_strong),
        )
        if (
            link_rules.length_ratio(link.length - sum(zone or 0 for zone in link.zones), *strengths)
            > link_rules.SHORT_UP_TO
        ):
            description.remarks.note('Some links are not short, so all links have the model "shear-moment".')
            return {"model": "shear-moment"}
    return {}
