"""Single braces, and the measured and computed loops that the buckling law is set against."""

import itertools
import json
from pathlib import Path

import numpy as np

import linksim
from linksim.elements.brace import buckling_hinge
from linksim.elements.lone_hinge import forces_through

FIBRE_MODELS = Path(__file__).parent / "data" / "fibre"
INCH, KIP, KSI = 0.0254, 4.4482, 6.8948
# Section, length in m, measured yield stress in MPa, and the file's units in m and kN. The last two have gussets.
MEASURED = {
    "Black_Strut-1": ("W8X21", 3.81, 279, (1e-3, 1)),
    "Black_Strut-2": ("W6X25", 1.55, 291, (1e-3, 1)),
    "NCBF1_HSS6x6": ("SHS152.4x4.42", np.hypot(120, 110) * INCH, 49 * KSI, (INCH, KIP)),
    "TCBF3_W8X28": ("W8X28", np.hypot(120, 108) * INCH, 54 * KSI, (INCH, KIP)),
}


def strut(section, length, fy_mpa, **keys):
    """A brace whose expected yield stress is `fy_mpa`."""
    member = {"name": "brace", "role": "brace", "nodes": ["A", "B"], "section": section, "pins": ["start", "end"]}
    model = linksim.make_model(
        {
            "plane": "xz",
            "steel": {"grade": "S355", "yield_mpa": fy_mpa / 1.1},
            "hinges": {"braces": "buckling"},
            "nodes": [
                {"name": "A", "at_m": [0, 0, 0], "support": "fixed"},
                {"name": "B", "at_m": [0, 0, float(length)], "mass_t": 1},
            ],
            "members": [member | keys],
        }
    )
    return model.frame.members[0]


def axial_forces(member, deformations):
    return forces_through(buckling_hinge(member), member.rigidities[0] / member.length, np.asarray(deformations, float))


def through(turns, pieces=100):
    return np.concatenate([np.linspace(*leg, pieces + 1)[1:] for leg in itertools.pairwise([0, *turns])])


def measured_loop(folder, name):
    """The deformations, the measured forces and the law's. A thinned loop is filled in with straight lines."""
    *brace, units = MEASURED[name]
    points = np.loadtxt(folder / f"{name}.csv", delimiter=",", skiprows=1) * units
    places = np.arange(0, len(points) - 0.99, 0.05 if len(points) < 1000 else 1)
    deformations, forces = (np.interp(places, np.arange(len(points)), column) for column in points.T)
    return deformations, forces, axial_forces(strut(*brace), deformations)


def fibre_answers(name):
    return json.loads((FIBRE_MODELS / f"{name}.json").read_text(encoding="utf-8"))
