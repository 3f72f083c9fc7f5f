"""A brace that buckles: a bowed elastic strut with a plastic hinge at mid-length.

Compression p is over the yield force Py, and deflections are over Mp / Py, so the hinge yields where
|p| bow = 1 - p². A `kink` is the bow that would be left with no force. The flow is the change of the chord's
length by bowing, elastic or not, and the stretch of a brace that is pulled taut.
docs/theory/braces.md has the evidence.
"""

import math

from linksim.common.arrays import Floats
from linksim.kernels.jit import inlined, subroutine
from linksim.kernels.laws.layout import OWN_MEMORY, OWN_PARAMETERS, STRENGTH, Law

EULER, BUCKLING, FIRST_KINK, TAUT_BOW, BOWING = range(OWN_PARAMETERS, OWN_PARAMETERS + 5)
# The bow beyond the taut one, the kink beyond the first, and all the kink that has been pulled out.
SLACK, KINK, STRAIGHTENED, MEMORY = range(OWN_MEMORY, OWN_MEMORY + 4)

_BOWS_FROM = 0.95  # of the buckling load: under it a straight brace is rigid, and costs the solver nothing
_STRAIGHT = 1e-9  # a kink that is only round-off

# These stand for yielding that spreads, and for Bauschinger's effect. They are fitted to loops of single braces.
_WEAKENING = 0.4  # of the buckling load, by straightening
_STRAIGHTENING_ARM = 1.25  # on the slack
_HINGE_SQUASH = 0.2  # added to the bow, for the hinge's own change of length
_DRAG = 0.03  # of the buckling load: half the width of the loops of a bowed brace


def buckling_law(strength: float, euler: float, buckling: float, first_kink: float, bowing: float) -> Law:
    """`euler` and `buckling` are loads over `strength`. The chord shortens by `bowing` times the bow's square."""
    return Law("buckling", (strength, 0.0, euler, buckling, first_kink, first_kink / (1 + 1 / euler), bowing), MEMORY)


@inlined
def _hinge_strength(arm: float) -> tuple[float, float]:
    """The p at which the hinge yields, and its slope against the arm."""
    root = math.sqrt(arm * arm + 4)
    strength = 2 / (arm + root)
    return strength, -strength / root


@inlined
def _slack_after(parameters: Floats, memory: Floats, flow: float) -> float:
    taut = parameters[TAUT_BOW] + _HINGE_SQUASH
    square = (taut + memory[SLACK]) ** 2 - flow / parameters[BOWING]
    return math.sqrt(square) - taut if square > taut * taut else 0.0


@inlined
def _compression(parameters: Floats, memory: Floats, direction: float, slack: float) -> tuple[float, float]:
    """With its slope against the slack."""
    if direction > 0 and slack == 0:
        return -1.0, 0.0
    euler, buckling = parameters[EULER], parameters[BUCKLING]
    bow, kink = parameters[TAUT_BOW] + slack, parameters[FIRST_KINK] + memory[KINK]
    elastic, slope = euler * (1 - kink / bow) - direction * _DRAG * buckling, euler * kink / (bow * bow)
    if direction < 0 and memory[KINK] < _STRAIGHT and elastic < _BOWS_FROM * buckling:
        elastic, slope = _BOWS_FROM * buckling, 0.0
    if elastic < 0:
        most, most_slope = _hinge_strength(_STRAIGHTENING_ARM * slack)
        return (elastic, slope) if -elastic < most else (-most, -_STRAIGHTENING_ARM * most_slope)
    most, most_slope = _hinge_strength(bow)
    weakened = buckling / (1 + _WEAKENING * math.sqrt(memory[STRAIGHTENED] / (1 + 1 / euler)))
    if weakened < most:
        most, most_slope = weakened, 0.0
    return (elastic, slope) if elastic < most else (most, most_slope)


@subroutine
def resistance(parameters: Floats, memory: Floats, direction: float, flow: float) -> tuple[float, float]:
    slack = _slack_after(parameters, memory, flow)
    compression, slope = _compression(parameters, memory, direction, slack)
    shortening_rate = 2 * parameters[BOWING] * (parameters[TAUT_BOW] + _HINGE_SQUASH + slack)
    return -parameters[STRENGTH] * compression, parameters[STRENGTH] * slope / shortening_rate


@subroutine
def commit(parameters: Floats, memory: Floats, flow: float) -> None:
    direction, slack = 1.0 if flow > 0 else -1.0, _slack_after(parameters, memory, flow)
    elastic = _compression(parameters, memory, direction, slack)[0] + direction * _DRAG * parameters[BUCKLING]
    kink = (parameters[TAUT_BOW] + slack) * (1 - elastic / parameters[EULER]) - parameters[FIRST_KINK]
    if direction * (memory[KINK] - kink) > _STRAIGHT:
        memory[STRAIGHTENED] += max(memory[KINK] - max(kink, 0.0), 0.0)
        memory[KINK] = max(kink, 0.0)
    memory[SLACK] = slack
