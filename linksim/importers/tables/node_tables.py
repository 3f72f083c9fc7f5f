"""[[nodes]] and [[diaphragms]]."""

from typing import Any

from linksim.common.arrays import Floats
from linksim.importers.conversion.diaphragms import RigidFloor
from linksim.importers.conversion.masses import FloorMass
from linksim.importers.description import Joint
from linksim.importers.tables.rounding import distance, figure, figures
from linksim.model.tables.frame import DIRECTIONS

_SUPPORTS = {DIRECTIONS: "fixed", DIRECTIONS[:3]: "pinned"}
_STIFFEST = 1e12


def node_table(node: Joint, masses: Floats) -> dict[str, Any]:
    table: dict[str, Any] = {"name": node.name, "at_m": [distance(part) for part in node.position]}
    if held := tuple(way for way, fixed in zip(DIRECTIONS, node.fixed, strict=True) if fixed):
        table["support"] = _SUPPORTS.get(held, list(held))
    springs = [0 if fixed else min(spring, _STIFFEST) for spring, fixed in zip(node.springs, node.fixed, strict=True)]
    triples = {"springs_kn_per_m": springs[:3], "springs_knm_per_rad": springs[3:]}
    triples |= {"mass_t": masses[:3].tolist(), "rotational_mass_tm2": masses[3:].tolist()}
    table |= {key: figures(values) for key, values in triples.items() if any(values)}
    if masses[0] and masses[0] == masses[1] and not masses[2]:
        table["mass_t"] = figure(masses[0])
    return table


def diaphragm_table(floor: RigidFloor, mass: FloorMass) -> dict[str, Any]:
    return {
        "name": floor.name,
        "mass_t": figure(mass.mass),
        "centre_m": [distance(part) for part in mass.centre],
        "rotational_mass_tm2": figure(mass.inertia if mass.inertia > 1e-9 * mass.mass else 0),
        "nodes": [joint.name for joint in floor.joints],
    }
