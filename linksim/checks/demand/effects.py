"""One combination's forces, and from them what each member must carry along its length."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from linksim.checks.demand.combinations import Combination, term
from linksim.checks.frame.structure import Structure
from linksim.codes.cythye2016 import stability
from linksim.codes.tbdy2018.combinations import direction_shares
from linksim.common.arrays import Floats
from linksim.elements import beam_column
from linksim.elements.bar import AXIAL, MOMENTS
from linksim.elements.span_diagrams import Diagrams

_MOST_AVAILABLE = 0.96  # of Pn, at the level of strength: over φ, and over α / Ω
_LEAST_SOFTENING = 0.1  # under τb at that load


@dataclass(frozen=True)
class Demand:
    """Required strengths, by member. An earthquake's part is added with the sign that does most harm."""

    combination: str
    compression: Floats
    tension: Floats
    moments: Floats  # member; strong, weak; place
    shears: Floats  # member; strong, weak


@dataclass(frozen=True)
class Effects:
    """Its forces are α times those of the combination."""

    structure: Structure
    combination: Combination
    name: str
    force_level: float
    reduced_stiffness: bool
    displacements: Floats
    forces: Floats  # member, basic force; with B1 and B2, those without sway
    sway_forces: Floats | None  # times B2; None in a rigorous analysis
    own_loads: Diagrams
    earthquakes: dict[str, Floats]  # by direction: side, member, and the covariance of its basic forces, for 1.0 E

    def shares(self) -> list[dict[str, float]]:
        """The 100/30 rule. Signs are left out, since every peak is taken both ways."""
        if len(self.earthquakes) < 2:
            return [dict.fromkeys(self.earthquakes, 1.0)]
        return [dict(zip(self.earthquakes, pair, strict=True)) for pair in direction_shares() if min(pair) > 0]

    def seismic(self, weights: Floats, shares: dict[str, float]) -> Floats:
        """Member by quantity: the peak under 1.0 E of sums of basic forces, given as member, quantity, weight."""
        total = np.zeros(weights.shape[:2])
        for direction, share in shares.items():
            squares = (weights @ self.earthquakes[direction] * weights).sum(axis=-1).max(axis=0)
            total += share * np.sqrt(np.maximum(squares, 0))
        return total

    def seismic_forces(self, shares: dict[str, float]) -> Floats:
        """Member; axial force, strong and weak shear, and the two strong end moments. Under 1.0 E."""
        return self.seismic(self._resultants(), shares)

    @cached_property
    def demands(self) -> list[Demand]:
        """One for each pair of shares."""
        return self.raised_demands(1.0)

    def raised_demands(self, overstrength: Floats | float) -> list[Demand]:
        """With the earthquake times a factor, by member."""
        structure, level = self.structure, self.force_level
        lengths = structure.elastic.lengths
        factor = np.broadcast_to(level * self.combination.earthquake * overstrength, lengths.shape)[:, None]
        total = self.forces if self.sway_forces is None else self.forces + self.sway_forces
        static = (self._resultants() @ total[:, :, None])[:, :3, 0]
        least, greatest = static + self.own_loads.least, static + self.own_loads.greatest
        found = []
        for shares in self.shares():
            extra = factor * self.seismic_forces(shares)[:, :3]
            compression = np.maximum(extra[:, 0] - least[:, 0], 0)
            moments = [self._moments(axis, extra[:, 0] - least[:, 0], factor, shares) for axis in (0, 1)]
            terms = [term(self.combination.earthquake * share, name, "±") for name, share in shares.items()]
            tension, shears = np.maximum(extra[:, 0] + greatest[:, 0], 0), (np.maximum(greatest, -least) + extra)[:, 1:]
            forces = compression, tension, np.stack(moments, axis=1), shears
            found.append(Demand(self.name + "".join(terms), *(force / level for force in forces)))
        return found

    def _resultants(self) -> Floats:
        turn = 1 / self.structure.elastic.lengths[:, None]
        weights = np.zeros((len(turn), 5, 6))
        weights[:, 0, AXIAL] = weights[:, 3, 1] = weights[:, 4, 2] = 1
        weights[:, 1, MOMENTS[0]] = weights[:, 2, MOMENTS[1]] = turn
        return weights

    def _moments(self, axis: int, compression: Floats, factor: Floats, shares: dict[str, float]) -> Floats:
        lengths, rigorous = self.structure.elastic.lengths, self.sway_forces is None
        spans = np.array([(each.strong, each.weak)[axis] for each in self.structure.lengths])
        compression, rigidity = self._bowing(axis, compression)
        euler = np.pi**2 * rigidity / spans**2
        compression = np.minimum(compression, 0.99 * euler)
        # Supports that the model does not show make a beam's span shorter than the member.
        parameter = beam_column.load_parameter(-compression * rigorous, np.minimum(spans, lengths), rigidity)
        places, own = self.own_loads.places, self.own_loads.moments[..., axis]
        from_start, from_end, bowing = beam_column.moment_shapes(parameter, places)
        weights = np.zeros((*places.shape, 6))
        weights[:, :, MOMENTS[axis]] = np.stack([-from_start, from_end], axis=-1)
        static = (weights @ self.forces[:, :, None])[..., 0] + bowing * own
        seismic, in_pieces = factor * self.seismic(weights, shares), spans > self.structure.elastic.spans * (1 + 1e-6)
        if self.sway_forces is None:
            # The nodes inside a member in pieces have moved under its static axial force alone.
            whole = np.maximum(compression, 0)
            rest = (euler - np.clip(-self.forces[:, AXIAL], 0, whole)) / (euler - whole)
            return (np.abs(static) + seismic) * np.where(in_pieces & bool(shares), rest, 1)[:, None]
        loaded = in_pieces | (np.abs(own).max(axis=1) > 1e-9)
        amplifiers = [
            stability.member_amplifier(1.0 if loaded[k] else _moment_factor(*ends), compression[k], euler[k])
            for k, ends in enumerate(self.forces[:, MOMENTS[axis]])
        ]
        swayed = (weights @ self.sway_forces[:, :, None])[..., 0]
        return np.abs(np.array(amplifiers)[:, None] * static + swayed) + seismic

    def _bowing(self, axis: int, compression: Floats) -> tuple[Floats, Floats]:
        """The compression that bows each member, and its E I*.

        A member beyond its strength in compression has failed already. It is bowed by no more than that
        strength, so that its moment keeps a value to report.
        """
        structure = self.structure
        strengths = [capacity.strengths.get("compression") for capacity in structure.capacities]
        ceiling = _MOST_AVAILABLE * np.array([strength.value if strength else np.inf for strength in strengths])
        compression = np.minimum(compression, ceiling)
        rigidity = structure.elastic.rigidities[:, axis]
        if self.reduced_stiffness:
            softening = np.maximum(inelastic_factors(structure, -compression), _LEAST_SOFTENING)
            rigidity = rigidity * stability.STIFFNESS_REDUCTION * softening
        return compression * structure.elastic.bends[:, axis], rigidity


def inelastic_factors(structure: Structure, axial_forces: Floats) -> Floats:
    """τb by member, from forces at the level of strength, tension positive."""
    pairs = zip(axial_forces.tolist(), structure.capacities, strict=True)
    return np.array([stability.inelastic_stiffness_factor(-force, capacity.squash_load) for force, capacity in pairs])


def _moment_factor(start: float, end: float) -> float:
    lesser, greater = sorted((start, end), key=abs)
    return stability.equivalent_moment_factor(lesser / greater) if greater else 1.0
