"""Small SAP2000 and ETABS files for the tests, and what an import makes of them."""

from pathlib import Path

import numpy as np

from linksim.analysis.elastic.gravity import apply_gravity
from linksim.importers.conversion.convert import Choices
from linksim.importers.importing import import_file
from linksim.studies.modes import modal_result

DATA = Path(__file__).parent / "importers" / "data"
E, G, AREA, STRONG, WEAK = 2e8, 8e7, 0.01, 2e-4, 5e-5
FIXED = "U1=Yes U2=Yes U3=Yes R1=Yes R2=Yes R3=Yes"

_DEFINITIONS = {
    "PROGRAM CONTROL": ['Version=24.1.0 CurrUnits="KN, m, C"'],
    "MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES": [f"Material=S UnitWeight=0 UnitMass=0 E1={E} G12={G}"],
    "MATERIAL PROPERTIES 03A - STEEL DATA": ["Material=S Fy=275000"],
    "FRAME SECTION PROPERTIES 01 - GENERAL": [
        f"SectionName=BAR Material=S Shape=General t3=0.4 t2=0.2 Area={AREA} I33={STRONG} I22={WEAK} TorsConst=1e-6",
        "SectionName=HE240B Material=S",
    ],
    "LOAD PATTERN DEFINITIONS": ["LoadPat=G DesignType=Dead SelfWtMult=0"],
}


def s2k(joints, frames, fixed, more=None, section="BAR"):
    """Joints by name, frames as pairs of joints' names, the fixed joints, and further or other tables."""
    tables = _DEFINITIONS | {
        "JOINT COORDINATES": [f"Joint={name} XorR={x} Y={y} Z={z}" for name, (x, y, z) in joints.items()],
        "CONNECTIVITY - FRAME": [f"Frame={a}{b} JointI={a} JointJ={b}" for a, b in frames],
        "FRAME SECTION ASSIGNMENTS": [f"Frame={a}{b} AnalSect={section}" for a, b in frames],
        "JOINT RESTRAINT ASSIGNMENTS": [f"Joint={name} {FIXED}" for name in fixed],
    }
    return with_tables("END TABLE DATA\n", tables | (more or {}))


def with_tables(text, tables):
    added = "".join(f'TABLE:  "{name}"\n' + "".join(f"   {row}\n" for row in rows) for name, rows in tables.items())
    return text.replace("END TABLE DATA", f"{added}END TABLE DATA")


def sample(suffix, *changes):
    """The braced building, with pairs of old and new text."""
    text = (DATA / f"ebf.{suffix}").read_text(encoding="utf-8")
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in text, old
        text = text.replace(old, new)
    return text


def with_statements(*lines, text=None):
    return (text or sample("e2k")).replace("$ LOG", "\n".join((*lines, "$ LOG")))


def imported(folder, content, leave_out=False, **choices):
    path = folder / "export.txt"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return import_file(path, Choices(**choices), leave_out=leave_out)


def periods(model):
    return modal_result(model, p_delta=False)["period"].values


def displacement(model, node):
    """Under the dead load: along and about x, y and z."""
    moved = apply_gravity(model.frame, p_delta=False, factors={"dead": 1}).displacements
    return moved[: 6 * len(model.frame.nodes)].reshape(-1, 6)[[each.name for each in model.frame.nodes].index(node)]


def carried(model, case="dead"):
    """By member: its downward load in kN, without its own weight."""
    totals = dict.fromkeys((member.name for member in model.frame.members), 0.0)
    lengths = {member.name: member.span for member in model.frame.members}
    for load in model.tables.member_loads:
        if load.case == case:
            reach = 1 if load.at_m is not None else (load.to_m or lengths[load.member]) - (load.from_m or 0)
            totals[load.member] -= np.mean([force[2] for force in load.forces]) * reach
    return totals
