"""A model with other sections, in memory or as the text of its file."""

import os
import tomllib
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import tomlkit

from linksim.common.text import named_path
from linksim.model.model import Model, apply_changes, build_model
from linksim.model.storey_lists import column_lines, line_table, put_by_storey, table_in
from linksim.studies.sizing.candidates import Option
from linksim.studies.sizing.code_values import LeftOut, leave_out
from linksim.studies.sizing.groups import Choice, Group
from linksim.studies.sizing.masses import resized_masses


def resized_model(model: Model, groups: Sequence[Group], choice: Choice) -> Model:
    data = tomllib.loads(model.to_toml())
    picked = ((group, group.candidates.options[pick]) for group, pick in zip(groups, choice, strict=True))
    _set_options(data, model, {k: option for group, option in picked if not group.is_fixed for k in group.members})
    return build_model(data, model.name, model.source, model.folder)


def resized_text(text: str, model: Model, resized: Model, folder: Path, left_out: Sequence[LeftOut] = ()) -> str:
    """`text`, which describes `model`, with its comments, as a file in `folder` that describes `resized`."""
    document = tomlkit.parse(text)
    leave_out(document, left_out)
    options = (Option(each.section, round(each.span, 6) * (each.role == "link")) for each in resized.frame.members)
    _set_options(document, model, dict(enumerate(options)))
    for level, hazard in model.tables.site.levels.items() if model.tables.site else ():
        named = (hazard.spectrum_file or "").replace("\\", "/")
        if named and not Path(named).is_absolute():
            file = named_path(model.folder, named)
            apply_changes(document, {f"site.{level}.spectrum_file": _seen_from(folder, file)})
    return tomlkit.dumps(document)


def _set_options(data: Any, model: Model, options: Mapping[int, Option]) -> None:
    """Tables are found by their place, since a user's name may hold the dot that parts a key."""
    members = model.frame.members
    new = {member.name: options.get(k, Option(member.section)) for k, member in enumerate(members)}
    changed = {member.name for member in members if new[member.name].section.name != member.section.name}
    if not model.frame.bays:
        sections = {k: options[k].section for k, member in enumerate(members) if member.name in changed}
        for k, section in sections.items():
            data["members"][k]["section"] = section.name
        for k, key, value in resized_masses(model, sections):
            data["diaphragms"][k][key] = value
        return
    for table, bay in zip(data["bays"], model.tables.bays, strict=True):
        for role, given in (("link", bay.links), ("beam", bay.beams), ("brace", bay.braces)):
            own = {each.storey: each for each in members if (each.bay, each.role) == (bay.name, role)}
            if given and any(each.name in changed for each in own.values()):
                put_by_storey(table, f"{role}s", [new[each.name].section.name for each in own.values()])
            if role == "link" and any(abs((new[k.name].length or k.span) - k.span) > 1e-5 for k in own.values()):
                put_by_storey(
                    table, "link_length_m", [new[each.name].length or round(each.span, 6) for each in own.values()]
                )
    if any(member.role == "column" and member.name in changed for member in members):
        _set_columns(data, model, new)


def _set_columns(data: Any, model: Model, new: Mapping[str, Option]) -> None:
    """A bay names its columns, [columns] has the commonest of the rest, and a line that differs has its own."""
    columns = column_lines(model.frame)
    lines = {name: [new[column.name].section.name for column in line] for name, line in columns.items()}
    by_place = {model.frame.nodes[line[0].nodes[0]].position[:2]: name for name, line in columns.items()}
    inherited: dict[str, list[set[str]]] = {name: [set() for _ in line] for name, line in lines.items()}
    for table, bay in zip(data["bays"], model.frame.bays, strict=True):
        ends = [by_place[place] for place in bay.column_lines]
        sections = [lines[ends[0]][storey - 1] for storey in bay.storeys]
        put_by_storey(table, "columns", sections)
        for end in ends:
            for storey, section in zip(bay.storeys, sections, strict=True):
                inherited[end][storey - 1].add(section)
    height, common = max(map(len, lines.values())), table_in(data, "columns")
    others = Counter(
        (*line, *line[-1:] * (height - len(line))) for name, line in lines.items() if not all(inherited[name])
    )
    usual = max(others, key=others.__getitem__, default=())
    if usual:
        put_by_storey(common, "section", usual)
    for name, line in lines.items():
        differs = any((given or {usual[k]}) != {line[k]} for k, given in enumerate(inherited[name]))
        if differs or (name in model.tables.columns.at and model.tables.columns.at[name].section):
            put_by_storey(line_table(data, name), "section", line)


def _seen_from(folder: Path, file: Path) -> str:
    try:
        return Path(os.path.relpath(file.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return file.resolve().as_posix()
