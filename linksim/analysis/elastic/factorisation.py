"""Sparse factorisation that traces an instability to a node and a direction."""

from collections.abc import Callable

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from linksim.common.arrays import Floats

Solve = Callable[[Floats], Floats]

# On a matrix scaled to a unit diagonal, real frames stay far above this and round-off far below.
_LEAST_PIVOT = 1e-11


class UnstableError(ArithmeticError):
    def __init__(self, freedom: int) -> None:
        super().__init__(freedom)
        self.freedom = freedom  # the one that moves most freely


def factorise(matrix: sparse.sparray) -> Solve:
    """A solver for a symmetric matrix. Raises UnstableError unless it is positive definite."""
    diagonal = matrix.diagonal()
    if not len(diagonal):
        return lambda loads: loads
    if diagonal.min() <= 0:
        raise UnstableError(int(diagonal.argmin()))
    scale, scaled = 1 / np.sqrt(diagonal), sparse.csc_array(matrix, copy=True)
    scaled.data *= scale[scaled.indices] * np.repeat(scale, np.diff(scaled.indptr))
    options = {"permc_spec": "MMD_AT_PLUS_A", "diag_pivot_thresh": 0, "options": {"SymmetricMode": True}}
    try:
        factor = splu(scaled, **options)
        pivots = factor.U.diagonal()
        if pivots.min() < -1e-6:
            raise UnstableError(int(np.flatnonzero(factor.perm_c == np.argmax(pivots < 0))[0]))
        if pivots.min() > _LEAST_PIVOT and _softest_mode(factor.solve, scaled)[0] > 1e-14:
            return lambda loads: (scale * factor.solve((scale * loads.T).T).T).T
    except RuntimeError as error:  # an exact zero pivot, unless SuperLU says otherwise
        if "malloc" in str(error).lower():
            raise MemoryError from error
    nudged = splu(sparse.csc_array(scaled + 1e-12 * sparse.eye_array(len(diagonal))))
    raise UnstableError(int(np.abs(_softest_mode(nudged.solve, scaled)[1]).argmax()))


def _softest_mode(solve: Solve, matrix: sparse.sparray) -> tuple[float, Floats]:
    mode = np.random.default_rng(0).uniform(0.5, 1.5, matrix.shape[0])
    for _ in range(3):
        mode = solve(mode)
        mode /= np.linalg.norm(mode)
    return float(mode @ (matrix @ mode)), mode
