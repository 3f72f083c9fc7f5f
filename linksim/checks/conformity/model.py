"""Why a model cannot pass, whatever its members' forces. The words for each name are in phrases/conformity.toml."""

from collections.abc import Iterator

import numpy as np

from linksim.checks.conformity.keys import unclassed_keys
from linksim.checks.conformity.masses import masses_unlike_loads
from linksim.checks.conformity.members import (
    member_departures,
    own_strength_for_assessment,
    own_strength_for_design,
)
from linksim.checks.conformity.values import assessment_values, common_values, design_values
from linksim.checks.findings import Remark
from linksim.checks.frame.loads import load_cases
from linksim.model.frame import Frame
from linksim.model.general.floors import SAME_LEVEL
from linksim.model.model import Model

_THINNEST_PLAN = 0.1  # m


def design_departures(model: Model) -> list[Remark]:
    return [*_departures(model, "TBDY 4.5.1.1"), *design_values(model), *own_strength_for_design(model)]


def assessment_departures(model: Model) -> list[Remark]:
    return [*_departures(model, "TBDY 5.4.1.1"), *assessment_values(model), *own_strength_for_assessment(model)]


def _departures(model: Model, clause_on_3d: str) -> Iterator[Remark]:
    frame, cases = model.frame, load_cases(model.frame)
    if _is_flat(frame):
        yield Remark(clause_on_3d, "planar")
    else:
        yield from _diaphragm_gaps(frame)
    if held := _held_above_base(frame):
        yield Remark("TBDY 3.3.1, 4.3.2.3", "held-above-base", held)
    if "dead" not in cases:
        yield Remark("TBDY 4.4.4", "no-dead-load")
    elif model.tables.nodes:
        yield from masses_unlike_loads(frame)
    if "live" not in cases and len(frame.floors) > 1:
        yield Remark("TBDY 4.4.4, 4.5.9.2", "no-live-load")
    yield from common_values(model)
    yield from member_departures(model)
    yield from unclassed_keys(model.tables)


def _is_flat(frame: Frame) -> bool:
    """Whether it is declared planar, or all its nodes stand in one upright plane."""
    plan = np.array([node.position[:2] for node in frame.nodes])
    plan -= plan.mean(axis=0)
    across = np.linalg.eigh(plan.T @ plan)[1][:, 0]
    return frame.planar or bool(np.ptp(plan @ across) < _THINNEST_PLAN)


def _diaphragm_gaps(frame: Frame) -> Iterator[Remark]:
    """Accidental eccentricity and ηbi are defined for a floor that turns as one."""
    held = {node for diaphragm in frame.diaphragms for node in diaphragm.nodes}
    loose = [node.name for k, node in enumerate(frame.nodes) if node.mass and k not in held and not all(node.fixed[:2])]
    if loose:
        yield Remark("TBDY 4.5.10", "torsion-without-diaphragm", tuple(loose))
    if split := [frame.diaphragms[k].name for floor in frame.floors if floor.diaphragms[1:] for k in floor.diaphragms]:
        yield Remark("TBDY 4.5.6, 4.5.10", "several-diaphragms", tuple(split))


def _held_above_base(frame: Frame) -> tuple[str, ...]:
    """The supports that are not under the frame: each has a member that comes up to it."""
    found: dict[str, None] = {}
    for member in frame.members:
        lower, upper = sorted((frame.nodes[node] for node in member.nodes), key=lambda node: node.position[2])
        rises = upper.position[2] - lower.position[2] > SAME_LEVEL
        if rises and any(upper.supported):
            found[upper.name] = None
    return tuple(found)
