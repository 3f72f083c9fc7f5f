"""Small frames for the design tests, and a way to find one line of a result."""

from linksim.model.buildings.building import Building
from linksim.model.loading import make_model

SITE = {"soil": "ZC", "DD-2": {"ss": 1.286, "s1": 0.351}, "DD-3": {"ss": 0.51, "s1": 0.131}}
SDS, SD1 = 1.286 * 1.2, 0.351 * 1.5
E = 200e6


def node(name, x, z, y=0, **keys):
    return {"name": name, "at_m": [x, y, z], **keys}


def member(name, role, start, end, section="HEB300", **keys):
    return {"name": name, "role": role, "nodes": [start, end], "section": section, **keys}


def push(name, x=0, y=0, z=0, case="dead"):
    return {"case": case, "node": name, "force_kn": [x, y, z]}


def frame(nodes, members, **tables):
    return make_model({"nodes": nodes, "members": members, **tables})


def cantilever(down, sideways=0, height=4, section="HEB300", pieces=1, **tables):
    """Planar. `sideways` is wind."""
    nodes = [node(k, 0, height * k / pieces) for k in range(pieces + 1)]
    nodes[0]["support"] = "fixed"
    members = [member(f"piece{k}", "column", k, k + 1, section) for k in range(pieces)]
    loads = [push(pieces, z=-down), push(pieces, x=sideways, case="wind-x")]
    return frame(nodes, members, plane="xz", node_loads=loads, **tables)


def braced_building(layout="central-link", storeys=3, bay=None, **tables):
    """Planar, with one braced bay of 8 m."""
    keys = {"link_length_m": 0.8, "links": "HEB260", "beams": "HEB300", "braces": "HEB240"}
    dropped = {"concentric": ("link_length_m", "links"), "moment": ("link_length_m", "links", "braces")}
    keys = {key: value for key, value in keys.items() if key not in dropped.get(layout, ())}
    data = {
        "grid": {"x_m": {"A": 0, "B": 8, "C": 14}},
        "storeys": {"heights_m": [3.5] * storeys},
        "loads": {"dead_kn": 800, "live_kn": 200},
        "columns": {"section": "HEB400"},
        "bays": [{"name": "F", "axis": "1", "between": ["A", "B"], "layout": layout, **keys, **(bay or {})}],
        "site": SITE,
        **tables,
    }
    return make_model({key: value for key, value in data.items() if value is not None})


def sound_building(changes=None):
    """Two storeys in 3D, braced on each side. It passes."""
    keys = {"link_length_m": 1.0, "links": "HEB340", "braces": "HEM260", "columns": "HD400x421"}
    places = {"X1": ("1", "BC"), "X4": ("4", "BC"), "YA": ("A", "23"), "YD": ("D", "23")}
    data = {
        "grid": {"x_m": {"A": 0, "B": 7, "C": 14, "D": 21}, "y_m": {"1": 0, "2": 6, "3": 12, "4": 18}},
        "storeys": {"heights_m": [3.5, 3.5]},
        "loads": {"dead_kn": 2000, "live_kn": 750, "roof_snow_kn": 300},
        "columns": {"section": "HEB260"},
        "bays": [{"name": name, "axis": axis, "between": list(ends), **keys} for name, (axis, ends) in places.items()],
        "site": SITE,
        "design": {"beam_bracing_m": 1.7},
    }
    return make_model(data).changed(changes or {})


def as_general_frame(building):
    """The data of the same building, node by node."""
    data = Building(building.tables, {}).expand().model_dump(mode="json", exclude_none=True)
    return {**data, "site": SITE, "design": {"beam_bracing_m": 1.7}}


def withheld(result):
    """An unmet requirement goes by its check's name."""
    return {remark.values["check"] if remark.name == "unmet" else remark.name for remark in result.withheld}


def line(result, member, name, clause=""):
    """The check of this name whose clause starts so; without a clause, the one that is not of capacity design."""
    (found,) = (
        check
        for check in result.checks
        if (check.member, check.name) == (member, name)
        and (check.clause.startswith(clause) if clause else ";" not in check.clause)
    )
    return found


def skipped(result):
    return {remark.name: remark.members for remark in result.not_checked}
