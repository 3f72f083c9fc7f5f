"""Changes that are told by member, made in a model's data or in its TOML document, whose comments then stay."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import BaseModel, ConfigDict, Field, FiniteFloat

from linksim.common.errors import InputError, suggest
from linksim.model.frame import Frame, Member
from linksim.model.model import Model, apply_changes
from linksim.model.storey_lists import column_lines, line_table, put_by_storey

BILINEAR = "bilinear"  # the law of a link that is given none

_SHORTEST = 0.1  # m, of a link or of a member beside it


class _Edit(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class SectionEdit(_Edit):
    key: Literal["section"]
    members: tuple[str, ...]
    value: str


class LengthEdit(_Edit):
    key: Literal["length"]
    members: tuple[str, ...]
    value: FiniteFloat  # m


class LinksEdit(_Edit):
    """Of every link. A law goes by its name."""

    key: Literal["link_model", "law"]
    value: str


# These are all that can be changed, so no edit can make a model name another file.
Edit = Annotated[SectionEdit | LengthEdit | LinksEdit, Field(discriminator="key")]


def apply_edits(data: Any, model: Model, edits: Sequence[Edit]) -> None:
    """`data` describes `model`. Where two edits meet, the later holds."""
    members = {member.name: member for member in model.frame.members}
    for edit in edits:
        if isinstance(edit, LinksEdit):
            _set_for_links(data, edit)
            continue
        if unknown := [name for name in edit.members if name not in members]:
            raise InputError(f"there is no member '{unknown[0]}'. {suggest(unknown[0], members)}")
        chosen = [members[name] for name in edit.members]
        if isinstance(edit, LengthEdit) and (others := [each.name for each in chosen if each.role != "link"]):
            raise InputError(f"'{others[0]}' is not a link, so its length follows from the frame.")
        (_edit_frame if model.tables.nodes else _edit_building)(data, model.frame, chosen, edit)


def _set_for_links(data: Any, edit: LinksEdit) -> None:
    if edit.key == "link_model":
        apply_changes(data, {"links.model": edit.value})
        return
    law = None if edit.value == BILINEAR else edit.value
    apply_changes(data, {"links.law": law})
    for table in (*data.get("bays", ()), *data.get("members", ())):
        if "law" in table:
            apply_changes(table, {"law": law})


def _edit_building(data: Any, frame: Frame, chosen: Sequence[Member], edit: SectionEdit | LengthEdit) -> None:
    """A bay has one entry a storey for each role, so two braces or two beams change together."""
    for table, bay in zip(data.get("bays", ()), frame.bays, strict=True):
        for role in ("link", "beam", "brace"):
            places = {bay.storeys.index(each.storey) for each in chosen if (each.bay, each.role) == (bay.name, role)}
            if places:
                key = "link_length_m" if edit.key == "length" else f"{role}s"
                if key not in table:
                    _part_beams_from_links(data, table)
                _put(table, key, len(bay.storeys), places, edit.value)
    for line, columns in column_lines(frame).items():
        if places := {k for k, column in enumerate(columns) if any(column is each for each in chosen)}:
            own = line_table(data, line)
            if "section" not in own:
                put_by_storey(own, "section", [column.section.name for column in columns])
            _put(own, "section", len(columns), places, edit.value)


def _part_beams_from_links(data: Any, bay: Any) -> None:
    """Until now the beams had the links' section, and their grade."""
    steel, links = data.get("steel", {}), bay["links"]
    bay["beams"] = list(links) if isinstance(links, list) else str(links)
    grade = bay.get("link_grade") or steel.get("link_grade")
    if grade and not (bay.get("beam_grade") or steel.get("beam_grade")):
        bay["beam_grade"] = str(grade)


def _put(table: Any, key: str, count: int, places: set[int], value: str | float) -> None:
    """Into a key that gives one value, or one for each of `count` storeys."""
    given = table[key] if isinstance(table[key], list) else [table[key]]
    old = [type(value)(each) for each in given] * (count if len(given) == 1 else 1)
    put_by_storey(table, key, [value if place in places else each for place, each in enumerate(old)])


def _edit_frame(data: Any, frame: Frame, chosen: Sequence[Member], edit: SectionEdit | LengthEdit) -> None:
    if isinstance(edit, SectionEdit):
        tables = _by_name(data["members"])
        for member in chosen:
            tables[member.name]["section"] = edit.value
        return
    for link in chosen:
        _stretch(_by_name(data["nodes"]), frame, link, edit.value)


def _by_name(tables: Sequence[Any]) -> dict[str, Any]:
    return {str(table["name"]).strip(): table for table in tables}


def _stretch(nodes: Mapping[str, Any], frame: Frame, link: Member, length: float) -> None:
    """The ends that are free to slide along the link share the change."""

    def position(node: int) -> np.ndarray:
        return np.array(nodes[frame.nodes[node].name]["at_m"], float)

    if length < _SHORTEST:
        raise InputError(f"link '{link.name}': {length:g} m is shorter than {_SHORTEST:g} m.")
    span = position(link.nodes[1]) - position(link.nodes[0])
    old = float(np.linalg.norm(span))
    outwards = dict(zip(link.nodes, (-span / old, span / old), strict=True))
    free = [node for node in link.nodes if _can_slide(frame, link, node, span / old)]
    if not free:
        raise InputError(
            f"link '{link.name}': neither end can slide along it. A support, a column, a crossing beam or a load at "
            "a given place holds each. Move its nodes in the model file."
        )
    for node in free:
        moved = position(node) + outwards[node] * (length - old) / len(free)
        for other in (each for each in frame.members if node in each.nodes and each is not link):
            far = position(other.nodes[other.nodes[0] == node])
            before = far - position(node)
            if (far - moved) @ before / np.linalg.norm(before) < _SHORTEST:
                raise InputError(f"link '{link.name}': {length:g} m leaves no room for '{other.name}'.")
        for axis, value in enumerate(moved.round(6).tolist()):
            if outwards[node][axis]:
                nodes[frame.nodes[node].name]["at_m"][axis] = value


def _can_slide(frame: Frame, link: Member, node: int, along: np.ndarray) -> bool:
    """Only braces, and beams in line with the link, can follow a node."""

    def follows(index: int, member: Member) -> bool:
        span = np.subtract(frame.nodes[member.nodes[1]].position, frame.nodes[member.nodes[0]].position)
        in_line = np.linalg.norm(np.cross(span, along)) < 1e-3 * np.linalg.norm(span)
        loads = (load for load in frame.member_loads if load.member == index)
        placed = any(load.end - load.start < member.length - 1e-6 for load in loads)
        return not placed and (member is link or member.role == "brace" or (member.role == "beam" and bool(in_line)))

    meeting = ((index, member) for index, member in enumerate(frame.members) if node in member.nodes)
    return not any(frame.nodes[node].supported[:3]) and all(follows(*each) for each in meeting)
