"""The members' forces over a history, against the strengths at which they would yield or buckle."""

import functools
import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from linksim.analysis.elastic.gravity import LoadedFrame
from linksim.analysis.extremes import find_extremes
from linksim.common.arrays import Floats, Integers
from linksim.elements.buckling import BucklingLengths, buckling
from linksim.elements.span_diagrams import Pieces
from linksim.kernels import envelope
from linksim.model.frame import Member, Steel
from linksim.model.sections import Section

_PIECES_AT_ONCE = 2048


class Demands(NamedTuple):
    peaks: dict[str, Floats]  # the envelope.EXTREMES and `buckling_ratio`. An unknown ratio is NaN
    capacity_steps: Integers  # when each member reaches its capacity ratio


class MemberDemands:
    """Of the members `which`, in rising order, or of all. Histories change nothing in it, so threads can share one.

    `capacities` gives their design strengths in tension, compression, strong and weak bending, and shear; without
    it there is no capacity ratio.
    """

    def __init__(self, loaded: LoadedFrame, which: Integers | None = None, capacities: Floats | None = None) -> None:
        which = np.arange(len(loaded.frame.members)) if which is None else which
        members = [loaded.frame.members[index] for index in which]
        table, is_link = strength_table(members, capacities), np.array([member.role == "link" for member in members])
        self._buckles = np.array([member.buckles for member in members])
        self._unknown = {
            "yield_ratio": is_link | ~table[envelope.PER_AXIAL : envelope.PER_SHEAR].all(axis=0),
            "capacity_ratio": ~table[envelope.PER_TENSION_CAPACITY :].all(axis=0),
            "buckling_ratio": is_link | self._buckles,
        }
        self._buckling_strengths = np.array([buckling_strength(member) for member in members])
        self._pieces = loaded.loading.pieces.of_members(which)
        self._owners = np.searchsorted(which, self._pieces.members)
        self._table = piece_table(loaded, self._pieces, table.take(self._owners, axis=1))

    def over(self, influence: Floats, history: envelope.Sampled) -> Demands:
        """`influence` is by member, basic force and state."""
        *extremes, steps = self._over_pieces(influence, history)
        demands = dict(zip(envelope.EXTREMES, extremes, strict=True))
        demands["buckling_ratio"] = np.maximum(demands["axial_min"], 0) / self._buckling_strengths
        demands["axial_min"] = 0.0 - demands["axial_min"]
        for name, unknown in self._unknown.items():
            demands[name][unknown] = np.nan
        # The law of a buckling brace has its bending between the ends, so it is never past its strength.
        demands["yield_ratio"][self._buckles] = np.minimum(demands["yield_ratio"][self._buckles], 1)
        return Demands(demands, steps.astype(np.int64))

    def _over_pieces(self, influence: Floats, history: envelope.Sampled) -> Floats:
        """A member with a point load or an uneven load is searched piece by piece."""
        owners = self._owners
        if len(owners) == len(influence):
            return find_extremes(influence, history, self._table)
        parts = []
        for rows in np.array_split(np.arange(len(owners)), 1 + len(owners) // _PIECES_AT_ONCE):
            forces, own = self._pieces.taken(rows).basic_forces(influence[owners[rows]])
            forces[:, :, 0] += own  # the first state is 1
            parts.append(find_extremes(forces, history, self._table.take(rows, axis=1)))
        of_pieces, firsts = np.hstack(parts), np.searchsorted(owners, np.arange(len(influence)))
        extremes = np.maximum.reduceat(of_pieces, firsts, axis=1)
        worst = np.lexsort((-of_pieces[envelope.CAPACITY_RATIO], owners))[firsts]
        extremes[envelope.CAPACITY_STEP] = of_pieces[envelope.CAPACITY_STEP, worst]
        return extremes


def strength_table(members: Sequence[Member], capacities: Floats | None = None) -> Floats:
    """The inverse strengths that the envelope's kernel takes, with 0 for those that are unknown."""
    strengths = [(m.expected_axial, m.expected_moment, m.expected_weak_moment, m.expected_shear) for m in members]
    known = np.column_stack([strengths, np.zeros((len(members), 5)) if capacities is None else capacities]).T
    table = np.zeros((envelope.MEMBER_ROWS, len(members)))
    np.divide(1, known, out=table[envelope.PER_AXIAL :], where=known > 0)
    return table


def piece_table(loaded: LoadedFrame, pieces: Pieces, table: Floats) -> Floats:
    """Fills in the length and the load of each piece, in a table that has its member's strengths."""
    lengths, bulges = loaded.assembly.geometry.lengths[pieces.members] * np.diff(pieces.places)[:, 0], pieces.bulges.T
    table[envelope.PER_LENGTH], table[envelope.END_SHEAR] = 1 / lengths, 4 * np.abs(bulges[0]) / lengths
    table[[envelope.SPAN, envelope.WEAK_SPAN]] = bulges
    table[[envelope.CREST, envelope.WEAK_CREST]] = 1 / np.where(np.abs(bulges) > 1e-100, 8 * bulges, np.inf)
    return table


def buckling_strength(member: Member) -> float:
    """At expected strength, with the member's own length as each buckling length."""
    return _strength_at(member.section, member.steel, member.span) if member.steel.expected_yield_stress else math.nan


@functools.lru_cache(maxsize=4096)
def _strength_at(section: Section, steel: Steel, length: float) -> float:
    expected = replace(steel, yield_stress=steel.expected_yield_stress)
    return buckling(section, expected, BucklingLengths(length, length, length)).strength
