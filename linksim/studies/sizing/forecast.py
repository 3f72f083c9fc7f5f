"""From one analysis to the limits on every group, for all of its options.

Forces are held, but for three things: members that a link protects follow its strength, a member's moment follows
its stiffness, and in a time history a storey's rotation and drift fall as its links get stronger. A forecast only
guides the search. Each choice is then analysed.
"""

import functools
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np

from linksim.checks.demand.combinations import Combination
from linksim.checks.findings import Check, storey_name
from linksim.checks.frame.structure import Structure
from linksim.checks.systems.links.checks import crossed_storeys
from linksim.common.arrays import Floats
from linksim.studies.sizing.candidates import ACTIONS, Candidates
from linksim.studies.sizing.changes import Changes
from linksim.studies.sizing.groups import Grouping
from linksim.studies.sizing.joints import JOINT_RULES, JointForecast
from linksim.studies.sizing.limits import Blend, Certainty, DriftLimit, Limit, Picks
from linksim.studies.sizing.shaking import Shaking

PROPORTIONS = ("flange", "web", "wall", "unbraced-length", "slenderness", "brace-slenderness", "panel-thickness")
LINK_LENGTHS = {"link-at-column": 1, "link-longest": 1, "link-shortest": -1}  # the power of e Vp / Mp in the ratio
_ON_STOREYS = ("drift", "sway-amplifier")
_TERMS = ("Tr/Tc", "Pr/Pc", "Mrx/Mcx", "Mry/Mcy")  # of Eq 11.1, in the order of ACTIONS
_LARGEST_RATIO = 50.0
_WEAKEST_NEXT_LINK, _LIGHTEST_NEXT_MEMBER, _LENGTH_STEP = 0.7, 0.4, 1.35  # forecasts are not trusted further
_AFTER_A_COLLAPSE, _WORST_ROTATION, _WORST_HINGE = 1.2, 1.8, 1.25  # ratios


class Forecast:
    def __init__(self, grouping: Grouping, structure: Structure) -> None:
        self._grouping, self._structure, self._changes = grouping, structure, Changes(grouping, structure)
        self._members = structure.frame.members
        self._index = {member.name: k for k, member in enumerate(self._members)}

    def of_checks(self, rated: Iterable[tuple[Check, float]]) -> list[Limit | DriftLimit]:
        """Each check comes with its ratio to what is allowed. A group's worst of each kind stands for the rest."""
        worst: dict[object, tuple[Check, float]] = {}
        at_joints = []
        for check, ratio in rated:
            if check.name in JOINT_RULES:
                at_joints.append((check, min(ratio, _LARGEST_RATIO)))
                continue
            k = self._index.get(check.member)
            place = (check.member, check.combination[-1:]) if k is None else self._changes.kind_of(k)
            key = place, check.name, "Emh/E" in check.inputs, "E" in check.combination
            if ratio > worst.get(key, (check, 0.0))[1]:
                worst[key] = check, min(ratio, _LARGEST_RATIO)
        limits = [limit for check, ratio in worst.values() if (limit := self._of_check(check, ratio))]
        return [*limits, *JointForecast(self._grouping, self._structure, self._changes).limits(at_joints)]

    def of_links(self, ratios: Floats, *, finished: bool) -> Iterator[Limit]:
        """`ratios` are those of the links' mean rotations to what is allowed."""
        if not finished:  # the means are then too low, and the busiest links are the suspects
            ratios = np.where(ratios >= 0.8 * ratios.max(initial=0), np.maximum(ratios, _AFTER_A_COLLAPSE), ratios)
        by_link = dict(zip(self._structure.frame.link_indices, np.minimum(ratios, _WORST_ROTATION), strict=True))
        for k in self._worst_of_each_kind(by_link):
            yield self._own(k, by_link[k], "shaken", self._changes.rotation(k))

    def of_members(self, shaking: Shaking, allowed: float) -> Iterator[Limit]:
        rotations = dict(zip(self._structure.frame.link_indices, shaking.rotations, strict=True))
        known = {int(k): shaking.ratios[k] for k in np.flatnonzero(np.isfinite(shaking.ratios))}
        for k in self._worst_of_each_kind(known):
            axial, *moments = self._changes.from_links(k, expected=True)
            if self._members[k].role == "column":
                moments = self._changes.from_drifts(k, rotations)
            terms = np.array([0, *shaking.terms[k]])
            yield self._interaction(k, known[k] / allowed, terms, [axial, *moments], "shaken")
        for k in self._worst_of_each_kind({int(k): shaking.hinges[k] for k in np.flatnonzero(shaking.hinges)}):
            # A column's limit rises fast as P / Pc falls.
            factors = self._changes.size(k, "area") ** -2
            yield self._own(k, min(shaking.hinges[k] / allowed, _WORST_HINGE), "shaken", factors)

    def of_gravity(self, combinations: Iterable[Combination]) -> Iterator[Limit]:
        """A column must carry the loads on its own line. A light one would pass by hanging them on the links."""
        structure, ratios = self._structure, {}
        loadings = (structure.elastic.assembly.loading(each.factors) for each in combinations if not each.is_lateral)
        weights = -np.array([loading.on_nodes[2::6] for loading in loadings]).reshape(-1, len(structure.frame.nodes))
        positions = structure.topology.positions
        for k in {column for bay in structure.link_bays for column in bay.columns}:
            head = max(positions[list(self._members[k].nodes)], key=lambda place: place[2])
            above = (np.abs(positions[:, :2] - head[:2]).max(axis=1) < 0.01) & (positions[:, 2] >= head[2])
            if strength := structure.capacities[k].strengths.get("compression"):
                load = weights[:, above].sum(axis=1).max(initial=0)
                ratios[k] = load / strength.available(structure.settings.method).value
        for k in self._worst_of_each_kind(ratios):
            yield self._own(k, ratios[k], "exact", 1 / self._changes.strengths(k)[ACTIONS.index("compression")])

    def of_trust(self, *, shaken: bool) -> Iterator[Limit]:
        """These keep the next choice near enough to this one."""
        for k in (group.members[0] for group in self._grouping.groups if not group.is_fixed):
            yield self._own(k, _LIGHTEST_NEXT_MEMBER, "exact", 1 / self._changes.size(k, "area"))
            if self._members[k].role == "link":
                change = self._changes.link(k)
                yield self._own(k, 1 / _LENGTH_STEP, "exact", np.maximum(change.length, 1 / change.length))
                if shaken:
                    yield self._own(k, _WEAKEST_NEXT_LINK, "exact", 1 / change.expected_strength)

    def of_growth(self, factor: float) -> Iterator[Limit]:
        """For a frame too weak to be analysed: every member must gain area."""
        for k in (group.members[0] for group in self._grouping.groups if not group.is_fixed):
            yield self._own(k, factor, "exact", 1 / self._changes.size(k, "area"))

    def overstrengths(self, checks: Iterable[Check]) -> dict[int, Floats]:
        """By group of links and option: the strength over the design shear, of its most loaded link."""
        used = {self._index[each.member]: each.ratio for each in checks if each.name == "link-shear"}
        worst = (k for k in self._worst_of_each_kind(used) if 0 < used[k] < math.inf)
        return {self._grouping.group_of[k]: self._changes.link(k).strength / used[k] for k in worst}

    def _worst_of_each_kind(self, ratios: dict[int, float]) -> list[int]:
        alike = defaultdict(list)
        for k in ratios:
            alike[self._changes.kind_of(k)].append(k)
        return [max(own, key=ratios.__getitem__) for own in alike.values()]

    def _of_check(self, check: Check, ratio: float) -> Limit | DriftLimit | None:
        name, changes, k = check.name, self._changes, self._index.get(check.member)
        if k is None:
            storeys = [storey_name(index) for index in range(len(self._structure.storeys))]
            if name not in _ON_STOREYS or check.member not in storeys:
                return None
            return DriftLimit(ratio, changes.drift(storeys.index(check.member), int(check.combination.endswith("y"))))
        if name == "link-rotation":
            return self._of_design_rotation(k, ratio)
        if name in (*ACTIONS, "interaction"):
            return self._of_strength(k, check, ratio)
        if name in PROPORTIONS:
            return self._own(k, ratio, "exact", changes.of(k, functools.partial(self._proportion, k, check)))
        if name in LINK_LENGTHS:
            return self._own(k, ratio, "exact", changes.link(k).length_ratio ** LINK_LENGTHS[name])
        if name == "link-shear":
            return self._own(k, ratio, "static", 1 / changes.link(k).strength)
        # Any other rule is taken to ask for a stronger member.
        size = "area" if self._members[k].role == "brace" else "plastic_modulus_strong"
        return self._own(k, ratio, "static", 1 / changes.size(k, size))

    def _proportion(self, k: int, check: Check, candidates: Candidates) -> Floats:
        member = self._members[k]
        if check.name.endswith("slenderness"):
            return candidates.strengths(member, self._structure.lengths[k])[-1]
        if check.name == "unbraced-length":
            return 1 / candidates.unbraced_limits(member)
        plates = candidates.plates(member, round(check.inputs.get("Ca", 0.0), 1))
        return plates.max(axis=0) if check.name == "wall" else plates[int(check.name == "web")]

    def _of_design_rotation(self, k: int, ratio: float) -> DriftLimit:
        structure = self._structure
        bay = next(bay for bay in structure.link_bays if bay.link == k)
        place = structure.topology.positions[self._members[k].nodes[0], :2]
        growths = self._changes.drift(crossed_storeys(structure, bay)[0], int(np.abs(bay.direction).argmax()), place)
        change, group = self._changes.link(k), self._grouping.group_of[k]
        growths[group] = growths[group] + (change.length * change.rotation_limit) ** -1.3 - 1
        return DriftLimit(ratio, growths)

    def _of_strength(self, k: int, check: Check, ratio: float) -> Limit:
        loads = self._changes.from_links(k) if "Emh/E" in check.inputs else self._changes.from_own_length(k)
        if check.name.endswith("shear"):
            group, weaker = self._grouping.group_of[k], 1 / self._changes.strengths(k)[ACTIONS.index(check.name)]
            return Limit(group, ratio, "static", lambda at: weaker[at[group]] * loads[0].at(at), loads[0].groups)
        terms = np.array([float(check.name == action) for action in ACTIONS[:4]]) * check.ratio
        if check.name == "interaction":
            symbols = (term.split("/") for term in _TERMS)
            terms = np.array(
                [check.inputs.get(force, 0) / check.inputs.get(strength, 1) for force, strength in symbols]
            )
        return self._interaction(k, ratio, terms, loads, "static", swayed="E" in check.combination)

    def _interaction(
        self, k: int, ratio: float, terms: Floats, loads: list[Blend], certainty: Certainty, *, swayed: bool = True
    ) -> Limit:
        """`terms` are by the first four ACTIONS, and `loads` are on the axial force and on the two moments."""
        group, gains = self._grouping.group_of[k], self._changes.strengths(k, expected=certainty == "shaken")
        by_option = terms[:, None] / gains[:4]
        axial, (drawn, partner) = by_option[0] + by_option[1], self._changes.moment_drawn(k, swayed=swayed)
        before = float(_eq_11_1(terms[0] + terms[1], terms[2] + terms[3])) or 1.0

        def change(picks: Picks) -> Floats:
            own = picks[group]
            bending = sum(
                by_option[2 + plane][own] * drawn(plane, picks) * loads[1 + plane].at(picks)
                for plane in (0, 1)
                if terms[2 + plane]
            )
            return _eq_11_1(axial[own] * loads[0].at(picks), bending) / before

        return Limit(group, ratio, certainty, change, partner.union(*(load.groups for load in loads)) - {group})

    def _own(self, k: int, ratio: float, certainty: Certainty, factors: Floats) -> Limit:
        group = self._grouping.group_of[k]
        return Limit(group, float(ratio), certainty, lambda picks: factors[picks[group]])


def _eq_11_1(axial: Floats, bending: Floats | float) -> Floats:
    return np.where(axial >= 0.2, axial + 8 / 9 * bending, axial / 2 + bending)
