"""[sections.NAME]: a model's own section, by plate sizes or by its properties."""

from dataclasses import replace
from typing import Annotated, Self

from pydantic import model_validator

from linksim.common.units import CM, MM
from linksim.model.schema import Table, one_of, within
from linksim.model.sections import Section, box_section, i_section, pipe_section

Width = Annotated[float, within(20, 5000, "mm")]
Thickness = Annotated[float, within(2.5, 300, "mm")]
Area = Annotated[float, within(0.01, 1e6, "cm²")]
Modulus = Annotated[float, within(1e-4, 1e9, "cm³")]
Inertia = Annotated[float, within(1e-6, 1e12, "cm⁴")]

_PLATES = ("depth_mm", "width_mm", "web_mm", "flange_mm")
_NEEDS = {
    "I": _PLATES,
    "box": _PLATES,
    "pipe": ("diameter_mm", "wall_mm"),
    "general": ("area_cm2", "inertia_strong_cm4", "inertia_weak_cm4", "torsion_constant_cm4"),
}


class SectionTable(Table):
    shape: Annotated[str, one_of(*_NEEDS)] = "general"
    depth_mm: Width | None = None
    width_mm: Width | None = None
    web_mm: Thickness | None = None
    flange_mm: Thickness | None = None
    root_radius_mm: Annotated[float, within(0, 100, "mm")] = 0
    diameter_mm: Width | None = None
    wall_mm: Thickness | None = None
    area_cm2: Area | None = None
    shear_area_cm2: Area | None = None
    shear_area_weak_cm2: Area | None = None
    inertia_strong_cm4: Inertia | None = None
    inertia_weak_cm4: Inertia | None = None
    torsion_constant_cm4: Inertia | None = None
    plastic_modulus_strong_cm3: Modulus | None = None
    plastic_modulus_weak_cm3: Modulus | None = None

    @model_validator(mode="after")
    def _check_sizes(self) -> Self:
        needed = _NEEDS[self.shape]
        allowed = {*needed, "root_radius_mm"} if self.shape == "I" else set(needed)
        if unused := sorted(key for key in self.model_fields_set - allowed if key.endswith("_mm")):
            raise ValueError(f"{unused[0]} is not a size of shape '{self.shape}'. Set shape: I, box or pipe.")
        if missing := [key for key in needed if getattr(self, key) is None]:
            raise ValueError(f"a section of shape '{self.shape}' needs {', '.join(missing)}.")
        if self.shape != "general" and not self._plates_fit():
            raise ValueError("the plates are too thick for the section's depth and width.")
        return self

    def section(self, name: str) -> Section:
        """Properties that the table gives replace those that follow from the sizes."""
        given = {
            key.rpartition("_")[0]: value * CM ** int(key[-1])
            for key, value in self
            if value is not None and key[-4:-1] == "_cm"
        }
        if "shear_area" in given:
            given["clear_web_area"] = given["shear_area"]
        if self.shape == "general":
            return Section(name, "general", **given)
        sizes = self._sizes()
        if self.shape == "I":
            return replace(i_section(name, *sizes, self.root_radius_mm * MM), **given)  # type: ignore[call-arg]
        return replace((box_section if self.shape == "box" else pipe_section)(name, *sizes), **given)

    def _sizes(self) -> list[float]:
        return [getattr(self, key) * MM for key in _NEEDS[self.shape]]

    def _plates_fit(self) -> bool:
        if self.shape == "pipe":
            diameter, wall = self._sizes()
            return 2 * wall < diameter
        depth, width, web, flange = self._sizes()
        radius = self.root_radius_mm * MM
        return 2 * (flange + radius) < depth and 2 * (web + radius) < width
