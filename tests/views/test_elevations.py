"""Elevations stay readable, and their names stay on their members, whatever the building's shape."""

import numpy as np
import pytest
from frames import bay, planar_frame

import linksim
from linksim.studies.overview import overview
from linksim.views.overview.plots import elevation_figures
from linksim.views.shared.elevation import elevation_figure
from linksim.views.shared.figures import render
from linksim.views.shared.language import load_phrases

SAY = load_phrases("en", "plots")
LINES = "ABCDEFGH"


def wide_frame(*more_bays):
    """Three storeys of 3.5 m, and a braced bay at each end of 56 m."""
    bays = [bay("West", "1", "AB"), bay("East", "1", "GH"), *more_bays]
    grid = {line: 8 * place for place, line in enumerate(LINES)}
    return overview(planar_frame(storeys=3).changed({"grid.x_m": grid, "bays": bays})).description


def named_places(figure, section):
    return sorted(tuple(np.round(text.xy, 2)) for text in figure.axes[0].texts if text.get_text() == section)


def test_bays_that_only_the_floors_join_are_drawn_apart_and_named_together():
    described = wide_frame()
    assert [axes.get_title() for axes in elevation_figure(described).axes] == ["West", "East"]
    assert [each.axes[0].get_title() for each in elevation_figures(described, SAY).values()] == ["West and East"]


def test_the_links_numbers_of_a_low_wide_frame_do_not_touch():
    described = wide_frame(*(bay(f"M{k}", "1", LINES[k : k + 2], "moment") for k in range(1, 6)))
    figure = elevation_figure(described, described["rotation_limit"])
    render(figure, "png")
    floors = figure.axes[0].transData.transform([(0, 3.5), (0, 7)])
    assert len(figure.axes[0].texts) == 6
    assert np.ptp(floors[:, 1]) / figure.dpi * 72 > 18  # points: a link is 6 thick, and its number 7 high


def test_a_frame_that_starts_above_the_base_is_named_at_its_own_heights():
    described = overview(planar_frame(storeys=3)).description
    (figure,) = elevation_figures(described.isel(member=described["member_storey"].values > 1), SAY).values()
    assert figure.axes[0].dataLim.intervaly == pytest.approx([3.5, 10.5])
    assert named_places(figure, "HEB180") == [(1.35, 5.25), (1.35, 8.75), (4.65, 5.25), (4.65, 8.75)]


def test_a_beam_in_pieces_is_named_once():
    points = [(0, 0), (0, 3), (1, 3), (2, 3), (6, 3), (6, 0)]
    kinds = [("column", "HEB200"), *[("beam", "IPE300")] * 3, ("column", "HEB200")]
    nodes = [{"name": f"n{k}", "at_m": (x, 0, z), "mass_t": z} for k, (x, z) in enumerate(points)]
    nodes[0]["support"] = nodes[-1]["support"] = "fixed"
    members = [
        {"name": f"m{k}", "role": role, "section": section, "nodes": (f"n{k}", f"n{k + 1}")}
        for k, (role, section) in enumerate(kinds)
    ]
    model = linksim.make_model({"plane": "xz", "nodes": nodes, "members": members})
    (figure,) = elevation_figures(overview(model).description, SAY).values()
    assert named_places(figure, "IPE300") == [(3, 3)]
