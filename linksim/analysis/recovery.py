"""From the states of a run, static or dynamic, to the variables of its result."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from linksim.analysis import gauges
from linksim.analysis.damage import link_damage
from linksim.analysis.descriptions import Variables, describe_frame, link_yield_shears
from linksim.analysis.hinge_set import brace_deformations, end_rotations, link_plastic_rotations
from linksim.analysis.member_demands import member_demands
from linksim.common.arrays import Floats
from linksim.common.errors import warn
from linksim.elements.bar import AXIAL, BASIC_FORCES, STRONG_END, STRONG_START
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
        of_links = self._member_influence[frame.link_indices]
        rotation = self._history(gauges.link_rotations(loaded), len(of_links))
        return {
            **describe_frame(frame),
            "floor_displacement": self._motions[kept, :, :2],
            "floor_rotation": self._motions[kept, :, 2],
            "drift": self._drifts[kept][..., :2].mean(axis=3),  # of the largest part
            "restoring_base_shear": self._history(gauges.base_shears(loaded), 2)[kept],
            "link_shear": self._link_shear[kept],
            "link_axial": states @ of_links[:, AXIAL].T,
            "link_moment": np.stack([states @ of_links[:, end].T for end in (STRONG_START, STRONG_END)], axis=2),
            "link_rotation": rotation[kept],
            "link_plastic_rotation": self._link_plastic[kept],
            "peak_link_rotation": peak(rotation),
            "force": list(BASIC_FORCES),
            **self.demands(kept),
        }

    def demands(self, kept: np.ndarray | slice, capacities: Floats | None = None) -> Variables:
        """The peaks that are checked, and what gives any member's forces at the `kept` steps."""
        loaded, frame, members = self.basis.loaded, self.basis.loaded.frame, self._member_influence
        demands = member_demands(loaded, np.arange(len(members)), members, self._states, capacities)
        _warn_of_axial_force(frame, np.maximum(demands["axial_max"], -demands["axial_min"]))
        shear, plastic = peak(self._link_shear), self._link_plastic
        return {
            "peak_floor_displacement": peak(self._motions)[:, :2],
            "peak_drift": peak(self._drifts).max(axis=2),
            "peak_link_shear": shear,
            "peak_plastic_rotation": peak(plastic),
            "cumulative_plastic_rotation": np.abs(np.diff(plastic, axis=0)).sum(axis=0),
            "link_damage": link_damage(loaded.assembly, self.basis.hinges, self.plastic, plastic),
            "overstrength": shear / link_yield_shears(frame),
            **self._hinge_peaks(members[:, AXIAL], self._states),
            **{f"member_{name}": values for name, values in demands.items()},
            "state": self._states[kept],
            "member_influence": members,
        }

    @cached_property
    def _states(self) -> Floats:
        return np.column_stack([np.ones(len(self.plastic)), self.amplitudes, self.plastic, self.lagging])

    @cached_property
    def _displacements(self) -> Floats:
        return self.basis.by_state(lags=self.lagging.size > 0)

    def _history(self, of: gauges.Gauges, *shape: int) -> Floats:
        """By step. Each gauge's steps lie together in memory, where their peak is found several times as fast."""
        by_gauge = of.by_state(self.basis, self._displacements) @ self._states.T
        return np.moveaxis(by_gauge.reshape(*shape, len(self._states)), -1, 0)

    @cached_property
    def _motions(self) -> Floats:
        return self._history(gauges.floor_motions(self.basis.loaded), len(self.basis.loaded.frame.floors), 3)

    @cached_property
    def _drifts(self) -> Floats:
        return self._history(gauges.edge_drifts(self.basis.loaded), len(self.basis.loaded.frame.floors), 2, -1)

    @cached_property
    def _member_influence(self) -> Floats:
        forces = gauges.member_forces(self.basis.loaded).by_state(self.basis, self._displacements)
        return forces.reshape(len(self.basis.loaded.frame.members), 6, -1)

    @cached_property
    def _link_shear(self) -> Floats:
        frame = self.basis.loaded.frame
        of_links, lengths = self._member_influence[frame.link_indices], np.array([link.length for link in frame.links])
        return (-(of_links[:, STRONG_START] + of_links[:, STRONG_END]) @ self._states.T).T / lengths

    @cached_property
    def _link_plastic(self) -> Floats:
        return link_plastic_rotations(self.basis.loaded.assembly, self.basis.hinges, self.plastic)

    def _hinge_peaks(self, axial_influence: Floats, states: Floats) -> Variables:
        rotations, axial = np.zeros((2, len(axial_influence), 2))
        for member, by_step in end_rotations(self.basis.loaded.assembly, self.basis.hinges, self.plastic):
            rotations[member] = by_step.max(axis=0)
            # A hinge keeps its rotation as it unloads, so the instant is the first at which the peak is reached.
            reached = (by_step >= (1 - 1e-9) * rotations[member]).argmax(axis=0)
            axial[member] = states[reached] @ axial_influence[member] * (rotations[member] > 0)
        shortening, elongation = brace_deformations(self.basis.loaded.assembly, self.basis.hinges, self.plastic)
        return {
            "peak_brace_shortening": shortening,
            "peak_brace_elongation": elongation,
            "peak_hinge_rotation": rotations.max(axis=1),
            "peak_end_rotation": rotations,
            "axial_at_peak_rotation": axial,
        }


def peak(history: Floats) -> Floats:
    return np.maximum(history.max(axis=0), -history.min(axis=0)) + 0.0  # no copy, and no -0.0


def _warn_of_axial_force(frame: Frame, axial_forces: Floats) -> None:
    ratios = {frame.members[k].name: axial_forces[k] / frame.members[k].expected_axial for k in frame.link_indices}
    if frame.link_settings.model in SHORT_LINK_MODELS and max(ratios.values(), default=0) > 0.15:
        warn(
            f"The axial force of link '{max(ratios, key=ratios.__getitem__)}' passes 15 % of its yield force, which "
            "lowers its strength (TBDY Eq 9.20). Only the link model shear-moment takes that into account."
        )
