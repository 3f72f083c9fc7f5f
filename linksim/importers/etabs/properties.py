"""ETABS's materials, sections and floors. Only those in use are read, so an odd unused one does no harm."""

import math
from dataclasses import replace
from functools import cache

from linksim.importers import csi, ranges, shapes
from linksim.importers.description import STANDARD_GRAVITY, Material, Plate, Profile
from linksim.importers.etabs.text import Statements
from linksim.importers.records import Record, shown
from linksim.importers.units import Units
from linksim.model.sections import Section

_PROPERTIES = {  # the keys, and the power of length
    "area": (("AREA", "A"), 2),
    "inertia_strong": (("I33",), 4),
    "inertia_weak": (("I22",), 4),
    "torsion_constant": (("TORSION", "J"), 4),
    "plastic_modulus_strong": (("Z33",), 3),
    "plastic_modulus_weak": (("Z22",), 3),
}


class Properties:
    def __init__(self, statements: Statements, units: Units) -> None:
        self._statements, self._units = statements, units
        self._materials = statements.definitions("MATERIAL", "material")
        self._sections = statements.definitions("FRAMESECTION", "section")
        self._shells = statements.definitions("SHELLPROP", "floor or wall section")
        self._material, self._profile = cache(self._read_material), cache(self._read_profile)

    def material(self, user: Record, key: str) -> Material:
        return self._material(*self._materials.named_in(user, key))

    def profile(self, user: Record) -> Profile:
        return self._profile(*self._sections.named_in(user, "SECTION"))

    def plate(self, user: Record) -> Plate:
        name, record = self._shells.named_in(user, "SECTION")
        self._statements.watch(record, "SHELLPROP", name)

        def factors(*keys: str) -> list[float]:
            return [record.size(f"{key}MOD", 1) * user.size(f"PROPMOD{key}", 1) for key in keys]

        is_deck = record.word("PROPTYPE") == "DECK"
        weight, mass = self._deck(record) if is_deck else self._slab(record)
        bends = record.word(record.either("MODELINGTYPE", "TYPE"), "Shell") != "MEMBRANE" and not is_deck
        one_way = record.flag(record.either("ONEWAYLOADDIST", "ONEWAY")) or is_deck
        return Plate(
            weight=weight * factors("W")[0],
            mass=mass * factors("M")[0],
            stretches=csi.has_stiffness(factors("F11", "F22", "F12")),
            bends=csi.has_stiffness(factors("M11", "M22", "M12")) and bends,
            spread="one-way" if one_way else "two-way",
        )

    def _slab(self, record: Record) -> tuple[float, float]:
        material = self.material(record, "MATERIAL")
        thickness = record.size(record.either("SLABTHICKNESS", "WALLTHICKNESS", "TM")) * self._units.length
        return material.unit_weight * thickness, material.unit_mass * thickness

    def _deck(self, record: Record) -> tuple[float, float]:
        def size(key: str) -> float:
            return record.size(record.either(f"DECK{key}", key), 0) * self._units.length

        kind = record.word("DECKTYPE", "Filled")
        sheet = record.size(record.either("DECKUNITWEIGHT", "WEIGHT"), 0) * self._units.per(2)
        rib_width = size("RIBWIDTH") or (size("RIBWIDTHTOP") + size("RIBWIDTHBOTTOM")) / 2
        slab, ribs = size("SLABDEPTH"), size("RIBDEPTH") * rib_width / (size("RIBSPACING") or math.inf)
        if kind == "UNFILLED":
            record.text("CONCMATERIAL", "")
            return sheet, sheet / STANDARD_GRAVITY
        thickness, sheet = (slab, 0.0) if kind.startswith("SOLID") else (slab + ribs, sheet)
        concrete = self.material(record, "CONCMATERIAL")
        return concrete.unit_weight * thickness + sheet, concrete.unit_mass * thickness + sheet / STANDARD_GRAVITY

    def _read_material(self, name: str, record: Record) -> Material:
        units = self._units
        modulus = record.quantity("E", units.per(2), ranges.MODULUS)
        weight_key, mass_key = record.either("WEIGHTPERVOLUME", "W"), record.either("MASSPERVOLUME", "M")
        weight = record.quantity(weight_key, units.per(3), ranges.UNIT_WEIGHT, 0)
        mass = record.quantity(mass_key, units.per(4), ranges.UNIT_MASS, weight / STANDARD_GRAVITY)
        weight = weight if record.has(weight_key) else mass * STANDARD_GRAVITY
        poisson_ratio = record.quantity("U", 1, ranges.POISSON_RATIO, 0.3)
        material = Material(name, modulus, modulus / (2 + 2 * poisson_ratio), weight, mass)
        if record.word(record.either("DESIGNTYPE", "TYPE"), "") != "STEEL":
            return material
        yields, breaks = (record.size(key, 0) * units.per(2) for key in ("FY", "FU"))
        return replace(material, yield_stress=yields, tensile_stress=breaks)

    def _read_profile(self, name: str, record: Record) -> Profile:
        self._statements.watch(record, "FRAMESECTION", name)
        shape = record.word("SHAPE").removeprefix("STEEL ").removeprefix("CONCRETE ")
        if shape == "AUTO SELECT":
            raise record.fault(
                f"members have the auto-select list '{name}', and the file does not say which section was chosen. "
                "In ETABS use Design > Steel Frame Design > Make Auto Select Section Null, then export again."
            )
        profile = self._shaped(name, shape, record, self.material(record, "MATERIAL"))
        return replace(profile, modifiers=csi.read_modifiers(record, csi.SECTION_MODIFIERS), line=record.line)

    def _shaped(self, name: str, shape: str, record: Record, material: Material) -> Profile:
        keys = ("D", "B", record.either("TW", "T"), record.either("TF", "T"), "DIS")
        depth, width, web, flange, gap = (record.size(key, 0) * self._units.length for key in keys)
        radius = record.size(record.either("FILLETRADIUS", "FILLETRAD", "CORNERRADIUS", "R"), 0) * self._units.length
        bottom = [record.size(key, 0) * self._units.length for key in (record.either("BB", "T2B"), "TFB")]
        low_width, low_flange = bottom[0] or width, bottom[1] or flange
        if shape == "GENERAL":
            return self._general(name, record, material, depth, width)
        if shape in ("CIRCLE", "ROD"):
            return shapes.round_bar(name, material, record.size("D") * self._units.length)
        sizes, plain = shapes.Sizes(depth, width, web, flange, radius, gap), (low_width, low_flange) == (width, flange)
        rectangles = shapes.rectangles(shape, sizes, (low_width, low_flange))
        if shape in shapes.PLATE_SHAPES and plain:
            if section := shapes.plate_section(name, shapes.PLATE_SHAPES[shape], sizes):
                return Profile(shapes.as_catalogued(section), material)
        elif rectangles:
            if all(top > low and right > left for low, top, left, right in rectangles):
                return shapes.built_of_rectangles(name, material, rectangles)
        elif section := shapes.library_section(record.text("SHAPE")):
            return Profile(section, material)
        else:
            raise record.fault(
                f"section '{name}' has the shape '{shown(record.text('SHAPE'))}', whose sizes are neither in the file "
                "nor in linksim's catalogue. In ETABS define it by its sizes or as a General section."
            )
        raise record.fault(f"the sizes of section '{name}' are missing, or make no such shape.")

    def _general(self, name: str, record: Record, material: Material, depth: float, width: float) -> Profile:
        length = self._units.length
        record.size(record.either("AREA", "A"))
        given = {key: record.size(record.either(*own), 0) * length**power for key, (own, power) in _PROPERTIES.items()}
        section = Section(name, "general", depth=depth, width=width, **given)
        return Profile(section, material, (record.size("AS2", 0) * length**2, record.size("AS3", 0) * length**2))
