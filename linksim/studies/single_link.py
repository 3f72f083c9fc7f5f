"""Pushover and cyclic loading of one link, on the same elements and hinge solver as a building."""

import itertools
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from linksim.analysis.damage import link_damage
from linksim.analysis.descriptions import describe_model
from linksim.analysis.elastic.gravity import apply_gravity
from linksim.analysis.hinge_set import link_plastic_rotations
from linksim.analysis.static import Push, StaticPath
from linksim.codes.tbdy2018 import assessment, links
from linksim.common.arrays import Floats
from linksim.common.errors import InputError
from linksim.common.naming import on_command_line, option
from linksim.elements import link_formulas as formulas
from linksim.elements.link_models import flexural_yield_rotation, stiffness_of, yield_shear
from linksim.model.model import Model, build_model
from linksim.model.tables.settings import SHORT_LINK_MODELS
from linksim.results.status import COMPLETED
from linksim.results.variables import format_attributes
from linksim.studies.protocols import aisc_protocol, checked_turns

_STEP = 5e-4  # rad
_ARGUMENTS = {
    "links.expected_yield_mpa": "fy_mpa",
    "links.expected_flange_yield_mpa": "fy_flange_mpa",
    "links.hardening": "hardening",
    "links.model": "link_models",
    "links.shear_area": "shear_area",
    "links.law": "law",
}


def link_model(section: str, length: float, settings: Mapping[str, Any]) -> Model:
    """An upright link, fixed at its foot and held against rotation at its head. `settings` are those of [links]."""
    if not 0.1 <= length <= 15:
        raise InputError(f"{option('length_m')}: {length:g} is outside 0.1 to 15 m.")
    data = {
        "title": f"{section}, e = {length:g} m",
        "plane": "xz",
        "links": {key: value for key, value in settings.items() if value is not None},
        "nodes": [
            {"name": "foot", "at_m": (0, 0, 0), "support": "fixed"},
            {"name": "head", "at_m": (0, 0, length), "support": ["ry"]},
        ],
        "members": [{"name": "link", "role": "link", "nodes": ("foot", "head"), "section": section}],
    }
    try:
        return build_model(data, "link", "link", Path.cwd())
    except InputError as error:
        message = str(error).removeprefix("link: ")
        names = {key: option(argument) for key, argument in _ARGUMENTS.items()}
        names["member 'link'"] = "SECTION" if on_command_line() else "section"
        key = next((key for key in names if message.startswith(key)), "")
        raise InputError(names.get(key, "") + message.removeprefix(key)) from None


def follow_rotations(model: Model, rotations: Floats) -> StaticPath:
    """Take the link of `link_model` through these total rotations. Its shear is the path's load factor."""
    loaded = apply_gravity(model.frame, p_delta=False)
    freedoms = loaded.assembly.freedoms
    sideways = 1.0 * (freedoms.directions == 0)
    return Push(loaded, sideways, freedoms.expand @ sideways).follow(rotations * model.frame.links[0].length)


def load_single_link(
    model: Model, link_models: Sequence[str] = SHORT_LINK_MODELS, turning_points: Sequence[float] | None = None
) -> xr.Dataset:
    """Each link model pushed, and cycled through turning points in rad: by default the AISC 341 protocol's."""
    link, hardening = model.frame.links[0], model.tables.links.hardening
    turns = checked_turns(aisc_protocol() if turning_points is None else turning_points, "rotations")
    stiffness = stiffness_of(link)
    past_yield = 3 * link.expected_shear / (stiffness.keqv * link.length)
    pushed, cycled = _in_steps([max(0.1, np.abs(turns).max(), past_yield)]), _in_steps(turns)
    variants = {v.tables.links.model: v for v in (model.changed({"links.model": name}) for name in link_models)}
    pushes = {name: follow_rotations(variant, pushed) for name, variant in variants.items()}
    cyclic = {name: follow_rotations(variant, cycled) for name, variant in variants.items()}
    failures = [
        (path.status, f"{name}: {path.message}")
        for name, path in (*pushes.items(), *cyclic.items())
        if path.status != COMPLETED
    ]

    def by_model(step: str, curves: list[Floats], units: str) -> xr.Variable:
        # Each model adds a step where it first yields, so the curves can differ in length.
        table = np.array(list(itertools.zip_longest(*curves, fillvalue=np.nan))).T
        return xr.Variable(("link_model", step), table, {"units": units})

    variables = {}
    for prefix, paths in (("pushover", pushes.values()), ("cyclic", cyclic.values())):
        step = f"{prefix}_step"
        variables[f"{prefix}_rotation"] = by_model(step, [path.displacements / link.length for path in paths], "rad")
        variables[f"{prefix}_plastic_rotation"] = by_model(step, [_plastic_rotation(path) for path in paths], "rad")
        variables[f"{prefix}_shear"] = by_model(step, [path.load_factors for path in paths], "kN")
    cumulative = [np.abs(np.diff(_plastic_rotation(cycle))).sum() for cycle in cyclic.values()]
    strengths = [yield_shear(link, name, model.tables.links.law) for name in cyclic]
    for name, values, units in (
        ("yield_shear", [push.load_factors[push.yield_steps.min()] for push in pushes.values()], "kN"),
        ("yield_displacement", [push.displacements[push.yield_steps.min()] for push in pushes.values()], "m"),
        ("overstrength", np.divide([np.abs(cycle.load_factors).max() for cycle in cyclic.values()], strengths), "1"),
        ("cumulative_plastic_rotation", cumulative, "rad"),
        ("link_damage", [_damage(cycle) for cycle in cyclic.values()], "1"),
    ):
        variables[name] = xr.Variable("link_model", values, {"units": units})
    limits = assessment.link_limits(link.length_ratio, flexural_yield_rotation(link))
    for name, value, units in (
        ("ks", stiffness.ks, "kN/m"),
        ("kb", stiffness.kb, "kN/m"),
        ("keqv", stiffness.keqv, "kN/m"),
        ("alpha", formulas.alpha(hardening, stiffness.ks, stiffness.kb), "1"),
        ("beta", formulas.beta(hardening, stiffness.ks_moment, stiffness.kb_moment), "1"),
        ("krp", formulas.krp(hardening, stiffness.keqv), "kN/m"),
        ("krp_moment", formulas.krp(hardening, stiffness.keqv_moment), "kN m/rad"),
        ("plastic_shear", link.expected_shear, "kN"),
        ("plastic_moment", link.expected_moment, "kN m"),
        ("length", link.length, "m"),
        ("length_ratio", link.length_ratio, "1"),
        ("rotation_limit", links.rotation_limit(link.length_ratio), "rad"),
    ):
        variables[name] = xr.Variable((), value, {"units": units})
    variables["performance_limit"] = xr.Variable("performance", list(limits), {"units": "rad"})
    status, message = failures[0] if failures else (COMPLETED, "")
    described = {key: value for key, value in describe_model(model).items() if key != "link_model"}
    return xr.Dataset(
        variables,
        coords={"link_model": list(variants), "performance": ["SH", "KH", "GO"]},
        attrs={
            **format_attributes("link"),
            **described,
            "link_class": links.link_class(link.length_ratio),
            "status": status,
            "message": message,
        },
    )


def _plastic_rotation(path: StaticPath) -> Floats:
    basis = path.recovery.basis
    return link_plastic_rotations(basis.loaded.assembly, basis.hinges, path.recovery.plastic)[:, 0]


def _damage(path: StaticPath) -> float:
    basis = path.recovery.basis
    return link_damage(basis.loaded.assembly, basis.hinges, path.recovery.plastic, _plastic_rotation(path)[:, None])[0]


def _in_steps(turning_points: Sequence[float] | Floats) -> Floats:
    legs = list(itertools.pairwise([0.0, *turning_points]))
    step = max(_STEP, sum(abs(end - start) for start, end in legs) / 20_000)
    return np.concatenate([np.linspace(start, end, int(abs(end - start) / step) + 2)[1:] for start, end in legs])
