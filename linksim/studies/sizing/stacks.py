"""The members that stand above each other, in a bay or a line of columns, and the stacks that are alike."""

import fnmatch
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence

import numpy as np

from linksim.checks.demand.earthquake import shaken_directions
from linksim.checks.demand.lateral_loads import unit_lateral_forces
from linksim.checks.frame.structure import Structure
from linksim.common.arrays import Floats
from linksim.common.errors import InputError, suggest
from linksim.common.naming import option
from linksim.elements.bar import AXIAL
from linksim.model.frame import Member

Stack = dict[tuple[str, int], list[int]]  # by role and storey. A beam that continues a link counts as a link

# Stacks of the same geometry are alike while the most loaded has no more than this over the least.
_ALIKE_BAYS, _ALIKE_GRAVITY_COLUMNS, _ALIKE_FRAME_COLUMNS = 1.15, 1.4, 2.0


def named_members(members: Sequence[Member], names: Iterable[str]) -> set[int]:
    """Each name is that of a member, with * for any letters; of a role; of a bay; or of a line of columns."""
    found: set[int] = set()
    for name in names:
        if not (own := {k for k, member in enumerate(members) if _answers_to(member, name)}):
            known = {text for member in members for text in (f"{member.role}s", member.bay, member.name) if text}
            hint = suggest(name, sorted(known))
            raise InputError(f"{option('fix')}: no member, bay or column is named '{name}'. {hint}")
        found |= own
    return found


def alike_stacks(structure: Structure, fixed: set[int]) -> list[list[Stack]]:
    """Every member is in one stack. Those of bays come first."""
    members, (bays, loose) = structure.frame.members, _bay_stacks(structure)
    swayed, weighed = _forces(structure)

    def shape(stack: Stack) -> Hashable:
        own = ((*part, k) for part, indices in stack.items() for k in indices)
        return tuple(sorted((*at, round(members[k].span, 2), members[k].section.name * (k in fixed)) for *at, k in own))

    families = _split(bays, map(shape, bays), [swayed[_members(each)].sum() for each in bays], _ALIKE_BAYS)
    beside = defaultdict(list)
    for number, family in enumerate(families):
        for stack in family:
            for place in {_plan(structure, node) for k in _members(stack) for node in members[k].nodes}:
                beside[place].append(number)
    lines = _column_lines(structure)
    for framed, most in ((True, _ALIKE_FRAME_COLUMNS), (False, _ALIKE_GRAVITY_COLUMNS)):
        own = {place: line for place, line in lines.items() if (place in beside) == framed}
        keys = [(shape(line), tuple(beside.get(place, ()))) for place, line in own.items()]
        families += _split([*own.values()], keys, [weighed[_members(line)].max() for line in own.values()], most)
    return families + [[stack] for stack in loose]


def _answers_to(member: Member, name: str) -> bool:
    if name in (member.name, member.role, f"{member.role}s") or fnmatch.fnmatchcase(member.name, name):
        return True
    return member.name.rpartition("-")[0] == f"column-{name}" if member.role == "column" else member.bay == name


def _bay_stacks(structure: Structure) -> tuple[list[Stack], list[Stack]]:
    """Those of bays, and the rest of a general frame. There, the members of one role and section stay together."""
    frame, members = structure.frame, structure.frame.members
    places: dict[int, Hashable] = {k: each.bay for k, each in enumerate(members) if frame.bays}
    roles = [member.role for member in members]
    for bay in structure.link_bays:
        ends = bay.floor_run.ends if bay.floor_run else members[bay.link].nodes
        for k in (bay.link, *bay.beams, *bay.braces):
            places.setdefault(k, frozenset(_plan(structure, node) for node in ends))
        for beam in (k for k in bay.beams if not bay.vertical and members[k].section == members[bay.link].section):
            roles[beam] = "link"
    bays: dict[Hashable, Stack] = defaultdict(dict)
    loose: dict[Hashable, Stack] = defaultdict(dict)
    for k, member in enumerate(members):
        if member.role != "column" and k in places:
            bays[places[k]].setdefault((roles[k], member.storey), []).append(k)
        elif member.role != "column" or not structure.topology.is_upright(k):
            loose[member.role, member.section.name].setdefault((member.role, member.storey), []).append(k)
    return [*bays.values()], [*loose.values()]


def _column_lines(structure: Structure) -> Mapping[Hashable, Stack]:
    lines: dict[Hashable, Stack] = defaultdict(dict)
    for k in filter(structure.topology.is_upright, structure.with_role("column")):
        member = structure.frame.members[k]
        lines[_plan(structure, member.nodes[0])].setdefault(("column", member.storey), []).append(k)
    return lines


def _forces(structure: Structure) -> tuple[Floats, Floats]:
    """By member: a measure of its forces under sideways loads, and its axial force under gravity."""
    nominal = structure.elastic.nominal
    sides = [side for axis in shaken_directions(structure) for side in unit_lateral_forces(structure, axis).sides()]
    swayed = np.abs(nominal.respond(np.hstack(sides))[1]).sum(axis=1).max(axis=1)
    weighed = nominal.carry(structure.elastic.assembly.loading({"dead": 1.0, "live": 1.0})).forces
    return swayed, np.abs(weighed[:, AXIAL])


def _split(stacks: list[Stack], keys: Iterable[Hashable], loads: Sequence[float], most: float) -> list[list[Stack]]:
    by_key = defaultdict(list)
    for number, key in enumerate(keys):
        by_key[key].append(number)
    families: list[list[int]] = []
    for numbers in by_key.values():
        while numbers:
            heaviest = max(loads[k] for k in numbers)
            families.append([k for k in numbers if most * loads[k] >= heaviest])
            numbers = [k for k in numbers if k not in families[-1]]
    return [[stacks[k] for k in family] for family in sorted(families)]


def _members(stack: Stack) -> list[int]:
    return [k for indices in stack.values() for k in indices]


def _plan(structure: Structure, node: int) -> Hashable:
    return tuple(structure.topology.positions[node, :2].round(2) + 0.0)
