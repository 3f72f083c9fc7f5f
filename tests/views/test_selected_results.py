"""Figures of a Dataset that its user has selected from, sorted or transposed."""

import numpy as np
import pytest
from frames import small_building, strong_part

import linksim
from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.studies.run import Scaling, run_scaled


@pytest.fixture(scope="module")
def result():
    return run_scaled(Dynamics(small_building()), strong_part(), Scaling(2.0))


@pytest.fixture(scope="module")
def assessment():
    return linksim.assess(small_building())


def numbers(figure):
    """Each number on the elevation, by its frame and its place."""
    return {(axes.get_title(), *np.round(text.xy, 3)): text.get_text() for axes in figure.axes for text in axes.texts}


def curves(figures):
    return {
        name: sorted(np.round(line.get_xydata(), 9).tobytes() for axes in figure.axes for line in axes.lines)
        for name, figure in figures.items()
    }


@pytest.mark.parametrize("links", [["YA-2"], "YA-2", ["YC-1", "YA-2"]])
def test_selected_links_alone_are_numbered(result, links):
    found = numbers(linksim.plot(result.sel(link=links))["elevation"])
    heights = {"1": 4.0, "2": 7.2}
    assert found == {
        (link[:2], 3.5, heights[link[-1]]): f"{result['peak_plastic_rotation'].sel(link=link):.3f}"
        for link in np.atleast_1d(links)
    }


@pytest.mark.parametrize(
    "shuffle",
    [
        lambda result: result.sortby("link_storey", ascending=False),
        lambda result: result.sortby("member", ascending=False),
        lambda result: result.sortby(["floor", "direction", "performance"], ascending=False),
        lambda result: result.transpose(*reversed(list(result.dims))),
    ],
)
@pytest.mark.parametrize("kind", ["result", "assessment"])
def test_order_changes_no_figure(request, kind, shuffle):
    whole = request.getfixturevalue(kind)
    before, after = linksim.plot(whole), linksim.plot(shuffle(whole))
    assert numbers(after["elevation"]) == numbers(before["elevation"])
    assert curves(after) == curves(before)


def test_selected_members_keep_their_links_and_heights(result):
    upper = numbers(linksim.plot(result.isel(member=result["member"].values == "X2-2"))["elevation"])
    assert upper == {("X2", 9.0, 7.2): f"{result['peak_plastic_rotation'].sel(link='X2-2'):.3f}"}


def test_a_lower_floor_is_not_called_the_roof(result):
    axes = linksim.plot(result.sel(floor=1, direction="y"))["roof-displacement"].axes[0]
    assert (axes.get_ylabel(), axes.get_title()[:7]) == ("Floor 1 displacement (m)", "Along y")


def test_one_link_of_an_assessment(assessment):
    found = numbers(linksim.plot(assessment.sel(link="X1-1"))["elevation"])
    assert list(found.values()) == [f"{assessment['mean_peak_plastic_rotation'].sel(link='X1-1'):.3f}"]


def test_a_selection_that_cannot_be_drawn_says_how_to_make_it(assessment, result):
    with pytest.raises(linksim.InputError, match=r"\.sel\(run=\[1\]\)"):
        linksim.plot(assessment.sel(run=1))
    with pytest.raises(linksim.InputError, match="a part of the result is missing"):
        linksim.plot(result.sel(link="X1-1", drop=True))


def test_batches_and_comparisons_are_drawn_by_name():
    ida = linksim.ida(small_building(), levels=3).isel(record=[3, 1])
    shuffled = ida.sortby(["level", "fractile", "limit_state"], ascending=False).transpose("level", ...)
    assert curves(linksim.plot(shuffled)) == curves(linksim.plot(ida))
    assert len(linksim.plot(ida.sel(limit_state=["KH"], link="X1-1"))["fragility"].axes) == 1
    pair = linksim.compare(small_building(), ["RSN1111"]).sel(link_model=["moment-rpm", "shear-rpm"])
    legend = linksim.plot(pair)["RSN1111"].legends[0]
    assert [text.get_text() for text in legend.get_texts()] == ["shear-rpm", "moment-rpm"]
