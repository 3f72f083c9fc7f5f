"""From the states of a run, static or dynamic, to the variables of its result."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from linksim.analysis import gauges
from linksim.analysis.damage import link_damage
from linksim.analysis.descriptions import Variables, describe_frame, link_yield_shears
from linksim.analysis.extremes import sampled
from linksim.analysis.hinge_set import brace_deformations, end_rotations, link_plastic_rotations
from linksim.analysis.member_demands import MemberDemands
from linksim.common.arrays import Floats, Integers
from linksim.common.errors import warn
from linksim.elements.bar import AXIAL, BASIC_FORCES, STRONG_END, STRONG_START
from linksim.kernels.envelope import Sampled
from linksim.model.frame import Frame
from linksim.model.tables.settings import SHORT_LINK_MODELS


@dataclass(frozen=True)
class Recovery:
    basis: gauges.Basis  # of the hinges that yielded
    amplitudes: Floats  # by step
    plastic: Floats
    lagging: Floats

    def variables(self, kept: np.ndarray | slice) -> Variables:
        """The frame, histories at the `kept` steps, and peaks over all of them."""
        loaded, frame, states = self.basis.loaded, self.basis.loaded.frame, self._states[kept]
        of_links = self.member_influence[frame.link_indices]
        rotation = self._gauged(gauges.link_rotations(loaded), len(of_links))
        return {
            **describe_frame(frame),
            "floor_displacement": self._motions[kept, :, :2],
            "floor_rotation": self._motions[kept, :, 2],
            "drift": self._drifts[kept][..., :2].mean(axis=3),  # of the largest part
            "restoring_base_shear": self._gauged(gauges.base_shears(loaded), 2)[kept],
            "link_shear": self._link_shear[kept],
            "link_axial": _by_step(of_links[:, AXIAL], states),
            "link_moment": _by_step(of_links[:, [STRONG_START, STRONG_END]], states),
            "link_rotation": rotation[kept],
            "link_plastic_rotation": link_plastic_rotations(loaded.assembly, self.basis.hinges, self.plastic[kept]),
            "peak_link_rotation": peak(rotation),
            "force": list(BASIC_FORCES),
            **self.demands(MemberDemands(loaded).over(self.member_influence, self.history).peaks),
            "state": states,
            "member_influence": self.member_influence,
        }

    def demands(self, of_members: Mapping[str, Floats]) -> Variables:
        """The peaks that are checked, with those that MemberDemands has found."""
        loaded, frame = self.basis.loaded, self.basis.loaded.frame
        _warn_of_axial_force(frame, np.maximum(of_members["axial_max"], -of_members["axial_min"]))
        # Most steps leave every hinge as it was, and add nothing to a peak, a sum or a count of cycles.
        steps = np.flatnonzero(np.append(True, (self.plastic[1:] != self.plastic[:-1]).any(axis=1)))
        shear, deformations = peak(self._link_shear), self.plastic[steps]
        plastic = link_plastic_rotations(loaded.assembly, self.basis.hinges, deformations)
        return {
            "peak_floor_displacement": peak(self._motions)[:, :2],
            "peak_drift": peak(self._drifts).max(axis=2),
            "peak_link_shear": shear,
            "peak_plastic_rotation": peak(plastic),
            "cumulative_plastic_rotation": np.abs(np.diff(plastic, axis=0)).sum(axis=0),
            "link_damage": link_damage(loaded.assembly, self.basis.hinges, deformations, plastic),
            "overstrength": shear / link_yield_shears(frame),
            **self._hinge_peaks(steps, deformations),
            **{f"member_{name}": values for name, values in of_members.items()},
        }

    @cached_property
    def history(self) -> Sampled:
        return sampled(self._states)

    @cached_property
    def _states(self) -> Floats:
        return np.column_stack([np.ones(len(self.plastic)), self.amplitudes, self.plastic, self.lagging])

    @cached_property
    def _displacements(self) -> Floats:
        return self.basis.by_state(lags=self.lagging.size > 0)

    def _gauged(self, of: gauges.Gauges, *shape: int) -> Floats:
        by_state = of.by_state(self.basis, self._displacements)
        return _by_step(by_state.reshape(*shape, by_state.shape[1]), self._states)

    @cached_property
    def _motions(self) -> Floats:
        return self._gauged(gauges.floor_motions(self.basis.loaded), len(self.basis.loaded.frame.floors), 3)

    @cached_property
    def _drifts(self) -> Floats:
        return self._gauged(gauges.edge_drifts(self.basis.loaded), len(self.basis.loaded.frame.floors), 2, -1)

    @cached_property
    def member_influence(self) -> Floats:
        forces = gauges.member_forces(self.basis.loaded).by_state(self.basis, self._displacements)
        return forces.reshape(len(self.basis.loaded.frame.members), 6, -1)

    @cached_property
    def _link_shear(self) -> Floats:
        frame = self.basis.loaded.frame
        of_links, lengths = self.member_influence[frame.link_indices], np.array([link.length for link in frame.links])
        return _by_step(-(of_links[:, STRONG_START] + of_links[:, STRONG_END]) / lengths[:, None], self._states)

    def _hinge_peaks(self, steps: Integers, deformations: Floats) -> Variables:
        assembly, influence = self.basis.loaded.assembly, self.member_influence[:, AXIAL]
        rotations, axial = np.zeros((2, len(influence), 2))
        for member, by_step in end_rotations(assembly, self.basis.hinges, deformations):
            rotations[member] = by_step.max(axis=0)
            # A hinge keeps its rotation as it unloads, so the instant is the first at which the peak is reached.
            reached = steps[(by_step >= (1 - 1e-9) * rotations[member]).argmax(axis=0)]
            axial[member] = self._states[reached] @ influence[member] * (rotations[member] > 0)
        shortening, elongation = brace_deformations(assembly, self.basis.hinges, deformations)
        return {
            "peak_brace_shortening": shortening,
            "peak_brace_elongation": elongation,
            "peak_hinge_rotation": rotations.max(axis=1),
            "peak_end_rotation": rotations,
            "axial_at_peak_rotation": axial,
        }


def _by_step(by_state: Floats, states: Floats) -> Floats:
    """Each quantity's steps lie together in memory, where their peak is found several times as fast."""
    histories = by_state.reshape(-1, states.shape[1]) @ states.T
    return np.moveaxis(histories.reshape(*by_state.shape[:-1], len(states)), -1, 0)


def peak(history: Floats) -> Floats:
    return np.maximum(history.max(axis=0), -history.min(axis=0)) + 0.0  # no copy, and no -0.0


def _warn_of_axial_force(frame: Frame, axial_forces: Floats) -> None:
    ratios = {frame.members[k].name: axial_forces[k] / frame.members[k].expected_axial for k in frame.link_indices}
    if frame.link_settings.model in SHORT_LINK_MODELS and max(ratios.values(), default=0) > 0.15:
        warn(
            f"The axial force of link '{max(ratios, key=ratios.__getitem__)}' passes 15 % of its yield force, which "
            "lowers its strength (TBDY Eq 9.20). Only the link model shear-moment takes that into account."
        )
