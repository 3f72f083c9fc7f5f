"""A general frame as a model file writes it: nodes, members, diaphragms and loads."""

import functools
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, TypeAdapter, model_validator

from linksim.common.schema import Table, one_of, within
from linksim.model.tables.members import MemberTable, Spring
from linksim.model.tables.values import ANY_NUMBER, Coordinate, Name, Names

DIRECTIONS = ("x", "y", "z", "rx", "ry", "rz")
LOAD_CASES = ("dead", "live", "snow", "wind-x", "wind-y")
_LOAD_KEYS = ("down_kn_per_m", "force_kn_per_m", "down_kn", "force_kn")


def _expand_support(given: Any) -> Any:
    named = {"fixed": DIRECTIONS, "pinned": DIRECTIONS[:3]}
    return named.get(given.lower(), [given]) if isinstance(given, str) else given


def _either(one: Any, several: Any) -> BeforeValidator:
    """A number or a list, with the message of the one that was meant."""
    adapter = functools.cache(TypeAdapter)

    def check(given: Any) -> Any:
        given = given.tolist() if hasattr(given, "tolist") else given
        is_list = isinstance(given, list | tuple)
        if is_list and len(given) != len(several.__args__):
            raise ValueError(f"expected one number or {len(several.__args__)}, found {len(given)}.")
        return adapter(several if is_list else one).validate_python(given)

    return BeforeValidator(check)


def _one_or_two(given: Any) -> Any:
    is_nested = isinstance(given, list | tuple) and given and isinstance(given[0], list | tuple)
    return given if is_nested else [given]


Case = Annotated[str, one_of(*LOAD_CASES)]
Mass = Annotated[float, within(0, 1e7, "t")]
Inertia = Annotated[float, within(0, 1e12, "t m²")]
Load = Annotated[float, within(-1e8, 1e8)]
LineLoad = Annotated[float, within(-1e4, 1e4, "kN/m")]
Distance = Annotated[float, within(0, 100, "m")]
LineForce = tuple[LineLoad, LineLoad, LineLoad]


class NodeTable(Table):
    name: Name
    at_m: tuple[Coordinate, Coordinate, Coordinate]
    support: Annotated[tuple[Annotated[str, one_of(*DIRECTIONS)], ...], BeforeValidator(_expand_support)] = ()
    mass_t: Annotated[float | tuple[float, float, float], _either(Mass, tuple[Mass, Mass, Mass])] = 0
    rotational_mass_tm2: tuple[Inertia, Inertia, Inertia] = (0, 0, 0)
    springs_kn_per_m: tuple[Spring, Spring, Spring] = (0, 0, 0)
    springs_knm_per_rad: tuple[Spring, Spring, Spring] = (0, 0, 0)


class DiaphragmTable(Table):
    name: Name
    nodes: Names
    sliding_x: Annotated[tuple[Name, ...], ANY_NUMBER] = ()
    sliding_y: Annotated[tuple[Name, ...], ANY_NUMBER] = ()
    mass_t: Mass = 0
    centre_m: tuple[Coordinate, Coordinate] | None = None
    rotational_mass_tm2: Inertia | None = None


class NodeLoadTable(Table):
    case: Case = "dead"
    node: Name
    force_kn: tuple[Load, Load, Load] = (0, 0, 0)
    moment_knm: tuple[Load, Load, Load] = (0, 0, 0)


class MemberLoadTable(Table):
    case: Case = "dead"
    member: Name
    down_kn_per_m: Annotated[float | tuple[float, float], _either(LineLoad, tuple[LineLoad, LineLoad])] | None = None
    force_kn_per_m: Annotated[tuple[LineForce, ...], BeforeValidator(_one_or_two), Field(max_length=2)] | None = None
    from_m: Distance | None = None
    to_m: Distance | None = None
    down_kn: Load | None = None
    force_kn: tuple[Load, Load, Load] | None = None
    at_m: Distance | None = None

    @property
    def forces(self) -> tuple[tuple[float, float, float], ...]:
        """Along x, y and z: one, or those at the load's start and end."""
        if self.force_kn_per_m or self.force_kn:
            return self.force_kn_per_m or (self.force_kn or (0, 0, 0),)
        down = self.down_kn or self.down_kn_per_m or 0.0
        return tuple((0.0, 0.0, -value) for value in (down if isinstance(down, tuple) else (down,)))

    @model_validator(mode="after")
    def _check_one_load(self) -> Self:
        given = {key for key, value in self if value is not None}
        if len(loads := given & set(_LOAD_KEYS)) != 1:
            raise ValueError(f"give one of {', '.join(_LOAD_KEYS)}.")
        is_point = not loads.pop().endswith("per_m")
        if is_point != ("at_m" in given) or (is_point and given & {"from_m", "to_m"}):
            raise ValueError("a load in kN needs at_m, and a load in kN/m may have from_m and to_m.")
        return self


class FrameTables(Table):
    nodes: tuple[NodeTable, ...] = ()
    members: tuple[MemberTable, ...] = ()
    diaphragms: tuple[DiaphragmTable, ...] = ()
    node_loads: tuple[NodeLoadTable, ...] = ()
    member_loads: tuple[MemberLoadTable, ...] = ()
