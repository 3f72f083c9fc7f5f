"""A check worked through: its formulas, first in symbols and then in numbers."""

import math
import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from linksim.checks.findings import Check
from linksim.codes.cythye2016.flexure import effective_radius
from linksim.model.frame import Member
from linksim.views.checks.arithmetic import evaluate
from linksim.views.checks.formulas import FORMULAS, Formula, Step
from linksim.views.checks.words import symbol_unit
from linksim.views.shared.tables import number

_SYMBOL = re.compile(r"\{([^}]+)\}")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Line(NamedTuple):
    symbol: str
    formula: str
    numbers: str
    value: float
    unit: str
    condition: str  # under which this formula holds


def work_through(check: Check, member: Member | None) -> list[Line]:
    """Only steps that give the check's own values, and those that they build on."""
    formula = FORMULAS.get(check.name)
    if formula is None:
        return []
    known = _known(check, formula, member)
    given, taken = set(known), dict[str, Step]()
    for step in formula.steps:
        if step.symbol in taken or not _symbols(step) <= known.keys():
            continue
        exact = [evaluate(_filled(text, known, repr)) for text in (step.expression, step.when or "1")]
        value = exact[0] * 10.0**step.power
        if exact[1] == 1 and math.isclose(value, known.get(step.symbol, value), rel_tol=1e-7):
            taken[step.symbol], known[step.symbol] = step, value
    for step in reversed(taken.values()):
        if step.symbol in given:
            given |= _symbols(step)
    return [_line(step, known) for step in taken.values() if step.symbol in given]


def _known(check: Check, formula: Formula, member: Member | None) -> dict[str, float]:
    """In the units that are printed."""
    values = {**(_of_member(check, member) if member else {}), **check.inputs}
    values |= {formula.demand: check.demand, formula.capacity: check.capacity}
    if formula.nominal and not values.keys().isdisjoint("φΩ"):
        values[formula.nominal] = check.capacity * values.get("Ω", 1.0) / values.get("φ", 1.0)
    return {symbol: float(value) / symbol_unit(symbol)[1] for symbol, value in values.items()}


def _of_member(check: Check, member: Member) -> dict[str, float]:
    section = member.section
    values = {
        "E": member.steel.elastic_modulus,
        "Wp": section.plastic_modulus_strong,
        "ix": math.sqrt(section.inertia_strong / section.area),
        "iy": math.sqrt(section.inertia_weak / section.area),
    }
    if section.shape in ("I", "box"):
        weak = check.name == "weak-moment"
        values["We"] = 2 * (section.inertia_weak / section.width if weak else section.inertia_strong / section.depth)
    if section.shape == "I" and "Lb" in check.inputs:
        radius = effective_radius(section.inertia_weak, section.warping_constant, values["We"])
        values["Lb/its"] = check.inputs["Lb"] / radius
        values["J/(We ho)"] = section.torsion_constant / (values["We"] * (section.depth - section.flange_thickness))
    return values


def _symbols(step: Step) -> set[str]:
    return set(_SYMBOL.findall(step.expression + step.when))


def _filled(text: str, known: Mapping[str, float], written: Callable[[float], str]) -> str:
    return _SYMBOL.sub(lambda symbol: written(known[symbol[1]]), text)


def _line(step: Step, known: Mapping[str, float]) -> Line:
    numbers = re.sub(r"(?<![√n^])\(([\d.]+)\)", r"\1", _filled(step.expression, known, number))
    numbers += f" × 10{str(step.power).translate(_RAISED)}" if step.power else ""
    formula, condition = (_SYMBOL.sub(r"\1", text) for text in (step.expression, step.when))
    return Line(step.symbol, formula, numbers, known[step.symbol], symbol_unit(step.symbol)[0], condition)
