"""The frame's sparse matrices.

Basic forces are six for each member, then one for each spring:

    forces = stiffness @ (compatibility @ displacements - hinge_modes @ plastic deformations - span deformations)
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from linksim.analysis.elastic.freedoms import RX, Freedoms, find_freedoms
from linksim.common.arrays import Floats, Integers
from linksim.common.errors import InputError
from linksim.elements import span_effects
from linksim.elements.bar import BarGeometry
from linksim.elements.bar_stiffness import Bars
from linksim.elements.hinge import Hinge
from linksim.elements.link_models import link_element
from linksim.elements.member_hinges import member_hinges
from linksim.elements.span_diagrams import Diagrams, Pieces
from linksim.elements.span_loads import SpanLoads
from linksim.model.frame import Frame
from linksim.model.tables.frame import DIRECTIONS


@dataclass(frozen=True)
class Loading:
    on_nodes: Floats  # by displacement, with what the members' loads bring to their ends
    span_loads: SpanLoads
    span_deformations: Floats  # by basic force
    released_forces: Floats  # by basic force

    @cached_property
    def diagrams(self) -> Diagrams:
        return Diagrams.of(self.span_loads)

    @cached_property
    def pieces(self) -> Pieces:
        return Pieces.of(self.span_loads)


@dataclass(frozen=True)
class Assembly:
    frame: Frame
    bars: Bars
    span_loads: SpanLoads  # of every case
    freedoms: Freedoms
    compatibility: sparse.csr_array  # basic deformation by displacement
    tilts: sparse.csr_array  # of six parts of each member, by displacement
    tilting_lengths: Floats  # member, part
    support_springs: Floats  # by displacement
    stiffness: sparse.csr_array  # basic force by basic deformation
    hinge_modes: sparse.csr_array  # basic deformation by hinge
    hinges: tuple[Hinge, ...]
    hinge_members: Integers

    @property
    def geometry(self) -> BarGeometry:
        return self.bars.geometry

    def elastic_stiffness(self) -> sparse.csr_array:
        """By freedom."""
        expand = self.freedoms.expand
        deformations = self.compatibility @ expand
        stiffness = deformations.T @ self.stiffness @ deformations
        if self.support_springs.any():
            stiffness += expand.T @ sparse.diags_array(self.support_springs) @ expand
        return stiffness

    def geometric_stiffness(self, axial_forces: Floats) -> sparse.csr_array:
        """P-Δ of the members' chords and rigid ends, by displacement. Tension is positive."""
        return self.tilts.T @ sparse.diags_array((axial_forces[:, None] * self.tilting_lengths).ravel()) @ self.tilts

    def loading(self, factors: Mapping[str, float]) -> Loading:
        """The sum of the load cases, each times its factor."""
        on_nodes = np.zeros(self.compatibility.shape[1])
        for load in self.frame.node_loads:
            on_nodes[6 * load.node : 6 * load.node + 6] += factors.get(load.case, 0.0) * np.array(load.load)
        on_members, (deformations, released) = self.span_loads.factored(factors), np.zeros((2, self.stiffness.shape[0]))
        if len(on_members.members):
            np.add.at(on_nodes, _end_displacements(self.frame), span_effects.node_forces(on_members))
            in_bars = slice(6 * len(self.frame.members))
            deformations[in_bars] = span_effects.span_deformations(on_members, self.bars).ravel()
            released[in_bars] = span_effects.released_forces(on_members, self.bars).ravel()
        return Loading(on_nodes, on_members, deformations, released)

    def load_vector(self, loading: Loading) -> Floats:
        """By freedom."""
        fixed_end = self.compatibility.T @ (self.stiffness @ loading.span_deformations - loading.released_forces)
        return self.freedoms.expand.T @ (loading.on_nodes + fixed_end)

    def basic_forces(self, displacements: Floats, loading: Loading) -> Floats:
        """With no hinge deformed."""
        return (
            self.stiffness @ (self.compatibility @ displacements - loading.span_deformations) + loading.released_forces
        )


def assemble(frame: Frame) -> Assembly:
    hinges: list[Hinge] = []
    owners, shear_deforms = [], []
    for index, member in enumerate(frame.members):
        link = link_element(member, frame.settings_of(member)) if member.role == "link" else None
        own = link.hinges if link else member_hinges(member, frame.planar) if any(member.hinges) else ()
        hinges += own
        owners += [index] * len(own)
        shear_deforms.append(link.bar_deforms_in_shear if link else member.shear_deformation)

    geometry, hinge_members = BarGeometry.of(frame), np.array(owners, np.int64)
    bar_rows = 6 * len(frame.members)
    directions = np.array([hinge.direction for hinge in hinges], np.float64).reshape(-1, 6, 1)
    in_bars = _scatter(
        directions, 6 * hinge_members[:, None] + np.arange(6), np.arange(len(hinges))[:, None], (bar_rows, len(hinges))
    )
    sprung = [k for k, hinge in enumerate(hinges) if hinge.spring]

    columns, elements = _end_displacements(frame), Bars.of(frame.members, geometry, shear_deforms)
    rows, width = np.arange(bar_rows).reshape(-1, 6), 6 * len(frame.nodes)
    by_bar, bar_stiffness = geometry.compatibility(), elements.stiffness()
    compatibility, hinge_modes = _scatter(by_bar, rows, columns, (bar_rows, width)), in_bars
    stiffness = _scatter(bar_stiffness, rows, rows, (bar_rows, bar_rows))
    if sprung:  # a spring takes its deformation out of the bar's, and its hinge then acts in the spring alone
        springs = sparse.eye_array(len(hinges), format="csr")[sprung]
        blocks = [[compatibility, -in_bars @ springs.T], [None, sparse.eye_array(len(sprung))]]
        compatibility = sparse.block_array(blocks, format="csr")
        hinge_modes = sparse.vstack([in_bars - in_bars @ springs.T @ springs, springs], format="csr")
        of_springs = sparse.diags_array(np.array([hinges[k].spring for k in sprung], np.float64))
        stiffness = sparse.block_diag([stiffness, of_springs], format="csr")

    tilts, tilting_lengths = geometry.tilts()
    support_springs = np.ravel([node.springs for node in frame.nodes])
    diagonal = (by_bar * (bar_stiffness @ by_bar)).sum(axis=1)
    resisted = np.bincount(columns.ravel(), diagonal.ravel(), width) + support_springs > 0
    _refuse_unresisted_moments(frame, resisted)
    return Assembly(
        frame=frame,
        bars=elements,
        span_loads=SpanLoads.of(frame.member_loads, geometry),
        freedoms=find_freedoms(frame, [frame.members[owners[k]].name for k in sprung], resisted),
        compatibility=compatibility,
        tilts=_scatter(tilts, rows, columns, (bar_rows, width + len(sprung))),
        tilting_lengths=tilting_lengths,
        support_springs=np.concatenate([support_springs, np.zeros(len(sprung))]),
        stiffness=stiffness,
        hinge_modes=hinge_modes,
        hinges=tuple(hinges),
        hinge_members=hinge_members,
    )


def _end_displacements(frame: Frame) -> Integers:
    """By member: the 12 of its two nodes."""
    return (6 * np.array([member.nodes for member in frame.members])[:, :, None] + np.arange(6)).reshape(-1, 12)


def _scatter(blocks: Floats, rows: np.ndarray, columns: np.ndarray, shape: tuple[int, int]) -> sparse.csr_array:
    block, row, column = np.unravel_index(np.flatnonzero(blocks != 0), blocks.shape)  # thrice as fast as nonzero
    return sparse.csr_array((blocks[block, row, column], (rows[block, row], columns[block, column])), shape=shape)


def _refuse_unresisted_moments(frame: Frame, resisted: np.ndarray) -> None:
    for load in frame.node_loads:
        node = frame.nodes[load.node]
        for way in range(RX, 6):
            if load.load[way] and not resisted[6 * load.node + way] and not node.fixed[way]:
                raise InputError(
                    f"the frame is a mechanism: nothing resists the moment on node '{node.name}' "
                    f"in direction {DIRECTIONS[way]}."
                )
