"""CYTHYE chapter 6: required strengths by the direct or the effective length method, each rigorous or by B1 and B2."""

import math
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from linksim.analysis.elastic.assembly import Loading
from linksim.analysis.elastic.response_spectrum import covariances
from linksim.analysis.elastic.second_order import BucklingError, Equilibrium
from linksim.checks.demand.combinations import Combination
from linksim.checks.demand.earthquake import Earthquake
from linksim.checks.demand.effective_lengths import length_factors
from linksim.checks.demand.effects import Effects, inelastic_factors
from linksim.checks.demand.sway import Sway
from linksim.checks.findings import BUILDING, Check, Findings, governing, storey_name
from linksim.checks.frame.structure import Structure
from linksim.checks.members.capacities import Capacity, member_capacity
from linksim.codes.cythye2016 import stability
from linksim.codes.cythye2016.safety import Method, force_level
from linksim.common.arrays import Floats
from linksim.model.tables.design import SecondOrder, StabilityMethod


@dataclass
class StabilityAnalysis:
    """Analyses combinations by one method. `findings` gathers the method's conditions."""

    structure: Structure
    earthquake: Earthquake | None
    method: StabilityMethod
    second_order: SecondOrder
    findings: Findings

    def __post_init__(self) -> None:
        structure = self.structure
        self._sway, self._direct = Sway(structure), self.method == "direct"
        self._amplifier_checks: dict[tuple[int, int], Check] = {}
        self.largest_amplifier = 1.0
        self.length_factors = [(1.0, 1.0)] * len(structure.lengths)
        self.capacities: list[Capacity] = structure.capacities
        self.refusal = ""  # why the forces cannot be trusted, if they cannot
        columns = structure.with_role("column")
        upright = columns and all(map(structure.topology.is_upright, columns))
        self._rigorous = self.second_order == "rigorous" or not upright
        if not upright and (not self._direct or self.second_order == "amplified"):
            self.refusal = "needs-upright-columns"
        elif not self._direct:
            self._find_effective_lengths()

    def effects(self, combinations: list[Combination], safety: Method) -> list[Effects]:
        level = force_level(safety)
        return [effects for combination in combinations for effects in self._variants(combination, level)]

    @property
    def conditions(self) -> list[Check]:
        return list(self._amplifier_checks.values())

    def _find_effective_lengths(self) -> None:
        structure = self.structure
        factors = [length_factors(structure, self._sway, index) for index in range(len(structure.lengths))]
        if np.isnan(factors).any():
            self.refusal = "no-length-factor"
            return
        self.length_factors = factors
        self.capacities = [
            member_capacity(member, replace(lengths, length_factors=pair))
            for member, lengths, pair in zip(structure.frame.members, structure.lengths, factors, strict=True)
        ]

    def _variants(self, combination: Combination, level: float) -> list[Effects]:
        """The combination with its notional loads each way, where it needs them."""
        assembly, sway = self.structure.elastic.assembly, self._sway
        loading = assembly.loading({case: level * factor for case, factor in combination.factors.items()})
        try:
            first = self._solve(loading, second_order=False)
            amplifiers = sway.amplifiers(first.stiffness, loading, first.forces)
            self._record(combination, amplifiers, first.forces)
            swaying = self._direct and amplifiers.max(initial=1) > stability.NOTIONAL_LOADS_ALWAYS_ABOVE
            variants = {"": loading}
            if swaying or not combination.is_lateral:
                notional = np.array([stability.notional_load(load) for load in sway.gravity_loads(loading)])
                variants = {
                    f"{mark}N{'xy'[way]}": replace(
                        loading, on_nodes=loading.on_nodes + sway.sideways(sign * notional, way)
                    )
                    for way in self.structure.directions
                    for mark, sign in (("+", 1), ("-", -1))
                }
            return [self._effects(combination, level, *variant, first, amplifiers) for variant in variants.items()]
        except BucklingError:
            self.refusal, self.largest_amplifier = "unstable", math.inf
            share = self._stable_share(combination, level)
            self.findings.checks.append(Check("CYTHYE 6.1", "stable", BUILDING, 1.0, share, "", combination.name))
            # First-order forces still show which members fail.
            state = self.structure.elastic.nominal.carry(loading)
            return [self._package(combination, level, "", loading, state, state.forces, None, None)]

    def _solve(self, loading: Loading, *, second_order: bool) -> Equilibrium:
        return self.structure.elastic.analyse(
            loading,
            second_order=second_order,
            stiffness_factor=stability.STIFFNESS_REDUCTION if self._direct else 1.0,
            bending_factors=partial(inelastic_factors, self.structure) if self._direct else np.ones_like,
        )

    def _effects(
        self, combination: Combination, level: float, mark: str, loading: Loading, first: Equilibrium, b2: Floats
    ) -> Effects:
        if self._rigorous:
            state = self._solve(loading, second_order=True)
            return self._package(combination, level, mark, loading, state, state.forces, None, None)
        if not np.isfinite(b2).all():
            raise BucklingError
        state, amplifiers = first.stiffness.carry(loading), self._sway.member_amplifiers(b2)
        parts = self._sway.forces_from_sway(state.stiffness, state.displacements)
        held, swayed = state.forces - parts.sum(axis=-1), (parts * amplifiers[:, None, :]).sum(axis=-1)
        return self._package(combination, level, mark, loading, state, held, swayed, amplifiers)

    def _package(
        self,
        combination: Combination,
        level: float,
        mark: str,
        loading: Loading,
        state: Equilibrium,
        forces: Floats,
        swayed: Floats | None,
        amplifiers: Floats | None,
    ) -> Effects:
        structure, earthquakes = self.structure, {}
        for direction in self.earthquake.directions if self.earthquake and combination.earthquake else ():
            modal = np.array([state.stiffness.respond(loads)[1] for loads in direction.loads.sides()])
            if amplifiers is not None:
                modal *= amplifiers[:, direction.axis, None, None]
            modal = np.array([structure.with_thrusts(side) for side in modal])
            earthquakes[direction.name] = covariances(modal, direction.loads.correlations)
        return Effects(
            structure=structure,
            combination=combination,
            name=combination.name + mark,
            force_level=level,
            reduced_stiffness=self._direct,
            displacements=state.displacements,
            forces=structure.with_thrusts(forces),
            sway_forces=None if swayed is None else structure.with_thrusts(swayed),
            own_loads=loading.diagrams,
            earthquakes=earthquakes,
        )

    def _record(self, combination: Combination, amplifiers: Floats, forces: Floats) -> None:
        """Clause 6.4.1(b), and the leaning columns that Eq 6.6 does not know of."""
        self.largest_amplifier = max(self.largest_amplifier, float(amplifiers.max(initial=1)))
        for index, way in () if self._direct else self._sway.bending:
            limit, name = stability.EFFECTIVE_LENGTH_METHOD_UP_TO, f"{combination.name}, {'xy'[way]}"
            value = float(amplifiers[index, way])
            if math.isfinite(value):
                check = Check("CYTHYE 6.4.1(b)", "sway-amplifier", storey_name(index), value, limit, "", name)
                self._amplifier_checks[index, way] = governing([self._amplifier_checks.get((index, way), check), check])
            if value > limit:
                self.refusal = self.refusal or "sways-too-much"
            whole, framed = self._sway.storey_loads(forces, index, way)
            if self._sway.unbraced[index, way] and 0 < framed < 0.9 * whole:
                noted = any(note.name == "leaning-columns" for note in self.findings.notes)
                if not noted:
                    factor = stability.leaning_factor(whole, framed)
                    self.findings.note("CYTHYE 6.4.3", "leaning-columns", storey=index + 1, factor=factor)

    def _stable_share(self, combination: Combination, level: float) -> float:
        """How much of the combination the frame can carry, by halving the interval."""
        low, high = 0.0, 1.0
        for _ in range(8):
            share = (low + high) / 2
            factors = {case: share * level * factor for case, factor in combination.factors.items()}
            try:
                self._solve(self.structure.elastic.assembly.loading(factors), second_order=True)
                low = share
            except BucklingError:
                high = share
        return low
