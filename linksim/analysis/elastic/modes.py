"""Condensation onto the freedoms that carry mass, and the modes of vibration."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from linksim.analysis.dynamic.footprint import check_modes
from linksim.analysis.elastic.factorisation import Solve, factorise
from linksim.analysis.elastic.freedoms import RZ, X, Y
from linksim.analysis.elastic.gravity import LoadedFrame
from linksim.common.arrays import Floats
from linksim.common.errors import InputError

MAX_MODES = 1500


@dataclass(frozen=True)
class Modes:
    """All the modes, longest first, each scaled to unit modal mass."""

    frequencies: Floats  # rad/s
    shapes: Floats  # displacement by mode
    freedom_shapes: Floats  # freedom by mode
    participation: Floats  # mode by direction: x, y, and rz about the centre of mass
    total_mass: Floats  # by direction
    solve_massless: Solve  # the displacements under loads on displacements, with every mass held still

    @property
    def periods(self) -> Floats:
        return 2 * np.pi / self.frequencies

    @property
    def mass_ratios(self) -> Floats:
        """Mode by direction: the effective mass over the total."""
        return self.participation**2 / np.where(self.total_mass > 0, self.total_mass, 1)

    def dominant(self, direction: int) -> int:
        """The mode that moves the most mass along x (0) or y (1)."""
        return int(self.mass_ratios[:, direction].argmax())


def find_modes(loaded: LoadedFrame) -> Modes:
    freedoms = loaded.assembly.freedoms
    massive, massless = np.flatnonzero(freedoms.masses > 0), np.flatnonzero(freedoms.masses == 0)
    if not len(massive):
        raise InputError("the model has no mass that can move. Give mass_t to its diaphragms or nodes.")
    if len(massive) > MAX_MODES:
        raise InputError(
            f"{len(massive)} degrees of freedom carry mass, over the limit of {MAX_MODES}. Use diaphragms."
        )
    check_modes(loaded.assembly, len(massive))
    stiffness = loaded.stiffness
    solve, by_massive = factorise(stiffness[massless][:, massless]), stiffness[:, massive].toarray()
    followers = -solve(by_massive[massless])
    condensed = by_massive[massive] + by_massive[massless].T @ followers

    masses = freedoms.masses[massive]
    root = np.sqrt(masses)
    squares, vectors = np.linalg.eigh((condensed + condensed.T) / 2 / np.outer(root, root))
    if squares[0] < 1e-13 * squares[-1]:
        raise InputError(
            f"the mass at {freedoms.describe(massive[np.abs(vectors[:, -1]).argmax()])} is too small beside "
            "the others for the periods to be found. Remove it."
        )
    influence = _rigid_motions(freedoms.directions[massive], freedoms.positions[massive], masses)
    vectors = _align_repeated(squares, vectors, root[:, None] * influence) / root[:, None]

    shapes = np.empty((len(freedoms.masses), len(squares)))
    shapes[massive], shapes[massless] = vectors, followers @ vectors
    expand_massless = sparse.csr_array(freedoms.expand[:, massless])
    return Modes(
        frequencies=np.sqrt(squares),
        shapes=freedoms.expand @ shapes,
        freedom_shapes=shapes,
        participation=vectors.T @ (masses[:, None] * influence),
        total_mass=masses @ influence**2,
        solve_massless=lambda loads: expand_massless @ solve(expand_massless.T @ loads),
    )


def _rigid_motions(directions: np.ndarray, positions: Floats, masses: Floats) -> Floats:
    along_x, along_y = directions == X, directions == Y
    turn = (directions == RZ).astype(float)
    if along_x.any() and along_y.any():
        turn[along_x] = np.average(positions[along_x, 1], weights=masses[along_x]) - positions[along_x, 1]
        turn[along_y] = positions[along_y, 0] - np.average(positions[along_y, 0], weights=masses[along_y])
    return np.column_stack([along_x, along_y, turn])


def _align_repeated(squares: Floats, vectors: Floats, motions: Floats) -> Floats:
    """Modes of one period, as in a square plan, come in any mixture. Turn them to x, then y, then torsion."""
    for group in np.split(np.arange(len(squares)), np.flatnonzero(np.diff(squares) > 1e-9 * squares[1:]) + 1):
        if len(group) > 1:
            vectors[:, group] = vectors[:, group] @ np.linalg.qr(vectors[:, group].T @ motions, mode="complete")[0]
    return vectors
