"""What an IDA says of the members kept elastic, and of the margin against collapse."""

import numpy as np
import pytest
from frames import planar_frame, small_building, strong_part

import linksim
from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.options import RunOptions
from linksim.analysis.dynamic.overstress import Overstress
from linksim.analysis.dynamic.peaks import run_for_peaks
from linksim.analysis.dynamic.time_history import run_time_history
from linksim.analysis.elastic.assembly import assemble
from linksim.analysis.hinge_set import MAX_HINGES
from linksim.studies.demands import elastic_members
from linksim.studies.ida.collapse_margin import collapse_margin, margin_of, ultimate_point
from linksim.studies.ida.hopefulness import hopeful_levels, is_too_hopeful, onset

pytestmark = pytest.mark.filterwarnings("ignore::linksim.LinksimWarning")
RECORDS = ["RSN1111", "RSN960", "RSN953"]


@pytest.mark.parametrize(
    "model",
    [
        small_building().changed({"loads.self_weight": True, "links.law": "tested"}),
        small_building().changed({"damping.form": "initial", "hinges.columns": "bases"}),
        small_building(layout="concentric"),
    ],
    ids=["loaded spans", "lagging hinges", "braces buckle"],
)
def test_the_quick_check_agrees_with_a_whole_history_at_the_very_threshold(model):
    dynamics, motion = Dynamics(model), strong_part()
    check, low, high = Overstress(dynamics), 0.0, 8.0
    for _ in range(16):
        middle = (low + high) / 2
        low, high = (
            (low, middle) if run_for_peaks(dynamics, motion, middle, check=check).overstressed >= 0 else (middle, high)
        )
    below, above = (elastic_members(run_time_history(dynamics, motion, scale)) for scale in (low, high))
    assert not len(below.would_yield) + len(below.would_buckle)
    checked, plain = run_for_peaks(dynamics, motion, high, check=check), run_for_peaks(dynamics, motion, high)
    assert model.frame.members[checked.overstressed].name in {
        *above.would_yield["member"].values,
        *above.would_buckle["member"].values,
    }
    np.testing.assert_allclose(checked.drift, plain.drift, rtol=1e-9)


def test_only_a_run_that_stands_below_collapse_is_too_hopeful():
    sa, status = np.tile([1.0, 2, 3], (3, 1)), np.tile(["completed", "collapsed", "completed"], (3, 1))
    members = np.array([["a", "a", "a"], ["", "a", "a"], ["", "", ""]])
    assert hopeful_levels(sa, status, members).tolist() == [1, np.inf, np.inf]


def test_elastic_braces_make_an_ida_too_hopeful_and_the_buckling_law_does_not():
    frame = planar_frame("concentric")
    elastic = linksim.ida(frame, RECORDS, levels=8, max_sa=4)
    found = onset(elastic)
    assert found.member.startswith("brace")
    assert is_too_hopeful(elastic).sel(limit_state="drift")
    hinged = linksim.ida(
        frame, RECORDS, levels=8, max_sa=4, brace_hinges="buckling", beam_hinges=True, column_hinges="all"
    )
    assert not any(name.startswith("brace") for name in hinged["overstressed_member"].values.ravel())
    assert not is_too_hopeful(elastic.drop_vars("too_hopeful_sa")).any()


def test_the_ultimate_point_is_the_first_of_strength_loss_and_collapse_drift():
    roof, shear = np.arange(5.0), np.array([0, 10, 10, 6, 20.0])
    assert ultimate_point(roof, shear, roof / 10) == (2.5, 10)
    assert ultimate_point(roof, shear, roof / 1.5) == (1.5, 10)
    assert ultimate_point(roof[:3], shear[:3], roof[:3] / 10) == (2, 10)


def test_one_plastic_storey_has_the_ductility_of_its_collapse_drift():
    model = planar_frame(storeys=1).changed({"columns.section": "HEB100", "loads.dead_kn": 300})
    pushed = linksim.pushover(model, p_delta=False, roof_displacement_m=0.07)
    roof, shear = pushed["roof_displacement"].values, pushed["pushed_base_shear"].values
    margin = collapse_margin(Dynamics(model, RunOptions(p_delta=False, collapse_drift=0.02)), 3.0, "BBB", None)
    assert margin.ductility == pytest.approx(0.07 / (shear[-1] * roof[1] / shear[1]), rel=0.01)
    assert (margin.factor_3d, margin.design_category) == (1, "Dmax")
    assert margin.acmr == pytest.approx(margin.cmr * margin.ssf)


def test_the_command_takes_the_law_and_hinges_and_gives_the_margin(cli, tmp_path):
    (tmp_path / "small.toml").write_text(small_building().to_toml(), encoding="utf-8")
    flags = ("--law", "tested", "--column-hinges", "bases", "--brace-hinges", "buckling", "--ratings", "a,c,d")
    answer = cli("ida", "small.toml", "--adaptive", "--levels", 11, *flags, "--json", "--no-plots").json
    margin, saved = answer["collapse_margin"], linksim.open_result(answer["file"])
    assert margin["median_sa"] == answer["fragility"]["collapse"]["median"] == margin_of(saved).median_sa
    assert margin["cmr"] == pytest.approx(margin["median_sa"] / saved["design_sa"].sel(hazard="DD-1").item())
    assert margin["acmr"] == pytest.approx(1.2 * margin["ssf"] * margin["cmr"])
    assert margin["beta_total"] == pytest.approx(0.7365, abs=1e-4)
    assert margin["too_hopeful"]
    assert answer["too_hopeful_from"]["sa"] == saved["too_hopeful_sa"].min()
    assert saved.attrs["link_law"] == "tested"
    assert 'braces = "buckling"' in saved.attrs["model_toml"]


@pytest.mark.parametrize(
    ("flag", "value"),
    [
        ("--ratings", "B,E,B"),
        ("--law", "tasted"),
        ("--brace-hinges", "yes"),
        ("--column-hinges", "tops"),
        ("--design-category", "F"),
    ],
)
def test_a_bad_flag_is_named(cli, flag, value):
    outcome = cli("ida", flag, value)
    assert (outcome.status, flag in outcome.err) == (2, True)


def test_every_member_of_ebf20_may_have_hinges():
    model = linksim.load_model("ebf20").changed({"hinges": {"columns": "all", "beams": True, "braces": "buckling"}})
    assert 6000 < len(assemble(model.frame).hinges) <= MAX_HINGES
