"""From a general frame's tables to a Frame, refusing what does not fit together."""

import bisect
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from linksim.common.errors import InputError, at, suggest
from linksim.model.catalogue import find_section
from linksim.model.file_tables import ModelTables
from linksim.model.floors import SAME_LEVEL, SAME_PLACE, find_floors, resolve_diaphragm
from linksim.model.frame import Bay, Diaphragm, Frame, Member, MemberLoad, Node, NodeLoad, Vector
from linksim.model.frame_tables import DIRECTIONS, ENDS, FrameTables, MemberTable
from linksim.model.materials import member_steel
from linksim.model.sections import Section

MAX_MEMBERS = 20_000


def resolve_frame(
    model: ModelTables, tables: FrameTables, sections: Mapping[str, Section], bays: tuple[Bay, ...], planar: bool
) -> Frame:
    check_member_count(len(tables.members))
    node_index = index_names("nodes", [node.name for node in tables.nodes])
    member_index = index_names("members", [member.name for member in tables.members])
    nodes = tuple(
        Node(node.name, node.at_m, tuple(way in node.support for way in DIRECTIONS), node.mass_t)
        for node in tables.nodes
    )
    if planar and (astray := [n for n in nodes if abs(n.position[1] - nodes[0].position[1]) > SAME_PLACE]):
        raise InputError(f"plane: node '{astray[0].name}' is not at the same y as node '{nodes[0].name}'.")
    supports = [node.position[2] for node in nodes if any(node.fixed[:3])]
    if not supports:
        raise InputError('nodes: the frame is a mechanism: no node has a support. Add support = "fixed".')

    diaphragms = _diaphragms(tables, nodes, node_index, planar)
    floors = find_floors(nodes, diaphragms, min(supports))
    elevations = [floor.elevation + SAME_LEVEL for floor in floors]
    members = []
    for table in tables.members:
        with at(f"member '{table.name}'"):
            start, end = (_find("node", name, node_index) for name in table.nodes)
            top = max(nodes[start].position[2], nodes[end].position[2])
            storey = table.storey or min(bisect.bisect_left(elevations, top) + 1, max(len(floors), 1))
            members.append(_member(model, table, sections, nodes, (start, end), storey))
    if loose := set(range(len(nodes))) - {node for member in members for node in member.nodes}:
        raise InputError(f"node '{nodes[min(loose)].name}': no member meets it.")

    node_loads, member_loads = [], []
    for number, load in enumerate(tables.node_loads, 1):
        with at(f"node_loads[{number}]"):
            if planar and (load.force_kn[1] or load.moment_knm[0] or load.moment_knm[2]):
                raise InputError("the load acts out of the frame's plane.")
            node = _find("node", load.node, node_index)
            node_loads.append(NodeLoad(load.case, node, (*load.force_kn, *load.moment_knm)))
    for number, spread in enumerate(tables.member_loads, 1):
        with at(f"member_loads[{number}]"):
            member = _find("member", spread.member, member_index)
            member_loads.append(MemberLoad(spread.case, member, spread.down_kn_per_m))
    return Frame(
        nodes=nodes,
        members=tuple(members),
        diaphragms=diaphragms,
        floors=floors,
        base_elevation=min(supports),
        node_loads=tuple(node_loads),
        member_loads=tuple(member_loads),
        weight_factors={"dead": 1.0, "live": model.loads.live_share, "snow": model.loads.snow_share},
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


def _member(
    model: ModelTables,
    table: MemberTable,
    sections: Mapping[str, Section],
    nodes: Sequence[Node],
    ends: tuple[int, int],
    storey: int,
) -> Member:
    start, end = (nodes[index] for index in ends)
    length = math.dist(start.position, end.position)
    if not 0.01 <= length <= 100:
        raise InputError(f"it is {length:g} m long, outside 0.01 to 100 m. Check its nodes' at_m.")
    is_link = table.role == "link"
    section = find_section(table.section, sections)
    pins = (ENDS[0] in table.pins, ENDS[1] in table.pins)
    member = Member(
        name=table.name,
        role=table.role,
        nodes=ends,
        length=length,
        web=_web(table.web, start.position, end.position),
        section=section,
        steel=member_steel(model, table, section),
        shear_area=section.clear_web_area if model.links.shear_area == "clear-web" else section.shear_area,
        shear_deformation=table.shear_deformation or is_link,
        pins=pins,
        hinges=(_has_hinge(model, table, 0, start), _has_hinge(model, table, 1, end)),
        storey=storey,
        bay=table.bay or "",
    )
    if is_link and (table.pins or table.hinges):
        raise InputError("a link takes no pins or hinges: its hinges come from links.model.")
    needs = {
        "shear_area_cm2": member.shear_deformation and not member.shear_area,
        "plastic_modulus_strong_cm3": (is_link or any(member.hinges)) and not section.plastic_modulus_strong,
        "plastic_modulus_weak_cm3": any(member.hinges) and not section.plastic_modulus_weak,
    }
    if missing := [key for key, lacking in needs.items() if lacking]:
        raise InputError(f"its section '{section.name}' needs {' and '.join(missing)}.")
    return member if is_link else replace(member, shear_area=section.shear_area)


def _has_hinge(model: ModelTables, table: MemberTable, end: int, node: Node) -> bool:
    if table.hinges is not None:
        if ENDS[end] in table.hinges and ENDS[end] in table.pins:
            raise InputError(f"its {ENDS[end]} has both a pin and a hinge.")
        return ENDS[end] in table.hinges
    wanted = model.hinges
    in_column = wanted.columns == "all" or (wanted.columns == "bases" and node.fixed[2])
    by_role = {"column": in_column, "beam": wanted.beams, "brace": wanted.braces, "link": False}
    yields_axially = table.role == "brace" and set(table.pins) == set(ENDS) and end == 0
    return by_role[table.role] and (ENDS[end] not in table.pins or yields_axially)


def _web(given: Vector | None, start: Vector, end: Vector) -> Vector:
    """By default the web stands upright, or faces along x in an upright member."""
    length = math.dist(start, end)
    axis = [(b - a) / length for a, b in zip(start, end, strict=True)]
    toward = given or ((1.0, 0.0, 0.0) if abs(axis[2]) > 0.999 else (0.0, 0.0, 1.0))
    along = sum(a * t for a, t in zip(axis, toward, strict=True))
    x, y, z = (t - along * a for a, t in zip(axis, toward, strict=True))
    size = math.hypot(x, y, z)
    if size <= 1e-3 * math.hypot(*toward):
        raise InputError("web must point across the member, not along it.")
    return x / size, y / size, z / size
