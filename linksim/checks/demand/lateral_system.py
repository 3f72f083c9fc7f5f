"""Which row of TBDY Table 4.1 a frame is along one axis, and how its frames share the overturning moment."""

from dataclasses import dataclass

import numpy as np

from linksim.checks.demand.lateral_loads import LateralLoads, braces_along, overturning_by_member
from linksim.checks.frame.structure import Structure
from linksim.codes.tbdy2018.dual_systems import PARTS, Parts

_ALONG = 0.1  # on the cosine between a frame and an axis


@dataclass(frozen=True)
class Framing:
    """What resists the earthquake along one axis. The shares are of the overturning moment."""

    row: str  # of high ductility; with both kinds of brace, that of the lower R
    mixes_braces: bool
    braced_share: float
    moment_share: float  # a column that is in both kinds of frame counts here


def find_framing(structure: Structure, forces: LateralLoads) -> Framing:
    axis, bays = forces.direction, structure.link_bays
    linked = {k for bay in bays for k in (bay.link, *bay.braces, *bay.columns)}
    concentric = not linked.issuperset(braces_along(structure, axis))
    eccentric = any(abs(bay.direction[axis]) > _ALONG for bay in bays)
    spans = [span for span in structure.moment_spans if abs(span.direction[axis]) > _ALONG]
    if concentric or eccentric:
        parts = Parts("concentric" if concentric else "eccentric", bool(spans), "high")
        row = next(name for name, own in PARTS.items() if own == parts)
    else:
        row = "C16" if _on_cantilevers(structure, axis) else "C11"
    framed = {k for span in spans for k in (*span.run.members, *span.columns)}
    braced = linked.union(*(brace.members for brace in structure.concentric_braces)) - framed
    moments = overturning_by_member(structure, forces)
    shares = (float(moments[sorted(members)].sum() / (moments.sum() or 1.0)) for members in (braced, framed))
    return Framing(row, concentric and eccentric, *shares)


def _on_cantilevers(structure: Structure, axis: int) -> bool:
    """Whether it has columns, and nothing holds the head of any against turning as it sways along this axis."""
    topology, members = structure.topology, structure.frame.members
    heads = {
        k: max(members[k].nodes, key=lambda node: topology.positions[node, 2]) for k in structure.with_role("column")
    }
    return bool(heads) and not any(topology.is_restrained(*end, np.eye(3)[axis]) for end in heads.items())
