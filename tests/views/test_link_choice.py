"""Which links a time history draws, and the limit on their loops."""

import numpy as np
import pytest
from frames import planar_frame

import linksim
from linksim.views.run.link_plots import hysteresis_figure, sheets
from linksim.views.run.tables import run_phrases

pytestmark = pytest.mark.filterwarnings("ignore::linksim.LinksimWarning")

RECORD = linksim.get_record("RSN1111").sel(time=slice(5, 10))


@pytest.fixture(scope="module")
def result():
    return linksim.run("ebf8", RECORD, scale=2.5)


def drawn(result, *wanted):
    names = result["link"].values
    return {key: [names[alike[0]] for alike in panels] for key, panels in sheets(result, wanted).items()}


def test_unasked_four_links_are_drawn_and_no_two_are_twins(result):
    (names,) = drawn(result).values()
    assert len(names) == 4
    assert {name[:2] for name in names} == {"X1", "YA"}


def test_links_are_drawn_as_named_and_a_bay_fills_a_sheet(result):
    assert drawn(result, "YD-8", "x1-2") == {"": ["YD-8", "X1-2"]}
    assert drawn(result, "X4") == {"": [f"X4-{storey}" for storey in range(1, 9)]}
    assert drawn(result, "all") == {f"-{bay}": [f"{bay}-{k}" for k in range(1, 9)] for bay in ("X1", "X4", "YA", "YD")}


def test_the_limit_s_line_lies_where_the_plastic_rotation_is_the_limit(result):
    place = result["link"].values.tolist().index("X1-2")
    (axes,) = hysteresis_figure(result, [[place]], run_phrases("en")).axes
    link, line = result.isel(link=place), axes.get_lines()[-2]
    beyond = link["link_rotation"].values - np.interp(link["link_shear"], line.get_ydata(), line.get_xdata())
    np.testing.assert_allclose(beyond, link["link_plastic_rotation"] - 0.08, atol=2e-4)


def test_run_and_plot_take_the_flag_and_an_unknown_link_stops_before_the_work(cli, tmp_path):
    refused = cli("run", "--link", "X1-9")
    assert (refused.status, "--link: there is no link or bay 'X1-9'" in refused.err) == (2, True)
    assert not list(tmp_path.iterdir())
    figures = linksim.plot(linksim.run(planar_frame(storeys=5), RECORD, scale=1), links="X")
    assert [axes.get_title() for axes in figures["hysteresis"].axes if axes.get_visible()] == [
        f"X-{storey}" for storey in range(1, 6)
    ]
    with pytest.raises(linksim.InputError, match="links of a time history"):
        linksim.plot(linksim.modes("single-link"), links="X")
