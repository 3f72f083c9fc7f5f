"""Members' envelopes against their own histories, and the warnings that go with a link model."""

import warnings

import numpy as np
import pytest
from frames import planar_frame, small_building

import linksim
from linksim.analysis import extremes
from linksim.kernels import envelope


@pytest.mark.parametrize(("damping", "large_frame"), [("elastic", 1000), ("initial", 0)])
def test_envelopes_are_the_peaks_of_the_histories(damping, large_frame, monkeypatch):
    monkeypatch.setattr(extremes, "LARGE_FRAME", large_frame)
    monkeypatch.setattr(extremes, "_MEMBERS_AT_ONCE", 5)
    model = small_building().changed({"damping.form": damping})
    result = linksim.run(model, linksim.get_record("RSN1111")[300:1700], scale=2)
    assert result["peak_plastic_rotation"].max() > 0.02
    forces = np.einsum("tu,mfu->ftm", result["state"].values, result["member_influence"].values)
    by_name = dict(zip(result["force"].values, forces, strict=True))
    expected = {
        "axial_min": by_name["axial"].min(axis=0),
        "axial_max": by_name["axial"].max(axis=0),
        "moment": np.abs([by_name["moment_start"], by_name["moment_end"]]).max(axis=(0, 1)),
        "weak_moment": np.abs([by_name["weak_moment_start"], by_name["weak_moment_end"]]).max(axis=(0, 1)),
    }
    for name, values in expected.items():
        np.testing.assert_allclose(result[f"member_{name}"], values, atol=1e-8)


def extremes_by_hand(forces, table):
    """Every step, with the moment along each member taken at its two ends and its crest."""
    axial, *ends = forces
    planes = []
    for (start, end), own in zip((ends[:2], ends[2:4]), table[[envelope.SPAN, envelope.WEAK_SPAN]], strict=True):
        x = np.clip(0.5 + np.divide(start + end, 8 * own, out=np.zeros_like(start), where=own != 0), 0, 1)
        planes.append(np.abs([start, end, -start * (1 - x) + end * x + 4 * own * x * (1 - x)]))
    shear = np.abs(ends[0] + ends[1]) * table[envelope.PER_LENGTH] + table[envelope.END_SHEAR]
    strong, weak = planes[0] * table[envelope.PER_MOMENT], planes[1] * table[envelope.PER_WEAK_MOMENT]
    section = np.maximum(np.abs(axial) * table[envelope.PER_AXIAL] + 0.85 * np.maximum(strong, weak), strong + weak)
    moment, weak_moment = np.max(planes, axis=1)
    tension, compression, per_moment, per_weak, per_shear = table[envelope.PER_TENSION_CAPACITY :]
    used, bending = np.maximum(axial * tension, -axial * compression), moment * per_moment + weak_moment * per_weak
    capacity = np.maximum(np.where(used >= 0.2, used + 8 / 9 * bending, used / 2 + bending), shear * per_shear)
    yielding = np.maximum(section.max(axis=0), shear * table[envelope.PER_SHEAR])
    return np.array([-axial, axial, moment, weak_moment, shear, yielding, capacity])


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("count", [1, 2, 19, 20, 1003])
def test_leaving_out_stretches_changes_no_extreme(seed, count, monkeypatch):
    """For members with loads of their own, and ratios on both sides of Eq 11.1's step."""
    random, steps = np.random.default_rng(seed), np.arange(count)[:, None]
    waves = np.sin(steps * random.uniform(0.005, 0.2 if seed % 2 else 0.03, 5) + random.normal(size=5))
    states = np.column_stack([np.ones(count), waves * np.exp(-(((steps - 300) / 200) ** 2)), steps > 333])
    states[random.integers(count), 1] += 3 * (seed < 3)  # a spike of one step
    influence, table = random.normal(size=(60, 6, 7)), random.uniform(0.02, 0.5, (envelope.MEMBER_ROWS, 60))
    influence *= random.random((60, 6, 1)) < 0.8
    spans = random.normal(size=(2, 60)) * random.integers(0, 2, (2, 60))
    table[[envelope.SPAN, envelope.WEAK_SPAN]] = spans
    table[[envelope.CREST, envelope.WEAK_CREST]] = 1 / np.where(spans, 8 * spans, np.inf)
    if seed != 5:
        monkeypatch.setattr(extremes, "_MEMBERS_AT_ONCE", 1)  # so that no member's stretches serve another
    *found, worst_steps = extremes.find_extremes(influence, extremes.sampled(states), table)
    expected = extremes_by_hand(np.einsum("tu,mfu->ftm", states, influence), table)
    np.testing.assert_allclose(found, expected.max(axis=1), atol=1e-9, rtol=0)
    np.testing.assert_allclose(expected[-1, worst_steps.astype(int), np.arange(60)], found[-1], atol=1e-9, rtol=0)


@pytest.mark.parametrize("layout", ["central-link", "column-link", "two-links", "vertical-link"])
@pytest.mark.parametrize("link_model", ["shear-spring", "moment-rpm"])
def test_a_moment_model_warns_where_the_end_moments_differ(layout, link_model):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        linksim.run(planar_frame(layout).changed({"links.model": link_model}), linksim.get_record(1111)[:9], scale=1)
    warned = any("end moments differ" in str(each.message) for each in caught)
    assert warned == (link_model == "moment-rpm" and layout != "central-link")


def portal(right_foot_z, right_foot, **tables):
    places = {"a": [0, 0, 0], "b": [8, 0, right_foot_z], "c": [0, 0, 5], "d": [8, 0, 5]}
    supports = {"a": "fixed", "b": right_foot}
    members = [("ac", "column", "HEB300"), ("bd", "column", "HEB200"), ("cd", "beam", "IPE400")]
    frame = {
        "plane": "xz",
        "nodes": [{"name": name, "at_m": at, "support": supports.get(name, [])} for name, at in places.items()],
        "members": [{"name": n, "role": role, "nodes": list(n), "section": section} for n, role, section in members],
        "diaphragms": [{"name": "roof", "nodes": ["c", "d"], "mass_t": 50}],
    }
    return linksim.make_model(frame | tables)


def test_a_span_s_largest_moment_is_found_off_its_middle():
    loads = {
        "member_loads": [{"member": "cd", "down_kn_per_m": 30}],
        "node_loads": [{"node": "c", "force_kn": [300, 0, 0]}],
    }
    result = linksim.run(portal(0, ["z"], **loads), linksim.get_record(1111)[:9], scale=0, p_delta=False)
    beam, x = linksim.member_forces(result, "cd").isel(time=0), np.linspace(0, 1, 2001)
    moments = -beam["moment_start"].item() * (1 - x) + beam["moment_end"].item() * x + 30 * 8**2 * x * (1 - x) / 2
    assert 0.05 < x[np.abs(moments).argmax()] < 0.45
    assert result["member_moment"].sel(member="cd") == pytest.approx(np.abs(moments).max(), rel=1e-6)


def test_drift_on_a_stepped_base_is_that_of_the_short_column():
    result = linksim.run(portal(3, "fixed"), linksim.get_record(1111)[600:900], scale=1)
    assert result["peak_drift"][0, 0] == pytest.approx(result["peak_floor_displacement"][0, 0].item() / 2)
