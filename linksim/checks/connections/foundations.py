"""The forces on the foundations (TBDY 4.10.3): the supports' reactions, from a first-order analysis."""

from collections.abc import Iterator, Mapping

import numpy as np

from linksim.checks.connections.bases import find_supports
from linksim.checks.connections.required import RequiredForces
from linksim.checks.connections.seismic_sums import seismic_peaks
from linksim.checks.demand.combinations import expand
from linksim.checks.details import Connection, ConnectionForces
from linksim.checks.frame.structure import Structure
from linksim.codes.cythye2016.combinations import load_combinations
from linksim.codes.tbdy2018.combinations import seismic_combinations
from linksim.codes.tbdy2018.connections import foundation_factor
from linksim.common.arrays import Floats


def foundation_forces(required: RequiredForces) -> Iterator[Connection]:
    """Chapter 16 designs foundations for strength, so the combinations are LRFD's whatever the frame's method."""
    structure, earthquake, supports = required.structure, required.earthquake, find_supports(required.structure)
    rows = [row for row in load_combinations("LRFD") if not row.earthquake]
    places = (6 * np.array([*supports], int)[:, None] + np.arange(6)).ravel()
    seismic = np.zeros(len(places))
    if earthquake:
        rows += seismic_combinations("LRFD", earthquake.hazard.sds)
        seismic = seismic_peaks(
            structure, earthquake, structure.elastic.assembly.compatibility.T.tocsr()[places], foundation_factor
        )
    states = [
        reactions(structure, combination.factors)[places] + sign * combination.earthquake * seismic
        for combination in expand(structure, rows)
        for sign in (1, -1)
    ]
    by_node = np.reshape(states, (len(states), len(supports), 6)).swapaxes(0, 1)
    for (node, member), own in zip(supports.items(), by_node, strict=True):
        sizes = np.abs(own * structure.frame.nodes[node].supported).max(axis=0)[[0, 1, 4, 3]].tolist()
        forces = ConnectionForces(max(float(own[:, 2].max()), 0.0), max(-float(own[:, 2].min()), 0.0), *sizes)
        yield required.connection("foundation", "TBDY 4.10.3.1", member, node, forces)


def reactions(structure: Structure, factors: Mapping[str, float]) -> Floats:
    """By displacement, under these load cases. Only those of the supports mean anything."""
    assembly = structure.elastic.assembly
    loading = assembly.loading(factors)
    return assembly.compatibility.T @ structure.elastic.nominal.carry(loading).forces.ravel() - loading.on_nodes
