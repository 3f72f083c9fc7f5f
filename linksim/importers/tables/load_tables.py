"""[[node_loads]] and [[member_loads]]: the patterns of one case are added up."""

from typing import Any

import numpy as np

from linksim.common.arrays import Floats
from linksim.importers.conversion.loading import own_weight
from linksim.importers.description import DOWN, Joint, Member, Pattern
from linksim.importers.tables.rounding import distance, figures
from linksim.model.tables.frame import LOAD_CASES

_IN_PLANE = np.array([1, 0, 1, 0, 1, 0])
_SHORTEST_LOAD = 1e-4  # m


def self_weights(patterns: list[Pattern]) -> dict[str, float]:
    """By case: how many times the members' own weight is in it."""
    factors = {case: sum(own.self_weight for own in patterns if own.case == case) for case in LOAD_CASES}
    return {case: factor for case, factor in factors.items() if factor}


def node_load_tables(nodes: list[Joint], planar: bool) -> list[dict[str, Any]]:
    tables = []
    for node in nodes:
        sums: dict[str, Floats] = {}
        for pattern, load in node.loads:
            if pattern.case in LOAD_CASES:
                sums[pattern.case] = sums.get(pattern.case, 0) + (load * _IN_PLANE if planar else load)
        for case, load in sums.items():
            values = figures(load)
            parts = {key: part for key, part in (("force_kn", values[:3]), ("moment_knm", values[3:])) if any(part)}
            tables += [{"case": case, "node": node.name, **parts}] if parts else []
    return _by_case(tables)


def member_load_tables(members: list[Member], weights: dict[str, float], planar: bool) -> list[dict[str, Any]]:
    """`weights` are the factors on the members' own weight that are to be written out."""
    tables = []
    for member in members:
        length = member.span
        sums = {
            (case, 0.0, distance(length)): np.array([factor * own_weight(member) * DOWN] * 2)
            for case, factor in weights.items()
        }
        for load in (load for load in member.loads if load.pattern.case in LOAD_CASES):
            near, far = (distance(place * length) for place in load.places)
            if load.is_point or far - near > _SHORTEST_LOAD:
                key = (load.pattern.case, near, far)
                sums[key] = sums.get(key, 0) + np.array(load.forces) * (1 if load.is_point else member.length / length)
        for (case, near, far), forces in sorted(sums.items(), key=lambda item: item[0]):
            if forces.any():
                keys = _load_keys(forces * _IN_PLANE[:3] if planar else forces, near, far, distance(length))
                tables.append({"case": case, "member": member.name, **keys})
    return _by_case(tables)


def _load_keys(forces: Floats, near: float, far: float, length: float) -> dict[str, Any]:
    values = figures(forces.ravel().tolist())
    first, last = values[:3], values[3:]
    downward = not any((*first[:2], *last[:2]))
    start, end = (-first[2], -last[2]) if downward else (first, last)
    name = "down_kn" if downward else "force_kn"
    if near == far:
        return {name: start, "at_m": near}
    reach = {} if (near, far) == (0, length) else {"from_m": near, "to_m": far}
    return {f"{name}_per_m": start if start == end else [start, end], **reach}


def _by_case(tables: list[dict[str, Any]]) -> list[dict[str, Any]]:
    return sorted(tables, key=lambda table: LOAD_CASES.index(table["case"]))
