"""The forces in braces, beams and columns against their capacities at expected strength (TBDY 5.8.2)."""

import functools
import itertools
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from linksim.analysis.descriptions import Variables
from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.time_history import response_to
from linksim.analysis.member_demands import Demands, MemberDemands
from linksim.checks.frame.link_bays import beam_thrusts, find_link_bays
from linksim.checks.frame.structure import Structure
from linksim.checks.frame.topology import Topology
from linksim.checks.members.capacities import member_capacities
from linksim.checks.systems.braces.mechanisms import hidden_thrusts
from linksim.common.arrays import Floats, Integers
from linksim.motions.motion import Motion
from linksim.studies.assessment.braces import judged_braces
from linksim.studies.assessment.member_ratios import ACTIONS, PLACES, governing, hinged_ends

_STRENGTHS = ("tension", "compression", "strong-moment", "weak-moment", "shear")
_MEMBERS_AT_ONCE = 6


class CheckedRuns:
    """Time histories whose results have every member's capacity ratio. Threads can share one."""

    def __init__(self, dynamics: Dynamics) -> None:
        self.dynamics, frame = dynamics, dynamics.model.frame
        strengths = [capacity.strengths for capacity in member_capacities(dynamics.model, expected=True).values()]
        # Zero marks a strength that no clause gives, and a link, whose rotation is checked instead.
        self.capacities = np.array([[own[act].at() if act in own else 0.0 for act in _STRENGTHS] for own in strengths])
        self.capacities[frame.link_indices] = 0
        self._braces = judged_braces(frame)
        topology = Topology(frame)
        self.thrusts = beam_thrusts(topology, bays := find_link_bays(topology))
        linked = {brace for bay in bays for brace in bay.braces}
        if any(member.role == "brace" and k not in linked for k, member in enumerate(frame.members)):
            self.thrusts += hidden_thrusts(Structure.of(dynamics.model))
        self._beams = np.unique(self.thrusts.nonzero()[0] // 6)
        # A hinge in such a beam does not feel the thrust, so it cannot stand in for the check of the beam's moment.
        self._members = [
            replace(member, hinges=(False, False)) if k in self._beams else member
            for k, member in enumerate(frame.members)
        ]
        self._hinged = np.array([any(hinged_ends(member)) for member in self._members])
        self._pieces = functools.cache(lambda k: dynamics.loaded.loading.pieces.of_members(np.array([k])))
        self._of_all = MemberDemands(dynamics.loaded, capacities=self.capacities)
        if len(self._beams):
            self._of_beams = MemberDemands(dynamics.loaded, self._beams, self.capacities[self._beams])

    def run(self, motion: Motion, scale: float) -> Variables:
        """The peaks that are checked, what governs each member, and how the run ended."""
        with response_to(self.dynamics, motion, scale) as response:
            influence, history = response.recovery.member_influence, response.recovery.history
            demands = self._of_all.over(influence, history)
            peaks = response.recovery.demands(demands.peaks)
            if len(self._beams):
                thrusts = self.thrusts @ influence.reshape(-1, influence.shape[2])
                influence = influence + thrusts.reshape(influence.shape)
                self._add_thrusts(demands, self._of_beams.over(influence[self._beams], history))
            governing = self._governing(demands, influence, history.states, response.kept)
            ending = response.ending() | {"end_time": response.run.steps * response.run.dt}
            return peaks | response.peaks() | governing | ending

    def _add_thrusts(self, demands: Demands, thrust: Demands) -> None:
        """A rigid diaphragm takes the braces' thrust from a braced bay's beam. Check the beam with it too."""
        beams = self._beams
        for name in ("axial_min", "axial_max", "yield_ratio", "buckling_ratio", "capacity_ratio"):
            own, worse = demands.peaks[name], np.minimum if name == "axial_min" else np.maximum
            own[beams] = worse(own[beams], thrust.peaks[name])
        demands.capacity_steps[beams] = thrust.capacity_steps

    def _governing(self, demands: Demands, influence: Floats, states: Floats, kept: np.ndarray | slice) -> Variables:
        """Takes the moments at hinges out of the ratios, and says what governs each ratio that is over 1."""
        ratios, shears = demands.peaks["capacity_ratio"], demands.peaks["shear"]
        actions, places = np.full((2, len(ratios)), "", object)
        known = np.isfinite(ratios)
        for k in self._braces:  # Table 5C.4 limits its deformation, in place of its axial force and bending
            if known[k]:
                ratios[k], known[k] = shears[k] / self.capacities[k, ACTIONS.index("shear")], False
        over = np.flatnonzero(known & ~self._hinged & (ratios > 1))
        at_worst = ((k, states[None, demands.capacity_steps[k]] @ influence[k].T) for k in over.tolist())
        hinged = _histories(influence, states[kept], np.flatnonzero(known & self._hinged))
        for k, forces in itertools.chain(at_worst, hinged):
            found = governing(self._members[k], forces, self._pieces(k), shears[k], self.capacities[k])
            ratios[k] = found.ratio if self._hinged[k] else ratios[k]
            if ratios[k] > 1:
                actions[k], places[k] = ACTIONS[found.action], PLACES[found.place]
        return {"governing_action": actions, "governing_place": places}


def _histories(influence: Floats, states: Floats, members: Integers) -> Iterator[tuple[int, Floats]]:
    """Each member with its basic forces by step. A few members share one pass over the states."""
    for first in range(0, len(members), _MEMBERS_AT_ONCE):
        some = members[first : first + _MEMBERS_AT_ONCE]
        forces = (influence[some].reshape(-1, states.shape[1]) @ states.T).reshape(len(some), -1, len(states))
        yield from zip(some.tolist(), forces.transpose(0, 2, 1), strict=True)
