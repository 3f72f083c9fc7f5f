"""DBYBHY 2007 chapter 4: steel frames, for buildings designed before 2019. kN, m, kN/m², rad.

Its stiffener sizes, link classes and Vp = 0.6 Fy Ak are those that TBDY 2018 kept: see `tbdy2018.links`.
"""

import math
from typing import Literal

from linksim.codes.interpolation import between
from linksim.codes.load_factors import LoadFactors
from linksim.common.units import MPA

Plate = Literal["flange", "web", "box wall", "pipe"]

LENGTH_RATIO_RANGE = (1.0, 5.0)  # Eq 4.13, on e Vp / Mp
SYSTEM_OVERSTRENGTH = 2.5  # Table 4.2, Ωo of eccentric braces
MOMENT_FRAME_OVERSTRENGTHS = (2.5, 2.0)  # of high and of normal ductility


def seismic_combinations() -> list[LoadFactors]:
    """Eq 4.1: the gravity loads that go with an earthquake raised by Ωo or by the links' strength."""
    return [
        LoadFactors("DBYBHY Eq 4.1a", 1.0, live=1.0, earthquake=1.0),
        LoadFactors("DBYBHY Eq 4.1b", 0.9, earthquake=1.0),
    ]


def expected_yield_ratio(yield_stress: float, rolled: bool = True) -> float:
    """Table 4.1: Da, which is 1.2 for rolled sections of Fe 37."""
    return 1.2 if rolled and yield_stress <= 240 * MPA else 1.1


def width_thickness_limit(
    plate: Plate, elastic_modulus: float, yield_stress: float, axial_ratio: float = 0.0, normal: bool = False
) -> float:
    """Table 4.3, for high or normal ductility. `axial_ratio` is Nd / (σa A); a web is measured between the flanges."""
    ratio, axial = elastic_modulus / yield_stress, abs(axial_ratio)
    pipe, flange, wall, light, heavy = (0.08, 0.5, 1.2, 5.0, 2.08) if normal else (0.05, 0.3, 0.7, 3.2, 1.33)
    if plate == "pipe":
        return pipe * ratio
    if plate != "web":
        return (flange if plate == "flange" else wall) * math.sqrt(ratio)
    return (light * (1 - 1.7 * axial) if axial <= 0.10 else heavy * (2.1 - axial)) * math.sqrt(ratio)


def flange_radius(flange_width: float, flange_thickness: float, web_area: float) -> float:
    """The ry of Eq 4.11, in m: of a flange with a third of the compressed half of the web."""
    return math.sqrt(flange_thickness * flange_width**3 / 12 / (flange_width * flange_thickness + web_area / 6))


def panel_shear(plastic_moments: float, beam_depth: float, mean_storey_height: float) -> float:
    """Eq 4.6: Vke in kN, from the sum of the beams' Mp."""
    return 0.8 * plastic_moments * (1 / beam_depth - 1 / mean_storey_height)


def panel_strength(
    yield_stress: float, web_area: float, beam_depth: float, flange_width: float, flange_thickness: float
) -> float:
    """Eq 4.7: Vp in kN. The web, dc tp, and the flange are the column's."""
    return 0.6 * yield_stress * (web_area + 3 * flange_width * flange_thickness**2 / beam_depth)


def brace_slenderness_limit(elastic_modulus: float, yield_stress: float) -> float:
    """Clauses 4.6.1.2, 4.7.1.2 and 4.8.1.2: the greatest buckling length over radius of gyration."""
    return 4.0 * math.sqrt(elastic_modulus / yield_stress)


def plastic_moment(yield_stress: float, plastic_modulus: float, axial_ratio: float = 0.0) -> float:
    """Eq 4.2a and 4.17: Mp or Mpn in kNm. `axial_ratio` is Nd / (σa A)."""
    full = yield_stress * plastic_modulus
    return full if abs(axial_ratio) <= 0.15 else full * min(1.18 * max(1 - abs(axial_ratio), 0.0), 1.0)


def allowable_compression_stress(elastic_modulus: float, yield_stress: float, slenderness: float) -> float:
    """σbem in kN/m², by TS 648, to which Eq 4.2c refers."""
    relative = slenderness / math.sqrt(2 * math.pi**2 * elastic_modulus / yield_stress)
    if relative >= 1:
        return math.pi**2 * elastic_modulus / slenderness**2 / 2.5
    safety = 1.67 if slenderness < 20 else max(1.5 + 1.2 * relative - 0.2 * relative**3, 1.67)
    return (1 - relative**2 / 2) * yield_stress / safety


def compression_capacity(allowable_stress: float, area: float) -> float:
    """Eq 4.2c: Nbp in kN."""
    return 1.7 * allowable_stress * area


def link_bracing_force(yield_stress: float, flange_area: float) -> float:
    """Clause 4.8.3.1: the strength in kN of the lateral support of each flange at a link's ends."""
    return 0.06 * yield_stress * flange_area


def beam_bracing_distance(flange_width: float, elastic_modulus: float, yield_stress: float) -> float:
    """Clause 4.8.3.2: the greatest distance in m between lateral supports of the beam outside a link."""
    return 0.45 * flange_width * math.sqrt(elastic_modulus / yield_stress)


def rotation_limit(length_ratio: float) -> float:
    """Clause 4.8.4: 0.10 rad for a short link and 0.03 rad for a long one, linear between."""
    return between(length_ratio, (1.6, 0.10), (2.6, 0.03))


def stiffener_spacing(web_thickness: float, depth: float, rotation: float) -> float:
    """Clause 4.8.5.2(a): the greatest spacing in m of intermediate stiffeners, unless the link is long."""
    return between(rotation, (0.03, 52 * web_thickness), (0.10, 30 * web_thickness)) - depth / 5


def design_amplifier(plastic_shear: float, shear: float, plastic_moment: float, moment: float) -> float:
    """Clause 4.8.6.1: the lesser of Vp / Vd and Mp / Md."""
    return 1 / max(shear / plastic_shear, moment / plastic_moment)


def overstrength_factor(role: str, expected_yield_ratio: float) -> float:
    """Clauses 4.8.6.2 to 4.8.6.4: for a brace, beam or column, the factor on the link-yielding load."""
    return (1.25 if role == "brace" else 1.1) * expected_yield_ratio
