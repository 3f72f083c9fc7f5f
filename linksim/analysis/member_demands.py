"""The members' forces over a history, against the strengths at which they would yield or buckle."""

import functools
import math
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
from threadpoolctl import threadpool_limits

from linksim.analysis.elastic.gravity import LoadedFrame
from linksim.common.arrays import Floats, Integers
from linksim.common.cores import LARGE_FRAME, usable_cores
from linksim.elements.bar import TORSION
from linksim.elements.buckling import BucklingLengths, buckling
from linksim.elements.span_diagrams import Pieces
from linksim.kernels import envelope
from linksim.model.frame import Member, Steel
from linksim.model.sections import Section

_STEPS_AT_ONCE, _MEMBERS_AT_ONCE = 256, 128  # their forces stay in the processor's cache
_PIECES_AT_ONCE = 2048
_LEAST_STRIDE, _MOST_STRETCHES = 16, 2000


def member_demands(
    loaded: LoadedFrame, which: Integers, influence: Floats, states: Floats, capacities: Floats | None = None
) -> dict[str, Floats]:
    """For the members `which`, in rising order: the envelope.EXTREMES and `buckling_ratio`. An unknown ratio is NaN.

    `influence` is by member, basic force and state, and `states` by step. `capacities` gives each member's design
    strength in tension, compression, strong and weak bending, and shear; without it there is no capacity ratio.
    """
    members = [loaded.frame.members[index] for index in which]
    table = strength_table(members, capacities)
    demands = dict(zip(envelope.EXTREMES, _over_pieces(loaded, which, influence, states, table), strict=True))
    is_link = np.array([member.role == "link" for member in members])
    demands["yield_ratio"][is_link | ~table[envelope.PER_AXIAL : envelope.PER_SHEAR].all(axis=0)] = np.nan
    demands["capacity_ratio"][~table[envelope.PER_TENSION_CAPACITY :].all(axis=0)] = np.nan
    ratios = np.maximum(-demands["axial_min"], 0) / [buckling_strength(member) for member in members]
    # The law of a buckling brace has its bending between the ends, so it is never past its strength.
    buckles = np.array([member.buckles for member in members])
    demands["yield_ratio"][buckles] = np.minimum(demands["yield_ratio"][buckles], 1)
    return {**demands, "buckling_ratio": np.where(is_link | buckles, np.nan, ratios)}


def strength_table(members: Sequence[Member], capacities: Floats | None = None) -> Floats:
    """The inverse strengths that the envelope's kernel takes, with 0 for those that are unknown."""
    strengths = [(m.expected_axial, m.expected_moment, m.expected_weak_moment, m.expected_shear) for m in members]
    known = np.column_stack([strengths, np.zeros((len(members), 5)) if capacities is None else capacities]).T
    table = np.zeros((envelope.MEMBER_COLUMNS, len(members)))
    np.divide(1, known, out=table[envelope.PER_AXIAL :], where=known > 0)
    return table


def piece_table(loaded: LoadedFrame, pieces: Pieces, table: Floats) -> Floats:
    """Fills in the length and the load of each piece, in a table that has its member's strengths."""
    table[envelope.LENGTH] = loaded.assembly.geometry.lengths[pieces.members] * np.diff(pieces.places)[:, 0]
    table[[envelope.SPAN, envelope.WEAK_SPAN]] = pieces.bulges.T
    table[envelope.END_SHEAR] = 4 * np.abs(table[envelope.SPAN]) / table[envelope.LENGTH]
    return table


def _over_pieces(loaded: LoadedFrame, which: Integers, influence: Floats, states: Floats, table: Floats) -> Floats:
    """The extremes by member. One with a point load or an uneven load is searched piece by piece."""
    pieces = loaded.loading.pieces.of_members(which)
    owners = np.searchsorted(which, pieces.members)
    table = piece_table(loaded, pieces, table.take(owners, axis=1))
    if len(owners) == len(which):
        return _extremes(influence, states, table)
    parts = []
    for rows in np.array_split(np.arange(len(owners)), 1 + len(owners) // _PIECES_AT_ONCE):
        forces, own = pieces.taken(rows).basic_forces(influence[owners[rows]])
        forces[:, :, 0] += own  # the first state is 1
        parts.append(_extremes(forces, states, table.take(rows, axis=1)))
    extremes, firsts = np.hstack(parts), np.searchsorted(pieces.members, which)
    return np.vstack([np.minimum.reduceat(extremes[0], firsts), np.maximum.reduceat(extremes[1:], firsts, axis=1)])


def _extremes(influence: Floats, states: Floats, table: Floats) -> Floats:
    """Every force at every step would be the costliest product of a run.

    So every 16th step or so is taken first, and then only the stretches between that could hold an extreme.
    """
    stride = max(_LEAST_STRIDE, len(states) // _MOST_STRETCHES)
    marks, gaps = _chords(states, stride)
    extremes = np.zeros((len(envelope.EXTREMES), len(influence)))

    def fill(block: tuple[Integers, Integers]) -> None:
        members, carried = block
        by_state = np.ascontiguousarray(influence[np.ix_(members, carried)].transpose(1, 2, 0))
        own_table, own = table.take(members, axis=1), np.zeros((len(extremes), len(members)))
        own[0], own[1] = np.inf, -np.inf
        forces, force_gaps = np.zeros((2, TORSION, max(len(marks), _STEPS_AT_ONCE), len(members)))

        def widen(values: Floats) -> None:
            for force, matrix in zip(carried, by_state, strict=True):
                np.matmul(values, matrix, out=forces[force, : len(values)])
            envelope.widen_envelopes(forces, len(values), own_table, own)

        widen(marks)
        for force, matrix in zip(carried, by_state, strict=True):
            np.matmul(gaps, np.abs(matrix), out=force_gaps[force, : len(gaps)])
        counts = np.zeros(len(gaps), np.int64)
        envelope.count_open(forces, force_gaps, own_table, own, counts)
        # After the last mark there is no chord, so those steps are always taken.
        steps = (stride * np.append(np.flatnonzero(counts), len(gaps))[:, None] + np.arange(1, stride)).ravel()
        steps = steps[steps < len(states)]
        for first in range(0, len(steps), _STEPS_AT_ONCE):
            widen(states[steps[first : first + _STEPS_AT_ONCE]])
        extremes[:, members] = own

    blocks = _alike(np.asarray(influence[:, :TORSION].any(axis=2)))
    if len(influence) > LARGE_FRAME:
        # Not BLAS's own threads: they spin, and slow to a crawl beside any other busy program.
        with threadpool_limits(1), ThreadPoolExecutor(usable_cores()) as pool:
            list(pool.map(fill, blocks))
    else:
        for block in blocks:
            fill(block)
    return extremes


def _chords(states: Floats, stride: int) -> tuple[Floats, Floats]:
    """The states at every `stride` steps, and how far those between stray from the straight lines that join them."""
    marks = np.ascontiguousarray(states[::stride])
    rises = np.diff(marks, axis=0)
    gaps = np.zeros_like(rises)
    for step in range(1, stride):
        np.maximum(gaps, np.abs(states[step::stride][: len(rises)] - marks[:-1] - step / stride * rises), out=gaps)
    return marks, gaps


def _alike(carries: np.ndarray) -> Iterator[tuple[Integers, Integers]]:
    """Blocks of members, each with the forces that its members carry: a pinned end has no moment."""
    patterns, pattern_of = np.unique(carries, axis=0, return_inverse=True)
    for number, pattern in enumerate(patterns):
        members = np.flatnonzero(pattern_of.ravel() == number)
        for first in range(0, len(members), _MEMBERS_AT_ONCE):
            yield members[first : first + _MEMBERS_AT_ONCE], np.flatnonzero(pattern)


def buckling_strength(member: Member) -> float:
    """At expected strength, with the member's own length as each buckling length."""
    return _strength_at(member.section, member.steel, member.span) if member.steel.expected_yield_stress else math.nan


@functools.lru_cache(maxsize=4096)
def _strength_at(section: Section, steel: Steel, length: float) -> float:
    expected = replace(steel, yield_stress=steel.expected_yield_stress)
    return buckling(section, expected, BucklingLengths(length, length, length)).strength
