"""A building as a model file writes it: grid, storeys, floors, columns and bays."""

import itertools
from typing import Annotated, Self

from pydantic import AfterValidator, Field, StrictBool, StrictInt, model_validator

from linksim.common.schema import Table, one_of, within
from linksim.model.tables.laws import LinkLaw
from linksim.model.tables.settings import Grade, Hardening, RoleGrades, Stress
from linksim.model.tables.values import ANY_NUMBER, MAX_STOREYS, ONE_OR_MANY, Coordinate, Name, Names, Share

LINK_LAYOUTS = ("central-link", "column-link", "two-links", "vertical-link")
CONCENTRIC_LAYOUTS = ("concentric", "x-braced", "diagonal")
LAYOUTS = (*LINK_LAYOUTS, *CONCENTRIC_LAYOUTS, "moment")

Web = Annotated[str, one_of("x", "y")]
Base = Annotated[str, one_of("fixed", "pinned")]
_IN_KPA = "Give it in kN/m²: 100 kg/m² is about 1."


def _from_one(storey: int) -> int:
    if storey < 1:
        raise ValueError(f"there is no storey {storey}. The lowest is 1, and its floor is the one above it.")
    return storey


Storey = Annotated[StrictInt, AfterValidator(_from_one)]


class GridTable(Table):
    x_m: dict[Name, Coordinate]
    y_m: dict[Name, Coordinate] = Field(default_factory=lambda: {"1": 0.0})

    @model_validator(mode="after")
    def _check_axes(self) -> Self:
        if len(self.x_m) < 2 or not self.y_m:
            raise ValueError("give at least two axes in x_m, and one in y_m.")
        if shared := set(self.x_m) & set(self.y_m):
            raise ValueError(f"axis '{min(shared)}' is in both x_m and y_m.")
        for key, axes in (("x_m", self.x_m), ("y_m", self.y_m)):
            names = sorted(axes, key=axes.__getitem__)
            for first, second in itertools.pairwise(names):
                if not 0.5 <= (gap := axes[second] - axes[first]) <= 60:
                    raise ValueError(
                        f"{key}: axes {first} and {second} are {gap:g} m apart, outside 0.5 to 60 m. "
                        "Give each axis's position, in m."
                    )
        return self


class StoreysTable(Table):
    heights_m: Annotated[tuple[Annotated[float, within(1.5, 25, "m")], ...], ONE_OR_MANY]

    @model_validator(mode="after")
    def _check_count(self) -> Self:
        if not 1 <= len(self.heights_m) <= MAX_STOREYS:
            raise ValueError(f"heights_m gives {len(self.heights_m)} storeys; linksim takes 1 to {MAX_STOREYS}.")
        return self


class StoreyRange(Table):
    from_storey: Storey = 1
    to_storey: Storey | None = None  # the highest

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        if self.to_storey is not None and self.to_storey < self.from_storey:
            raise ValueError(f"to_storey = {self.to_storey} is below from_storey = {self.from_storey}.")
        return self


class FloorTable(StoreyRange):
    name: Name | None = None
    panels: Names | None = None  # the whole grid
    openings: Annotated[tuple[Name, ...], ANY_NUMBER] = ()
    dead_kpa: Annotated[float, within(0.1, 50, "kN/m²", _IN_KPA)]
    live_kpa: Annotated[float, within(0, 50, "kN/m²", _IN_KPA)] = 0
    snow_kpa: Annotated[float, within(0, 20, "kN/m²", _IN_KPA)] = 0

    def pressure(self, case: str) -> float:
        return getattr(self, f"{case}_kpa")


class FacadeTable(StoreyRange):
    name: Name | None = None
    lines: Names | None = None  # each floor's outline
    dead_kn_per_m: Annotated[float, within(0, 80, "kN/m")]


class ColumnTable(Table):
    section: Names | None = None
    web: Web | None = None
    grade: Grade | None = None


class OneColumnTable(ColumnTable):
    base: Base | None = None


class ColumnsTable(ColumnTable):
    base: Base = "fixed"
    at: dict[Name, OneColumnTable] = Field(default_factory=dict)


class BayTable(RoleGrades, StoreyRange):
    name: Name
    axis: Name
    between: tuple[Name, Name]
    layout: Annotated[str, one_of(*LAYOUTS)] = "central-link"
    link_length_m: Annotated[tuple[Annotated[float, within(0.1, 15, "m")], ...], ONE_OR_MANY] | None = None
    links: Names | None = None
    beams: Names | None = None
    braces: Names | None = None
    columns: Names | None = None
    law: LinkLaw | None = None
    hardening: Hardening | None = None
    expected_yield_mpa: Annotated[tuple[Stress, ...], ONE_OR_MANY] | None = None
    beams_in_diaphragm: StrictBool = True
    beam_load_share: Share = 0

    @model_validator(mode="after")
    def _check_layout(self) -> Self:
        needed = {"moment": ["beams"], **{layout: ["beams", "braces"] for layout in CONCENTRIC_LAYOUTS}}.get(
            self.layout, ["link_length_m", "links", "braces"]
        )
        if self.layout == "vertical-link":
            needed.append("beams")
        for key in ("link_length_m", "links", "braces", "beams"):
            if key in needed and getattr(self, key) is None:
                raise ValueError(f"the layout '{self.layout}' needs the key '{key}'.")
            if key not in (*needed, "beams") and getattr(self, key) is not None:
                raise ValueError(f"the layout '{self.layout}' has no use for the key '{key}'.")
        for key in ("law", "hardening", "expected_yield_mpa") if self.layout not in LINK_LAYOUTS else ():
            if getattr(self, key) is not None:
                raise ValueError(f"the layout '{self.layout}' has no link, so no use for the key '{key}'.")
        return self
