"""Sound buildings with moment frames, concentric braces, or both."""

from checks.design_frames import SITE, as_general_frame

from linksim.model.loading import make_model
from linksim.views.checks.words import design_phrases, remark_line

SIDES = {"X1": ("1", "BC"), "X4": ("4", "BC"), "YA": ("A", "23"), "YD": ("D", "23")}
INSIDE = {"M2": ("2", "BC"), "M3": ("3", "BC")}
BRACED = {"layout": "x-braced", "beams": "HEB340", "braces": "CHS193.7x10", "columns": "HD400x421"}
FRAMED = {"layout": "moment", "beams": "IPE500", "columns": "HD400x634"}
LINKED = {"link_length_m": 1.0, "links": "HEB340", "braces": "HEM260", "columns": "HD400x421"}


def bays(places, keys):
    return [{"name": name, "axis": axis, "between": list(ends), **keys} for name, (axis, ends) in places.items()]


def building(all_bays, changes=None, storeys=2, dead=2000):
    data = {
        "grid": {"x_m": {"A": 0, "B": 6, "C": 12, "D": 18}, "y_m": {"1": 0, "2": 6, "3": 12, "4": 18}},
        "storeys": {"heights_m": [4.0] * storeys},
        "loads": {"dead_kn": dead, "live_kn": dead / 4},
        "columns": {"section": "HEB260", "base": "pinned"},
        "bays": all_bays,
        "site": SITE,
        "design": {"beam_bracing_m": 1.5, "infill": "separated"},
    }
    return make_model(data).changed(changes or {})


def moment_building(changes=None, storeys=2, **keys):
    return building(bays(SIDES, FRAMED | keys), {"columns.base": "fixed", **(changes or {})}, storeys, dead=900)


def concentric_building(changes=None, storeys=2, **keys):
    return building(bays(SIDES, BRACED | keys), changes, storeys)


def dual_building(changes=None, braced=LINKED, **keys):
    """Moment frames help along x."""
    return building(bays(SIDES, braced) + bays(INSIDE, FRAMED | keys), changes)


def said_in_both_languages(result):
    for say in map(design_phrases, ("en", "tr")):
        assert all(say(f"check-{check.name}") for check in result.checks)
        assert all(remark_line(remark, say) for remark in (*result.not_checked, *result.notes, *result.warnings))


def general(model):
    """The data of the same building, node by node."""
    return {**as_general_frame(model), "design": model.tables.design.model_dump(exclude_unset=True)}
