"""Names braced bays X1, X2, Y1 and so on, and links by their bay and storey, as a building's are named."""

import bisect
from collections import Counter

import numpy as np

from linksim.importers.conversion.geometry import member_ends, nearest_places, positions
from linksim.importers.conversion.links import Chain
from linksim.importers.conversion.roles import ASIDE, LEVEL
from linksim.importers.description import Joint, Member

Point = tuple[float, float]


def label_bays(members: list[Member], chains: list[Chain]) -> None:
    """A bay is the stretch of plan between the two columns that are nearest around a brace."""
    posts = {member for chain in chains for member in chain.members}
    columns = [
        joint for member in members if member.role == "column" and member not in posts for joint in member.joints
    ]
    stands = np.unique(positions(columns)[:, :2].round(3), axis=0)
    sloping = [member for member in members if member.role == "brace" and abs(member.direction[2]) >= LEVEL]
    plans = np.unique(np.stack(member_ends(sloping), axis=1)[:, :, :2].round(3), axis=0)
    spans = {span for start, end in plans if (span := _span(start, end, stands))}

    def order(span: tuple[Point, Point]) -> tuple[bool, float, float]:
        (x, y), (far_x, far_y) = span
        along_y = abs(far_y - y) > abs(far_x - x)
        return (along_y, x, y) if along_y else (along_y, y, x)

    counts: Counter[str] = Counter()
    starts, ends = (points[:, :2] for points in member_ends(members))
    for span in sorted(spans, key=order):
        letter = "XY"[order(span)[0]]
        counts[letter] += 1
        left, right = np.array(span)[:, None]
        within = [nearest_places(points, left, right)[1][:, 0] < ASIDE for points in (starts, ends)]
        for index in np.flatnonzero(within[0] & within[1]):
            members[index].bay = members[index].bay or f"{letter}{counts[letter]}"


def _span(start: np.ndarray, end: np.ndarray, stands: np.ndarray) -> tuple[Point, Point] | None:
    reach = float(np.linalg.norm(end - start))
    if reach < ASIDE:
        return None
    x, y = (end - start) / reach
    along, aside = ((stands - start) @ np.array([[x, y], [y, -x]])).T
    before, after = (np.flatnonzero(side & (abs(aside) < ASIDE)) for side in (along < ASIDE, along > reach - ASIDE))
    if not (len(before) and len(after)):
        return None
    left, right = sorted(
        tuple(stands[k].tolist()) for k in (before[along[before].argmax()], after[along[after].argmin()])
    )
    return left, right


def floor_levels(members: list[Member], joints: list[Joint]) -> list[float]:
    """The heights above the base at which beams meet columns."""
    ends = {
        role: {j for member in members if member.role == role for j in member.joints} for role in ("beam", "column")
    }
    base = min((joint.position[2] for joint in joints if joint.supported), default=0)
    return sorted({joint.position[2] for joint in ends["beam"] & ends["column"] if joint.position[2] > base + ASIDE})


def link_names(chains: list[Chain], levels: list[float]) -> list[str]:
    """Two links in one storey of a bay are told apart by a and b. One outside any bay keeps its name."""
    names = []
    for chain in chains:
        top = max(joint.position[2] for joint in chain.joints)
        storey = bisect.bisect_left(levels, top - ASIDE) + 1
        names.append(f"{chain.members[0].bay}-{storey}" if chain.members[0].bay else chain.members[0].name)
    counts, seen = Counter(names), Counter[str]()
    for index in sorted(range(len(chains)), key=lambda k: positions(chains[k].joints).mean(axis=0).round(3).tolist()):
        if counts[name := names[index]] > 1:
            names[index] += f"-{chr(ord('a') + seen[name] % 26)}"
            seen[name] += 1
    return names
