"""A validated model: its tables as written, and the frame that they describe."""

import copy
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from linksim.common.errors import InputError, at, suggest, warn
from linksim.model.buildings.building import Building
from linksim.model.frame import Frame
from linksim.model.general.resolve import resolve_frame
from linksim.model.plausibility import warn_of_links_with_own_steel
from linksim.model.site.locating import located
from linksim.model.tables.file import FORMAT_VERSION, ModelTables, read_tables
from linksim.model.toml_text import toml_text


@dataclass(frozen=True, eq=False)
class Model:
    """Made by `load_model` or `make_model`. Its public parts are `name`, `title`, `changed` and `to_toml`."""

    name: str
    source: str = field(repr=False)  # what messages call it
    folder: Path = field(repr=False)  # where the files that it names are
    tables: ModelTables = field(repr=False)
    frame: Frame = field(repr=False)

    @property
    def title(self) -> str:
        return self.tables.title or self.name

    def changed(self, changes: Mapping[str, Any]) -> "Model":
        """A copy with other values at dotted keys, such as "links.hardening" or "bays.X1.links".

        A list of tables is entered by name, by number from 1 where it has none, or by * for each one that has the key.
        """
        if not changes:
            return self
        data = self._data()
        with at(self.source):
            apply_changes(data, changes)
        model = build_model(data, self.name, self.source, self.folder)
        for key in (key for key in ("law", "hardening") if f"links.{key}" in changes):
            if own := [link.name for link in model.frame.links if key in dict(link.own_settings)]:
                warn(f"{self.source}: links.{key} does not reach links that have their own, such as '{own[0]}'.")
        if any(re.fullmatch(r"links\.expected(_flange)?_yield_mpa", key) and changes[key] for key in changes):
            warn_of_links_with_own_steel(model.tables, self.source)
        return model

    def to_toml(self) -> str:
        """The text of a model file that gives this model."""
        return toml_text(self._data())

    def _data(self) -> dict[str, Any]:
        given = self.tables.model_dump(mode="json", by_alias=True, exclude_unset=True, exclude_none=True)
        return {"format_version": FORMAT_VERSION, **given}


def build_model(data: Mapping[str, Any], name: str, source: str, folder: Path) -> Model:
    with at(source):
        tables = read_tables(data)
        if tables.site:
            tables = tables.model_copy(update={"site": located(tables.site, source)})
        sections = {key: table.section(key) for key, table in tables.sections.items()}
        if tables.nodes:
            frame = resolve_frame(tables, tables, sections, (), tables.plane is not None)
        else:
            building = Building(tables, sections)
            frame = resolve_frame(tables, building.expand(), sections, building.bays, building.planar)
            frame = replace(frame, plans=building.plans)
    return Model(name, source, folder, tables, frame)


def apply_changes(data: Any, changes: Mapping[str, Any]) -> None:
    """Set dotted keys in a model's data, or in a TOML document, whose comments then stay."""
    for key, value in changes.items():
        with at(key):
            _set(data, key.split("."), value.tolist() if hasattr(value, "tolist") else value)


def _set(parent: Any, steps: list[str], value: Any) -> None:
    step, *rest = steps
    if isinstance(parent, list) and rest and all(isinstance(table, dict) for table in parent):
        names = [str(table.get("name", number)) for number, table in enumerate(parent, 1)]
        chosen = [table for table, name in zip(parent, names, strict=True) if step in ("*", name)]
        if not chosen:
            raise InputError(f"nothing is named '{step}'. {suggest(step, names)}")
        if step == "*":
            chosen = [table for table in chosen if rest[0] in table] or chosen
        for table in chosen:
            _set(table, rest, value)
    elif not isinstance(parent, dict):
        raise InputError(f"there is no table that could hold '{step}'.")
    elif rest:
        if step not in parent:
            parent[step] = {}
        _set(parent[step], rest, value)
    elif value is None:
        parent.pop(step, None)
    else:
        parent[step] = copy.deepcopy(value)
