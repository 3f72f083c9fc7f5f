"""The places that every law shares in its rows of parameters and memory. Its own follow these."""

from typing import NamedTuple

STRENGTH, MODULUS, OWN_PARAMETERS = range(3)
DEFORMATION, OWN_MEMORY = range(2)


class Law(NamedTuple):
    """One hinge's law, in the hinge's own units."""

    kind: str  # the name of the law's file
    parameters: tuple[float, ...]  # strength, linear modulus, then the kind's own
    memory: int = OWN_MEMORY  # the length of its row of memory, which starts as zeros
