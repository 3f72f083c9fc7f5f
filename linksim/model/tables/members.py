"""A general frame's members as a model file writes them: their ends, materials and modifiers."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, StrictBool, StrictInt, model_validator

from linksim.common.schema import Table, one_of, within
from linksim.model.tables.laws import LinkLaw
from linksim.model.tables.settings import Grade, Hardening, Stress
from linksim.model.tables.values import ANY_NUMBER, MAX_STOREYS, Coordinate, Name, Share

ROLES = ("column", "beam", "brace", "link")
ENDS = ("start", "end")
# The forces at a member's end, along and about its local axes.
END_FORCES = ("axial", "shear_strong", "shear_weak", "torsion", "moment_weak", "moment_strong")


def _planes(given: Any) -> Any:
    if not isinstance(given, bool) and str(given).lower() != "both":
        raise ValueError(f'expected true, false or "both", found {str(given)[:40]!r}.')
    return given if isinstance(given, bool) else "both"


def _zone_factor(given: Any) -> Any:
    if not (isinstance(given, int | float) and 0 <= given <= 1):
        raise ValueError(f"expected true, false or a rigid-zone factor from 0 to 1, found {str(given)[:40]!r}.")
    return given


Ends = Annotated[tuple[Annotated[str, one_of(*ENDS)], ...], ANY_NUMBER]
EndForces = Annotated[tuple[Annotated[str, one_of(*END_FORCES)], ...], ANY_NUMBER]
Spring = Annotated[float, within(0, 1e12)]
Modifier = Annotated[float, within(1e-9, 1e9, hint="To take a stiffness out, write 1e-6 or use releases.")]
Modulus = Annotated[float, within(1, 1e9, "MPa")]
Zone = Annotated[float, within(0, 10, "m")]
Offset = Annotated[float, within(-10, 10, "m")]


class MaterialTable(Table):
    grade: Grade | None = None
    yield_mpa: Stress | None = None
    tensile_mpa: Annotated[float, within(150, 2000, "MPa")] | None = None
    elastic_modulus_mpa: Modulus | None = None
    shear_modulus_mpa: Modulus | None = None
    poisson_ratio: Annotated[float, within(0, 0.5)] | None = None
    unit_weight_kn_per_m3: Annotated[float, within(0, 1000, "kN/m³")] | None = None

    @property
    def is_steel(self) -> bool:
        return bool(self.grade or self.yield_mpa)

    @model_validator(mode="after")
    def _check_complete(self) -> Self:
        if self.shear_modulus_mpa and self.poisson_ratio is not None:
            raise ValueError("give shear_modulus_mpa or poisson_ratio, not both.")
        lacking = [key for key in ("elastic_modulus_mpa", "unit_weight_kn_per_m3") if getattr(self, key) is None]
        if not self.is_steel and lacking:
            raise ValueError(f"a steel needs grade or yield_mpa, and another material needs {' and '.join(lacking)}.")
        if self.tensile_mpa and self.yield_mpa and self.tensile_mpa < self.yield_mpa:
            raise ValueError("tensile_mpa is below yield_mpa. Are they swapped?")
        return self


class ReleasesTable(Table):
    start: EndForces = ()
    end: EndForces = ()


class EndSpringsTable(Table):
    """In the order of END_FORCES."""

    axial_kn_per_m: Spring | None = None
    shear_strong_kn_per_m: Spring | None = None
    shear_weak_kn_per_m: Spring | None = None
    torsion_knm_per_rad: Spring | None = None
    moment_weak_knm_per_rad: Spring | None = None
    moment_strong_knm_per_rad: Spring | None = None


class SpringsTable(Table):
    start: EndSpringsTable | None = None
    end: EndSpringsTable | None = None


class ModifiersTable(Table):
    area: Modifier = 1
    shear_strong: Modifier = 1
    shear_weak: Modifier = 1
    torsion: Modifier = 1
    inertia_weak: Modifier = 1
    inertia_strong: Modifier = 1
    weight: Annotated[float, within(0, 1000)] = 1


class JointsTable(Table):
    rigid_zones: Annotated[StrictBool | float, BeforeValidator(_zone_factor)] = False


class MemberTable(Table):
    name: Name
    role: Annotated[str, one_of(*ROLES)]
    nodes: tuple[Name, Name]
    section: Name
    web: tuple[Coordinate, Coordinate, Coordinate] | None = None
    pins: Ends = ()
    hinges: Ends | None = None
    shear_deformation: Annotated[StrictBool | Literal["both"], BeforeValidator(_planes)] = False
    grade: Grade | None = None
    material: Name | None = None
    storey: StrictInt | None = None
    bay: Name | None = None
    releases: ReleasesTable | None = None
    springs: SpringsTable | None = None
    end_zones_m: tuple[Zone, Zone] | None = None
    rigid_factor: Share | None = None
    offsets_m: tuple[tuple[Offset, Offset, Offset], tuple[Offset, Offset, Offset]] | None = None
    modifiers: ModifiersTable | None = None
    law: LinkLaw | None = None
    hardening: Hardening | None = None
    expected_yield_mpa: Stress | None = None
    yield_shear_kn: Annotated[float, within(1, 1e5, "kN")] | None = None

    @property
    def own_storey(self) -> int | None:
        """`storey`, unless no building has such a storey."""
        return self.storey if self.storey and 1 <= self.storey <= MAX_STOREYS else None

    @model_validator(mode="after")
    def _check_keys_agree(self) -> Self:
        for first, second in (("grade", "material"), ("expected_yield_mpa", "yield_shear_kn")):
            if getattr(self, first) and getattr(self, second):
                raise ValueError(f"give {first} or {second}, not both.")
        for key in ("law", "hardening", "expected_yield_mpa", "yield_shear_kn") if self.role != "link" else ():
            if getattr(self, key) is not None:
                raise ValueError(f"'{key}' is a key of links, and this is a {self.role}.")
        return self
