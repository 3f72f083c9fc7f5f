"""The five ways to model a link: an elastic bar, and the hinges or springs that yield in it.

A link's shear and rotation are positive when its end moves along its web, relative to its start.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from linksim.codes.tbdy2018.assessment import yield_rotation
from linksim.codes.tbdy2018.links import nominal_shear
from linksim.elements.hinge import NEVER_YIELDS, Hinge, scaled_law
from linksim.elements.link_formulas import LinkStiffness, alpha, beta, krp, link_stiffness
from linksim.kernels.hinges import MOMENT_REDUCTION, SHEAR_REDUCTION
from linksim.kernels.laws.layout import Law
from linksim.kernels.laws.table import LawTable, Mechanism, Proportions, Seat
from linksim.model.frame import Member
from linksim.model.tables.settings import SHORT_LINK_MODELS, LinksTable


@dataclass(frozen=True)
class LinkElement:
    bar_deforms_in_shear: bool
    hinges: tuple[Hinge, ...]


def link_element(link: Member, settings: LinksTable) -> LinkElement:
    return _MODELS[settings.model](link, settings, stiffness_of(link))


def stiffness_of(link: Member) -> LinkStiffness:
    steel, factors = link.steel, link.modifiers
    inertia, area = link.section.inertia_strong * factors.inertia_strong, link.shear_area * factors.shear_strong
    return link_stiffness(steel.elastic_modulus, steel.shear_modulus, inertia, area, link.length)


def yield_shear(link: Member, link_model: str, law: LawTable | None) -> float:
    """With no axial force. The short-link models know only Vp, unless their law serves any length."""
    if link_model in SHORT_LINK_MODELS and not (law and law.follows_plates):
        return link.expected_shear
    return nominal_shear(link.expected_shear, link.expected_moment, link.length)


def flexural_yield_rotation(link: Member) -> float:
    rigidity = link.steel.elastic_modulus * link.section.inertia_strong
    return yield_rotation(link.expected_moment, link.length, rigidity)


def proportions_of(link: Member) -> Proportions:
    section, steel = link.section, link.steel
    ratio = (section.depth - 2 * section.flange_thickness) / section.web_thickness if section.web_thickness else 0.0
    slenderness = ratio * math.sqrt(steel.expected_yield_stress / steel.elastic_modulus)
    return Proportions(link.length_ratio, slenderness, flexural_yield_rotation(link))


def _shear_rpm(link: Member, settings: LinksTable, stiffness: LinkStiffness) -> LinkElement:
    return LinkElement(True, (_shear_hinge(link, settings, krp(settings.hardening, stiffness.keqv)),))


def _shear_spring(link: Member, settings: LinksTable, stiffness: LinkStiffness) -> LinkElement:
    modulus = _plastic_modulus(stiffness.ks, alpha(settings.hardening, stiffness.ks, stiffness.kb))
    return LinkElement(False, (replace(_shear_hinge(link, settings, modulus), spring=stiffness.ks),))


def _moment_rpm(link: Member, settings: LinksTable, stiffness: LinkStiffness) -> LinkElement:
    modulus = krp(settings.hardening, stiffness.keqv_moment)
    return LinkElement(True, _end_hinges(_end_law(link, settings, modulus)))


def _moment_spring(link: Member, settings: LinksTable, stiffness: LinkStiffness) -> LinkElement:
    spring = stiffness.ks_moment
    modulus = _plastic_modulus(spring, beta(settings.hardening, spring, stiffness.kb_moment))
    hinges = _end_hinges(_end_law(link, settings, modulus))
    return LinkElement(False, tuple(replace(hinge, spring=spring) for hinge in hinges))


def _shear_moment(link: Member, settings: LinksTable, stiffness: LinkStiffness) -> LinkElement:
    modulus = krp(settings.hardening, stiffness.keqv_moment)
    flexure = scaled_law(settings.law, Seat(link.expected_moment, modulus, 1, proportions_of(link), "bending"))
    shear = _shear_hinge(link, settings, krp(settings.hardening, stiffness.keqv), "shear")
    return LinkElement(
        True,
        (
            replace(shear, reduction=SHEAR_REDUCTION),
            *(replace(hinge, reduction=MOMENT_REDUCTION) for hinge in _end_hinges(flexure)),
            Hinge("axial", (1 / link.expected_axial, 0, 0, 0, 0, 0), NEVER_YIELDS),
        ),
    )


def _shear_hinge(link: Member, settings: LinksTable, modulus: float, mechanism: Mechanism = "only") -> Hinge:
    turn = 1 / link.length
    strength = yield_shear(link, settings.model, settings.law) if mechanism == "only" else link.expected_shear
    law = scaled_law(settings.law, Seat(strength, modulus, link.length, proportions_of(link), mechanism))
    return Hinge("shear", (0, -turn, -turn, 0, 0, 0), law, rotation_share=turn)


def _end_law(link: Member, settings: LinksTable, modulus: float) -> Law:
    strength = yield_shear(link, settings.model, settings.law) * link.length / 2
    return scaled_law(settings.law, Seat(strength, modulus, 1, proportions_of(link)))


def _end_hinges(law: Law) -> tuple[Hinge, Hinge]:
    return (
        Hinge("start", (0, -1, 0, 0, 0, 0), law, rotation_share=0.5),
        Hinge("end", (0, 0, -1, 0, 0, 0), law, rotation_share=0.5),
    )


def _plastic_modulus(spring: float, ratio_after_yield: float) -> float:
    """Of the hinge that, in series with the elastic spring, leaves this ratio of its stiffness."""
    return spring * ratio_after_yield / (1 - ratio_after_yield)


_MODELS: dict[str, Callable[[Member, LinksTable, LinkStiffness], LinkElement]] = {
    "shear-rpm": _shear_rpm,
    "shear-spring": _shear_spring,
    "moment-rpm": _moment_rpm,
    "moment-spring": _moment_spring,
    "shear-moment": _shear_moment,
}
