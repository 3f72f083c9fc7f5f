"""[sections.NAME]: a model's own section, by plate sizes or by its properties."""

from collections.abc import Callable
from dataclasses import replace
from typing import Annotated, NamedTuple, Self

from pydantic import model_validator

from linksim.common.schema import Table, one_of, within
from linksim.common.units import CM, MM
from linksim.model.profiles.open_sections import angle_section, channel_section, double_angle_section, tee_section
from linksim.model.sections import Section, box_section, i_section, pipe_section

Width = Annotated[float, within(20, 5000, "mm")]
Thickness = Annotated[float, within(2.5, 300, "mm")]
Area = Annotated[float, within(0.01, 1e6, "cm²")]
Modulus = Annotated[float, within(1e-4, 1e9, "cm³")]
Inertia = Annotated[float, within(1e-6, 1e12, "cm⁴")]


class _Shape(NamedTuple):
    make: Callable[..., Section]
    needs: tuple[str, ...]  # in the order that `make` takes them
    may_have: tuple[str, ...] = ()


_PLATES, _LEGS = ("depth_mm", "width_mm", "web_mm", "flange_mm"), ("depth_mm", "width_mm", "thickness_mm")
_SHAPES = {
    "I": _Shape(i_section, _PLATES, ("root_radius_mm",)),
    "box": _Shape(box_section, _PLATES),
    "pipe": _Shape(pipe_section, ("diameter_mm", "wall_mm")),
    "channel": _Shape(channel_section, _PLATES, ("root_radius_mm",)),
    "tee": _Shape(tee_section, _PLATES, ("root_radius_mm",)),
    "angle": _Shape(angle_section, _LEGS, ("root_radius_mm", "toe_radius_mm")),
    "double-angle": _Shape(double_angle_section, _LEGS, ("root_radius_mm", "toe_radius_mm", "gap_mm")),
}
_OF_GENERAL = ("area_cm2", "inertia_strong_cm4", "inertia_weak_cm4", "torsion_constant_cm4")


class SectionTable(Table):
    shape: Annotated[str, one_of(*_SHAPES, "general")] = "general"
    depth_mm: Width | None = None
    width_mm: Width | None = None
    web_mm: Thickness | None = None
    flange_mm: Thickness | None = None
    root_radius_mm: Annotated[float, within(0, 100, "mm")] = 0
    thickness_mm: Thickness | None = None
    toe_radius_mm: Annotated[float, within(0, 100, "mm")] = 0
    gap_mm: Annotated[float, within(0, 100, "mm")] = 0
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
        shape = _SHAPES.get(self.shape)
        needed = shape.needs if shape else _OF_GENERAL
        allowed = {*needed, *(shape.may_have if shape else ())}
        if unused := sorted(key for key in self.model_fields_set - allowed if key.endswith("_mm")):
            advice = f"It takes {', '.join(needed + shape.may_have)}." if shape else f"Set shape: {', '.join(_SHAPES)}."
            raise ValueError(f"{unused[0]} is not a size of shape '{self.shape}'. {advice}")
        if missing := [key for key in needed if getattr(self, key) is None]:
            raise ValueError(f"a section of shape '{self.shape}' needs {', '.join(missing)}.")
        if self.shape != "general" and not self._plates_fit():
            raise ValueError("the plates are too thick for the section's depth and width.")
        return self

    def section(self, name: str) -> Section:
        """Properties that the table gives replace those that follow from the sizes."""
        given: dict = self.properties()
        if "shear_area" in given:
            given["clear_web_area"] = given["shear_area"]
        if self.shape == "general":
            return Section(name, "general", **given)
        return replace(self.of_plates(name), **given)

    def of_plates(self, name: str) -> Section:
        return _SHAPES[self.shape].make(name, *self._sizes())

    def properties(self) -> dict[str, float]:
        """Those that it gives, in m, by their names in a Section."""
        return {
            key.rpartition("_")[0]: value * CM ** int(key[-1])
            for key, value in self
            if value is not None and key[-4:-1] == "_cm"
        }

    def _sizes(self) -> list[float]:
        shape = _SHAPES[self.shape]
        return [getattr(self, key) * MM for key in shape.needs + shape.may_have]

    def _plates_fit(self) -> bool:
        if self.shape == "pipe":
            diameter, wall = self._sizes()
            return 2 * wall < diameter
        if self.thickness_mm:
            depth, width, thickness, radius, toe_radius, *_ = self._sizes()
            return toe_radius <= thickness and 2 * thickness + radius + toe_radius < min(depth, width)
        depth, width, web, flange, *_ = self._sizes()
        radius = self.root_radius_mm * MM
        return 2 * (flange + radius) < depth * (2 if self.shape == "tee" else 1) and 2 * (web + radius) < width
