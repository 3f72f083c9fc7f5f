"""Nodes that are a rounding apart, touch a member, or hold a mass that cannot move."""

import warnings

import pytest

import linksim

RECORD = linksim.get_record("RSN1111")[400:1200]


def portal(left=3.333, right=3.333, foot=6.0, nodes=(), members=(), **keys):
    return linksim.make_model(
        {
            "plane": "xz",
            "nodes": [
                {"name": "A0", "at_m": [0, 0, 0], "support": "fixed", **keys},
                {"name": "B0", "at_m": [foot, 0, 0], "support": "fixed"},
                {"name": "A1", "at_m": [0, 0, left], "mass_t": 20},
                {"name": "B1", "at_m": [6, 0, right], "mass_t": 10},
                *nodes,
            ],
            "members": [
                {"name": "left", "role": "column", "nodes": ["A0", "A1"], "section": "HEB300"},
                {"name": "right", "role": "column", "nodes": ["B0", "B1"], "section": "HEB300"},
                {"name": "beam", "role": "beam", "nodes": ["A1", "B1"], "section": "IPE400"},
                *members,
            ],
        }
    )


@pytest.mark.parametrize("keys", [{"right": 3.3333}, {"right": 3.33}, {"left": 3.334, "foot": 6.002}, {"left": 3.3}])
def test_heights_a_rounding_apart_are_one_floor(keys):
    level, rounded = (linksim.run(model, RECORD, scale=1) for model in (portal(), portal(**keys)))
    assert (rounded.attrs["status"], rounded["floor_mass"].values.tolist()) == ("completed", [30])
    assert rounded["member_storey"].values.tolist() == [1, 1, 1]
    assert rounded["peak_drift"].max() == pytest.approx(level["peak_drift"].max().item(), rel=0.06)


def test_each_side_of_a_split_level_drifts_over_its_own_column():
    result = linksim.run(portal(right=3.45), RECORD, scale=1).sel(direction="x")
    assert result.attrs["status"] == "completed"
    assert result["peak_drift"].values == pytest.approx(result["peak_floor_displacement"].values / [3.333, 3.45])


@pytest.mark.parametrize(
    ("place", "words"),
    [([3, 0, 3.3333], "node 'top' lies on member 'beam'"), ([6, 0, 3.334], "nodes 'B1' and 'top'|'top' and 'B1'")],
)
def test_a_node_that_is_not_joined_is_named(place, words):
    brace = {"name": "brace", "role": "brace", "nodes": ["A0", "top"], "section": "HEB100"}
    with pytest.warns(linksim.LinksimWarning, match=words):
        portal(nodes=[{"name": "top", "at_m": place}], members=[brace])


def test_mass_on_a_support_is_named():
    with pytest.warns(linksim.LinksimWarning, match="node 'A0' has a support, so its mass of 5 t takes no part"):
        portal(mass_t=5)


def test_a_sound_frame_gets_no_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert len(portal().frame.floors) == 1
