"""TBDY Table 3.6, B1 and B3: how the frames that resist the earthquake go on from storey to storey."""

from collections import Counter

import numpy as np

from linksim.checks.demand.lateral_loads import braces_along
from linksim.checks.frame.link_bays import columns_under
from linksim.checks.frame.structure import Structure
from linksim.codes.tbdy2018.links import nominal_shear, plastic_moment, plastic_shear
from linksim.common.arrays import Floats
from linksim.model.frame import Member
from linksim.model.general.floors import SAME_LEVEL


def storey_strengths(structure: Structure, axis: int) -> Floats:
    """The plastic shear of each storey's links, concentric braces and moment-frame columns, in kN.

    It stands for the effective shear area of a concrete building. Like that area it does not depend on the storey's
    own height, so all storeys are taken at their mean.
    """
    members, topology, storeys = structure.frame.members, structure.topology, structure.storeys
    height, shears = np.mean([storey.height for storey in storeys]), {}
    links_in = Counter(frozenset(bay.floor_run.members) for bay in structure.link_bays if bay.floor_run)
    for bay in (bay for bay in structure.link_bays if bay.braces):
        shear = _link_strength(members[bay.link]) * abs(bay.direction[axis])
        if bay.floor_run and not bay.vertical:
            shear *= bay.floor_run.length / links_in[frozenset(bay.floor_run.members)] / height
        shears[bay.link] = shear
    strengths, tops = np.zeros(len(storeys)), [storey.top + SAME_LEVEL for storey in storeys]
    for link, shear in shears.items():
        strengths[min(int(np.searchsorted(tops, _heights(structure, link)[1])), len(tops) - 1)] += shear

    eccentric = {k for bay in structure.link_bays for k in (bay.link, *bay.braces, *bay.beams)}
    concentric = [brace for brace in braces_along(structure, axis) if brace not in eccentric]
    framed = _moment_frame_columns(structure, axis, eccentric)
    for index, storey in enumerate(storeys):
        for brace in concentric:
            low, high = _heights(structure, brace)
            if low <= storey.bottom + SAME_LEVEL < high:
                yielding = members[brace].steel.yield_stress * members[brace].section.area
                strengths[index] += yielding * abs(topology.axes[brace, 0, axis])
        for column in framed.intersection(storey.lowest_members.tolist()):
            section = members[column].section
            moduli = section.plastic_modulus_strong, section.plastic_modulus_weak
            modulus = topology.axes[column, 1:, axis] ** 2 @ moduli
            strengths[index] += 2 * members[column].steel.yield_stress * modulus / height
    return strengths


def braces_over_open_bays(structure: Structure) -> list[int]:
    """Those that start on a floor with no brace under them, so that only columns take their frame down."""
    frame, found = structure.frame, []
    braces = sorted({brace for axis in structure.directions for brace in braces_along(structure, axis)})
    for below, above in zip(structure.storeys, structure.storeys[1:], strict=False):
        lower = [brace for brace in braces if below.holds(*_heights(structure, brace))]
        plans = structure.topology.positions[[frame.members[brace].nodes for brace in lower] or np.empty((0, 2), int)]
        for brace in braces:
            starts = abs(_heights(structure, brace)[0] - above.bottom) <= SAME_LEVEL
            grounded = any(frame.nodes[node].supported[2] for node in frame.members[brace].nodes)
            own = structure.topology.positions[list(frame.members[brace].nodes), :2]
            if starts and not grounded and not _shares_a_line(_widened(structure, brace, own), plans[..., :2]):
                found.append(brace)
    return found


def _widened(structure: Structure, brace: int, plan: Floats) -> Floats:
    """To its whole bay, where it has a link."""
    runs = (bay.floor_run for bay in structure.link_bays if brace in bay.braces and bay.floor_run)
    return next((structure.topology.positions[list(run.ends), :2] for run in runs), plan)


def _shares_a_line(plan: Floats, others: Floats) -> bool:
    length = np.linalg.norm(plan[1] - plan[0])
    along = (plan[1] - plan[0]) / length
    places, offsets = (others - plan[0]) @ along, (others - plan[0]) @ (-along[1], along[0])
    overlaps = np.minimum(places.max(axis=1), length) - np.maximum(places.min(axis=1), 0)
    return bool(((np.abs(offsets).max(axis=1) <= SAME_LEVEL) & (overlaps > SAME_LEVEL)).any())


def _heights(structure: Structure, member: int) -> list[float]:
    return sorted(structure.frame.nodes[node].position[2] for node in structure.frame.members[member].nodes)


def _link_strength(link: Member) -> float:
    stress = link.steel.yield_stress
    moment = plastic_moment(stress, link.section.plastic_modulus_strong)
    return nominal_shear(plastic_shear(stress, link.section.clear_web_area), moment, link.length)


def _moment_frame_columns(structure: Structure, axis: int, eccentric: set[int]) -> set[int]:
    """Those that a beam holds against turning, and all under them."""
    topology = structure.topology
    joints = {
        node
        for column in structure.with_role("column")
        for node in structure.frame.members[column].nodes
        if set(topology.rigid_beams(column, node, np.eye(3)[axis])) - eccentric
    }
    return {column for node in joints for column in columns_under(topology, node)}
