"""The variables of a result: their dimensions, units and meanings. The manual's table is made from them."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import xarray as xr

from linksim.common.version import __version__

FORMAT_VERSION = 1


class Variable(NamedTuple):
    dimensions: str  # "step" is the time of a time history, or the step of a static analysis
    units: str | None  # None for text
    meaning: str


_LABELS = ("direction", "end", "axis", "performance", "motion", "term", "force", "link", "member")

VARIABLES = {
    **{name: Variable(name, None, name) for name in _LABELS},
    "time": Variable("time", "s", "time"),
    "floor": Variable("floor", "1", "floor, and the storey below it"),
    "mode": Variable("mode", "1", "mode, longest first"),
    "elevation": Variable("floor", "m", "height above the base"),
    "floor_mass": Variable("floor", "t", "mass"),
    "period": Variable("mode", "s", "period"),
    "mass_ratio": Variable("mode motion", "1", "effective mass over the total"),
    "damping_ratio": Variable("mode", "1", "damping over critical"),
    "mode_shape": Variable("mode floor motion", "1", "shape at the centres of mass, for unit modal mass"),
    "record_acceleration": Variable("sample direction", "g", "the record, unscaled"),
    "ground_acceleration": Variable("step direction", "g", "the record, scaled"),
    "spectrum_period": Variable("spectrum_period", "s", "period"),
    "spectrum": Variable("spectrum_period direction", "g", "pseudo-acceleration of the scaled record, 5 % damping"),
    "design_spectrum": Variable("spectrum_period", "g", "design spectrum"),
    "floor_displacement": Variable("step floor direction", "m", "displacement of the centre of mass from the ground"),
    "floor_rotation": Variable("step floor", "rad", "rotation about the vertical"),
    "floor_velocity": Variable("step floor direction", "m/s", "velocity relative to the ground"),
    "floor_acceleration": Variable("step floor direction", "g", "absolute acceleration"),
    "drift": Variable("step floor direction", "1", "storey drift ratio, mean of the plan's two edges"),
    "base_shear": Variable("step direction", "kN", "base shear, with damping forces"),
    "restoring_base_shear": Variable("step direction", "kN", "base shear of the restoring forces alone"),
    "energy": Variable("step term", "kN m", "energy, relative to the ground, from the gravity state"),
    "link_shear": Variable("step link", "kN", "restoring shear at mid-length"),
    "link_axial": Variable("step link", "kN", "axial force, tension positive"),
    "link_moment": Variable("step link end", "kN m", "end moment"),
    "link_rotation": Variable("step link", "rad", "total rotation"),
    "link_plastic_rotation": Variable("step link", "rad", "plastic rotation"),
    "peak_floor_displacement": Variable("floor direction", "m", "peak displacement"),
    "peak_floor_acceleration": Variable("floor direction", "g", "peak absolute acceleration"),
    "peak_drift": Variable("floor direction", "1", "peak drift ratio at the worse edge"),
    "residual_drift": Variable("floor direction", "1", "drift ratio at the worse edge, once at rest"),
    "peak_base_shear": Variable("direction", "kN", "peak base shear, with damping forces"),
    "peak_link_shear": Variable("link", "kN", "peak shear"),
    "peak_link_rotation": Variable("link", "rad", "peak total rotation"),
    "peak_plastic_rotation": Variable("link", "rad", "peak plastic rotation"),
    "cumulative_plastic_rotation": Variable("link", "rad", "plastic rotation summed in both directions"),
    "link_damage": Variable("link", "1", "damage by low-cycle fatigue, from 0 to fracture at 1"),
    "overstrength": Variable("link", "1", "peak shear over yield shear"),
    "link_storey": Variable("link", "1", "storey"),
    "link_bay": Variable("link", None, "bay"),
    "link_section": Variable("link", None, "section"),
    "link_class": Variable("link", None, "short, intermediate or long"),
    "link_length": Variable("link", "m", "length"),
    "link_yield_shear": Variable("link", "kN", "yield shear, with no axial force"),
    "rotation_limit": Variable("link", "rad", "design limit of TBDY 9.8.4"),
    "performance_limit": Variable("link performance", "rad", "plastic rotation limit of TBDY Table 5C.5"),
    "member_role": Variable("member", None, "column, beam, brace or link"),
    "member_section": Variable("member", None, "section"),
    "member_storey": Variable("member", "1", "storey"),
    "member_bay": Variable("member", None, "bay"),
    "member_ends": Variable("member end axis", "m", "position"),
    "member_axial_min": Variable("member", "kN", "least axial force, tension positive"),
    "member_axial_max": Variable("member", "kN", "greatest axial force"),
    "member_moment": Variable("member", "kN m", "peak strong-axis moment"),
    "member_weak_moment": Variable("member", "kN m", "peak weak-axis moment"),
    "member_shear": Variable("member", "kN", "peak shear along the web"),
    "member_yield_ratio": Variable("member", "1", "peak demand over expected plastic strength"),
    "member_buckling_ratio": Variable("member", "1", "peak compression over expected buckling strength"),
    "member_capacity_ratio": Variable("member", "1", "peak demand over the code's capacity, where assessed"),
    "peak_hinge_rotation": Variable("member", "rad", "peak plastic rotation of hinges outside the links"),
    "peak_end_rotation": Variable("member end", "rad", "peak plastic rotation of the hinge at each end"),
    "peak_brace_shortening": Variable("member", "m", "peak shortening of a brace by buckling and yielding"),
    "peak_brace_elongation": Variable("member", "m", "peak plastic elongation of a brace"),
    "axial_at_peak_rotation": Variable("member end", "kN", "axial force as that hinge reaches its peak rotation"),
    "state": Variable("step unknown", "1", "the solver's state"),
    "member_influence": Variable("member force unknown", "kN, kN m", "member forces per unit of the state"),
    "roof_displacement": Variable("step", "m", "roof displacement along the push, from the gravity state"),
    "pushed_base_shear": Variable("step", "kN", "sum of the lateral loads"),
    "target_plastic_rotation": Variable("link", "rad", "plastic rotation at the target displacement"),
    "condition": Variable("condition", None, "what TBDY asks of a single-mode pushover"),
    "condition_state": Variable("condition", None, "met, not met or not checked"),
    "condition_finding": Variable("condition", None, "what was found"),
    "yield_displacement": Variable("member", "m", "roof displacement at which the member first yields"),
    "yield_base_shear": Variable("member", "kN", "base shear at which the member first yields"),
}


def labelled(kind: str, step: str, values: Mapping[str, Any], attributes: Mapping[str, Any]) -> xr.Dataset:
    """A result of this kind, whose histories run along the dimension named `step`."""
    variables = {name: labelled_variable(name, value, step) for name, value in values.items()}
    return xr.Dataset(variables, attrs={**format_attributes(kind), **attributes})


def labelled_variable(name: str, value: Any, step: str = "time") -> xr.Variable:
    dimensions, units, meaning = VARIABLES[name]
    attributes = {"long_name": meaning} | ({} if units is None else {"units": units})
    data = np.asarray(value, dtype=str if units is None else None)
    return xr.Variable([step if word == "step" else word for word in dimensions.split()], data, attributes)


def format_attributes(kind: str) -> dict[str, Any]:
    """What every result file says of itself."""
    return {"format": "linksim", "format_version": FORMAT_VERSION, "kind": kind, "linksim_version": __version__}
