"""Nodes of a general frame that do not do what they seem to."""

import numpy as np

from linksim.model.frame import Frame

_TOUCHING = 0.005  # m


def unjoined_nodes(frame: Frame) -> list[str]:
    """A sentence for each node that touches a member and is not one of its ends."""
    from scipy.spatial import KDTree  # slow to import, and buildings do not need it

    points = np.array([node.position for node in frame.nodes])
    ends = points[[member.nodes for member in frame.members]]
    reaches = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1) / 2 + _TOUCHING
    nearby = KDTree(points).query_ball_point(ends.mean(axis=1), reaches)
    found: dict[frozenset[int], str] = {}
    for member, (start, end), near in zip(frame.members, ends, nearby, strict=True):
        if not (others := [node for node in near if node not in member.nodes]):
            continue
        span, offsets = end - start, points[others] - start
        gaps = np.linalg.norm(offsets - np.outer(offsets @ span / (span @ span), span), axis=1)
        for node in np.array(others)[gaps < _TOUCHING].tolist():
            name = frame.nodes[node].name
            twins = [own for own in member.nodes if np.linalg.norm(points[own] - points[node]) < _TOUCHING]
            found.setdefault(
                frozenset([node, *twins]),
                f"nodes '{name}' and '{frame.nodes[twins[0]].name}' are at one place, and are not joined. "
                "To join them, use one name for both."
                if twins
                else f"node '{name}' lies on member '{member.name}', and is not joined to it. "
                "To join them, split the member there.",
            )
    return list(found.values())


def held_masses(frame: Frame) -> list[str]:
    """A sentence for each mass that a support keeps from moving."""
    sentences = []
    for node in frame.nodes:
        ways = [way for way, fixed in zip("x" if frame.planar else "xy", node.fixed, strict=False) if fixed]
        # A support across one direction alone is the usual way to keep a node in its plane.
        if node.mass and len(ways) == (1 if frame.planar else 2):
            sentences.append(f"node '{node.name}' has a support, so its mass of {node.mass:g} t takes no part.")
    return sentences
