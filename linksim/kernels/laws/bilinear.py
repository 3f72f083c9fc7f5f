"""Linear kinematic hardening."""

from linksim.common.arrays import Floats
from linksim.kernels.jit import inlined
from linksim.kernels.laws.layout import DEFORMATION, MODULUS, STRENGTH


@inlined
def resistance(parameters: Floats, memory: Floats, direction: float, flow: float) -> tuple[float, float]:
    modulus = parameters[MODULUS]
    return direction * parameters[STRENGTH] + modulus * (memory[DEFORMATION] + flow), modulus


@inlined
def commit(parameters: Floats, memory: Floats, flow: float) -> None:
    """The deformation is all that this law remembers."""
