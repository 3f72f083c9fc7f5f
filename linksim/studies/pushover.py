"""A building's capacity curve, and TBDY's target displacement (Annex 5B) with its conditions."""

import math
from dataclasses import dataclass

import numpy as np
import xarray as xr

from linksim.analysis import gauges
from linksim.analysis.design_spectrum import code_target, design_target, has_level
from linksim.analysis.elastic.gravity import LoadedFrame, apply_gravity
from linksim.analysis.elastic.modes import Modes, find_modes
from linksim.analysis.pushover import PATTERNS, lateral_pattern, push_roof
from linksim.codes.tbdy2018 import assessment, classes
from linksim.common.arrays import Floats
from linksim.common.errors import InputError, at, warn
from linksim.common.naming import option
from linksim.common.schema import pick
from linksim.common.units import GRAVITY
from linksim.model.model import Model
from linksim.model.tables.settings import level_name
from linksim.motions.target import CodeTarget
from linksim.results.variables import labelled_variable

MET, NOT_MET, NOT_CHECKED = "met", "not met", "not checked"
_STEPS = 300
_DEFAULT_ROOF_DRIFT, _MOST_ROOF_DRIFT = 0.03, 0.2


@dataclass(frozen=True)
class PushoverOptions:
    direction: str = "x"
    pattern: str = "mode"
    roof_displacement: float | None = None
    level: str = "DD-1"
    p_delta: bool = True
    tbdy_gravity: bool = False

    def __post_init__(self) -> None:
        for key, choices in (("direction", ("x", "y")), ("pattern", PATTERNS)):
            with at(option(key)):
                object.__setattr__(self, key, pick(getattr(self, key), choices))
        object.__setattr__(self, "level", level_name(self.level))


@dataclass(frozen=True)
class _FirstMode:
    period: float
    mass: float  # effective
    mass_ratio: float
    roof_factor: float  # roof displacement per unit of modal displacement (Eq 5B.4)


def run_pushover(model: Model, options: PushoverOptions) -> xr.Dataset:
    way = "xy".index(options.direction)
    factors = _tbdy_gravity(model, options.level) if options.tbdy_gravity else None
    with at(model.source):
        loaded = apply_gravity(model.frame, p_delta=options.p_delta, factors=factors)
        modes = find_modes(loaded)
        pattern = lateral_pattern(loaded, modes, way, options.pattern)
    mode, height = _first_mode(loaded, modes, way), model.frame.floors[-1].elevation - model.frame.base_elevation
    spectrum = design_target(model, options.level) if has_level(model, options.level) else None
    demand = GRAVITY * float(spectrum([mode.period])[0]) if spectrum else 0.0
    elastic = demand * (mode.period / (2 * math.pi)) ** 2

    end = options.roof_displacement
    if end is None:
        end = min(max(_DEFAULT_ROOF_DRIFT * height, 2 * elastic * mode.roof_factor), _MOST_ROOF_DRIFT * height)
    if not 1e-6 <= abs(end) <= _MOST_ROOF_DRIFT * height:
        raise InputError(
            f"{option('roof_displacement_m')}: {end:g} m must not be 0, nor beyond "
            f"{_MOST_ROOF_DRIFT * height:g} m, a fifth of the height."
        )
    result = push_roof(model, loaded, pattern, way, np.linspace(0, end, _STEPS + 1)[1:])
    result.attrs.update(pattern=options.pattern, p_delta=int(options.p_delta), tbdy_gravity=int(options.tbdy_gravity))
    result.attrs.update(period=mode.period, target=spectrum.label if spectrum else "", target_displacement=math.nan)
    if spectrum is None:
        return result
    code = spectrum if isinstance(spectrum, CodeTarget) else code_target(model, options.level)
    if code is None:
        warn(f"Annex 5B needs the corner period TB, which {spectrum.label} does not give: there is no target.")
        return result

    roof, shear = (math.copysign(1, end) * result[name].values for name in ("roof_displacement", "pushed_base_shear"))
    ratio = _displacement_ratio(roof / mode.roof_factor, shear / mode.mass, elastic, demand, mode.period, code.tb)
    target = ratio * elastic * mode.roof_factor
    conditions = _conditions(model, options, mode, _torsion(loaded, pattern, way), roof, shear, target)
    rotations = [np.interp(target, roof, column, right=np.nan) for column in result["link_plastic_rotation"].values.T]
    variables = {
        "target_plastic_rotation": np.abs(rotations),
        **dict(zip(("condition", "condition_state", "condition_finding"), zip(*conditions, strict=True), strict=True)),
    }
    return result.assign({name: labelled_variable(name, value) for name, value in variables.items()}).assign_attrs(
        target_displacement=math.copysign(target, end), displacement_ratio=ratio
    )


def _tbdy_gravity(model: Model, level: str) -> dict[str, float]:
    code = code_target(model, level)
    if code is None:
        raise InputError(
            f"{model.source}: site.{level}: {option('tbdy_gravity', True)} needs ss and s1, for the vertical "
            "earthquake."
        )
    return assessment.gravity_factors(code.sds, model.tables.loads.live_share)


def _first_mode(loaded: LoadedFrame, modes: Modes, way: int) -> _FirstMode:
    first = modes.dominant(way)
    at_roof = (gauges.roof_motion(loaded).on_displacements @ modes.shapes[:, first])[way]
    participation = float(modes.participation[first, way])
    ratio = float(modes.mass_ratios[first, way])
    return _FirstMode(float(modes.periods[first]), participation**2, ratio, abs(participation * at_roof))


def _displacement_ratio(
    displacements: Floats, accelerations: Floats, elastic: float, demand: float, period: float, corner: float
) -> float:
    """CR, with the yield acceleration from an elasto-plastic curve of equal area up to the target, iterated."""
    stiffness, ratio = (2 * math.pi / period) ** 2, 1.0
    for _ in range(100):
        reach = ratio * elastic
        points = np.append(displacements[displacements < reach], reach)
        area = np.trapezoid(np.interp(points, displacements, accelerations), points)
        if area <= 0:
            break
        strength = stiffness * (reach - math.sqrt(max(reach**2 - 2 * area / stiffness, 0)))
        ratio, before = assessment.displacement_ratio(max(demand / strength, 1), period, corner), ratio
        if abs(ratio - before) < 1e-9:
            break
    return ratio


def _torsion(loaded: LoadedFrame, pattern: Floats, way: int) -> float:
    """Under the storey forces alone, without the mode's own torque."""
    freedoms = loaded.assembly.freedoms
    elastic = freedoms.expand @ loaded.solve(pattern * (freedoms.directions == way))
    edges = (gauges.edge_drifts(loaded).on_displacements @ elastic).reshape(len(loaded.frame.floors), 2, -1)[:, way]
    return max(classes.torsion_coefficient(*part) for part in edges.reshape(-1, 2).tolist())


def _conditions(
    model: Model, options: PushoverOptions, mode: _FirstMode, torsion: float, roof: Floats, shear: Floats, target: float
) -> list[tuple[str, str, str]]:
    def judged(condition: str, holds: bool | None, finding: str) -> tuple[str, str, str]:
        return condition, NOT_CHECKED if holds is None else MET if holds else NOT_MET, finding

    height_class, fault = _height_class(model), model.tables.site.fault_distance_km if model.tables.site else None
    reached = roof[-1] >= target
    on_the_way = shear[: np.searchsorted(roof, target) + 1]
    falls = bool(np.diff(on_the_way).min(initial=0) < -1e-7 * shear.max())
    return [
        judged(
            "Height class 5 or above (5.5.2.1)",
            None if height_class is None else height_class >= 5,
            "needs ss and s1 at DD-2" if height_class is None else f"BYS {height_class}",
        ),
        judged("Torsion coefficient under 1.4 (5.6.2.2)", torsion < 1.4, f"{torsion:.2f}"),
        judged("70 % of the mass in the mode (5.6.2.2)", mode.mass_ratio >= 0.7, f"{100 * mode.mass_ratio:.1f} %"),
        judged("Loads follow the mode (5B.1)", options.pattern == "mode", options.pattern),
        judged("Second-order effects (5.4.1.4)", options.p_delta, "included" if options.p_delta else "left out"),
        judged(
            "Gravity by Eq 5.1",
            options.tbdy_gravity,
            "Eq 5.1" if options.tbdy_gravity else f"give {option('tbdy_gravity', True)}",
        ),
        judged(
            "Over 15 km from a fault (5B.3.6)",
            None if fault is None else fault > 15,
            "give site.fault_distance_km" if fault is None else f"{fault:g} km",
        ),
        judged(
            "No negative slope (5B.3.6)",
            not falls if reached or falls else None,
            "the curve falls before the target" if falls else "none so far as pushed",
        ),
        judged("The curve reaches the target", reached, f"it ends at {roof[-1]:.3f} m"),
    ]


def _height_class(model: Model) -> int | None:
    design, frame = code_target(model, "DD-2"), model.frame
    if design is None:
        return None
    # The use class adds only a letter to the design class, which the height class ignores.
    return classes.height_class(frame.floors[-1].elevation - frame.base_elevation, classes.design_class(design.sds, 3))
