"""[site]: the soil, and the hazard at each level, by hand or from coordinates."""

import itertools
from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from linksim.common.schema import Table, one_of, within
from linksim.model.site.grid import LEVELS

_DEGREES = "Write decimal degrees, such as 41.0082."
Latitude = Annotated[float, within(-90, 90, hint=_DEGREES)]
Longitude = Annotated[float, within(-180, 180, hint=_DEGREES)]
Ss = Annotated[float, within(0.005, 5, "g")]
S1 = Annotated[float, within(0.002, 3, "g")]


class Hazard(Table):
    ss: Ss | None = None
    s1: S1 | None = None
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


class Place(Table):
    latitude: Latitude
    longitude: Longitude


class MapValues(Table):
    ss: Ss
    s1: S1


class Interpolated(Place):
    """What the hazard grid gave at a place. linksim writes it into the model that it keeps with each result."""

    dd1: MapValues = Field(alias="DD-1")
    dd2: MapValues = Field(alias="DD-2")
    dd3: MapValues = Field(alias="DD-3")
    dd4: MapValues = Field(alias="DD-4")

    @property
    def levels(self) -> dict[str, MapValues]:
        return dict(zip(LEVELS, (self.dd1, self.dd2, self.dd3, self.dd4), strict=True))


class SiteTable(Table):
    soil: Annotated[str, one_of("ZA", "ZB", "ZC", "ZD", "ZE", "ZF")]
    fault_distance_km: Annotated[float, within(0, 1000, "km")] | None = None
    latitude: Latitude | None = None
    longitude: Longitude | None = None
    dd1: Hazard | None = Field(None, alias="DD-1")
    dd2: Hazard | None = Field(None, alias="DD-2")
    dd3: Hazard | None = Field(None, alias="DD-3")
    dd4: Hazard | None = Field(None, alias="DD-4")
    interpolated: Interpolated | None = None

    @property
    def given(self) -> dict[str, Hazard]:
        hazards = zip(LEVELS, (self.dd1, self.dd2, self.dd3, self.dd4), strict=True)
        return {level: hazard for level, hazard in hazards if hazard}

    @property
    def levels(self) -> dict[str, Hazard]:
        """The hazard that is used: Ss and S1 given by hand come before the grid's."""
        levels = self.given
        for level, mapped in self._from_grid().items():
            levels[level] = levels.get(level, Hazard.model_construct()).model_copy(update=dict(mapped))
        return dict(sorted(levels.items()))

    @property
    def interpolated_levels(self) -> list[str]:
        return list(self._from_grid())

    @property
    def interpolated_text(self) -> str:
        """In words that are the same in any language."""
        return "; ".join(f"{level}: Ss = {own.ss:g}, S1 = {own.s1:g}" for level, own in self._from_grid().items())

    def _from_grid(self) -> dict[str, MapValues]:
        by_hand = {level for level, hazard in self.given.items() if hazard.ss}
        mapped = self.interpolated.levels if self.interpolated and self.soil != "ZF" else {}
        return {level: hazard for level, hazard in mapped.items() if level not in by_hand}

    @model_validator(mode="before")
    @classmethod
    def _forget_another_place(cls, given: Any) -> Any:
        """Values that were interpolated for other coordinates do not follow a site that has moved."""
        kept = given.get("interpolated") if isinstance(given, Mapping) else None
        if isinstance(kept, Mapping) and any(kept.get(key) != given.get(key) for key in Place.model_fields):
            return {key: value for key, value in given.items() if key != "interpolated"}
        return given

    @model_validator(mode="after")
    def _check_place(self) -> Self:
        if (self.latitude is None) != (self.longitude is None):
            raise ValueError("give both latitude and longitude, or neither.")
        return self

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
        from_grid = ", ".join(self.interpolated_levels)
        mixed = f" The hazard grid gave {from_grid}: check the coordinates and the values by hand." if from_grid else ""
        for key in ("ss", "s1"):
            given = [(level, value) for level, hazard in self.levels.items() if (value := getattr(hazard, key))]
            for (rarer, strong), (commoner, weak) in itertools.pairwise(given):
                if strong < weak:
                    raise ValueError(
                        f"{key} is {strong:g} at {rarer} but {weak:g} at {commoner}. "
                        f"{rarer} is the rarer earthquake, so it must be the stronger.{mixed}"
                    )
        return self
