"""A whole model file, and the one message that tells what is wrong with it."""

from collections.abc import Mapping
from typing import Annotated, Any, Self, TypeVar

from pydantic import AfterValidator, Field, ValidationError, model_validator

from linksim.common.errors import InputError
from linksim.common.schema import Table, one_of
from linksim.common.text import without_controls
from linksim.model.site.table import SiteTable
from linksim.model.tables.building import BayTable, ColumnsTable, FacadeTable, FloorTable, GridTable, StoreysTable
from linksim.model.tables.design import DesignTable
from linksim.model.tables.frame import FrameTables
from linksim.model.tables.members import JointsTable, MaterialTable
from linksim.model.tables.project import ProjectTable
from linksim.model.tables.section import SectionTable
from linksim.model.tables.settings import DampingTable, HingesTable, LinksTable, LoadsTable, SteelTable
from linksim.model.tables.values import ANY_NUMBER, Name

FORMAT_VERSION = 1
_LOADS_OF_ANY_MODEL = {"live_share", "snow_share", "self_weight"}
_LOADS_OF_WHOLE_FLOORS = {"dead_kn", "live_kn", "roof_snow_kn", "mass_centre_m"}

SomeTable = TypeVar("SomeTable", bound=Table)


class ModelTables(FrameTables):
    format_version: int = FORMAT_VERSION
    title: Annotated[str, AfterValidator(without_controls)] = ""
    plane: Annotated[str, one_of("xz")] | None = None
    left_out: Annotated[tuple[Annotated[str, AfterValidator(without_controls)], ...], ANY_NUMBER] = ()
    project: ProjectTable = Field(default_factory=ProjectTable)
    steel: SteelTable = Field(default_factory=SteelTable)
    materials: dict[Name, MaterialTable] = Field(default_factory=dict)
    joints: JointsTable = Field(default_factory=JointsTable)
    links: LinksTable = Field(default_factory=LinksTable)
    hinges: HingesTable = Field(default_factory=HingesTable)
    damping: DampingTable = Field(default_factory=DampingTable)
    loads: LoadsTable = Field(default_factory=LoadsTable)
    site: SiteTable | None = None
    design: DesignTable = Field(default_factory=DesignTable)
    sections: dict[Name, SectionTable] = Field(default_factory=dict)
    grid: GridTable | None = None
    storeys: StoreysTable | None = None
    floors: tuple[FloorTable, ...] = ()
    facades: tuple[FacadeTable, ...] = ()
    columns: ColumnsTable = Field(default_factory=ColumnsTable)
    bays: tuple[BayTable, ...] = ()

    @model_validator(mode="after")
    def _check_building_or_frame(self) -> Self:
        building = sorted(self.model_fields_set & {"grid", "storeys", "floors", "facades", "columns", "bays"})
        building += [f"loads.{key}" for key in sorted(self.loads.model_fields_set - _LOADS_OF_ANY_MODEL)]
        frame = sorted(self.model_fields_set & set(FrameTables.model_fields))
        if building and frame:
            raise ValueError(
                f"'{building[0]}' describes a building and '{frame[0]}' a general frame. Use one or the other."
            )
        if not building and not (self.nodes and self.members):
            raise ValueError("a model needs [grid], [storeys] and [[bays]], or [[nodes]] and [[members]].")
        return self

    @model_validator(mode="after")
    def _check_one_kind_of_floor(self) -> Self:
        if self.floors and (totals := sorted(self.loads.model_fields_set & _LOADS_OF_WHOLE_FLOORS)):
            raise ValueError(f"loads.{totals[0]}: [[floors]] already gives the floors' loads and masses. Remove it.")
        if self.facades and not self.floors:
            raise ValueError("facades: they stand on [[floors]]. Give those, or count the façades in loads.dead_kn.")
        return self


def read_tables(data: Mapping[str, Any]) -> ModelTables:
    version = data.get("format_version", FORMAT_VERSION)
    if version == str(FORMAT_VERSION):
        raise InputError(f"format_version: write {FORMAT_VERSION} without quotation marks.")
    if version != FORMAT_VERSION:
        raise InputError(
            f"format_version: this linksim reads version {FORMAT_VERSION}, not {version!r}. "
            "If a newer linksim made the file, upgrade."
        )
    return validated(ModelTables, data)


def validated(table: type[SomeTable], data: Mapping[str, Any]) -> SomeTable:
    try:
        return table.model_validate(data)
    except ValidationError as invalid:
        raise InputError(_explain(invalid.errors()[0], data)) from None


def _explain(error: Mapping[str, Any], data: Any) -> str:
    location, kind = list(error["loc"]), error["type"]
    if kind == "missing":
        lacking = location.pop()
        cause = "the list is too short." if isinstance(lacking, int) else f"the key '{lacking}' is missing."
    elif kind == "value_error":
        cause = str(error["ctx"]["error"]).strip()
    elif kind == "too_long":
        cause = f"expected {error['ctx']['max_length']} values, found {error['ctx']['actual_length']}."
    else:
        expected = {"tuple": "a list", "dict": "a table", "model": "a table", "string": "text in quotes"}
        expected |= {"bool": "true or false", "int": "a whole number", "float": "a number"}
        found = str(error["input"])[:40]
        cause = f"expected {expected.get(kind.split('_')[0], 'something else')}, found {found!r}."
    place = _place(location, data)
    return f"{place}: {cause}" if place else cause


def _place(location: list[str | int], data: Any) -> str:
    """The key as the user wrote it, counting from 1, without the steps that only validation knows."""
    place = ""
    for step in location:
        if isinstance(data, Mapping) and step in data:
            place, data = f"{place}.{step}", data[step]
        elif isinstance(data, list | tuple) and isinstance(step, int) and step < len(data):
            place, data = f"{place}[{step + 1}]", data[step]
    return place.removeprefix(".")
