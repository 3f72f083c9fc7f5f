"""A member's strengths to CYTHYE chapters 7 to 10, for any yield stress."""

import functools
import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from linksim.checks.frame.topology import Lengths, Topology
from linksim.checks.members.open_flexure import open_moment
from linksim.codes.cythye2016 import flexure, section_classes, shear, tension
from linksim.codes.cythye2016.interaction import interaction
from linksim.codes.cythye2016.safety import Method, available_strength
from linksim.elements.buckling import BucklingLengths, buckling, effective_area, is_covered, slender_limit
from linksim.model.frame import Member, Steel
from linksim.model.model import Model
from linksim.model.profiles.open_sections import OpenSection
from linksim.model.profiles.plates import Plate, flange_and_web, flange_restraint
from linksim.model.sections import Section

_CLASSES = ("compact", "noncompact", "slender")


@dataclass(frozen=True)
class Strength:
    """In kN or kNm."""

    clause: str
    value: float
    inputs: Mapping[str, float]
    lateral_buckling: float = math.inf  # a second bound on a moment, which Cb multiplies
    safety: tuple[float, float] = (0.90, 1.67)  # φ and Ω

    def at(self, gradient_factor: float = 1.0) -> float:
        return min(self.value, gradient_factor * self.lateral_buckling)

    def available(self, method: Method) -> "Strength":
        share = available_strength(1.0, method, *self.safety)
        factor = {"φ": self.safety[0]} if method == "LRFD" else {"Ω": self.safety[1]}
        return Strength(self.clause, share * self.value, {**self.inputs, **factor}, share * self.lateral_buckling)


@dataclass(frozen=True)
class Capacity:
    """`strengths` is by action: tension, compression, strong-moment, weak-moment, shear and weak-shear.

    An action that the clauses here do not cover for this section is absent.
    """

    strengths: Mapping[str, Strength]
    slenderness: float  # the greatest Lc / i
    squash_load: float  # Pns
    classes: Mapping[str, str] = field(default_factory=dict)  # Table 5.1, by action

    def available(self, method: Method) -> "Capacity":
        """With φ or Ω."""
        return replace(self, strengths={name: value.available(method) for name, value in self.strengths.items()})

    def interaction(
        self, axial: float, strong_moment: float, weak_moment: float = 0.0, gradient_factor: float = 1.0
    ) -> float | None:
        """Eq 11.1, with tension positive; None if it needs a strength that is absent."""
        forces = {"tension" if axial > 0 else "compression": axial}
        forces |= {"strong-moment": strong_moment, "weak-moment": weak_moment}
        if any(force and action not in self.strengths for action, force in forces.items()):
            return None
        factors = {"strong-moment": gradient_factor}
        return interaction(*(f and f / self.strengths[name].at(factors.get(name, 1.0)) for name, f in forces.items()))


def member_capacities(model: Model, *, expected: bool = False) -> dict[str, Capacity]:
    """Nominal strengths by member, with K = 1. `expected` takes the yield stresses of TBDY Table 5.1."""
    topology, bracing = Topology(model.frame), model.tables.design.beam_bracing_m
    return {
        member.name: member_capacity(
            member, topology.lengths(index, bracing), member.steel.expected_yield_stress if expected else None
        )
        for index, member in enumerate(model.frame.members)
    }


def member_capacity(member: Member, lengths: Lengths, yield_stress: float | None = None) -> Capacity:
    """Nominal strengths, at the steel's characteristic yield stress unless another is given in kN/m²."""
    steel = replace(member.steel, yield_stress=yield_stress) if yield_stress else member.steel
    return _capacity(member.section, steel, lengths)


@functools.lru_cache(maxsize=4096)
def _capacity(section: Section, steel: Steel, lengths: Lengths) -> Capacity:
    fy = steel.yield_stress
    yielding = Strength("CYTHYE 7.2", tension.yield_strength(fy, section.area), {"Fy": fy, "A": section.area})
    if not fy:  # a material that is only elastic
        return Capacity({"tension": yielding}, 0.0, math.inf)
    buckled = buckling(
        section, steel, BucklingLengths(lengths.strong, lengths.weak, lengths.torsional, lengths.length_factors)
    )
    if section.shape == "general":
        return Capacity({"tension": yielding}, buckled.slenderness, yielding.value)
    classes = _classes(section, steel)
    strengths = {"tension": yielding, **_shear(section, steel)}
    if is_covered(section, steel):
        strengths["compression"] = Strength(buckled.clause, buckled.strength, buckled.inputs)
    bend = {"I": _i_flexure, "channel": _i_flexure, "box": _box_flexure, "pipe": _pipe_flexure}.get(section.shape)
    for axis, action in enumerate(("strong-moment", "weak-moment")):
        if bend and classes[action] == "slender":
            continue
        if strength := (bend or _open_flexure)(section, steel, lengths.lateral, axis):
            strengths[action] = strength
    return Capacity(strengths, buckled.slenderness, fy * effective_area(section, steel, fy), classes)


def _inertias(section: Section) -> tuple[float, float]:
    return section.inertia_strong, section.inertia_weak


def _bent_plates(section: Section, steel: Steel, axis: int) -> list[tuple[float, tuple[float, float]]]:
    """λ, with λp and λr, of the flange and then the web as this bending sees them."""
    plates = flange, web = flange_and_web(section)
    bent = list(plates)
    if axis == 1 and section.shape in ("I", "channel", "tee"):
        bent = [replace(flange, element="rolled flange")]
    elif axis == 1 and section.shape == "box":
        bent = [replace(web, element="box flange"), replace(flange, element="box web")]
    material = steel.elastic_modulus, steel.yield_stress, flange_restraint(section)
    return [(plate.slenderness, section_classes.flexure_limits(plate.element, *material)) for plate in bent]


def _classes(section: Section, steel: Steel) -> dict[str, str]:
    slender = any(plate.slenderness > slender_limit(plate, section, steel) for plate in flange_and_web(section))
    classes = {"compression": "slender" if slender else "nonslender"}
    for axis, action in enumerate(("strong-moment", "weak-moment")):
        found = (section_classes.flexure_class(*plate) for plate in _bent_plates(section, steel, axis))
        classes[action] = max(found, key=_CLASSES.index)
    return classes


def _moduli(section: Section, axis: int) -> tuple[float, float]:
    """Plastic and elastic."""
    plastic = (section.plastic_modulus_strong, section.plastic_modulus_weak)[axis]
    if isinstance(section, OpenSection):
        return plastic, section.section_moduli[axis]
    return plastic, 2 * _inertias(section)[axis] / (section.depth, section.width)[axis]


def _i_flexure(section: Section, steel: Steel, length: float, axis: int) -> Strength | None:
    """Of an I or a channel."""
    modulus, fy = steel.elastic_modulus, steel.yield_stress
    plastic, elastic = _moduli(section, axis)
    flange, *web = _bent_plates(section, steel, axis)
    inputs = {"Fy": fy, "Wp": plastic}
    if axis == 1:
        full = flexure.weak_axis_plastic_moment(fy * plastic, fy * elastic)
        return Strength("CYTHYE 9.6", flexure.flange_buckling_moment(full, fy * elastic, *flange), inputs)
    if section_classes.flexure_class(*web[0]) != "compact":
        return None
    radius = flexure.effective_radius(section.inertia_weak, section.warping_constant, elastic)
    torsion = section.torsion_constant / (elastic * (section.depth - section.flange_thickness))
    if section.shape == "channel":
        if section_classes.flexure_class(*flange) != "compact":
            return None
        arm = section.depth - section.flange_thickness
        torsion *= flexure.channel_factor(arm, section.inertia_weak, section.warping_constant)
    short = flexure.plastic_length(math.sqrt(section.inertia_weak / section.area), modulus, fy)
    long = flexure.elastic_length(radius, torsion, modulus, fy)
    if length <= long:
        lateral = flexure.inelastic_buckling_moment(fy * plastic, fy * elastic, length, short, long)
    else:
        lateral = flexure.elastic_buckling_stress(modulus, length / radius, torsion) * elastic
    local = flexure.flange_buckling_moment(fy * plastic, fy * elastic, *flange)
    clause = "CYTHYE 9.2" if section_classes.flexure_class(*flange) == "compact" else "CYTHYE 9.3"
    return Strength(clause, local, {**inputs, "Lb": length, "Lp": short, "Lr": long}, lateral)


def _open_flexure(section: Section, steel: Steel, length: float, axis: int) -> Strength | None:
    found = open_moment(section, steel, length, axis) if isinstance(section, OpenSection) else None
    return Strength(*found, {"Fy": steel.yield_stress, "We": _moduli(section, axis)[1], "L": length}) if found else None


def _box_flexure(section: Section, steel: Steel, length: float, axis: int) -> Strength:
    fy = steel.yield_stress
    plastic, elastic = _moduli(section, axis)
    moments, inputs = (fy * plastic, fy * elastic), {"Fy": fy, "Wp": plastic}
    local = min(flexure.box_wall_buckling_moment(*moments, *plate) for plate in _bent_plates(section, steel, axis))
    own, across = _inertias(section)[axis], _inertias(section)[1 - axis]
    if own <= across * (1 + 1e-9):
        return Strength("CYTHYE 9.7", local, inputs)
    radius = math.sqrt(across / section.area)
    constant = flexure.box_buckling_constant(steel.elastic_modulus, radius, section.torsion_constant, section.area)
    short, long = flexure.box_lengths(constant, *moments)
    inelastic = flexure.inelastic_buckling_moment(*moments, length, short, long)
    lateral = inelastic if length <= long else 2 * constant / length
    return Strength("CYTHYE 9.7", local, {**inputs, "Lb": length, "Lp": short, "Lr": long}, lateral)


def _pipe_flexure(section: Section, steel: Steel, length: float, axis: int) -> Strength:
    fy = steel.yield_stress
    plastic, elastic = _moduli(section, axis)
    slenderness, limits = _bent_plates(section, steel, axis)[0]
    local = flexure.pipe_buckling_moment(steel.elastic_modulus, fy, elastic, slenderness)
    moment = fy * plastic if slenderness <= limits[0] else min(fy * plastic, local)
    return Strength("CYTHYE 9.8", moment, {"Fy": fy, "Wp": plastic, "D/t": slenderness})


def _shear(section: Section, steel: Steel) -> dict[str, Strength]:
    modulus, fy = steel.elastic_modulus, steel.yield_stress
    flange, web = flange_and_web(section)

    def of_plates(plate: Plate, coefficient: float) -> Strength:
        area = plate.count * plate.width * plate.thickness
        factor = shear.plate_buckling_factor(plate.slenderness, coefficient, modulus, fy)
        return Strength("CYTHYE 10", shear.shear_strength(fy, area, factor), {"Fy": fy, "Aw": area, "Cv": factor})

    if section.shape == "pipe":
        value = shear.pipe_shear_strength(fy, modulus, section.area, web.slenderness)
        return dict.fromkeys(("shear", "weak-shear"), Strength("CYTHYE 10", value, {"Fy": fy, "A": section.area}))
    if section.shape == "box":
        return {"shear": of_plates(web, shear.BOX_WALL), "weak-shear": of_plates(flange, shear.BOX_WALL)}
    if section.shape == "angle":  # the shears along both principal axes can add up in one leg
        weaker = min((of_plates(leg, shear.FLANGE) for leg in (flange, web)), key=lambda each: each.value)
        return dict.fromkeys(("shear", "weak-shear"), replace(weaker, value=weaker.value / math.sqrt(2)))
    if section.shape in ("tee", "double-angle"):
        return {"shear": of_plates(web, shear.FLANGE), "weak-shear": of_plates(flange, shear.FLANGE)}
    area, factor = section.depth * web.thickness, shear.web_buckling_factor(web.slenderness, modulus, fy)
    strength = Strength("CYTHYE 10.2", shear.shear_strength(fy, area, factor), {"Fy": fy, "Aw": area, "Cv": factor})
    if section.root_radius and section.shape == "I":
        strength = replace(strength, safety=shear.rolled_web_factors(web.slenderness, modulus, fy))
    return {"shear": strength, "weak-shear": of_plates(flange, shear.FLANGE)}
