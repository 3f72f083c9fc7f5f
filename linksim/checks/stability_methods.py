"""The four stability methods of CYTHYE chapter 6, side by side on a frame's columns."""

import itertools
from dataclasses import dataclass
from typing import get_args

import numpy as np

from linksim.checks.check import prepare
from linksim.checks.demand.combinations import design_combinations
from linksim.checks.demand.effects import Effects
from linksim.checks.demand.stability import StabilityAnalysis
from linksim.checks.findings import Findings, Remark
from linksim.checks.members.strength import required_strengths
from linksim.codes.cythye2016.safety import force_level
from linksim.common.errors import InputError
from linksim.model.model import Model
from linksim.model.tables.design import SecondOrder, StabilityMethod


@dataclass(frozen=True)
class ColumnResult:
    """Under the combination that gives the largest ratio. None where the section's strength is not covered."""

    combination: str
    compression: float
    moment: float
    weak_moment: float
    length_factors: tuple[float, float]  # K, strong and weak
    compressive_strength: float | None  # Pn
    ratio: float | None  # Eq 11.1, or that of the axial force alone if it is more
    sway: float  # of one end from the other: the most in any combination, without its earthquake


@dataclass(frozen=True)
class MethodResult:
    stability: StabilityMethod
    second_order: SecondOrder
    largest_amplifier: float  # B2
    refusal: str  # why the method may not be used, if it may not; it then has no columns
    columns: dict[str, ColumnResult]
    notes: list[Remark]


def compare_methods(model: Model) -> list[MethodResult]:
    structure, earthquake = prepare(model, Findings())
    combinations = design_combinations(structure, earthquake.hazard.sds if earthquake else None)
    in_steel = [index for index in structure.with_role("column") if model.frame.members[index].steel.grade]
    if not in_steel:
        raise InputError(f'{model.source}: members: there is none of steel with role = "column" to compare on.')
    if not combinations:
        raise InputError(f"{model.source}: the model has no loads. Give node_loads or member_loads.")
    results = []
    for method, second_order in itertools.product(get_args(StabilityMethod), get_args(SecondOrder)):
        analysis = StabilityAnalysis(structure, earthquake, method, second_order, Findings())
        effects = analysis.effects(combinations, structure.settings.method)
        columns = [] if analysis.refusal else in_steel
        found = {structure.frame.members[index].name: _column(analysis, effects, index) for index in columns}
        amplifier, notes = analysis.largest_amplifier, analysis.findings.notes
        results.append(MethodResult(method, second_order, amplifier, analysis.refusal, found, notes))
    return results


def _column(analysis: StabilityAnalysis, effects: list[Effects], index: int) -> ColumnResult:
    structure, nominal = analysis.structure, analysis.capacities[index]
    capacity = nominal.available(structure.settings.method)
    start, end = structure.frame.members[index].nodes
    moves = [each.displacements.reshape(-1, 6)[[start, end], :2] for each in effects]
    sway = max(float(np.linalg.norm(last - first)) for first, last in moves) / force_level(structure.settings.method)
    strength, found = nominal.strengths.get("compression"), []
    axial_names = {"compression", "tension"} & capacity.strengths.keys()
    for demand in (demand for each in effects for demand in each.demands):
        forces, gradient = required_strengths(structure, index, demand)
        compression, strong, weak = (forces.get(name, 0.0) for name in ("compression", "strong-moment", "weak-moment"))
        axials = (-compression, forces.get("tension", 0.0))
        ratios = [capacity.interaction(axial, strong, weak, gradient) for axial in axials]
        ratios += [force / capacity.strengths[name].value for name, force in forces.items() if name in axial_names]
        ratio = None if None in ratios else max(each for each in ratios if each is not None)
        factors, value = analysis.length_factors[index], strength.value if strength else None
        found.append(ColumnResult(demand.combination, compression, strong, weak, factors, value, ratio, sway))
    return max(found, key=lambda column: (column.ratio is None, column.ratio or column.compression))
