"""A model as the design checks see it: what does not depend on the loads or on the method."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from linksim.analysis.elastic.second_order import ElasticFrame
from linksim.checks.frame.concentric_braces import ConcentricBrace, find_concentric_braces
from linksim.checks.frame.link_bays import LinkBay, beam_thrusts, find_link_bays
from linksim.checks.frame.moment_spans import MomentSpan, find_moment_spans
from linksim.checks.frame.storeys import Storey, find_storeys
from linksim.checks.frame.topology import Lengths, Topology
from linksim.checks.members.capacities import Capacity, member_capacity
from linksim.common.arrays import Floats
from linksim.model.frame import Frame
from linksim.model.model import Model
from linksim.model.tables.design import DesignTable


@dataclass(frozen=True)
class Structure:
    frame: Frame
    settings: DesignTable
    elastic: ElasticFrame
    topology: Topology
    storeys: list[Storey]
    link_bays: list[LinkBay]
    thrusts: sparse.csr_array
    lengths: list[Lengths]  # with K = 1
    capacities: list[Capacity]  # nominal, with K = 1

    @classmethod
    def of(cls, model: Model) -> "Structure":
        frame, settings = model.frame, model.tables.design
        elastic, topology = ElasticFrame(frame), Topology(frame)
        bays = find_link_bays(topology)
        lengths = [topology.lengths(index, settings.beam_bracing_m) for index in range(len(frame.members))]
        capacities = [member_capacity(*pair) for pair in zip(frame.members, lengths, strict=True)]
        storeys, thrusts = find_storeys(topology), beam_thrusts(topology, bays)
        return cls(frame, settings, elastic, topology, storeys, bays, thrusts, lengths, capacities)

    @cached_property
    def concentric_braces(self) -> list[ConcentricBrace]:
        return find_concentric_braces(self.topology, self.storeys, self.link_bays)

    @cached_property
    def moment_spans(self) -> list[MomentSpan]:
        braced = {beam for bay in self.link_bays for beam in bay.beams}
        return find_moment_spans(self.topology, braced.union(*(brace.members for brace in self.concentric_braces)))

    @property
    def directions(self) -> tuple[int, ...]:
        return (0,) if self.frame.planar else (0, 1)

    def with_role(self, role: str) -> list[int]:
        return [index for index, member in enumerate(self.frame.members) if member.role == role]

    def names(self, members: list[int]) -> list[str]:
        return [self.frame.members[index].name for index in members]

    def with_thrusts(self, forces: Floats) -> Floats:
        """Basic forces by member, with the axial force that diaphragms hide from the beams beside links."""
        return forces + (self.thrusts @ forces.reshape(self.thrusts.shape[0], -1)).reshape(forces.shape)

    def horizontal_forces(self, forces: Floats, direction: int) -> Floats:
        """By member: the force along x or y that it passes from its upper end to its lower, from basic forces."""
        axes, lengths = self.topology.axes, self.elastic.lengths
        local = np.stack([forces[:, 0], -forces[:, 1:3].sum(axis=1) / lengths, forces[:, 3:5].sum(axis=1) / lengths])
        return (local.T * axes[:, :, direction]).sum(axis=1) * np.sign(axes[:, 0, 2])
