"""The mass source, worked out as the source program does: lumped at the joints."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from linksim.common.arrays import Floats
from linksim.importers.conversion.diaphragms import RigidFloor
from linksim.importers.conversion.geometry import NEAR, positions
from linksim.importers.conversion.loading import own_weight
from linksim.importers.description import STANDARD_GRAVITY, Description, Joint, Member, Pattern

MOST_FREEDOMS = 1500  # with mass, that an analysis takes
_LIGHT_LEVEL = 0.1  # of the heaviest; a lighter one is no floor
_X, _Y, _Z, _RZ = 0, 1, 2, 5


@dataclass(frozen=True)
class FloorMass:
    mass: float
    centre: tuple[float, float]
    inertia: float  # about the centre


@dataclass(frozen=True)
class Masses:
    nodes: Floats  # by node, along and about x, y and z
    floors: list[FloorMass]
    total: float  # with what stands on the supports


def find_masses(
    description: Description,
    members: list[Member],
    nodes: list[Joint],
    floors: list[RigidFloor],
    forces: Mapping[Pattern, Floats],
    planar: bool,
) -> Masses:
    index, points, remarks = {node: k for k, node in enumerate(nodes)}, positions(nodes), description.remarks
    added, riders = description.added_mass.mass_factor, {joint for floor in floors for joint in floor.riders}
    masses = np.zeros((len(nodes), 6))
    masses[:, :3] = _lumped(description, members, index, forces)[:, None]
    masses[:, _Z] *= description.vertical_mass
    tree = KDTree(points)
    for joint in description.joints:
        if added and any(joint.masses) and joint not in riders and (joint in index or not joint.supported):
            masses[index[joint] if joint in index else tree.query(joint.position)[1]] += added * np.array(joint.masses)
            if joint not in index:
                remarks.note("Masses on joints that no member meets ({}) go to the nearest node.", joint.name)
    total = float(masses[:, :2].max(axis=1).sum() + added * sum(max(joint.masses[:2]) for joint in riders))

    storeyed = bool(floors or any(member.role == "link" for member in members))
    if levels := description.mass_levels or (_heavy_levels(points, masses, nodes) if storeyed else []):
        _gather_at_levels(masses, points, [*levels, *(floor.height for floor in floors)])
    if storeyed and masses[:, _Z].any():
        masses[:, _Z] = 0
        remarks.note("Mass acts sideways only, so the source's modes of vertical vibration are not among the periods.")
    masses *= np.array(description.active) & ~np.array([node.fixed for node in nodes])

    floor_masses = []
    for floor in floors:
        held = [index[joint] for joint in floor.joints]
        own = np.vstack([masses[held], added * np.array([joint.masses for joint in floor.riders]).reshape(-1, 6)])
        if not planar and not np.allclose(own[:, _X], own[:, _Y]):
            wording = (
                "The difference between the masses along x and y of diaphragms ({}) is left out: the larger holds."
            )
            remarks.leave_out(wording, floor.name)
        sideways = own[:, _X] if planar else own[:, :2].max(axis=1)
        floor_masses.append(_floor_mass(sideways, own[:, _RZ], positions([*floor.joints, *floor.riders])[:, :2]))
        masses[np.ix_(held, (_X, _Y, _RZ))] = 0
    if np.count_nonzero(masses) > (room := MOST_FREEDOMS - 3 * len(floors)) > 6:
        kept = _thin_out(masses, points, room // int(masses.any(axis=0).sum()))
        remarks.note(f"The nodes' mass is gathered at {kept} of them, since an analysis takes no more.")
    return Masses(masses, floor_masses, total)


def _lumped(
    description: Description, members: list[Member], index: Mapping[Joint, int], forces: Mapping[Pattern, Floats]
) -> Floats:
    """By node. Loads give mass where their sum pushes down."""
    own, weights = np.zeros(len(index)), np.zeros(len(index))
    weighed = sum(pattern.mass_factor * pattern.self_weight for pattern in description.patterns)
    for member in members:
        ends, half = [index[joint] for joint in member.joints], member.length * member.weighed_share / 2
        own[ends] += member.material.unit_mass * member.section.area * member.modifier("mass") * half
        weights[ends] += weighed * own_weight(member) * half
    weights -= sum(pattern.mass_factor * force[:, _Z] for pattern, force in forces.items())
    if weighed and description.own_mass.mass_factor:
        description.remarks.note("The mass source counts self-weight twice: as the elements' mass, and as a load.")
    return description.own_mass.mass_factor * own + np.maximum(weights, 0) / STANDARD_GRAVITY


def _heavy_levels(points: Floats, masses: Floats, nodes: list[Joint]) -> list[float]:
    heights, level_of = np.unique(points[:, _Z], return_inverse=True)
    sums = np.bincount(level_of, masses[:, :2].max(axis=1))
    base = min(node.position[_Z] for node in nodes)
    return [base, *heights[sums >= _LIGHT_LEVEL * sums.max()]]


def _gather_at_levels(masses: Floats, points: Floats, levels: list[float]) -> None:
    """Mass between two levels is shared by the nearest node of each, since any height with mass would be a floor."""
    on_level = {level: np.flatnonzero(np.abs(points[:, _Z] - level) < NEAR) for level in sorted(levels)}
    heights = np.array([level for level, found in on_level.items() if len(found)])
    if not len(heights):
        return
    trees = [KDTree(points[on_level[height], :2]) for height in heights]
    for node in np.flatnonzero(np.abs(points[:, 2:] - heights).min(axis=1) >= NEAR):
        place = float(np.interp(points[node, _Z], heights, np.arange(len(heights))))
        for level, share in ((int(place), 1 - place % 1), (int(place) + 1, place % 1)):
            if share:
                masses[on_level[heights[level]][trees[level].query(points[node, :2])[1]], :2] += (
                    share * masses[node, :2]
                )
        masses[node, :2] = 0


def _floor_mass(masses: Floats, inertias: Floats, places: Floats) -> FloorMass:
    centre = np.average(places, axis=0, weights=masses if masses.any() else None)
    inertia = inertias.sum() + masses @ ((places - centre) ** 2).sum(axis=1)
    return FloorMass(float(masses.sum()), (float(centre[0]), float(centre[1])), float(inertia))


def _thin_out(masses: Floats, points: Floats, count: int) -> int:
    """Keeps nodes that are heavy and far from those already kept, and gives each the mass that is nearest to it."""
    sizes = masses[:, :3].max(axis=1)
    kept, squares = [int(sizes.argmax())], np.full(len(points), np.inf)
    while len(kept) < count:
        squares = np.minimum(squares, ((points - points[kept[-1]]) ** 2).sum(axis=1))
        kept.append(int((sizes * squares).argmax()))
    whole, owners = masses.copy(), np.array(kept)[KDTree(points[kept]).query(points)[1]]
    masses[:] = 0
    np.add.at(masses, owners, whole)
    return len(kept)
