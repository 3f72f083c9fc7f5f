"""The members that take one section together, and the chains of such groups from the base up."""

import functools
import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from linksim.checks.frame.structure import Structure
from linksim.common import naming
from linksim.common.arrays import Floats
from linksim.common.errors import InputError
from linksim.model.frame import Frame, Member
from linksim.model.general.materials import STEEL_DENSITY
from linksim.model.model import Model
from linksim.studies.sizing.brief import Brief
from linksim.studies.sizing.buildable import allowed_steps, can_pass, has_usual_shape
from linksim.studies.sizing.candidates import Candidates, Option
from linksim.studies.sizing.catalogue import Catalogue
from linksim.studies.sizing.stacks import Stack, alike_stacks, named_members

Choice = tuple[int, ...]  # by group: the place of its option

_ROLES = ("link", "brace", "beam", "column")  # in the order of choosing: each loads those after it
_LINK_LENGTHS = (0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.2, 1.4, 1.6, 1.8, 2.0)
_LONGEST_LINK = {"two-links": 0.15, "vertical-link": 0.15}  # of the bay's length
_LONGEST_OTHER_LINK = 0.25


@dataclass(frozen=True, eq=False)
class Group:
    role: str
    members: tuple[int, ...]  # a link's group has the links first, and then the beams that continue them
    storeys: tuple[int, ...]
    candidates: Candidates
    span: float  # of all its members together
    is_fixed: bool  # its members keep their own sections
    is_bare: bool = False  # it is fixed because no section of the catalogue suits it

    @functools.cached_property
    def masses(self) -> Floats:
        """By option, in t."""
        return STEEL_DENSITY * self.span * self.candidates.sizes("area")


class Grouping:
    def __init__(self, model: Model, structure: Structure, brief: Brief) -> None:
        if brief.link_lengths and not (model.frame.bays and model.frame.links):
            raise InputError(f"{naming.option('link_lengths')}: {model.source} has no [[bays]] with links.")
        self._structure, self._brief, self._catalogue = structure, brief, Catalogue(model, brief.sections)
        self._shared = functools.cache(Candidates)
        members = model.frame.members
        fixed = named_members(members, brief.fix)
        fixed |= {k for k, member in enumerate(members) if not member.steel.grade or member.own_yield_shear}
        self.groups: list[Group] = []
        self.chains: list[range] = []  # of places among the groups
        families = alike_stacks(structure, fixed | self._out_of_brief(members))
        for role, family in itertools.product(_ROLES, families):
            if chain := [*self._chain(role, family, fixed)]:
                self.chains.append(range(len(self.groups), len(self.groups) + len(chain)))
                self.groups += chain
        self.group_of = {k: number for number, group in enumerate(self.groups) for k in group.members}

    def mass(self, choice: Choice) -> float:
        return float(sum(group.masses[pick] for group, pick in zip(self.groups, choice, strict=True)))

    def nearest_choice(self, frame: Frame) -> Choice:
        """To the sections and lengths that a frame has."""

        def nearest(group: Group) -> int:
            member, own = frame.members[group.members[0]], group.candidates
            misses = sum(np.abs(own.sizes(size) - getattr(member.section, size)) for size in ("area", "depth"))
            return int(np.argmin(misses + np.abs(own.lengths - member.span)))

        return tuple(map(nearest, self.groups))

    def describes(self, choice: Choice, frame: Frame) -> bool:
        """Whether the frame is this choice."""
        for group, pick in zip(self.groups, choice, strict=True):
            section = group.candidates.options[pick].section
            if not group.is_fixed and any(frame.members[k].section != section for k in group.members):
                return False
        return True

    def steps(self, lower: int) -> np.ndarray:
        """Which options of a group and of the one above it go together."""
        below, above = self.groups[lower : lower + 2]
        apart = above.storeys[0] - below.storeys[-1] > 1
        if apart or self._brief.links_only or (below.is_fixed and above.is_fixed):
            return np.ones((len(below.candidates), len(above.candidates)), bool)
        return allowed_steps(below.role, below.candidates, above.candidates)

    def bad_steps(self, choice: Choice) -> list[int]:
        """The groups that do not go with the one below."""
        return [k for chain in self.chains for k in chain[1:] if not self.steps(k - 1)[choice[k - 1], choice[k]]]

    def _out_of_brief(self, members: Sequence[Member]) -> set[int]:
        return {k for k, each in enumerate(members) if self._brief.links_only and each.role == "brace"}

    def _chain(self, role: str, family: list[Stack], fixed: set[int]) -> Iterator[Group]:
        members = self._structure.frame.members
        storeys = sorted(storey for own, storey in family[0] if own == role)
        by_storey = {storey: [k for stack in family for k in stack[role, storey]] for storey in storeys}
        tier = self._brief.tier if role == "column" else 1

        def kept(storey: int) -> str:
            """The section that stays there, if one does."""
            stays = not fixed.isdisjoint(by_storey[storey]) or (self._brief.links_only and role != "link")
            return members[by_storey[storey][0]].section.name * stays

        def place(storey: int) -> tuple[int, str]:
            """The storeys that are left over join the highest tier."""
            return min(storeys.index(storey) // tier, max(len(storeys) // tier - 1, 0)), kept(storey)

        for (_, section), run in itertools.groupby(storeys, place):
            own = tuple(run)
            indices = sorted((k for storey in own for k in by_storey[storey]), key=lambda k: members[k].role != role)
            options = () if section else self._options(indices[0])
            candidates = self._shared(options or (Option(members[indices[0]].section),))
            span = sum(members[k].span for k in indices)
            yield Group(role, tuple(indices), own, candidates, span, not options, not (options or section))

    def _options(self, index: int) -> tuple[Option, ...]:
        member = self._structure.frame.members[index]
        sections = self._catalogue.for_member(member)
        if not self._catalogue.is_listed(member.role):
            sections = tuple(each for each in sections if has_usual_shape(member.role, each))
        options = (Option(section, length) for length in self._lengths(member) for section in sections)
        return tuple(option for option in options if can_pass(self._structure, index, option))

    def _lengths(self, member: Member) -> Sequence[float]:
        if not (self._brief.link_lengths and member.role == "link"):
            return (0.0,)
        frame = self._structure.frame
        bay = next(bay for bay in frame.bays if bay.name == member.bay)
        longest = _LONGEST_LINK.get(bay.layout, _LONGEST_OTHER_LINK) * bay.length
        given = {round(link.span, 6) for link in frame.links if link.bay == bay.name}
        return sorted({*(each for each in _LINK_LENGTHS if 2 * sum(member.zones) < each <= longest), min(given)})
