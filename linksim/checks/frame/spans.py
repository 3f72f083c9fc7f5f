"""A beam's span, and whether both its ends rest on something."""

from linksim.checks.frame.link_bays import column_under
from linksim.checks.frame.topology import Run, Topology

_TIERS = 3  # of beams on beams, before a column must be reached


def span(topology: Topology, beam: int) -> Run:
    """The beam, to the nearest pin, column under it, brace or support on each side."""
    return topology.run(beam, lambda last, node: _is_propped(topology, node) or topology.is_pinned(last, node))


def is_cantilever(topology: Topology, beam: int, tiers: int = _TIERS) -> bool:
    """Whether an end of its span rests on nothing. A diaphragm carries no weight."""
    run = span(topology, beam)
    return not all(_is_carried(topology, node, run.members, tiers) for node in run.ends)


def stands(topology: Topology, node: int) -> bool:
    return column_under(topology, node) is not None or topology.frame.nodes[node].supported[2]


def _is_propped(topology: Topology, node: int) -> bool:
    struts = topology.holding(node, "brace", "link")
    return stands(topology, node) or any(abs(topology.axes[strut, 0, 2]) > 0.25 for strut in struts)


def _is_carried(topology: Topology, node: int, own: tuple[int, ...], tiers: int) -> bool:
    if _is_propped(topology, node):
        return True
    across = [beam for beam in topology.at(node, "beam", "link") if beam not in own]
    return tiers > 0 and any(not is_cantilever(topology, beam, tiers - 1) for beam in across)
