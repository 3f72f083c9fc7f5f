"""SAP2000's materials and sections. Only those in use are read, so an odd unused one does no harm."""

import math
from dataclasses import replace
from functools import cache

from linksim.importers import csi, ranges
from linksim.importers.description import STANDARD_GRAVITY, Material, Profile, Taper
from linksim.importers.records import Named, Record, shown
from linksim.importers.sap2000.text import Tables
from linksim.importers.shapes import (
    PLATE_SHAPES,
    Sizes,
    as_catalogued,
    built_of_rectangles,
    library_section,
    plate_section,
)
from linksim.importers.units import Units
from linksim.model.sections import Section

_SOLID_SHAPES = ("RECTANGULAR", "CIRCLE", "GENERAL")
_POWERS = {"LINEAR": 1, "PARABOLIC": 2, "CUBIC": 3}
_PROPERTIES = {  # the key, and the power of length
    "area": ("Area", 2),
    "inertia_strong": ("I33", 4),
    "inertia_weak": ("I22", 4),
    "torsion_constant": ("TorsConst", 4),
    "plastic_modulus_strong": ("Z33", 3),
    "plastic_modulus_weak": ("Z22", 3),
}


def by_name(records: list[Record], key: str, kind: str) -> Named[Record]:
    named: Named[Record] = Named(kind)
    for record in records:
        named.add(record.text(key), record, record.line)
    return named


class Properties:
    def __init__(self, tables: Tables, units: Units) -> None:
        self._units = units
        self._kinds = by_name(tables["MATERIAL PROPERTIES 01 - GENERAL"], "Material", "material")
        self._mechanics = by_name(
            tables["MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES"], "Material", "material"
        )
        self._steels = by_name(tables["MATERIAL PROPERTIES 03A - STEEL DATA"], "Material", "material")
        self._sections = by_name(tables["FRAME SECTION PROPERTIES 01 - GENERAL"], "SectionName", "section")
        self._segments: dict[str, list[Record]] = {}
        for name in tables.starting("FRAME SECTION PROPERTIES"):
            for record in tables[name] if name.endswith("NONPRISMATIC") else ():
                self._segments.setdefault(record.word("SectionName"), []).append(record)
        self._material, self._profile = cache(self._read_material), cache(self._read_profile)

    def material(self, user: Record, key: str) -> Material:
        return self._material(self._mechanics.named_in(user, key))

    def profile(self, user: Record, key: str) -> Profile:
        return self._profile(self._sections.named_in(user, key))

    def tapers(self, user: Record, key: str, length: float) -> tuple[Taper, ...]:
        """Empty for a prismatic section. Segments of variable length share what the absolute ones leave."""
        segments = self._segments.get(user.word(key), [])
        fixed = [
            record.size("AbsLength") * self._units.length / length
            if record.word("LengthType", "Variable") == "ABSOLUTE"
            else 0.0
            for record in segments
        ]
        free = [0.0 if share else record.size("VarLength") for record, share in zip(segments, fixed, strict=True)]
        left = max(1 - sum(fixed), 0) / (sum(free) or 1)
        shares = [share + left * part for share, part in zip(fixed, free, strict=True)]
        return tuple(
            Taper(
                self.profile(record, "StartSect"),
                self.profile(record, "EndSect"),
                share / sum(shares),
                (_power(record, "EI33Var"), _power(record, "EI22Var")),
            )
            for record, share in zip(segments, shares, strict=True)
            if share
        )

    def _read_material(self, record: Record) -> Material:
        name, stress = record.text("Material"), self._units.per(2)
        modulus = record.quantity("E1", stress, ranges.MODULUS)
        weight = record.quantity("UnitWeight", self._units.per(3), ranges.UNIT_WEIGHT, 0)
        isotropic = modulus / (2 + 2 * record.quantity("U12", 1, ranges.POISSON_RATIO, 0.3))
        material = Material(
            name=shown(name),
            elastic_modulus=modulus,
            shear_modulus=record.quantity("G12", stress, ranges.SHEAR_MODULUS, 0) or isotropic,
            unit_weight=weight,
            unit_mass=record.quantity("UnitMass", self._units.per(4), ranges.UNIT_MASS, weight / STANDARD_GRAVITY),
        )
        kind, steel = self._kinds.get(name), self._steels.get(name)
        if not steel or (kind and kind.word("Type", "Steel") != "STEEL"):
            return material
        return replace(material, yield_stress=steel.size("Fy", 0) * stress, tensile_stress=steel.size("Fu", 0) * stress)

    def _read_profile(self, record: Record) -> Profile:
        if record.word("Shape", "General") in ("AUTO SELECT", "NONPRISMATIC"):
            raise record.fault(f"section '{shown(record.text('SectionName'))}' is a list, where one section is needed.")
        modifiers = csi.read_modifiers(record, csi.SECTION_MODIFIERS)
        return replace(self._shaped(record, self.material(record, "Material")), modifiers=modifiers, line=record.line)

    def _shaped(self, record: Record, material: Material) -> Profile:
        name, shape, length = shown(record.text("SectionName")), record.word("Shape", "General"), self._units.length
        depth, width = (record.size(key, 0) * length for key in ("t3", "t2"))
        outline = self._plates(record, name, PLATE_SHAPES.get(shape))
        if not record.has("Area"):  # a file written for import need give only the sizes
            if shape == "RECTANGULAR" and depth and width:
                return built_of_rectangles(name, material, [(0, depth, 0, width)])
            if section := outline or library_section(name):
                return Profile(section, material)
        record.size("Area")
        section = outline or Section(name, "general", 0, 0, 0, 0, depth=depth, width=width or depth)
        given = {
            key: record.size(own, 0) * length**power for key, (own, power) in _PROPERTIES.items() if record.has(own)
        }
        if section.shape == "angle":  # the model's inertias are the principal ones, and the file's are not
            return Profile(as_catalogued(replace(section, area=given["area"])), material)
        strong, weak = (record.size(key, 0) * length**2 if record.has(key) else None for key in ("AS2", "AS3"))
        section = as_catalogued(replace(section, **given), record.text("SectInFile", ""))  # type: ignore[arg-type]
        return Profile(section, material, (strong, weak), symmetric=bool(outline) or shape in _SOLID_SHAPES)

    def _plates(self, record: Record, name: str, shape: str | None) -> Section | None:
        flanges = [(record.size(top, 0), record.size(bottom, 0)) for top, bottom in (("t2", "t2b"), ("tf", "tfb"))]
        if not shape or any(bottom and not math.isclose(top, bottom, rel_tol=1e-4) for top, bottom in flanges):
            return None
        keys = ("t3", "t2", "tw", "tf", "FilletRadius", "dis")
        return plate_section(name, shape, Sizes(*(record.size(key, 0) * self._units.length for key in keys)))


def _power(record: Record, key: str) -> int:
    if (word := record.word(key, "Linear")) not in _POWERS:
        raise record.fault(f"{key} must be Linear, Parabolic or Cubic, not '{shown(record.text(key))}'.")
    return _POWERS[word]
