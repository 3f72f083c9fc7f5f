"""A stand-alone OpenSeesPy script of a model under one motion.

The script gets sections, strengths and loads, and works out its own hinge and spring constants, so that
it checks linksim's elements as well as its solver.
"""

import textwrap
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import jinja2
import numpy as np

from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.elastic.freedoms import RX, RY, Z
from linksim.common.errors import InputError
from linksim.common.version import __version__
from linksim.export.opensees_members import gravity_factors, is_even, sections_and_members
from linksim.kernels.laws.backbone import Backbone
from linksim.kernels.laws.tested import Tested
from linksim.model.frame import RIGID, Diaphragm, Frame, Member
from linksim.motions.motion import Motion


def opensees_script(dynamics: Dynamics, motion: Motion, scale: float) -> str:
    model, frame, options = dynamics.model, dynamics.model.frame, dynamics.options
    if any(member.buckles for member in frame.members):
        raise InputError(
            f'{model.source}: hinges.braces: OpenSees has no counterpart of the law "buckling", so it cannot be '
            "exported. With true, the braces yield without buckling in both programs."
        )
    # Users' text enters only through `py`, as a Python literal.
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    templates.filters["py"] = _literal
    settings, (sections, members) = frame.link_settings, sections_and_members(dynamics)
    return templates.get_template("opensees_script.py.jinja").render(
        version=__version__,
        differences=[textwrap.fill(text, 116, subsequent_indent="  ") for text in known_differences(dynamics)],
        title=model.title,
        record=motion.name,
        record_dt=motion.dt,
        scale=scale,
        options=options,
        damping=dynamics.damping,
        damping_ratio=model.tables.damping.ratio,
        mode_count=len(dynamics.modes.periods),
        link_model=settings.model,
        hardening=settings.hardening,
        law=settings.law.model_dump() if settings.law else {"kind": "bilinear"},
        planar=frame.planar,
        sections=sections,
        nodes=_nodes(dynamics),
        diaphragms=[(d.name, d.centre, _masses(d), _names(frame, d.nodes)) for d in frame.diaphragms],
        sliding=[(d.name, frame.nodes[node].name, way + 1) for d in frame.diaphragms for node, way in d.sliding],
        springs=[(node.name, node.springs) for node in frame.nodes if any(node.springs)],
        roof=_roof(frame),
        members=members,
        node_loads=_node_loads(dynamics),
        ground={"xy"[axis]: _numbers(motion.acceleration_g[:, axis]) for axis in motion.axes},
    )


def known_differences(dynamics: Dynamics) -> list[str]:
    """Where OpenSees has no exact counterpart of what linksim does."""
    frame, differences = dynamics.model.frame, []
    if dynamics.damping.form == "elastic" and dynamics.damping.stiffness_factor:
        differences.append(
            "`elastic` damping is run as committed-stiffness damping, which lags it by a step. "
            "The two meet as substeps are added."
        )
    if dynamics.options.p_delta:
        differences.append("P-Delta follows each column's current axial force; in linksim, that of gravity.")
    if dynamics.options.p_delta and any(map(_is_cut_for_p_delta, frame.members)):
        differences.append(
            "P-Delta acts on each piece of a member with partly rigid end zones or a sliding end; in linksim, "
            "on all that bends as one."
        )
    if any(
        frame.members[load.member].role == "link" and not is_even(load, frame.members[load.member])
        for load in frame.member_loads
    ):
        differences.append("A point or uneven load on a link goes to its ends, and its hinges do not feel it.")
    if any(isinstance(frame.settings_of(link).law, Backbone) for link in frame.links):
        differences.append(
            "Strength loss is run as IMKBilin, which loses strength in each direction apart; linksim loses it in both. "
            "The two agree until a link reverses after passing `a`."
        )
    if any(isinstance(frame.settings_of(link).law, Tested) for link in frame.links):
        differences.append(
            "The law `tested` is run as UVCuniaxial, with its hardening but WITHOUT its loss of strength: links never "
            "break here. The two agree to 1 % until a link's damage passes 0.45."
        )
    if frame.link_settings.model == "shear-moment":
        differences.append("Axial force does not weaken the links here; in linksim it does, above 15 % of yield.")
    return differences


def _is_cut_for_p_delta(member: Member) -> bool:
    slides = any(min(end.stiffness[1:3]) != RIGID for end in member.ends)
    return slides or (any(member.zones) and member.rigid_factor < 1)


def _nodes(dynamics: Dynamics) -> list[tuple[Any, ...]]:
    frame, expand = dynamics.model.frame, dynamics.loaded.assembly.freedoms.expand
    still = (np.diff(expand.indptr) == 0)[: 6 * len(frame.nodes)].reshape(-1, 6)
    held = {node for diaphragm in frame.diaphragms for node in diaphragm.nodes}
    rows = []
    for k, node in enumerate(frame.nodes):
        masses = [mass * (k not in held or way in (Z, RX, RY)) for way, mass in enumerate(node.masses)]
        rows.append((node.name, node.position, "".join(str(int(way)) for way in still[k]), masses * any(masses)))
    return rows


def _masses(diaphragm: Diaphragm) -> list[float]:
    return [*(share * diaphragm.mass for share in diaphragm.mass_shares), 0.0, 0.0, 0.0, diaphragm.rotational_mass]


def _roof(frame: Frame) -> list[tuple[str, str, float]]:
    roof = frame.floors[-1]
    diaphragms = [frame.diaphragms[index] for index in roof.diaphragms]
    held = {node for diaphragm in diaphragms for node in diaphragm.nodes}
    free = [frame.nodes[node] for node in roof.nodes if node not in held]
    parts = [("diaphragm", diaphragm.name, diaphragm.mass if roof.mass else 1.0) for diaphragm in diaphragms]
    parts += [("node", node.name, node.mass) for node in free if node.mass and not node.fixed[0]]
    return [(kind, name, mass / sum(part[2] for part in parts)) for kind, name, mass in parts]


def _node_loads(dynamics: Dynamics) -> list[tuple[str, tuple[float, ...]]]:
    frame, factors = dynamics.model.frame, gravity_factors(dynamics)
    loads = np.zeros((len(frame.nodes), 6))
    for load in frame.node_loads:
        loads[load.node] += factors.get(load.case, 0.0) * np.array(load.load)
    return [(node.name, tuple(load)) for node, load in zip(frame.nodes, loads, strict=True) if load.any()]


def _names(frame: Frame, nodes: Iterable[int]) -> list[str]:
    return [frame.nodes[node].name for node in nodes]


def _numbers(values: Iterable[float]) -> str:
    return textwrap.fill(" ".join(f"{value:.10g}" for value in values), 116, break_on_hyphens=False)


def _literal(value: Any) -> str:
    if isinstance(value, float):
        return repr(float(f"{value + 0.0:.12g}"))
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_literal(key)}: {_literal(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(_literal(item) for item in value) + "]"
    return repr(value)
