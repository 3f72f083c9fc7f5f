"""Rigid-plastic hinge laws, a file for each. A hinge's elasticity, if it has any, belongs to the frame.

A law's `resistance` is the force and its slope after a plastic `flow` from the committed state, moving in
`direction` (+1 or -1). It changes nothing, so a rejected trial leaves no trace. Only its `commit` writes.
A law that a model can name as `links.law` also has a `LawTable`.
"""

import importlib
import math
from collections.abc import Callable

from linksim.common.arrays import Floats
from linksim.kernels.jit import inlined
from linksim.kernels.laws import bilinear
from linksim.kernels.laws.layout import DEFORMATION

KINDS = (
    "bilinear",
    "multilinear",
    "combined",
    "backbone",
    "tested",
    "buckling",
)
MODULES = {kind: importlib.import_module(f"{__name__}.{kind}") for kind in KINDS}
BILINEAR = KINDS.index("bilinear")

Resistance = Callable[[int, Floats, Floats, float, float], tuple[float, float]]
Commit = Callable[[int, Floats, Floats, float], None]


def _no_resistance(kind: int, parameters: Floats, memory: Floats, way: float, flow: float) -> tuple[float, float]:
    return math.nan, math.nan


def _no_commit(kind: int, parameters: Floats, memory: Floats, flow: float) -> None:
    pass


def _choose_from(first: int) -> tuple[Resistance, Commit]:
    """Compiled code cannot call a function from a list, so the choice is a chain of tests, inlined into one."""
    if first == len(KINDS):
        return inlined(_no_resistance), inlined(_no_commit)
    own_resistance, own_commit = MODULES[KINDS[first]].resistance, MODULES[KINDS[first]].commit
    other_resistance, other_commit = _choose_from(first + 1)

    def resistance(kind: int, parameters: Floats, memory: Floats, way: float, flow: float) -> tuple[float, float]:
        if kind == first:
            return own_resistance(parameters, memory, way, flow)
        return other_resistance(kind, parameters, memory, way, flow)

    def commit(kind: int, parameters: Floats, memory: Floats, flow: float) -> None:
        if kind == first:
            own_commit(parameters, memory, flow)
        else:
            other_commit(kind, parameters, memory, flow)

    for function in (resistance, commit):
        function.__qualname__ += f"_from_{KINDS[first]}"  # cached code is linked by name
    return inlined(resistance), inlined(commit)


_any_resistance, _any_commit = _choose_from(0)


@inlined
def resistance(
    curved: bool | None, kind: int, parameters: Floats, memory: Floats, way: float, flow: float
) -> tuple[float, float]:
    if curved is None:
        return bilinear.resistance(parameters, memory, way, flow)
    return _any_resistance(kind, parameters, memory, way, flow)


@inlined
def commit(curved: bool | None, kind: int, parameters: Floats, memory: Floats, flow: float) -> None:
    if curved is not None:
        _any_commit(kind, parameters, memory, flow)
    memory[DEFORMATION] += flow
