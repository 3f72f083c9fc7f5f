import numpy as np
import pytest
from frames import BACKBONE, SITE, planar_frame, small_building

import linksim

FY, SPAN, HEIGHT = 355e3 * 1.1, 6.0, 3.5
VP = 0.6 * FY * 0.200 * 0.009  # HEB200


def strength(model, **options):
    result = linksim.pushover(model, **{"p_delta": False, "roof_displacement_m": 0.3, **options})
    assert result.attrs["status"] == "completed"
    return result["pushed_base_shear"].values[-1]


def pinned(layout, storeys=1, **keys):
    return planar_frame(layout, storeys, **keys).changed({"columns.base": "pinned", "loads.dead_kn": 200})


@pytest.mark.parametrize("link_model", ["shear-rpm", "shear-spring", "shear-moment"])
@pytest.mark.parametrize(
    ("layout", "load"),
    [
        ("central-link", VP * SPAN / HEIGHT),
        ("column-link", VP * SPAN / HEIGHT),
        ("two-links", VP * SPAN / HEIGHT),
        ("vertical-link", VP),
    ],
)
def test_link_layouts_reach_their_mechanism_load(layout, load, link_model):
    assert strength(pinned(layout).changed({"links.model": link_model})) == pytest.approx(load, rel=1e-6)


@pytest.mark.parametrize("link_model", ["moment-rpm", "moment-spring"])
def test_moment_models_reach_the_same_load(link_model):
    assert strength(pinned("central-link").changed({"links.model": link_model})) == pytest.approx(VP * SPAN / HEIGHT)


def test_a_long_link_yields_at_both_ends():
    model = pinned("central-link", link_length_m=2.5).changed({"links.model": "shear-moment"})
    assert strength(model) == pytest.approx(2 * FY * 642.5e-6 / 2.5 * SPAN / HEIGHT, rel=2e-4)


def test_a_moment_bay_reaches_its_sway_mechanism():
    model = planar_frame("moment", 1).changed({"hinges": {"columns": "all", "beams": True}, "loads.dead_kn": 200})
    assert strength(model) == pytest.approx(2 * FY * (1283e-6 + 628.4e-6) / HEIGHT, rel=2e-4)  # HEB260 and IPE300


def test_concentric_braces_reach_their_yield_force():
    area = np.pi * (0.1143 - 0.005) * 0.005
    model = pinned("concentric").changed({"hinges.braces": True})
    assert strength(model) == pytest.approx(2 * FY * area * 3 / np.hypot(3, HEIGHT), rel=1e-6)


@pytest.mark.parametrize(("pattern", "lever"), [("uniform", 1.5), ("triangular", 5 / 3)])
def test_two_storeys_sway_together_under_each_pattern(pattern, lever):
    model = pinned("central-link", 2).changed({"columns.section": "HD400x1086"})
    assert strength(model, pattern=pattern) == pytest.approx(2 * VP * SPAN / (lever * HEIGHT), rel=1e-6)
    assert strength(model, pattern=pattern, roof_displacement_m=-0.3) == pytest.approx(
        -2 * VP * SPAN / (lever * HEIGHT)
    )


def test_p_delta_tilts_the_plateau_by_weight_over_height():
    result = linksim.pushover(pinned("central-link"), roof_displacement_m=0.3)
    slope = np.diff(result["pushed_base_shear"][-2:]) / np.diff(result["roof_displacement"][-2:])
    assert slope == pytest.approx(-200 / HEIGHT, rel=0.01)


def test_the_curve_passes_the_peak_to_the_residual_strength_and_to_none():
    result = linksim.pushover(pinned("central-link").changed({"links.law": BACKBONE}), p_delta=False)
    rotation, shear = abs(result["link_plastic_rotation"].values[:, 0]), result["pushed_base_shear"].values
    expected = VP * SPAN / HEIGHT * np.interp(rotation, [0.05, 0.08, 0.12, 0.15], [1, 0.6, 0.6, 0])
    assert rotation[-1] > 0.16
    np.testing.assert_allclose(shear[rotation > 0], expected[rotation > 0], atol=1e-4)


@pytest.mark.parametrize("web", [[1, 0, 0], [0, 1, 0], [1, 1, 0]])
@pytest.mark.parametrize("axial_ratio", [0.1, 0.5, -0.7])
def test_a_column_hinge_yields_on_its_interaction_surface(axial_ratio, web):
    area, strong, weak = 149.08e-4, 1868.7e-6, 870.1e-6  # HEB300
    model = linksim.make_model(
        {
            "hinges": {"columns": "bases"},
            "nodes": [
                {"name": "foot", "at_m": [0, 0, 0], "support": "fixed"},
                {"name": "head", "at_m": [0, 0, 3], "mass_t": 10},
            ],
            "members": [{"name": "c", "role": "column", "nodes": ["foot", "head"], "section": "HEB300", "web": web}],
            "node_loads": [{"node": "head", "force_kn": [0, 0, -axial_ratio * FY * area]}],
        }
    )
    m, w = 3 * np.abs(web[:2]) / np.linalg.norm(web) / (FY * np.array([strong, weak]))  # per kN of shear
    expected = min((1 - abs(axial_ratio)) / (0.85 * max(m, w)), 1 / (m + w))
    assert strength(model, pattern="uniform") == pytest.approx(expected, rel=3e-4)


@pytest.mark.parametrize("length", [0.6, 3.5])
@pytest.mark.parametrize("axial_ratio", [0.1, 0.3, -0.6])
def test_axial_force_weakens_a_link_by_the_code_s_formulas(length, axial_ratio):
    changes = {
        "links.model": "shear-moment",
        "nodes.head.at_m": [0, 0, length],
        "node_loads": [{"node": "head", "force_kn": [0, 0, -axial_ratio * 379.5e3 * 240.16e-4]}],
    }
    shear, moment, p = 1305.86, 379.5e3 * 2965.6e-6, abs(axial_ratio)
    if p > 0.15:
        shear, moment = shear * np.sqrt(1 - p**2), moment * (1 - p) / 0.85
    found = strength(linksim.load_model("single-link").changed(changes), roof_displacement_m=0.1)
    assert found == pytest.approx(min(shear, 2 * moment / length), rel=1e-4)


def test_a_link_s_strength_follows_its_axial_force_as_that_changes():
    model = pinned("column-link", beams_in_diaphragm=False).changed({"links.model": "shear-moment"})
    end = linksim.pushover(model, p_delta=False).isel(step=-1, link=0)
    p = abs(end["link_axial"].item()) / (FY * 78.08e-4)
    assert p > 0.15
    assert abs(end["link_shear"].item()) == pytest.approx(VP * np.sqrt(1 - p**2), rel=1e-5)


def test_the_target_of_a_long_period_is_the_elastic_displacement():
    modes, result = linksim.modes().isel(mode=0), linksim.pushover("ebf8", "y")
    shape, mass, period = modes["mode_shape"].sel(motion="y").values, modes["floor_mass"].values, 1.0719
    spectral = 0.64 * 1.4 / period * 9.81 * (period / (2 * np.pi)) ** 2
    assert result.attrs["target_displacement"] == pytest.approx(
        shape[-1] * (mass @ shape) / (mass @ shape**2) * spectral, rel=1e-3
    )
    states = result["condition_state"].to_series()
    assert states["Height class 5 or above (5.5.2.1)"] == "not met"  # 29 m is BYS 4
    assert states["Over 15 km from a fault (5B.3.6)"] == "not checked"


def test_the_target_of_a_short_period_is_raised_by_cr():
    period, corner, demand = 2 * np.pi * np.sqrt(100 / 301170), 0.896 / 2.688, 2.688 * 9.81
    ratio = demand / (1305.86 / 100)
    expected = (1 + (ratio - 1) * corner / period) / ratio * demand * (period / (2 * np.pi)) ** 2
    assert linksim.pushover("single-link").attrs["target_displacement"] == pytest.approx(expected, rel=1e-4)


def test_each_condition_can_be_met_and_can_fail():
    site = {**SITE, "DD-2": {"ss": 1.2, "s1": 0.35}, "fault_distance_km": 40}
    good = small_building().changed({"site": site})
    assert set(linksim.pushover(good, tbdy_gravity=True)["condition_state"].values) == {"met"}
    bad = good.changed(
        {
            "site.fault_distance_km": 5,
            "loads.mass_centre_m": [12, 3.5],
            "links.law": BACKBONE | {"a": 0.002, "drop": 0.002},
        }
    )
    states = linksim.pushover(bad, "y", pattern="uniform", p_delta=False)["condition_state"].to_series()
    failed = " ".join(states.index[states == "not met"])
    assert all(word in failed for word in ("Torsion", "fault", "slope", "follow the mode", "Second-order", "Eq 5.1"))


def test_the_command_gives_the_curve_and_the_order_of_yielding(cli):
    answer = cli("pushover", "single-link", "--direction", "x", "--json").json
    assert len(answer["roof_displacement"]) == len(answer["base_shear"]) > 100
    assert max(answer["base_shear"]) == pytest.approx(1305.86, rel=1e-5)
    (event,) = answer["yield_order"]
    assert (event["members"], event["roof_displacement"]) == (["link"], pytest.approx(1305.86 / 301170, rel=1e-4))
    assert "YA-1, YD-1" in cli("pushover", "--direction", "y", "--no-plots").out
    assert cli("plot", answer["file"]).status == 0
    refused = cli("pushover", "single-link", "--direction", "y")
    assert (refused.status, "along y" in refused.err) == (2, True)


def test_it_says_where_an_elastic_member_would_yield():
    nodes = [{"name": "foot", "at_m": [0, 0, 0], "support": "fixed"}, {"name": "head", "at_m": [0, 0, 3], "mass_t": 20}]
    column = {"name": "c", "role": "column", "nodes": ["foot", "head"], "section": "HEB300", "web": [1, 0, 0]}
    model = linksim.make_model({"plane": "xz", "nodes": nodes, "members": [column]})
    at_yield = 390.5e3 * 1869e-6 * 3**2 / (3 * 2e8 * 25170e-8)  # Mp L² / 3 E I, from the catalogue
    found = linksim.pushover(model, roof_displacement_m=0.06).attrs["overstress_displacement"]
    assert 0.98 * at_yield < found <= at_yield
    assert np.isnan(linksim.pushover(model, roof_displacement_m=0.04).attrs["overstress_displacement"])


def test_the_mode_pattern_pushes_an_eccentric_building_in_its_mode():
    pushed = linksim.pushover(small_building(), "y", roof_displacement_m=0.001)
    moves = [(pushed[name][-1] - pushed[name][0]).values for name in ("floor_displacement", "floor_rotation")]
    modes = linksim.modes(small_building())
    shape = modes["mode_shape"].isel(mode=modes["mass_ratio"].sel(motion="y").values.argmax()).values
    np.testing.assert_allclose(np.column_stack(moves), 0.001 * shape / shape[-1, 1], atol=1e-9)
