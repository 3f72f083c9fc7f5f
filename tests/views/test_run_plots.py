"""The figures of a time history show its numbers, for every kind of model."""

import numpy as np
import pytest
from frames import planar_frame, small_building
from matplotlib.collections import LineCollection

import linksim
from linksim.views.shared.elevation import find_planes
from linksim.views.shared.figures import render

pytestmark = pytest.mark.filterwarnings("ignore::linksim.LinksimWarning", "error:.*constrained_layout")

RECORD = linksim.get_record("RSN1111").sel(time=slice(5, 10))
OF_LINKS = {"hysteresis", "link-rotation", "link-profile"}
OF_ANY_FRAME = {"roof-displacement", "base-shear", "drifts", "spectra", "energy", "elevation", "floor-accelerations"}


@pytest.fixture(scope="module")
def building():
    result = linksim.run(small_building().changed({"title": r"Şişli $\bad{ <b>"}), RECORD, scale=2.5)
    return result, linksim.plot(result)


def line(axes, label):
    return next(each for each in axes.get_lines() if each.get_label().startswith(label))


def test_the_histories_drawn_are_the_results(building):
    result, figures = building
    for axes, way in zip(figures["roof-displacement"].axes, "xy", strict=True):
        expected = result["floor_displacement"].sel(floor=2, direction=way)
        np.testing.assert_allclose(axes.get_lines()[0].get_xydata().T, [result["time"], expected], atol=1e-9)
    shown = [axes.get_title().split()[1] for axes in figures["hysteresis"].axes]
    assert shown == ["X1-1", "X2-1", "YA-1", "YC-1"]
    for axes, name in zip(figures["hysteresis"].axes, shown, strict=True):
        link = result.sel(link=name)
        np.testing.assert_array_equal(axes.get_lines()[0].get_xydata().T, [link["link_rotation"], link["link_shear"]])


def test_the_limits_are_drawn_where_the_code_puts_them(building):
    result, figures = building
    assert [each.get_ydata()[0] for each in figures["link-rotation"].axes[0].get_lines()[1:]] == [0.08, -0.08]
    axes = figures["link-profile"].axes[2]
    for label, limit in (("Design", 0.08), ("SH", 0.005), ("KH", 0.12), ("GÖ", 0.15)):
        np.testing.assert_allclose(line(axes, label).get_xdata(), limit)
    expected = result["peak_plastic_rotation"].sel(link=["YA-1", "YA-2"])
    np.testing.assert_allclose([bar.get_width() for bar in axes.patches], expected)


def test_links_over_their_limit_are_warm_and_the_others_blue(building):
    result, figures = building
    seen = set()
    for axes in figures["elevation"].axes[:4]:
        links = [each for each in axes.collections if isinstance(each, LineCollection)][-1]
        for storey, (red, _, blue, _) in enumerate(links.get_colors(), 1):
            over = bool(result["peak_plastic_rotation"].sel(link=f"{axes.get_title()}-{storey}") > 0.08)
            assert (red > blue) == over
            seen.add(over)
    assert seen == {True, False}


def test_a_title_stays_text_outside_our_own_style(building):
    figure = building[1]["energy"]
    figure.draw_without_rendering()
    assert r"Şişli $\bad{ &lt;b&gt;" in render(figure, "svg").decode()


@pytest.mark.parametrize(
    ("model", "settings", "names"),
    [
        (planar_frame("two-links"), {}, OF_LINKS),
        (planar_frame("vertical-link"), {"free_vibration_s": 1}, OF_LINKS),
        (planar_frame("column-link"), {"scale": 0}, OF_LINKS),
        (planar_frame("moment"), {"scaling": "sa"}, set()),
        (planar_frame(storeys=80), {"scale": 1, "p_delta": False}, OF_LINKS),
        (linksim.load_model("single-link").changed({"site": None}), {"scale": 1}, OF_LINKS),
    ],
    ids=["two-links", "vertical", "at-rest", "no-links", "80-storeys", "general-frame"],
)
def test_every_kind_of_model_is_drawn_with_all_its_members(model, settings, names):
    result = linksim.run(model, RECORD, **settings)
    figures = linksim.plot(result)
    assert set(figures) == OF_ANY_FRAME | names
    elevation = figures["elevation"]
    elevation.draw_without_rendering()
    assert sum(len(each.get_segments()) for each in elevation.axes[0].collections) == result.sizes["member"]
    assert len(figures["base-shear"].axes) == 1


def test_a_collapse_under_one_component_is_named_on_every_figure():
    result = linksim.run(small_building(), RECORD.sel(direction=["y"]), scale=9, collapse_drift=0.01)
    figures = linksim.plot(result)
    assert all("COLLAPSE" in figure.get_suptitle() for figure in figures.values())
    assert [axes.get_title() for axes in figures["drifts"].axes] == ["Peak, x", "Peak, y"]


def test_a_frame_is_drawn_without_demands_and_at_any_angle():
    modes = linksim.modes("ebf8")
    assert [axes.get_title() for axes in linksim.plot(modes)["elevation"].axes] == ["X1", "X4", "YA", "YD"]
    turn = np.array([[0.8, 0.6, 0], [-0.6, 0.8, 0], [0, 0, 1]])
    turned = modes.assign(member_ends=modes["member_ends"].copy(data=modes["member_ends"].values @ turn))
    planes = find_planes(turned)
    assert [len(plane.members) for plane in planes] == [8 * 7] * 4
    np.testing.assert_allclose([np.ptp(plane.segments[..., 0]) for plane in planes], [8, 8, 6, 6])


def test_an_unknown_kind_is_refused():
    with pytest.raises(linksim.InputError, match="kind 'other'"):
        linksim.plot(linksim.modes("single-link").assign_attrs(kind="other"))
