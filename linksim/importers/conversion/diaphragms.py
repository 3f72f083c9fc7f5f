"""Rigid floors, and what of the floors' and walls' own stiffness they cannot stand for."""

from collections.abc import Collection
from dataclasses import dataclass

from linksim.importers.conversion.geometry import NEAR, Scatter, positions, unique_name, united
from linksim.importers.description import Area, Description, Joint
from linksim.importers.remarks import Remarks

_KEPT = "Their weight, mass and loads are kept."
_UPRIGHT = 0.1  # on the vertical part of an area's normal


@dataclass
class RigidFloor:
    name: str
    joints: list[Joint]  # those that members meet
    riders: list[Joint]  # those that only the floor holds, such as a centre of mass

    @property
    def height(self) -> float:
        return float(self.joints[0].position[2])


def find_diaphragms(description: Description, nodes: Collection[Joint], planar: bool) -> list[RigidFloor]:
    joints, remarks = description.joints, description.remarks
    scatter, named = Scatter(positions(joints)), {joint for joint in joints if joint.diaphragms}

    def joints_on(area: Area) -> list[Joint]:
        return [joints[index] for index in scatter.on(area.points, area.axes)]

    for area in description.areas:
        for joint in joints_on(area) if area.diaphragm and not area.opening else ():
            if not (joint in named or joint.disconnected or area.diaphragm in joint.diaphragms):
                joint.diaphragms.append(area.diaphragm)
    for area in [area for area in description.areas if _judge_stiffness(area, remarks)]:
        for joint in joints_on(area):
            joint.diaphragms.append(f"floor-{area.name}")

    groups: dict[str, list[Joint]] = {}
    for joint in joints:
        for name in joint.diaphragms:
            groups.setdefault(name, []).append(joint)
    floors, taken = [], set[str]()
    for group in united(groups.values()):
        name, levels = group[0].diaphragms[0], dict[float, list[Joint]]()
        for joint in group:
            if joint in nodes:
                levels.setdefault(joint.position[2], []).append(joint)
        if len(levels) > 1:
            remarks.leave_out("The tie between the levels of one diaphragm ({}) is left out: each has its own.", name)
        riders = [joint for joint in group if joint not in nodes]
        for height, held in levels.items():
            own = [j for j in riders if height == min(levels, key=lambda level: abs(level - j.position[2]))]
            floors.append(RigidFloor(unique_name(name, taken), held, own))
    return sorted((floor for floor in floors if _can_move(floor, planar, remarks)), key=lambda floor: floor.height)


def _judge_stiffness(area: Area, remarks: Remarks) -> bool:
    """Reports what is lost with an area. True if it alone held its floor together, and a diaphragm must do that."""
    if not area.plate or not (area.plate.stretches or area.plate.bends):
        return False

    def leave_out(wording: str) -> None:
        remarks.leave_out(wording, area.name, area.line)

    heights = area.points[:, 2]
    if heights.max() - heights.min() > NEAR:
        kind = "walls" if abs(area.axes[2, 2]) < _UPRIGHT else "sloping shells"
        leave_out(f"The stiffness of {kind} ({{}}) is left out. {_KEPT}")
        return False
    if area.plate.bends:
        leave_out(f"The bending stiffness of slabs that are shells ({{}}) is left out. {_KEPT}")
    held = [set(corner.diaphragms) for corner in area.corners]
    if not area.plate.stretches or set.intersection(*held) or all(all(corner.fixed[:2]) for corner in area.corners):
        return False
    if any(held):
        leave_out(f"The stiffness of slabs where they reach outside a rigid diaphragm ({{}}) is left out. {_KEPT}")
    else:
        leave_out("The flexibility of slabs that have no rigid diaphragm ({}) is left out: they are rigid in plane.")
    return not any(held)


def _can_move(floor: RigidFloor, planar: bool, remarks: Remarks) -> bool:
    """A floor that supports hold still becomes supports at all of its joints."""
    ways, everything = (0,) if planar else (0, 1, 5), (*floor.joints, *floor.riders)
    if any(any(joint.springs) for joint in floor.riders):
        remarks.leave_out("Springs on joints of a diaphragm that no member meets ({}) are left out.", floor.name)
    if not any(joint.fixed[way] for joint in everything for way in ways):
        return True
    pinned = [joint for joint in everything if all(joint.fixed[way] for way in ways[:2])]
    if len(pinned) > 1 or (pinned and (planar or pinned[0].fixed[5])):
        for joint in floor.joints:
            joint.fixed = [fixed or way in ways for way, fixed in enumerate(joint.fixed)]
    else:
        remarks.leave_out("Diaphragms that supports hold in some directions only ({}) are left out.", floor.name)
    return False
