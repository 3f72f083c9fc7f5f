"""Small models and motions that many tests share."""

import numpy as np

import linksim
from linksim.model.tables.building import CONCENTRIC_LAYOUTS
from linksim.motions.library import shipped_pair
from linksim.motions.motion import Motion

FOUR_MODELS = ("shear-rpm", "shear-spring", "moment-rpm", "moment-spring")
SITE = {"soil": "ZC", "DD-1": {"ss": 2.24, "s1": 0.64}}
MULTILINEAR = {"kind": "multilinear", "points": [[0, 1], [0.01, 1.2], [0.04, 1.35]], "final_slope": 0.5}
COMBINED = {
    "kind": "combined",
    "isotropic_gain": 0.2,
    "isotropic_rate": 8,
    "kinematic_gain": 0.3,
    "kinematic_rate": 60,
}
BACKBONE = {"kind": "backbone", "a": 0.05, "b": 0.12, "c": 0.6, "drop": 0.03}
LAWS = {"bilinear": None, "multilinear": MULTILINEAR, "combined": COMBINED, "backbone": BACKBONE, "tested": "tested"}


def bay(name, axis, between, layout="central-link", **keys):
    members = {"link_length_m": 0.6, "links": "HEB200", "braces": "HEB180"}
    if layout == "vertical-link":
        members |= {"link_length_m": 0.5, "beams": "HEB400"}
    elif layout in CONCENTRIC_LAYOUTS:
        members = {"beams": "HEB300", "braces": "CHS114.3x5"}
    elif layout == "moment":
        members = {"beams": "IPE300"}
    return {"name": name, "axis": axis, "between": list(between), "layout": layout, **members, **keys}


def planar_frame(layout="central-link", storeys=2, **bay_keys):
    return linksim.make_model(
        {
            "grid": {"x_m": {"A": 0, "B": 6}},
            "storeys": {"heights_m": [3.5] * storeys},
            "loads": {"dead_kn": 700},
            "columns": {"section": "HEB260"},
            "bays": [bay("X", "1", "AB", layout, **bay_keys)],
            "site": SITE,
        },
        "planar",
    )


def small_building(**bay_keys):
    """Two storeys, with the mass off centre."""
    places = [("X1", "1", "AB"), ("X2", "2", "BC"), ("YA", "A", "12"), ("YC", "C", "12")]
    return linksim.make_model(
        {
            "grid": {"x_m": {"A": 0, "B": 6, "C": 12}, "y_m": {"1": 0, "2": 7}},
            "storeys": {"heights_m": [4, 3.2]},
            "loads": {"dead_kn": [1400, 1100], "live_kn": 200, "mass_centre_m": [7.2, 4.1]},
            "columns": {"section": "HEB260", "at": {"A1": {"web": "x"}, "C2": {"web": "y"}}},
            "bays": [bay(*place, **bay_keys) for place in places],
            "site": SITE,
        },
        "small",
    )


def strong_part(name="RSN1111", start=5.0, end=12.0):
    """The seconds of a shipped pair that do the damage."""
    pair = shipped_pair(name)
    return Motion(name, pair.dt, pair.acceleration_g[round(start / pair.dt) : round(end / pair.dt)], pair.components)


def along_x(values, dt):
    return Motion("made up", dt, np.column_stack([values, np.zeros(len(values))]), ("x", ""))
