"""From a general frame's tables to a Frame, refusing what does not fit together."""

import bisect
from collections.abc import Mapping, Sequence

from linksim.common.errors import InputError, at, suggest
from linksim.model.buildings.end_zones import with_rigid_zones
from linksim.model.buildings.floor_loads import weight_factors
from linksim.model.frame import Bay, Diaphragm, Frame, Member, Node, NodeLoad
from linksim.model.general.floors import SAME_LEVEL, SAME_PLACE, find_floors, resolve_diaphragm
from linksim.model.general.member_loads import own_weights, resolve_member_load, with_own_masses
from linksim.model.general.members import resolve_member
from linksim.model.sections import Section
from linksim.model.tables.file import ModelTables
from linksim.model.tables.frame import DIRECTIONS, FrameTables, NodeTable

MAX_MEMBERS = 20_000


def resolve_frame(
    model: ModelTables, tables: FrameTables, sections: Mapping[str, Section], bays: tuple[Bay, ...], planar: bool
) -> Frame:
    check_member_count(len(tables.members))
    node_index = index_names("nodes", [node.name for node in tables.nodes])
    member_index = index_names("members", [member.name for member in tables.members])
    nodes = tuple(map(_node, tables.nodes))
    if planar and (astray := [n for n in nodes if abs(n.position[1] - nodes[0].position[1]) > SAME_PLACE]):
        raise InputError(f"plane: node '{astray[0].name}' is not at the same y as node '{nodes[0].name}'.")
    supports = [node.position[2] for node in nodes if any(node.supported[:3])]
    if not supports:
        raise InputError('nodes: the frame is a mechanism: no node has a support. Add support = "fixed".')

    diaphragms = _diaphragms(tables, nodes, node_index, planar)
    floors = find_floors(nodes, diaphragms, min(supports))
    elevations = [floor.elevation + SAME_LEVEL for floor in floors]
    members: list[Member] = []
    for table in tables.members:
        with at(f"member '{table.name}'"):
            start, end = (_find("node", name, node_index) for name in table.nodes)
            top = max(nodes[start].position[2], nodes[end].position[2])
            storey = table.own_storey or min(bisect.bisect_left(elevations, top) + 1, max(len(floors), 1))
            members.append(resolve_member(model, table, sections, nodes, (start, end), storey))
    if loose := set(range(len(nodes))) - {node for member in members for node in member.nodes}:
        raise InputError(f"node '{nodes[min(loose)].name}': no member meets it.")
    if (factor := model.joints.rigid_zones) is not False:
        members = with_rigid_zones(members, tables.members, nodes, float(factor))
    if model.loads.self_weight and not model.nodes:  # only a building's mass follows from its loads
        nodes = with_own_masses(nodes, members, diaphragms)
        diaphragms = _diaphragms(tables, nodes, node_index, planar)
        floors = find_floors(nodes, diaphragms, min(supports))

    node_loads, member_loads = [], own_weights(members) if model.loads.self_weight else []
    for number, load in enumerate(tables.node_loads, 1):
        with at(f"node_loads[{number}]"):
            if planar and (load.force_kn[1] or load.moment_knm[0] or load.moment_knm[2]):
                raise InputError("the load acts out of the frame's plane.")
            node = _find("node", load.node, node_index)
            node_loads.append(NodeLoad(load.case, node, (*load.force_kn, *load.moment_knm)))
    for number, spread in enumerate(tables.member_loads, 1):
        with at(f"member_loads[{number}]"):
            member = _find("member", spread.member, member_index)
            member_loads.append(resolve_member_load(spread, member, members[member], planar))
    return Frame(
        nodes=nodes,
        members=tuple(members),
        diaphragms=diaphragms,
        floors=floors,
        base_elevation=min(supports),
        node_loads=tuple(node_loads),
        member_loads=tuple(member_loads),
        weight_factors=weight_factors(model.loads),
        bays=bays,
        planar=planar,
        link_settings=model.links,
    )


def check_member_count(count: int) -> None:
    if count > MAX_MEMBERS:
        raise InputError(f"the model has {count} members or more, over the limit of {MAX_MEMBERS}.")


def index_names(key: str, names: Sequence[str]) -> dict[str, int]:
    index: dict[str, int] = {}
    for position, name in enumerate(names):
        if index.setdefault(name, position) != position:
            raise InputError(f"{key}[{position + 1}]: the name '{name}' is used twice.")
    return index


def _find(kind: str, name: str, index: Mapping[str, int]) -> int:
    if name not in index:
        raise InputError(f"there is no {kind} '{name}'. {suggest(name, index)}")
    return index[name]


def _node(table: NodeTable) -> Node:
    moving = table.mass_t if isinstance(table.mass_t, tuple) else (table.mass_t, table.mass_t, 0.0)
    fixed = tuple(way in table.support for way in DIRECTIONS)
    springs = (*table.springs_kn_per_m, *table.springs_knm_per_rad)
    if both := [way for way, held, spring in zip(DIRECTIONS, fixed, springs, strict=True) if held and spring]:
        raise InputError(f"node '{table.name}': it has both a support and a spring in direction {both[0]}.")
    return Node(table.name, table.at_m, fixed, (*moving, *table.rotational_mass_tm2), springs)


def _diaphragms(
    tables: FrameTables, nodes: Sequence[Node], node_index: Mapping[str, int], planar: bool
) -> tuple[Diaphragm, ...]:
    index_names("diaphragms", [table.name for table in tables.diaphragms])
    owners: dict[str, str] = {}
    diaphragms = []
    for table in tables.diaphragms:
        with at(f"diaphragm '{table.name}'"):
            for name in (*table.nodes, *table.sliding_x, *table.sliding_y):
                if name in owners:
                    raise InputError(f"node '{name}' is already in diaphragm '{owners[name]}'.")
                owners[name] = table.name
            held = [_find("node", name, node_index) for name in table.nodes]
            across = enumerate((table.sliding_y, table.sliding_x))
            sliding = [(_find("node", name, node_index), way) for way, names in across for name in names]
            diaphragms.append(resolve_diaphragm(table, held, sliding, nodes, planar))
    return tuple(diaphragms)
