"""The keys of a model that a design leaves out, so that the code's own values apply."""

import functools
import operator
import tomllib
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import tomlkit
from tomlkit.items import Item, Table

from linksim.checks.check import DesignResult
from linksim.checks.conformity.model import assessment_departures
from linksim.model.model import Model, build_model

# A yield stress or a live load's share says what the building is, so only the user can correct it.
_FIXED_BY_THE_CODE = (
    *("steel.elastic_modulus_mpa", "steel.poisson_ratio", "loads.snow_share", "links.expected_yield_mpa"),
    *("damping.ratio", "design.behaviour_factor", "design.overstrength_factor"),
)
_OF_A_MATERIAL = ("elastic_modulus_mpa", "poisson_ratio")


class LeftOut(NamedTuple):
    path: tuple[str, ...]
    given: Any
    instead: str  # the code's value; "" for the periods of the damping, which then follow the new frame
    clause: str

    @property
    def key(self) -> str:
        return ".".join(self.path)


def with_code_values(design: DesignResult) -> tuple[Model, list[LeftOut]]:
    model = design.model
    data, found = tomllib.loads(model.to_toml()), {}
    for path, instead, clause in _departures(design):
        table = functools.reduce(lambda parent, step: parent.get(step, {}), path[:-1], data)
        if path[-1] in table:
            found[path] = LeftOut(path, table[path[-1]], instead, clause)
    left_out = [*found.values()]
    leave_out(data, left_out)
    return build_model(data, model.name, model.source, model.folder) if found else model, left_out


def leave_out(data: Any, left_out: Sequence[LeftOut]) -> None:
    """In a TOML document each line stays, as a comment."""
    for each in left_out:
        table, key = functools.reduce(operator.getitem, each.path[:-1], data), each.path[-1]
        if isinstance(table, Table) and not table.is_super_table() and isinstance(old := table.item(key), Item):
            line = f"{key} = {old.as_string()}{old.trivia.comment_ws}{old.trivia.comment}"
            for part in line.splitlines():
                table.add(tomlkit.comment(part))
        del table[key]


def _departures(design: DesignResult) -> Iterator[tuple[tuple[str, ...], str, str]]:
    for remark in (*design.withheld, *assessment_departures(design.model)):
        key, allowed = str(remark.values.get("key")), str(remark.values.get("allowed"))
        material, _, last = key.removeprefix("materials.").rpartition(".")
        if remark.name == "fixed-value" and key in _FIXED_BY_THE_CODE:
            yield tuple(key.split(".")), allowed, remark.clause
        elif remark.name == "fixed-value" and key.startswith("materials.") and last in _OF_A_MATERIAL:
            yield ("materials", material, last), allowed, remark.clause
            yield ("materials", material, "shear_modulus_mpa"), "E / 2.6", remark.clause
    for check in design.failures:
        if (key := f"design.{check.name.replace('-', '_')}") in _FIXED_BY_THE_CODE:
            yield tuple(key.split(".")), f"{check.capacity:g}", check.clause
    yield ("damping", "periods_s"), "", "TBDY 5.4.1.3"
