"""The members and their sections, as the exported script lists them."""

from collections import defaultdict
from typing import Any

import numpy as np

from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.common.errors import InputError
from linksim.elements.bar import AXIAL
from linksim.elements.link_models import proportions_of
from linksim.kernels.laws.tested import FITTED, Tested
from linksim.model.frame import RIGID, Frame, Member, MemberLoad

_P_DELTA_SHARE = 0.02  # of the largest gravity axial force
_SCRIPTED_LAWS = ("bilinear", "multilinear", "combined", "backbone", "tested")

Row = tuple[tuple[Any, ...], dict[str, Any]]  # a Member's required and optional arguments


def gravity_factors(dynamics: Dynamics) -> dict[str, float]:
    given = dynamics.options.gravity
    return dict(dynamics.model.frame.weight_factors if given is None else given)


def is_even(load: MemberLoad, member: Member) -> bool:
    """Whether it is upright, and the same over the whole member."""
    return (load.start, load.end) == (0, member.span) and load.first == load.last and not any(load.first[:2])


def sections_and_members(dynamics: Dynamics) -> tuple[dict[str, dict[str, float]], list[Row]]:
    frame, factors = dynamics.model.frame, gravity_factors(dynamics)
    axial = np.abs(dynamics.loaded.forces[AXIAL : 6 * len(frame.members) : 6])
    sways = (axial > _P_DELTA_SHARE * axial.max()) & dynamics.options.p_delta
    even, uneven = np.zeros(len(frame.members)), defaultdict(list)
    for load in frame.member_loads:
        factor = factors.get(load.case, 0.0)
        if is_even(load, frame.members[load.member]):
            even[load.member] -= factor * load.first[2]
        elif factor:
            uneven[load.member].append((load.start, load.end, *(factor * np.array([load.first, load.last])).tolist()))
    sections: dict[str, dict[str, float]] = {}
    rows = []
    for k, member in enumerate(frame.members):
        names = (frame.nodes[node].name for node in member.nodes)
        options = {**_options(frame, member), "p_delta": bool(sways[k]), "load": float(even[k]), "loads": uneven[k]}
        required = (member.name, *names, _listed(member, sections), member.web)
        rows.append((required, {key: value for key, value in options.items() if value}))
    return sections, rows


def _options(frame: Frame, member: Member) -> dict[str, Any]:
    is_link = member.role == "link"
    # A pin is the bar's own; whatever else is released or sprung becomes a joint.
    joints = [
        {k + 1: value for k, value in enumerate(end.stiffness) if value != RIGID and not (end.is_pin and k > 3)}
        for end in member.ends
    ]
    return {
        "link": is_link,
        "pins": tuple(end for end in (0, 1) if member.pins[end]),
        "hinges": tuple(end for end in (0, 1) if member.hinges[end]),
        "shear": member.shear_deformation and not is_link,
        "weak_shear": member.weak_shear_deformation,
        "own": _own_law(frame, member) if is_link else None,
        "joints": joints if any(joints) else None,
        "zones": (*member.zones, member.rigid_factor) if any(member.zones) else None,
        "solid": member.has_solid_zones and any(member.zones),
        "offsets": [end.offset for end in member.ends] if any(any(end.offset) for end in member.ends) else None,
    }


def _own_law(frame: Frame, link: Member) -> dict[str, Any] | None:
    """None where the script's common law and hardening serve the link."""
    settings = frame.settings_of(link)
    law = settings.law.model_dump() if settings.law else {"kind": "bilinear"}
    if law["kind"] not in _SCRIPTED_LAWS:
        raise InputError(f"link '{link.name}': the OpenSees script has no material for the law '{law['kind']}'.")
    if isinstance(settings.law, Tested):
        fitted = {key: getattr(FITTED, key) for key in ("rounding", "rounding_rate", "rate")}
        law = {
            "kind": law["kind"],
            "first": law["yield_ratio"],
            "gain": settings.law.gain(proportions_of(link)),
            **fitted,
        }
    elif not link.own_settings:
        return None
    return {"law": law, "hardening": settings.hardening}


def _listed(member: Member, sections: dict[str, dict[str, float]]) -> str:
    """The name of its section and material among `sections`, to which it is added if it is new."""
    section, steel, factors = member.section, member.steel, member.modifiers
    hybrid = steel.given_flange_stress > 0  # it gets the modulus that gives its Mp at the web's strength
    properties = {
        "E": steel.elastic_modulus,
        "G": steel.shear_modulus,
        "A": section.area * factors.area,
        "As": member.shear_area * factors.shear_strong,
        "Asz": section.shear_area_weak * factors.shear_weak,
        "Iz": section.inertia_strong * factors.inertia_strong,
        "Iy": section.inertia_weak * factors.inertia_weak,
        "J": section.torsion_constant * factors.torsion,
        "Fy": steel.expected_yield_stress,
        "Ag": section.area,
        "Vp": member.expected_shear,
        "Zz": member.expected_moment / steel.expected_yield_stress if hybrid else section.plastic_modulus_strong,
        "Zy": section.plastic_modulus_weak,
    }
    name = first = f"{section.name} {steel.material or steel.grade}" + (" link" if member.role == "link" else "")
    number = 1
    while sections.setdefault(name, properties) != properties:
        number += 1
        name = f"{first} ({number})"
    return name
