"""The tables that hold for a whole model: steel, links, hinges, damping, loads and site."""

import itertools
from typing import Annotated, Self

from pydantic import Field, StrictBool, model_validator

from linksim.codes.tbdy2018.assessment import EXPECTED_STRENGTH_RATIOS
from linksim.common.errors import at
from linksim.model.laws import LinkLaw
from linksim.model.schema import ONE_OR_MANY, Coordinate, Share, Table, one_of, pick, within

SHORT_LINK_MODELS = ("shear-rpm", "shear-spring", "moment-rpm", "moment-spring")
LINK_MODELS = (*SHORT_LINK_MODELS, "shear-moment")
LEVELS = ("DD-1", "DD-2", "DD-3", "DD-4")

Grade = Annotated[str, one_of(*EXPECTED_STRENGTH_RATIOS)]
Stress = Annotated[float, within(150, 1000, "MPa")]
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


class LinksTable(Table):
    model: Annotated[str, one_of(*LINK_MODELS)] = "shear-rpm"
    hardening: Annotated[float, within(0, 0.9, hint="It is a ratio of stiffnesses: 2 % is 0.02.")] = 0
    expected_yield_mpa: Stress | None = None
    shear_area: Annotated[str, one_of("full-depth", "clear-web")] = "full-depth"
    law: LinkLaw | None = None


class HingesTable(Table):
    columns: Annotated[str, one_of("none", "bases", "all")] = "none"
    beams: StrictBool = False
    braces: StrictBool = False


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


class Hazard(Table):
    ss: Annotated[float, within(0.005, 5, "g")] | None = None
    s1: Annotated[float, within(0.002, 3, "g")] | None = None
    spectrum_file: str | None = None
    spectrum_units: str | None = None  # for a file that states none

    @model_validator(mode="after")
    def _check_complete(self) -> Self:
        if (self.ss is None) != (self.s1 is None) or (self.ss is None and not self.spectrum_file):
            raise ValueError("give both ss and s1, or a spectrum_file.")
        if self.spectrum_units is not None and not self.spectrum_file:
            raise ValueError("spectrum_units is the unit of a spectrum_file, which is not given.")
        if self.ss and self.s1 and self.s1 > self.ss:
            raise ValueError(f"s1 = {self.s1:g} is above ss = {self.ss:g}. Are they swapped?")
        return self


class SiteTable(Table):
    soil: Annotated[str, one_of("ZA", "ZB", "ZC", "ZD", "ZE", "ZF")]
    fault_distance_km: Annotated[float, within(0, 1000, "km")] | None = None
    dd1: Hazard | None = Field(None, alias="DD-1")
    dd2: Hazard | None = Field(None, alias="DD-2")
    dd3: Hazard | None = Field(None, alias="DD-3")
    dd4: Hazard | None = Field(None, alias="DD-4")

    @property
    def levels(self) -> dict[str, Hazard]:
        hazards = zip(LEVELS, (self.dd1, self.dd2, self.dd3, self.dd4), strict=True)
        return {level: hazard for level, hazard in hazards if hazard}

    @model_validator(mode="after")
    def _check_soil(self) -> Self:
        from_files = self.levels and all(hazard.spectrum_file for hazard in self.levels.values())
        if self.soil == "ZF" and not from_files:
            raise ValueError(
                "soil class ZF has no site factors: TBDY 16.5 asks for a site response analysis. "
                "Give its spectrum as spectrum_file at each level."
            )
        return self

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        for key in ("ss", "s1"):
            given = [(level, value) for level, hazard in self.levels.items() if (value := getattr(hazard, key))]
            for (rarer, strong), (commoner, weak) in itertools.pairwise(given):
                if strong < weak:
                    raise ValueError(
                        f"{key} is {strong:g} at {rarer} but {weak:g} at {commoner}. "
                        f"{rarer} is the rarer earthquake, so it must be the stronger."
                    )
        return self


def level_name(text: str) -> str:
    with at("--level"):
        return pick(text, LEVELS)
