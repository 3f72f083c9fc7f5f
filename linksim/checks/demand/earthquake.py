"""The design earthquake of TBDY 2018 chapters 3 and 4, as loads on the frame."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from linksim.analysis.elastic import response_spectrum
from linksim.analysis.elastic.modes import Modes, find_modes
from linksim.checks.demand.hazard import Hazard
from linksim.checks.demand.lateral_loads import (
    LateralLoads,
    braces_along,
    irregularity,
    overturning_shares,
    unit_lateral_forces,
    with_eccentricity,
)
from linksim.checks.demand.lateral_system import Framing, find_framing
from linksim.checks.frame.structure import Structure
from linksim.checks.irregularities.finding import Irregularity, find_irregularities
from linksim.codes.tbdy2018 import classes, drifts, dual_systems, lateral_forces
from linksim.common.arrays import Floats
from linksim.common.units import GRAVITY
from linksim.model.general.floors import SAME_LEVEL

_LEAST_MODES = 30  # more than the code asks for costs little, and upper storeys feel them
_RAISE_LEAST_SHEAR = {"A1", "B2", "B3"}  # γE of 4.8.4.1


@dataclass(frozen=True)
class LateralSystem:
    name: str  # its row of Table 4.1
    row: classes.System  # with what clauses 4.3.1.2 and 4.3.4 change in it
    framing: Framing
    allowed_behaviour_factor: float  # the lower of the two, where the shares that decide it are not known
    behaviour_factor: float
    overstrength: float
    shares_unknown: bool  # whether clause 4.3.2.4 applies, and cannot be judged
    overturning_shares: tuple[float, float] | None
    weak_storey_share: float  # of R, by 3.6.2.3; it is in both factors above


@dataclass(frozen=True)
class Direction:
    """Its arrays are by storey."""

    axis: int
    system: LateralSystem
    period: float
    design_period: float  # at most 1.4 TpA
    acceleration: float  # SaR at the design period, in g
    lateral_force_shear: float  # VtE
    modal_shear: float | None  # before scaling
    scale: float  # βtE
    second_order_factor: float  # βII
    spectrum_ratio: float | None  # λ
    loads: LateralLoads  # for strength
    drift_loads: LateralLoads  # without the cap on the period and the least base shear (4.9.1.1)
    shears: Floats
    drift_ratios: Floats  # the largest reduced drift over height
    stability_indices: Floats
    torsion_coefficients: Floats
    stiffness_coefficients: Floats

    @property
    def name(self) -> str:
        return "Ex" if self.axis == 0 else "Ey"


@dataclass(frozen=True)
class Earthquake:
    hazard: Hazard
    use_class: int
    design_class: str
    height: float
    height_class: int
    weight: float
    mode_count: int
    regularity: Mapping[str, Irregularity]  # all six, by name
    directions: tuple[Direction, ...] = ()

    @property
    def overstrengths(self) -> dict[str, float]:
        """D, by direction."""
        return {direction.name: direction.system.overstrength for direction in self.directions}

    @property
    def irregularities(self) -> tuple[str, ...]:
        """Those that the building has."""
        return tuple(name for name, each in self.regularity.items() if each.found)


def shaken_directions(structure: Structure) -> list[int]:
    """Those along which some mass above the base can move."""
    freedoms = structure.elastic.assembly.freedoms
    raised = (freedoms.masses > 0) & (freedoms.positions[:, 2] > structure.frame.base_elevation + 0.01)
    return [axis for axis in structure.directions if (freedoms.directions[raised] == axis).any()]


def largest_torsion_coefficient(structure: Structure) -> float:
    """Table 3.6: ηbi in the worst storey and direction. It needs no spectrum."""
    forces = (unit_lateral_forces(structure, axis) for axis in shaken_directions(structure))
    return max((float(irregularity(structure, each)[0].max(initial=1)) for each in forces), default=1.0)


def design_earthquake(structure: Structure, hazard: Hazard) -> Earthquake:
    frame, importance = structure.frame, structure.settings.importance
    modes = find_modes(structure.elastic.unloaded)
    unit = {axis: unit_lateral_forces(structure, axis) for axis in shaken_directions(structure)}
    coefficients = {axis: irregularity(structure, forces) for axis, forces in unit.items()}
    torsion, stiffness = ({axis: pair[k] for axis, pair in coefficients.items()} for k in (0, 1))
    regularity = find_irregularities(structure, torsion, stiffness)
    use_class = min((k for k in (3, 2, 1) if classes.importance_factor(k) >= importance), key=classes.importance_factor)
    design_class = classes.design_class(hazard.sds, use_class)
    tops = [floor.elevation for floor in frame.floors] + [storey.top for storey in structure.storeys]
    height = max(tops) - frame.base_elevation
    building = Earthquake(
        hazard=hazard,
        use_class=use_class,
        design_class=design_class,
        height=height,
        height_class=classes.height_class(height, design_class),
        weight=float(modes.total_mass[:2].max()) * GRAVITY,
        mode_count=_mode_count(modes, list(unit)),
        regularity=regularity,
    )
    amplifiers = np.array(
        [lateral_forces.eccentricity_amplifier(value) for value in np.max([*torsion.values()], axis=0)]
    )
    systems = {axis: _system(structure, building, forces) for axis, forces in unit.items()}
    directions = [
        _direction(structure, building, modes, system, axis, amplifiers, *coefficients[axis])
        for axis, system in systems.items()
    ]
    return replace(building, directions=tuple(directions))


def _mode_count(modes: Modes, axes: list[int]) -> int:
    """Clause 4.8.1.2."""
    ratios = modes.mass_ratios[:, axes]
    enough = np.argmax((ratios.cumsum(axis=0) >= lateral_forces.MODAL_MASS_NEEDED).all(axis=1))
    large = np.flatnonzero((ratios > 0.03).any(axis=1))
    return min(max(int(enough) + 1, int(large.max(initial=0)) + 1, _LEAST_MODES), len(ratios))


def _system(structure: Structure, building: Earthquake, forces: LateralLoads) -> LateralSystem:
    settings, axis = structure.settings, forces.direction
    braces, framing = braces_along(structure, axis), find_framing(structure, forces)
    name = settings.system[min(axis, len(settings.system) - 1)] if settings.system else framing.row
    row = dual_systems.system_factors(name, framing.braced_share, building.design_class)
    shares = overturning_shares(structure, forces) if braces else None
    share = classes.behaviour_factor_share(building.design_class, *(shares or (1.0, 0.0))) if braces else 1.0
    weak = building.regularity["B1"]
    weak_share = classes.weak_storey_share(weak.value or 0.0) if weak.found else 1.0
    allowed = row.behaviour_factor * share * weak_share
    return LateralSystem(
        name=name,
        row=row,
        framing=framing,
        allowed_behaviour_factor=allowed,
        behaviour_factor=settings.behaviour_factor or allowed,
        overstrength=settings.overstrength_factor or row.overstrength,
        shares_unknown=share < 1 and not shares,
        overturning_shares=shares,
        weak_storey_share=weak_share,
    )


def _direction(
    structure: Structure,
    building: Earthquake,
    modes: Modes,
    system: LateralSystem,
    axis: int,
    amplifiers: Floats,
    torsion: Floats,
    stiffness: Floats,
) -> Direction:
    hazard, importance = building.hazard, structure.settings.importance
    factors = system.behaviour_factor, system.overstrength

    def reduced(period: float) -> float:
        return float(hazard.design(period)) / lateral_forces.load_reduction(period, hazard.tb, *factors, importance)

    mass, period = float(modes.total_mass[axis]), float(modes.periods[modes.dominant(axis)])
    design_period = lateral_forces.design_period(period, building.height)
    base_shear = lateral_forces.base_shear(mass, reduced(design_period), importance, hazard.sds)
    drift_shear = mass * reduced(period) * GRAVITY
    if structure.settings.seismic_analysis == "lateral-force":
        loads, modal_shear = unit_lateral_forces(structure, axis, amplifiers), None
        scale, drift_scale = base_shear, drift_shear
    else:
        periods = modes.periods[: building.mode_count]
        accelerations = np.array([reduced(each) for each in periods])
        patterns = response_spectrum.modal_loads(structure.elastic.unloaded, modes, axis, accelerations)
        loads = with_eccentricity(structure, axis, patterns, response_spectrum.correlations(periods))
        modal_shear, irregular = loads.shear(structure), not _RAISE_LEAST_SHEAR.isdisjoint(building.irregularities)
        scale = lateral_forces.modal_scale_factor(base_shear, modal_shear, irregular)
        drift_scale = lateral_forces.modal_scale_factor(drift_shear, modal_shear, irregular)

    ratios = loads.drift_ratios(structure, axis)
    shears = np.array([loads.shear(structure, storey.bottom + SAME_LEVEL) for storey in structure.storeys])
    indices = _stability_indices(structure, axis, ratios, shears)
    second_order = drifts.second_order_factor(float(indices.max(initial=0)), *factors)
    return Direction(
        axis=axis,
        system=system,
        period=period,
        design_period=design_period,
        acceleration=reduced(design_period),
        lateral_force_shear=base_shear,
        modal_shear=modal_shear,
        scale=scale if modal_shear else 1.0,
        second_order_factor=second_order,
        spectrum_ratio=float(hazard.frequent(period) / hazard.design(period)) if hazard.frequent else None,
        loads=loads.scaled(scale * second_order),
        drift_loads=loads.scaled(drift_scale),
        shears=scale * shears,
        drift_ratios=drift_scale * np.array([ratio.max() for ratio in ratios]),
        stability_indices=indices,
        torsion_coefficients=torsion,
        stiffness_coefficients=stiffness,
    )


def _stability_indices(structure: Structure, axis: int, drift_ratios: list[Floats], shears: Floats) -> Floats:
    freedoms, indices = structure.elastic.assembly.freedoms, np.zeros(len(shears))
    for index, storey in enumerate(structure.storeys):
        mass = freedoms.masses[(freedoms.directions == axis) & storey.carries(freedoms.positions[:, 2])].sum()
        drift = drift_ratios[index].mean(axis=1).max() * storey.height
        if shears[index]:
            indices[index] = drifts.stability_index(drift, mass * GRAVITY, shears[index], storey.height)
    return indices
