"""The tables that hold for a whole model: steel, links, hinges, damping and loads."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, StrictBool

from linksim.codes.tbdy2018.assessment import EXPECTED_STRENGTH_RATIOS
from linksim.common.errors import at
from linksim.common.naming import option
from linksim.common.schema import Table, one_of, pick, within
from linksim.model.site.grid import LEVELS
from linksim.model.tables.laws import LinkLaw
from linksim.model.tables.values import ONE_OR_MANY, Coordinate, Share

SHORT_LINK_MODELS = ("shear-rpm", "shear-spring", "moment-rpm", "moment-spring")
LINK_MODELS = (*SHORT_LINK_MODELS, "shear-moment")

Grade = Annotated[str, one_of(*EXPECTED_STRENGTH_RATIOS)]
Stress = Annotated[float, within(150, 1000, "MPa")]
Hardening = Annotated[float, within(0, 0.9, hint="It is a ratio of stiffnesses: 2 % is 0.02.")]
Period = Annotated[float, within(0.005, 50, "s")]
FloorLoads = Annotated[tuple[Annotated[float, within(0, 1e7, "kN")], ...], ONE_OR_MANY]
WindLoads = Annotated[tuple[Annotated[float, within(-1e6, 1e6, "kN")], ...], ONE_OR_MANY]


class RoleGrades(Table):
    link_grade: Grade | None = None
    beam_grade: Grade | None = None
    brace_grade: Grade | None = None
    column_grade: Grade | None = None

    def grade_of(self, role: str) -> str | None:
        return getattr(self, f"{role}_grade")


class SteelTable(RoleGrades):
    grade: Grade = "S355"
    yield_mpa: Stress | None = None
    elastic_modulus_mpa: Annotated[float, within(1e5, 3e5, "MPa")] = 200_000
    poisson_ratio: Annotated[float, within(0, 0.5)] = 0.3


def _none_if_bilinear(law: Any) -> Any:
    """The default, by the name that flags and results give it. Not for a bay or member: there, None inherits."""
    return None if isinstance(law, str) and law.strip().lower() == "bilinear" else law


class LinksTable(Table):
    model: Annotated[str, one_of(*LINK_MODELS)] = "shear-rpm"
    hardening: Hardening = 0
    expected_yield_mpa: Stress | None = None
    expected_flange_yield_mpa: Stress | None = None  # where it differs from the web's
    shear_area: Annotated[str, one_of("full-depth", "clear-web")] = "full-depth"
    law: Annotated[LinkLaw | None, BeforeValidator(_none_if_bilinear)] = None


def _brace_hinges(value: Any) -> bool | str:
    if isinstance(value, bool):
        return value
    if str(value).strip().lower() != "buckling":
        raise ValueError(f'expected true, false or "buckling", found {str(value)[:40]!r}.')
    return "buckling"


class HingesTable(Table):
    columns: Annotated[str, one_of("none", "bases", "all")] = "none"
    beams: StrictBool = False
    braces: Annotated[bool | Literal["buckling"], BeforeValidator(_brace_hinges)] = False


class DampingTable(Table):
    form: Annotated[str, one_of("elastic", "initial", "modal")] = "elastic"
    ratio: Annotated[float, within(0, 0.4, hint="Write it as a fraction: 5 % is 0.05.")] = 0.05
    periods_s: tuple[Period, Period] | None = None


class LoadsTable(Table):
    """The shares and the self-weight hold for every model; the rest describes a building's floors."""

    live_share: Share = 0.3
    snow_share: Share = 0.3
    self_weight: StrictBool = False
    dead_kn: FloorLoads | None = None
    live_kn: FloorLoads = (0,)
    roof_snow_kn: Annotated[float, within(0, 1e7, "kN")] = 0
    wind_x_kn: WindLoads = (0,)
    wind_y_kn: WindLoads = (0,)
    mass_centre_m: tuple[Coordinate, Coordinate] | None = None


def level_name(text: str) -> str:
    with at(option("level")):
        return pick(text, LEVELS)
