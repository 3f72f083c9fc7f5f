"""One bar with round properties, for tests against closed forms."""

import linksim
from linksim.analysis.elastic.gravity import apply_gravity

E, G, LENGTH = 2e8, 2e8 / 2.6, 2.5
AREA, SHEAR_AREA, STRONG, WEAK, TORSION = 0.01, 0.003, 2e-4, 5e-5, 1e-6
SECTION = {
    "area_cm2": 100,
    "shear_area_cm2": 30,
    "inertia_strong_cm4": 2e4,
    "inertia_weak_cm4": 5e3,
    "torsion_constant_cm4": 100,
}


def loaded_bar(end, support, loads, **member):
    nodes = [{"name": "a", "at_m": [0, 0, 0], "support": "fixed"}, {"name": "b", "at_m": list(end), "support": support}]
    members = [{"name": "m", "role": "beam", "nodes": ["a", "b"], "section": "own", **member}]
    model = linksim.make_model({"sections": {"own": SECTION}, "nodes": nodes, "members": members, **loads})
    return apply_gravity(model.frame, p_delta=False)
