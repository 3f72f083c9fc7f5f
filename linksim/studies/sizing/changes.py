"""How each option of a group differs from the sections of one analysed frame, as factors."""

import functools
from collections import defaultdict
from collections.abc import Callable, Mapping

import numpy as np

from linksim.checks.frame.structure import Structure
from linksim.checks.systems.links.capacity_design import protected_members
from linksim.checks.systems.links.rules import ebf_rules
from linksim.common.arrays import Floats
from linksim.model.sections import Section
from linksim.studies.sizing.candidates import Candidates, LinkProperties, Option
from linksim.studies.sizing.groups import Grouping
from linksim.studies.sizing.limits import Blend, Picks
from linksim.studies.sizing.stiffness import Stiffness

_STIFFNESSES = ("area", "inertia_strong", "inertia_weak")
_SEISMIC_SHARE = 0.7  # of the force in a braced frame's column
# The powers of a link's strength, for a weaker link and for a stronger. A weak storey draws the others' drift, so
# each errs on the safe side.
_ROTATION_POWERS, _DRIFT_POWERS = (-2.5, -1.0), (-1.5, -0.8)
_LEAST_DETERMINACY = {"column": 0.1, "brace": 0.1, "beam": 0.4}


@functools.lru_cache(maxsize=512)
def _alone(section: Section) -> Candidates:
    return Candidates([Option(section)])


class Changes:
    """Members are given by their index. Each factor is by the options of the member's group."""

    def __init__(self, grouping: Grouping, structure: Structure) -> None:
        self._groups, self._group_of, self._structure = grouping.groups, grouping.group_of, structure
        self._members, self._stiffness = structure.frame.members, Stiffness(structure)
        self._protected = protected_members(structure)
        self._partners: dict[int, int] = {}  # a beam and a brace share the moment at a link's end
        for bay in structure.link_bays:
            if bay.braces and bay.beams and not (bay.vertical or bay.braces_pinned):
                self._partners |= dict.fromkeys(bay.beams, bay.braces[0]) | dict.fromkeys(bay.braces, bay.beams[0])
        self.link, self.size = functools.cache(self._link), functools.cache(self._size)
        self._determinacy = functools.cache(self._find_determinacy)

    def kind_of(self, k: int) -> tuple[int, str]:
        return self._group_of[k], self._members[k].role

    def of(self, k: int, table: Callable[[Candidates], Floats]) -> Floats:
        """1 where the present section has no such property."""
        group = self._groups[self._group_of[k]]
        with np.errstate(all="ignore"):
            present = table(_alone(self._members[k].section))
            factors = (present if group.is_fixed else table(group.candidates)) / present
        return np.where(np.isfinite(factors), factors, 1.0)

    def strengths(self, k: int, *, expected: bool = False) -> Floats:
        return self.of(k, lambda each: each.strengths(self._members[k], self._structure.lengths[k], expected=expected))

    def rotation(self, k: int) -> Floats:
        """On a link's rotation in time histories, over its limit."""
        change = self.link(k)
        return _power(change.expected_strength, _ROTATION_POWERS) / change.length / change.rotation_limit

    def from_links(self, k: int, *, expected: bool = False) -> list[Blend]:
        """On the axial force and the two moments of a member that links protect."""
        links = max(self._protected.get(k, [[]]), key=len)
        is_column, whole = self._members[k].role == "column", sum(self._members[each].expected_shear for each in links)
        shears, moments = [], []
        for link in links:
            change, share = self.link(link), self._members[link].expected_shear / whole
            strength = change.expected_strength if expected else change.strength
            shears.append((self._group_of[link], share * (_SEISMIC_SHARE if is_column else 1) * (strength - 1)))
            moments.append((self._group_of[link], share * (strength * change.length - 1)))
        return [Blend(tuple(shears)), Blend(tuple(shears if is_column else moments)), Blend(tuple(shears))]

    def from_own_length(self, k: int) -> list[Blend]:
        """The same for any other member: only a link's own moment changes."""
        longer = ((self._group_of[k], self.link(k).length - 1),) if self._members[k].role == "link" else ()
        return [Blend(), Blend(longer), Blend()]

    def from_drifts(self, k: int, rotations: Mapping[int, float]) -> list[Blend]:
        """On a column's two moments in time histories. They follow the storey near it that yields most."""
        storey, blends = self._members[k].storey, []
        for axis in self._structure.topology.axes[k, 1:, :2]:
            beside = defaultdict(list)
            for bay in (bay for bay in self._structure.link_bays if abs(bay.direction @ axis) > 0.5):
                if abs((own := self._members[bay.link].storey) - storey) <= (storey > 1):
                    beside[own].append(bay.link)
            links = max(beside.values(), key=lambda own: max(map(rotations.__getitem__, own)), default=[])
            changes = (
                (self._group_of[each], _power(self.link(each).expected_strength, _DRIFT_POWERS)) for each in links
            )
            blends.append(Blend(tuple((group, (factors - 1) / len(links)) for group, factors in changes)))
        return blends

    def moment_drawn(self, k: int, *, swayed: bool) -> tuple[Callable[[int, Picks], Floats], frozenset[int]]:
        """On a member's moment in each plane, for its stiffness; and the other group that this depends on."""
        (group, role), partner = self.kind_of(k), self._partners.get(k)
        if not swayed or (role != "column" and partner is None):
            return lambda plane, picks: np.array(1.0), frozenset()

        def drawn(plane: int, picks: Picks) -> Floats:
            stiffer = self.size(k, _STIFFNESSES[1 + plane])[picks[group]]
            if partner is not None and plane == 0:
                stiffer = stiffer / self.size(partner, "inertia_strong")[picks[self._group_of[partner]]]
            return stiffer / (1 + (stiffer - 1) * self._determinacy(group, role, plane))

        return drawn, frozenset() if partner is None else frozenset({self._group_of[partner]})

    def drift(self, storey: int, axis: int, near: Floats | None = None) -> list[Floats]:
        """By group and option: what it adds to a storey's drift under the same loads, as a share."""
        shares = self._stiffness.drift_shares(storey, axis, near)
        return [np.tensordot(shares[list(group.members)], more, 2) for group, more in self._more_flexible]

    @functools.cached_property
    def _more_flexible(self) -> list:
        """Each group, with the growth of its flexibilities by member, way of deforming and option."""
        found = []
        for group in self._groups:
            factors = np.array([[1 / self.size(k, name) for name in _STIFFNESSES] for k in group.members])
            for row, k in enumerate(group.members if group.role == "link" else ()):
                if self._members[k].role == "link":
                    factors[row, 1] = self.link(k).flexibility
                else:
                    factors[row, 1] *= self.link(group.members[0]).length ** 2
            found.append((group, factors - 1))
        return found

    def _size(self, k: int, name: str) -> Floats:
        return self.of(k, lambda each: each.sizes(name))

    def _link(self, k: int) -> LinkProperties:
        frame, rules = self._structure.frame, ebf_rules(self._structure.settings)
        return LinkProperties(*self.of(k, lambda each: np.array(each.as_links(frame, self._members[k], rules))))

    def _find_determinacy(self, group: int, role: str, plane: int) -> float:
        members = [k for k in self._groups[group].members if self._members[k].role == role]
        return max(self._stiffness.determinacy(members, plane), _LEAST_DETERMINACY[role])


def _power(strength: Floats, powers: tuple[float, float]) -> Floats:
    return strength ** np.where(strength < 1, *powers)
