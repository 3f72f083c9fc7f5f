"""The memory that an analysis will take, known before it starts.

The counts are of the arrays of doubles that are alive at once. Tests hold them to the measured peaks.
"""

from linksim.analysis.elastic.assembly import Assembly
from linksim.common.memory import require_memory

_DOUBLE = 8  # bytes
_SMALLER_MODEL = "use fewer members and hinges"


def condensing_bytes(assembly: Assembly, modes: int) -> int:
    """To find how the displacements and the gauges follow each mode and each hinge."""
    frame, hinges = assembly.frame, len(assembly.hinges)
    gauges = hinges + 4 * len(frame.floors)
    return _DOUBLE * (3 * assembly.compatibility.shape[1] + 5 * gauges) * (hinges + modes)


def history_bytes(assembly: Assembly, modes: int, steps: int, *, substeps: int = 1, lags: bool = False) -> int:
    """To make the histories of one run, and then to save them."""
    frame, hinges = assembly.frame, len(assembly.hinges)
    links, floors = len(frame.link_indices), len(frame.floors)
    # Only hinges that yield have a history. Those of all links are counted, and a third of the others.
    in_links = sum(frame.members[member].role == "link" for member in assembly.hinge_members.tolist())
    unknowns = 1 + modes + (in_links + (hinges - in_links) // 3) * (2 if lags else 1)
    influence = 6 * len(frame.members) * unknowns
    result = influence + steps // substeps * (unknowns + 6 * links + 9 * floors + 12)
    per_step = 3 * modes + 2 * unknowns + 2 * links + 7 * floors + 20 + (unknowns + 3 * links) * (substeps > 1)
    working = steps * per_step + 2 * influence + 2 * hinges**2 + 1_000_000
    return _DOUBLE * (result + max(working, result * 9 // 8))


def check_modes(assembly: Assembly, modes: int) -> None:
    needed = _DOUBLE * 4 * (assembly.compatibility.shape[1] + modes) * modes
    require_memory(needed, "finding the modes", "gather the masses on diaphragms")


def check_condensing(assembly: Assembly, modes: int) -> None:
    require_memory(condensing_bytes(assembly, modes), "preparing the model", _SMALLER_MODEL)


def check_push(assembly: Assembly, steps: int) -> None:
    require_memory(history_bytes(assembly, 1, steps), "the push", _SMALLER_MODEL)
