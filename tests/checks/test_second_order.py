"""Second-order analysis against closed forms, the published portal, and OpenSeesPy."""

import math

import numpy as np
import pytest
from checks.design_frames import E, cantilever, frame, member, node, push
from peer import opensees
from pytest import approx

from linksim.analysis.elastic.second_order import BucklingError, ElasticFrame
from linksim.checks.demand.combinations import Combination
from linksim.checks.demand.stability import StabilityAnalysis
from linksim.checks.findings import Findings
from linksim.checks.frame.structure import Structure
from linksim.model.catalogue import find_section
from linksim.model.loading import load_model

SECTION = find_section("HEB300")
STRONG, WEAK = E * SECTION.inertia_strong, E * SECTION.inertia_weak


def analyse(model, factors=None, **options):
    elastic = ElasticFrame(model.frame)
    return elastic.analyse(elastic.assembly.loading(factors or {"dead": 1, "wind-x": 1}), **options)


@pytest.mark.parametrize("share", [1e-5, 0.2, 0.5, 0.8])
@pytest.mark.parametrize("pieces", [1, 3])
def test_cantilever(share, pieces):
    load = share * math.pi**2 * STRONG / 8**2
    state, u = analyse(cantilever(load, 10, pieces=pieces)), 4 * math.sqrt(load / STRONG)
    assert state.displacements[6 * pieces] == approx(10 * 4 / load * (math.tan(u) - u) / u, rel=1e-6)
    assert abs(state.forces[0, 1]) == approx(10 * 4 * math.tan(u) / u, rel=1e-6)


def beam_column(axial, axis, length=30, pins=(), ends=(), moment=0):
    """Simply supported under 1 kN/m, and so slender that it buckles before it yields. Compression is positive."""
    far = ["y", "z", *ends]
    return frame(
        [node("a", 0, 0, support=["x", "rx", *far]), node("b", length, 0, support=far)],
        [member("bar", "beam", "a", "b", pins=list(pins), web=[0, axis, 1 - axis])],
        plane="xz",
        member_loads=[{"member": "bar", "down_kn_per_m": 0 if moment else 1}],
        node_loads=[
            push("b", x=-axial),
            *({"node": n, "moment_knm": [0, s * moment, 0]} for n, s in (("a", 1), ("b", -1))),
        ],
    )


def moments(model, axis):
    """Along the bar, as the design checks get them, at the full stiffness."""
    structure = Structure.of(model)
    analysis = StabilityAnalysis(structure, None, "effective-length", "rigorous", Findings())
    return analysis.effects([Combination("", {"dead": 1, "wind-x": 1})], "LRFD")[0].demands[0].moments[0, axis]


@pytest.mark.parametrize("share", [0.2, 0.5, 0.8])
@pytest.mark.parametrize("pins", [(), ("start",), ("start", "end")])
@pytest.mark.parametrize("axis", [0, 1])
def test_pinned_beam_column_under_uniform_load(share, pins, axis):
    rigidity = (STRONG, WEAK)[axis]
    load, half = share * math.pi**2 * rigidity / 30**2, math.pi / 2 * math.sqrt(share)
    model = beam_column(load, axis, pins=pins).changed({"design.beam_bracing_m": 30 if axis else 1})
    assert moments(model, axis).max() == approx(rigidity / load * (1 / math.cos(half) - 1), rel=1e-6)


def test_pinned_beam_column_under_end_moments_and_in_tension():
    load, half = 0.8 * math.pi**2 * WEAK / 30**2, math.pi / 2 * math.sqrt(0.8)
    assert moments(beam_column(load, 1, moment=5), 1).max() == approx(5 / math.cos(half), rel=1e-6)
    assert moments(beam_column(-load, 1), 1).max() == approx(WEAK / load * (1 - 1 / math.cosh(half)), rel=1e-6)


def test_fixed_ends_under_uniform_load():
    half = math.pi * math.sqrt(0.8)
    state = analyse(beam_column(0.8 * 4 * math.pi**2 * STRONG / 30**2, 0, ends=["ry"]))
    assert state.forces[0, 1] == approx(30**2 / 12 * 3 * (math.tan(half) - half) / (half**2 * math.tan(half)))


@pytest.mark.parametrize(
    ("build", "factor"),
    [
        (lambda load: cantilever(load, height=30), 2),
        (lambda load: beam_column(load, 0), 1),
        (lambda load: beam_column(load, 0, pins=("start", "end")), 1),
        (lambda load: beam_column(load, 0, pins=("start",), ends=["ry"]), 0.69916),
        (lambda load: beam_column(load, 0, ends=["ry"]), 0.5),
    ],
)
def test_buckling_is_found_at_the_euler_load(build, factor):
    euler = math.pi**2 * STRONG / (factor * 30) ** 2
    analyse(build(0.999 * euler))
    for beyond in (1.001, 3, 10):
        with pytest.raises(BucklingError):
            analyse(build(beyond * euler))


@pytest.mark.parametrize(
    ("options", "published", "axial", "sway"),
    [
        ({"second_order": False}, (121.82, 133.92), (196.66, 307.34), 1.596e-3),
        ({}, (120.99, 134.58), (196.49, 307.51), 1.825e-3),
        ({"stiffness_factor": 0.8}, (120.91, 134.86), None, 2.365e-3),
    ],
)
def test_portal(options, published, axial, sway):
    """Moments and axial forces are the thesis's; sways are OpenSeesPy's."""
    elastic = ElasticFrame(load_model("portal").frame)
    loading = elastic.assembly.loading({"dead": 1.2, "live": 1.6})
    loading.on_nodes[[6 * 1, 6 * 3]] += 2.016 / 2
    state = elastic.analyse(loading, **options)
    assert np.abs(state.forces[:2, 2]) == approx(published, rel=0.01)
    assert axial is None or -state.forces[:2, 0] == approx(axial, rel=0.01)
    assert state.displacements[6] == approx(sway, rel=0.005)


def test_space_frame_matches_opensees():
    ops = opensees()
    corners = {"a": (0, 0), "b": (6, 0), "c": (6, 5), "d": (0, 5)}
    nodes = [
        node(f"{n}{k}", x, 5 * k, y, support=[] if k else "fixed") for n, (x, y) in corners.items() for k in (0, 1)
    ]
    members = [member(n, "column", f"{n}0", f"{n}1") for n in corners]
    members += [member(n + m, "beam", f"{n}1", f"{m}1", "IPE300") for n, m in ("ab", "bc", "cd", "da")]
    loads = [push("a1", 40, 0, -3000), push("b1", 0, 15, -1000), push("c1", z=-3500), push("d1", z=-2000)]
    built = frame(nodes, members, node_loads=loads)
    model, pieces = built.frame, 40
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for tag, point in enumerate(model.nodes):
        ops.node(tag, *map(float, point.position))
        ops.fix(tag, *map(int, point.fixed))
    for tag, bar in enumerate(model.members, 1):
        start, end = (np.array(model.nodes[k].position) for k in bar.nodes)
        chain = [bar.nodes[0], *range(100 * tag + 1, 100 * tag + pieces), bar.nodes[1]]
        ops.geomTransf("PDelta", tag, *np.cross(end - start, bar.web).tolist())
        section = bar.section
        sizes = section.area, E, E / 2.6, section.torsion_constant, section.inertia_weak, section.inertia_strong
        for k in range(pieces):
            if k < pieces - 1:
                ops.node(chain[k + 1], *(start + (end - start) * (k + 1) / pieces).tolist())
            ops.element("elasticBeamColumn", 100 * tag + k, chain[k], chain[k + 1], *sizes, tag)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for load in model.node_loads:
        ops.load(load.node, *map(float, load.load))
    ops.system("UmfPack")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-9, 100)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    expected = np.ravel([ops.nodeDisp(tag) for tag in range(len(model.nodes))])
    ops.wipe()
    assert analyse(built).displacements == approx(expected, abs=2e-3 * np.abs(expected).max())
    assert np.abs(analyse(built, second_order=False).displacements).max() < 0.8 * np.abs(expected).max()
