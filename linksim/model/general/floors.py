"""Rigid diaphragms, and the floors that drifts are measured between."""

import math
from collections.abc import Sequence

from linksim.common.errors import InputError
from linksim.model.frame import Diaphragm, Floor, Node
from linksim.model.tables.frame import DiaphragmTable

SAME_PLACE = 1e-4  # m
SAME_LEVEL = 0.05  # m: heights, or places in plan, that are only a rounding apart


def resolve_diaphragm(
    table: DiaphragmTable, held: list[int], sliding: list[tuple[int, int]], nodes: Sequence[Node], planar: bool
) -> Diaphragm:
    if not held:
        raise InputError("it has no nodes.")
    points = [nodes[index].position for index in held]
    if heavy := [nodes[index].name for index, _ in sliding if nodes[index].mass]:
        raise InputError(f"node '{heavy[0]}' slides, so it can have no mass of its own.")
    if planar and table.sliding_y:
        raise InputError("sliding_y: a planar model has no y direction.")
    for node in (nodes[index] for index in (*held, *dict(sliding))):
        if abs(node.position[2] - points[0][2]) > SAME_LEVEL:
            raise InputError(f"node '{node.name}' is not at the height of node '{nodes[held[0]].name}'.")
        if node.fixed[0] or (not planar and (node.fixed[1] or node.fixed[5])):
            raise InputError(f"node '{node.name}' has a support in x, y or rz, which conflicts with the diaphragm.")

    xs, ys, _ = zip(*points, strict=True)
    own_centre = table.centre_m or ((min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2)
    own_inertia = table.rotational_mass_tm2
    if own_inertia is None:
        own_inertia = table.mass_t * ((max(xs) - min(xs)) ** 2 + (max(ys) - min(ys)) ** 2) / 12
    parts = [((table.mass_t,) * 2, own_centre), *((nodes[i].masses[:2], nodes[i].position[:2]) for i in held)]
    totals = [sum(masses[way] for masses, _ in parts) for way in (0, 1)]
    # The masses that act along y balance about the centre's x, and those along x about its y.
    x, y = (
        sum(masses[way] * at[1 - way] for masses, at in parts) / totals[way] if totals[way] else own_centre[1 - way]
        for way in (1, 0)
    )
    inertia = own_inertia + sum(nodes[i].masses[5] for i in held)
    inertia += sum(masses[1] * (at[0] - x) ** 2 + masses[0] * (at[1] - y) ** 2 for masses, at in parts)
    mass = totals[0] if planar else max(totals)
    shares = (totals[0] / mass, totals[1] / mass) if mass else (1.0, 1.0)
    # Round-off must not give a lone point mass a rotational mode of its own.
    inertia = inertia if inertia > mass * SAME_PLACE**2 else 0.0
    centre = (x, y, points[0][2])
    return Diaphragm(table.name, tuple(held), centre, mass, inertia, () if planar else tuple(sliding), shares)


def find_floors(nodes: Sequence[Node], diaphragms: Sequence[Diaphragm], base: float) -> tuple[Floor, ...]:
    held = {index for diaphragm in diaphragms for index in diaphragm.nodes}
    massive = [node for index, node in enumerate(nodes) if node.mass and index not in held and not node.fixed[0]]
    heights = sorted({d.centre[2] for d in diaphragms} | {node.position[2] for node in massive})
    floors: list[Floor] = []
    below = base
    for height in heights:
        if height - below <= SAME_LEVEL:
            continue
        level = [k for k, diaphragm in enumerate(diaphragms) if 0 <= diaphragm.centre[2] - height <= SAME_LEVEL]
        mass = sum(diaphragms[k].mass for k in level)
        mass += sum(node.mass for node in massive if 0 <= node.position[2] - height <= SAME_LEVEL)
        floors.append(Floor(height, height - below, nodes_at(nodes, height), tuple(level), mass))
        below = height
    return tuple(floors)


def nodes_at(nodes: Sequence[Node], height: float) -> tuple[int, ...]:
    return tuple(index for index, node in enumerate(nodes) if abs(node.position[2] - height) <= SAME_LEVEL)


def plan_lines(nodes: Sequence[Node]) -> list[tuple[float, float]]:
    """Each node's place in plan, the same for nodes that are only a rounding apart."""
    xs, ys = (_rounded_together([node.position[axis] for node in nodes]) for axis in (0, 1))
    return list(zip(xs, ys, strict=True))


def _rounded_together(values: Sequence[float]) -> list[float]:
    firsts, first = {}, -math.inf
    for value in sorted(set(values)):
        first = firsts[value] = first if value - first <= SAME_LEVEL else value
    return [firsts[value] for value in values]
