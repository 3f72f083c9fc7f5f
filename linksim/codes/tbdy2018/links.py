"""TBDY 2018 clause 9.8: the links of eccentrically braced frames. kN, m, kN/m² and rad."""

import math
from typing import Literal

from linksim.codes.interpolation import between

LinkClass = Literal["short", "intermediate", "long"]

SHORT_UP_TO = 1.6  # e Vp / Mp
LONG_FROM = 2.6
NEGLIGIBLE_AXIAL_RATIO = 0.15


def plastic_shear(yield_stress: float, web_area: float, axial_ratio: float = 0.0) -> float:
    """Eq 9.19 and 9.20: Vp in kN. `axial_ratio` is Pr/Py, of either sign; from 1 on nothing is left."""
    full = 0.6 * yield_stress * web_area
    if abs(axial_ratio) <= NEGLIGIBLE_AXIAL_RATIO:
        return full
    return full * math.sqrt(max(1 - axial_ratio**2, 0.0))


def plastic_moment(yield_stress: float, plastic_modulus: float, axial_ratio: float = 0.0) -> float:
    """Eq 9.19 and 9.20: Mp in kNm. `axial_ratio` is Pr/Py, of either sign; from 1 on nothing is left."""
    full = yield_stress * plastic_modulus
    if abs(axial_ratio) <= NEGLIGIBLE_AXIAL_RATIO:
        return full
    return full * max(1 - abs(axial_ratio), 0.0) / 0.85


def nominal_shear(plastic_shear: float, plastic_moment: float, length: float) -> float:
    """Eq 9.18: Vn in kN, the lesser of Vp and 2 Mp / e."""
    return min(plastic_shear, 2 * plastic_moment / length)


def length_ratio(length: float, plastic_shear: float, plastic_moment: float) -> float:
    """Clause 9.8.4: e Vp / Mp, the number that decides how a link yields."""
    return length * plastic_shear / plastic_moment


def link_class(length_ratio: float) -> LinkClass:
    """Clause 9.8.4: a short link yields in shear, a long one in bending."""
    if length_ratio <= SHORT_UP_TO:
        return "short"
    return "long" if length_ratio >= LONG_FROM else "intermediate"


def rotation_limit(length_ratio: float) -> float:
    """Clause 9.8.4: the design limit on link rotation in rad, 0.08 if short, 0.02 if long, linear between."""
    return between(length_ratio, (SHORT_UP_TO, 0.08), (LONG_FROM, 0.02))


def is_wide_flange(depth: float, width: float) -> bool:
    """Clause 9.8.2.5, of a rolled I, in m. The code gives no figure: this takes in HE and HD, and leaves out IPE."""
    return width >= min(0.8 * depth, 0.3) - 1e-9


def drift_angle(reduced_drift: float, height: float, behaviour_factor: float, importance: float) -> float:
    """Eq 9.21: θp in rad."""
    return behaviour_factor / importance * reduced_drift / height


def link_rotation(drift_angle: float, span: float, length: float, links_in_bay: int = 1) -> float:
    """Figure 9.8: γp in rad, (L / e) θp or (L / 2e) θp. A vertical link's `span` is the storey's height."""
    return span / (links_in_bay * length) * drift_angle


def end_stiffener_size(flange_width: float, web_thickness: float) -> tuple[float, float]:
    """Clause 9.8.5.1: the width and the least thickness in m of the stiffener on each side of the web."""
    return (flange_width - web_thickness) / 2, max(0.75 * web_thickness, 0.010)


def stiffener_spacing(web_thickness: float, depth: float, rotation: float) -> float:
    """Clause 9.8.5.2(a): the greatest spacing in m of intermediate stiffeners, unless the link is long."""
    return between(rotation, (0.02, 52 * web_thickness), (0.08, 30 * web_thickness)) - depth / 5


def hinge_stiffener_distance(flange_width: float, length_ratio: float) -> float | None:
    """Clause 9.8.5.2(b) to (d): how far in m from each end a stiffener stands, where one is needed."""
    return 1.5 * flange_width if SHORT_UP_TO < length_ratio < 5.0 else None


def overstrength_factor(role: str, expected_yield_ratio: float, composite: bool = False) -> float:
    """Clauses 9.8.6.2 to 9.8.6.4: for a brace, beam or column, the factor on the link-yielding load."""
    lower = role == "column" or (role == "beam" and composite)
    return (1.1 if lower else 1.25) * expected_yield_ratio


def design_amplifier(nominal_shear: float, seismic_shear: float) -> float:
    """Clause 9.8.6.1: Vn / VE, which takes the design earthquake to the loading that yields a link."""
    return nominal_shear / seismic_shear
