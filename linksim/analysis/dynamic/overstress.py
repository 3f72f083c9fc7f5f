"""Whether a run takes a member that is kept elastic past its strength. For batches, which keep no histories."""

import numpy as np

from linksim.analysis import gauges
from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.integration import Integration
from linksim.analysis.member_demands import buckling_strength, piece_table, strength_table
from linksim.common.arrays import Floats
from linksim.common.memory import require_memory
from linksim.elements.bar import TORSION
from linksim.kernels import envelope, lanes, newmark
from linksim.kernels.overstress import NONE, first_overstressed
from linksim.results.members import ROUND_OFF


class Overstress:
    """The ratios are those of `member_demands`. Runs change nothing in it, so threads can share one."""

    def __init__(self, dynamics: Dynamics) -> None:
        loaded, frame = dynamics.loaded, dynamics.model.frame
        self._modes, self._hinges = len(dynamics.modes.periods), len(dynamics.hinges.kinds)
        which = np.flatnonzero([member.role != "link" and not member.buckles for member in frame.members])
        pieces = loaded.loading.pieces.of_members(which)
        unknowns = 1 + self._modes + self._hinges * (1 + dynamics.lags)
        require_memory(3 * 8 * 6 * len(pieces.members) * unknowns, "checking the members", "use fewer hinges")

        by_state = gauges.member_forces(loaded).by_state(dynamics.basis, dynamics.basis.by_state(lags=dynamics.lags))
        forces, own = pieces.basic_forces(by_state.reshape(len(frame.members), 6, -1)[pieces.members])
        forces[:, :, 0] += own  # the first unknown is 1
        self._owners, self._influence = pieces.members, np.ascontiguousarray(forces[:, :TORSION].transpose(0, 2, 1))

        table = strength_table(frame.members)
        bending = slice(envelope.PER_AXIAL, envelope.PER_SHEAR)
        table[envelope.PER_AXIAL :, ~table[bending].all(axis=0)] = 0  # no yield ratio without plastic moduli
        table[envelope.PER_COMPRESSION_CAPACITY, which] = [
            np.nan_to_num(1 / buckling_strength(frame.members[k])) for k in which
        ]
        table = piece_table(loaded, pieces, table.take(pieces.members, axis=1))
        self._table = np.pad(table, ((0, 0), (0, lanes.WIDTH)))
        self._weights, self._rates = _metric(self._influence, table)

    def follow(self, run: Integration) -> int:
        """Run on until a member passes its strength, and return it. NONE if the run ends first."""
        for stretch in run.stretches():
            if (piece := self._search(stretch)) != NONE:
                return int(self._owners[piece])
        return NONE

    def _search(self, stretch: newmark.History) -> int:
        yielded, first = np.flatnonzero(stretch.plastic[-1]), 1 + self._modes  # none flows back to exactly 0
        by_hinge = [part.take(yielded, axis=1) for part in (stretch.plastic, stretch.lagging) if part.size]
        states = np.hstack([np.ones((len(stretch.modal), 1)), stretch.modal[:, : self._modes], *by_hinge])
        columns = np.concatenate(
            [np.arange(first), *(first + k * self._hinges + yielded for k in range(len(by_hinge)))]
        )
        moves = np.diff(states, axis=0, prepend=states[:1])
        travel = np.sqrt(np.square(moves, out=moves) @ self._weights[columns] ** 2).cumsum()
        return first_overstressed(self._influence, self._table, self._rates, columns, states, travel, 1 + ROUND_OFF)


def _metric(influence: Floats, table: Floats) -> tuple[Floats, Floats]:
    """A weight for each unknown, and the most that each ratio changes in a weighted move of unit length."""
    axial = np.maximum(table[envelope.PER_AXIAL], table[envelope.PER_COMPRESSION_CAPACITY])
    strong = np.maximum(table[envelope.PER_MOMENT], 2 * table[envelope.PER_SHEAR] * table[envelope.PER_LENGTH])
    scales = np.column_stack([axial, strong, strong, *table[[envelope.PER_WEAK_MOMENT] * 2]])
    moving = influence[:, 1:]
    weights = np.sqrt(np.einsum("muf,muf,mf->u", moving, moving, scales**2)) + 1e-30
    shares = scales * np.sqrt(np.einsum("muf,muf,u->mf", moving, moving, weights**-2))  # by Cauchy and Schwarz
    return np.append(0.0, weights), shares[:, 0] + shares[:, 1:3].max(axis=1) + shares[:, 3:].max(axis=1) + 1e-30
