"""From the states of a run, static or dynamic, to the variables of its result."""

from dataclasses import dataclass

import numpy as np

from linksim.analysis import gauges
from linksim.analysis.damage import link_damage
from linksim.analysis.descriptions import Variables, describe_frame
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

    def variables(self, kept: np.ndarray | slice, capacities: Floats | None = None) -> Variables:
        """Histories at the `kept` steps, and peaks over all of them."""
        loaded, frame = self.basis.loaded, self.basis.loaded.frame
        states = np.column_stack([np.ones(len(self.plastic)), self.amplitudes, self.plastic, self.lagging])
        displacements = self.basis.by_state(lags=self.lagging.size > 0)

        def history(of: gauges.Gauges, *shape: int) -> Floats:
            return (states @ of.by_state(self.basis, displacements).T).reshape(len(states), *shape)

        motions = history(gauges.floor_motions(loaded), len(frame.floors), 3)
        drifts = history(gauges.edge_drifts(loaded), len(frame.floors), 2, -1)
        members = gauges.member_forces(loaded).by_state(self.basis, displacements).reshape(len(frame.members), 6, -1)
        of_links = members[frame.link_indices]
        lengths = np.array([link.length for link in frame.links])
        shear = states @ -(of_links[:, STRONG_START] + of_links[:, STRONG_END]).T / lengths
        moments = np.stack([states[kept] @ of_links[:, end].T for end in (STRONG_START, STRONG_END)], axis=2)
        rotation = history(gauges.link_rotations(loaded), len(lengths))
        plastic = link_plastic_rotations(loaded.assembly, self.basis.hinges, self.plastic)
        demands = member_demands(loaded, np.arange(len(members)), members, states, capacities)
        _warn_of_axial_force(frame, np.maximum(demands["axial_max"], -demands["axial_min"]))
        described = describe_frame(frame)
        return {
            **described,
            "floor_displacement": motions[kept, :, :2],
            "floor_rotation": motions[kept, :, 2],
            "drift": drifts[kept][..., :2].mean(axis=3),  # of the largest part
            "restoring_base_shear": history(gauges.base_shears(loaded), 2)[kept],
            "link_shear": shear[kept],
            "link_axial": states[kept] @ of_links[:, AXIAL].T,
            "link_moment": moments,
            "link_rotation": rotation[kept],
            "link_plastic_rotation": plastic[kept],
            "peak_floor_displacement": peak(motions[:, :, :2]),
            "peak_drift": peak(drifts).max(axis=2),
            "peak_link_shear": peak(shear),
            "peak_link_rotation": peak(rotation),
            "peak_plastic_rotation": peak(plastic),
            "cumulative_plastic_rotation": np.abs(np.diff(plastic, axis=0)).sum(axis=0),
            "link_damage": link_damage(loaded.assembly, self.basis.hinges, self.plastic, plastic),
            "overstrength": peak(shear) / described["link_yield_shear"],
            **self._hinge_peaks(members[:, AXIAL], states),
            **{f"member_{name}": values for name, values in demands.items()},
            "force": list(BASIC_FORCES),
            "state": states[kept],
            "member_influence": members,
        }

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
