"""Slips in drawing a general frame that leave it valid. Each function gives a sentence for each that it finds."""

import numpy as np

from linksim.model.frame import Frame, Member

_TOUCHING = 0.005  # m
_ON_ITS_SIDE = 0.7  # on the sine between a link's web and the plane of its braces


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


def doubled_members(frame: Frame) -> list[str]:
    firsts: dict[frozenset, Member] = {}
    sentences = []
    for member in frame.members:
        place = frozenset(zip(member.nodes, (end.offset for end in member.ends), strict=True))
        if (first := firsts.setdefault(place, member)) is not member:
            sentences.append(
                f"members '{first.name}' and '{member.name}' join the same two nodes, so their stiffness and "
                "strength add up. If one is drawn over the other, delete it."
            )
    return sentences


def loose_braces(frame: Frame) -> list[str]:
    at = _members_at(frame)
    return [
        f"brace '{members[0].name}' meets no other member at node '{node.name}'. Does it miss its beam or column?"
        for node, members in zip(frame.nodes, at, strict=True)
        if [member.role for member in members] == ["brace"] and not any(node.supported)
    ]


def links_on_their_side(frame: Frame) -> list[str]:
    """A link yields only in the plane of its web."""
    at, sentences = _members_at(frame), []
    for link in frame.links:
        braces = [member for node in link.nodes for member in at[node] if member.role == "brace"]
        normals = [np.cross(_span(frame, link), _span(frame, brace)) for brace in braces]
        if braces and all(abs(normal @ link.web) > _ON_ITS_SIDE * np.linalg.norm(normal) for normal in normals):
            sentences.append(
                f"the web of link '{link.name}' is not in the plane of its braces, so they bend it about its weak "
                "axis, where it cannot yield. Turn it with the member's key web."
            )
    return sentences


def _members_at(frame: Frame) -> list[list[Member]]:
    at: list[list[Member]] = [[] for _ in frame.nodes]
    for member in frame.members:
        for node in member.nodes:
            at[node].append(member)
    return at


def _span(frame: Frame, member: Member) -> np.ndarray:
    start, end = (frame.nodes[node].position for node in member.nodes)
    return np.subtract(end, start)
