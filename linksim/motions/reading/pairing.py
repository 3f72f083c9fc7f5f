"""Finding which components in a folder belong together."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from pathlib import PurePath

from linksim.common.errors import warn
from linksim.motions.formats.parts.directions import may_be_square
from linksim.motions.formats.peer_search import Listed
from linksim.motions.motion import Motion
from linksim.motions.reading.components import Component
from linksim.motions.reading.file_names import split_name, with_named_direction
from linksim.motions.reading.joining import join

# Why each file, or part of a file, is not in the suite.
LeftOut = defaultdict[str, list[str]]

_RSN = re.compile(r"RSN[ _-]?([0-9]{1,9})", re.IGNORECASE)


def pair_up(components: list[Component], listed: list[Listed], left_out: LeftOut, singles: bool) -> list[Motion]:
    """One motion for each recording. With `singles`, a component without a partner is kept too."""
    by_file = {name.casefold(): row for row in listed for name in (*row.horizontal_files, row.vertical_file)}
    sources = [component.source for component in components]
    recordings = defaultdict(list)
    for component in components:
        component = _identified(component, by_file, alone_in_file=sources.count(component.source) == 1)
        if component.vertical:
            left_out["vertical"].append(_shown(component))
        else:
            recordings[component.label.recording].append(component)

    motions: list[Motion] = []
    for members in _without_serial_numbers(recordings):
        if row := by_file.get(_file_name(members[0]).casefold()):
            members.sort(key=lambda member: _file_name(member).casefold() != row.horizontal_files[0].casefold())
        chosen, reason = _choose(members, singles)
        left_out[reason] += [_shown(member) for member in members if member not in chosen]
        if not chosen:
            continue
        name = _unused(chosen[0].label.title or chosen[0].name, motions)
        motion = join(name, chosen[0], chosen[1] if len(chosen) == 2 else None)
        if any(_same_shaking(motion, other) for other in motions):
            left_out["a copy of another record"] += [_shown(member) for member in chosen]
            continue
        motions.append(motion)
        if chosen[0].label.recording.startswith("name|") and motion.is_pair:
            warn("Files whose headers name no station are paired by their names. Check with `linksim records`.")
    return motions


def peer_name(source: str) -> str | None:
    """ "RSN1110" from the name of a file that PEER served."""
    match = _RSN.match(PurePath(source).name)
    return f"RSN{int(match[1])}" if match else None


def _identified(component: Component, by_file: dict[str, Listed], alone_in_file: bool) -> Component:
    """The component with a recording and a direction: from PEER's list, its header, or else its name."""
    if alone_in_file:
        component = with_named_direction(component)
    label, name = component.label, _file_name(component)
    rsn = peer_name(name)
    if row := by_file.get(name.casefold()):
        is_vertical = name.casefold() == row.vertical_file.casefold()
        info = replace(row.info, origin=label.info.origin)
        label = replace(label, recording=f"RSN{row.rsn}", title=f"RSN{row.rsn}", info=info)
        return replace(component, label=replace(label, direction="UP" if is_vertical else label.direction))
    if label.recording:
        label = replace(label, recording=f"{label.recording}|{rsn or ''}", title=rsn or label.title)
    elif not alone_in_file:
        label = replace(label, recording=component.source, title=PurePath(name).stem)
    else:
        stem = split_name(name)[0]
        folder = PurePath(component.source).parent
        recording = f"name|{folder}|{rsn or stem}".casefold()
        label = replace(label, recording=recording, title=rsn or stem)
    return replace(component, label=label)


def _without_serial_numbers(recordings: dict[str, list[Component]]) -> Iterator[list[Component]]:
    """Each recording's components. Names such as gm001, gm002 and gm003 count records, and give no azimuth."""
    for recording, members in recordings.items():
        numbers = {member.label.direction for member in members}
        if recording.startswith("name|") and len(numbers) > 2 and all(map(str.isdigit, numbers)):
            for member in members:
                yield [replace(member, label=replace(member.label, title=PurePath(member.source).stem))]
        else:
            yield members


def _choose(members: list[Component], singles: bool) -> tuple[list[Component], str]:
    """The best version's two horizontals, and why the rest are not taken."""
    reason = "no second horizontal component"
    for version in sorted({member.label.version for member in members}):
        by_direction: dict[str, Component] = {}
        for member in members:
            if member.label.version == version:
                by_direction.setdefault(member.label.direction.casefold() or member.name, member)
        distinct = list(by_direction.values())
        if len(distinct) > 2:
            reason = "more than two horizontal components"
        elif len(distinct) == 2:
            if may_be_square(*(member.label.direction for member in distinct)):
                return distinct, "another version of a record that is used"
            reason = "not at right angles"
    if singles:
        return [min(members, key=lambda member: member.label.version)], reason
    return [], reason


def _same_shaking(one: Motion, other: Motion) -> bool:
    return one.npts == other.npts and bool((one.acceleration_g == other.acceleration_g).all())


def _unused(name: str, motions: list[Motion]) -> str:
    taken = {motion.name for motion in motions}
    return next(n for n in (name, *(f"{name}-{k}" for k in range(2, len(taken) + 2))) if n not in taken)


def _file_name(component: Component) -> str:
    return PurePath(component.source).name


def _shown(component: Component) -> str:
    name = _file_name(component)
    return name if name == component.name else f"{name} ({component.name})"
