"""A brace that buckles: a bowed elastic strut with a plastic hinge at mid-length.

Compression p is over the yield force Py, and deflections are over Mp / Py, so the hinge yields where
|p| bow = 1 - p². A `kink` is the bow that would be left with no force. The flow is the change of the chord's
length by bowing, elastic or not, and the stretch of a brace that is pulled taut. docs/braces.md has the evidence.
"""

import math

from linksim.common.arrays import Floats
from linksim.kernels.jit import inlined, subroutine
from linksim.kernels.laws.layout import OWN_MEMORY, OWN_PARAMETERS, STRENGTH, Law

EULER, BUCKLING, FIRST_KINK, BOWING, MOST_TAUT_BOW = range(OWN_PARAMETERS, OWN_PARAMETERS + 5)
BOW, KINK, WORST_KINK, MEMORY = range(OWN_MEMORY, OWN_MEMORY + 4)  # all 0 until the brace first bows

BOWS_FROM = 0.95  # of the buckling load; under it the first bowing is left out, and the hinge costs nothing
# These two stand for Bauschinger's effect and the brace's growth. They are fitted to loops of single braces.
_KEPT_KINK = 0.15  # of the worst so far: what pulling taut does not take out
_STRAIGHTENING_ARM = 1.25  # on the bow that is left to take out


def buckling_law(strength: float, euler: float, buckling: float, first_kink: float, bowing: float) -> Law:
    """`euler` and `buckling` are loads over `strength`. The chord shortens by `bowing` times the bow's square."""
    most_taut_bow = 3 * euler ** (1 / 3) / _STRAIGHTENING_ARM  # beyond it, a pull could deepen the kink
    return Law("buckling", (strength, 0.0, euler, buckling, first_kink, bowing, most_taut_bow), MEMORY)


@inlined
def _hinge_strength(arm: float) -> tuple[float, float]:
    """The p at which the hinge yields, and its slope against the arm."""
    root = math.sqrt(arm * arm + 4)
    strength = 2 / (arm + root)
    return strength, -strength / root


@inlined
def _follow(parameters: Floats, memory: Floats, flow: float) -> tuple[float, float, float]:
    """The bow after a flow, the compression, and its slope against the bow."""
    euler, first_kink = parameters[EULER], parameters[FIRST_KINK]
    kept = min(_KEPT_KINK * memory[WORST_KINK] / (1 + 1 / euler), parameters[MOST_TAUT_BOW])
    taut = first_kink / (1 + 1 / euler) + kept
    before = memory[BOW] or first_kink / (1 - BOWS_FROM * parameters[BUCKLING] / euler)
    square = before * before - flow / parameters[BOWING]
    if square < taut * taut:
        return taut, -1.0, 0.0
    bow, kink = math.sqrt(square), first_kink + memory[KINK]
    elastic = euler * (1 - kink / bow)
    if elastic > 0:
        strength, slope = _hinge_strength(bow)
        if strength > parameters[BUCKLING]:
            strength, slope = parameters[BUCKLING], 0.0
        if elastic > strength:
            return bow, strength, slope
    else:
        strength, slope = _hinge_strength(_STRAIGHTENING_ARM * (bow - taut))
        if -elastic > strength:
            return bow, -strength, -_STRAIGHTENING_ARM * slope
    return bow, elastic, euler * kink / square


@subroutine
def resistance(parameters: Floats, memory: Floats, direction: float, flow: float) -> tuple[float, float]:
    if direction > 0 and not memory[BOW]:
        return parameters[STRENGTH], 0.0
    bow, compression, slope = _follow(parameters, memory, flow)
    return -parameters[STRENGTH] * compression, parameters[STRENGTH] * slope / (2 * parameters[BOWING] * bow)


@subroutine
def commit(parameters: Floats, memory: Floats, flow: float) -> None:
    if flow < 0 or memory[BOW]:
        memory[BOW], compression, _ = _follow(parameters, memory, flow)
        memory[KINK] = memory[BOW] * (1 - compression / parameters[EULER]) - parameters[FIRST_KINK]
        memory[WORST_KINK] = max(memory[WORST_KINK], memory[KINK])
