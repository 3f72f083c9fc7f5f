"""Viscous damping, mode by mode."""

from dataclasses import dataclass

import numpy as np

from linksim.common.arrays import Floats
from linksim.model.tables.settings import DampingTable


@dataclass(frozen=True)
class Damping:
    form: str
    mass_factor: float  # a0
    stiffness_factor: float  # a1
    ratios: Floats  # of critical, by mode


def find_damping(table: DampingTable, frequencies: Floats) -> Damping:
    if table.form == "modal":
        return Damping("modal", 0.0, 0.0, np.full(len(frequencies), table.ratio))
    # By default, the ends of the band that TBDY scales records over.
    first, second = 2 * np.pi / np.array(table.periods_s) if table.periods_s else frequencies[0] / np.array([1.5, 0.2])
    stiffness_factor = float(2 * table.ratio / (first + second))
    mass_factor = float(stiffness_factor * first * second)
    ratios = (mass_factor / frequencies + stiffness_factor * frequencies) / 2
    return Damping(table.form, mass_factor, stiffness_factor, ratios)
