"""The six irregularities of TBDY Table 3.6, each with the figure that decides it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from linksim.checks.frame.structure import Structure
from linksim.checks.frame.supports import columns_on_beams
from linksim.checks.irregularities.plan_shapes import neck_share, opening_share, projection_shares
from linksim.checks.irregularities.storeys import braces_over_open_bays, storey_strengths
from linksim.codes.tbdy2018 import classes
from linksim.common.arrays import Floats
from linksim.model.buildings.plan import Plan
from linksim.model.frame import Frame

_ROUND_OFF = 1e-9
_NECK_BELOW = 0.25  # TBDY gives no figure for A2-III; this is linksim's


@dataclass(frozen=True)
class Irregularity:
    name: str  # A1 to B3
    found: bool | None  # None where the model cannot tell
    value: float | None = None  # at the worst storey
    limit: float | None = None
    storey: int | None = None
    direction: str = ""  # Ex or Ey
    figures: Mapping[str, float] = field(default_factory=dict)  # by the code's symbol
    members: tuple[str, ...] = ()  # or bays


def find_irregularities(
    structure: Structure, torsion: Mapping[int, Floats], stiffness: Mapping[int, Floats]
) -> dict[str, Irregularity]:
    """The coefficients are by axis and storey."""
    found = (
        _greatest("A1", "ηbi", {} if structure.frame.planar else torsion, classes.TORSIONALLY_IRREGULAR_ABOVE),
        *of_floors(structure.frame),
        weak_storey(structure),
        _greatest("B2", "ηki", stiffness, classes.SOFT_STOREY_ABOVE),
        _discontinuity(structure),
    )
    return {each.name: each for each in found}


def of_floors(frame: Frame) -> tuple[Irregularity, Irregularity]:
    """A2 and A3. Only a building in three dimensions has the floors' outlines."""
    if not frame.plans:
        return Irregularity("A2", None), Irregularity("A3", None)
    different: dict[object, Plan] = {}
    for plan in frame.plans:
        different.setdefault((plan.cells, plan.openings), plan)
    plans = list(different.values())
    jutting = max(plans, key=lambda plan: min(projection_shares(plan)))
    shares, limit = projection_shares(jutting), classes.PROJECTION_ABOVE
    figures = dict(zip(("ax/Lx", "ay/Ly"), shares, strict=True))
    storey = jutting.storey if any(shares) else None
    return _openings(frame, plans), Irregularity(
        "A3", min(shares) > limit + _ROUND_OFF, min(shares), limit, storey, "", figures
    )


def weak_storey(structure: Structure) -> Irregularity:
    frame, ratios = structure.frame, []
    if not frame.diaphragms or not structure.storeys or not all(each.steel.yield_stress for each in frame.members):
        return Irregularity("B1", None)
    for axis in structure.directions:
        strengths = storey_strengths(structure, axis)
        ratios += [(float(strengths[k - 1] / strengths[k]), k, axis) for k in range(1, len(strengths)) if strengths[k]]
    if not ratios:
        return Irregularity("B1", False, limit=classes.WEAK_STOREY_BELOW)
    (ratio, storey, axis), limit = min(ratios), classes.WEAK_STOREY_BELOW
    return Irregularity("B1", ratio < limit - _ROUND_OFF, ratio, limit, storey, f"E{'xy'[axis]}", {"ηci": ratio})


def _greatest(name: str, symbol: str, by_axis: Mapping[int, Floats], limit: float) -> Irregularity:
    if not any(map(len, by_axis.values())):
        return Irregularity(name, None)
    axis = max(by_axis, key=lambda axis: by_axis[axis].max())
    value, storey = float(by_axis[axis].max()), int(np.argmax(by_axis[axis])) + 1
    return Irregularity(name, value > limit, value, limit, storey, f"E{'xy'[axis]}", {symbol: value})


def _openings(frame: Frame, plans: list[Plan]) -> Irregularity:
    worst, narrowest = max(plans, key=opening_share), min(plans, key=neck_share)
    share, limit, cut_off = opening_share(worst), classes.OPENINGS_ABOVE, list(_bays_beside_openings(frame))
    figures, storeys = {"Ab/A": share}, [worst.storey] * (share > limit + _ROUND_OFF)
    storeys += [storey for storey, _ in cut_off]
    if neck_share(narrowest) < _NECK_BELOW - _ROUND_OFF:
        figures["bmin/b"] = neck_share(narrowest)
        storeys.append(narrowest.storey)
    storey = storeys[0] if storeys else worst.storey if share else None
    bays = tuple(dict.fromkeys(bay for _, bay in cut_off))
    return Irregularity("A2", bool(storeys), share, limit, storey, "", figures, bays)


def _bays_beside_openings(frame: Frame) -> Iterator[tuple[int, str]]:
    """A2-II, with the storey: an opening or a gap leaves no floor along a bay's beam, on either side."""
    for plan in frame.plans:
        at_point = {plan.point(crossing): crossing for crossing in plan.crossings}
        for bay in frame.bays:
            if plan.storey in bay.storeys and all(end in at_point for end in bay.column_lines):
                first, last = sorted(at_point[end] for end in bay.column_lines)
                if not plan.touches((first, last)):
                    yield plan.storey, bay.name


def _discontinuity(structure: Structure) -> Irregularity:
    members = [structure.frame.members[k] for k in (*columns_on_beams(structure), *braces_over_open_bays(structure))]
    storey = min((member.storey for member in members), default=None)
    return Irregularity("B3", bool(members), len(members), 0, storey, members=tuple(each.name for each in members))
