import numpy as np
import pytest
from frames import planar_frame, small_building, strong_part
from struts import FIBRE_MODELS, fibre_answers

import linksim
from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.peaks import run_for_peaks
from linksim.analysis.dynamic.time_history import run_time_history
from linksim.common.errors import InputError
from linksim.export.opensees import opensees_script
from linksim.studies.demands import elastic_members

BUCKLING = {"hinges.braces": "buckling"}


@pytest.fixture(scope="module")
def chevron():
    return linksim.load_model(FIBRE_MODELS / "chevron.toml").changed(BUCKLING)


@pytest.mark.parametrize("fibres", fibre_answers("chevron")["records"]["RSN960"]["runs"][:4])
def test_a_chevron_frame_drifts_as_a_fibre_model_does(chevron, fibres):
    result = run_time_history(Dynamics(chevron), strong_part("RSN960", 0, 12).alone(0), fibres["scale"])
    assert result.attrs["status"] == "completed"
    assert result["peak_drift"].max() == pytest.approx(max(fibres["peak_drift"]), rel=0.2)
    assert result.attrs["energy_error"] < 1e-9
    members = elastic_members(result)
    assert not len(members.would_buckle)
    assert "brace-A-3" in members.hinged["member"]
    assert result["peak_brace_shortening"].sel(member="brace-A-3") > 0.01


def test_the_worst_drift_under_other_records_scatters_as_the_manual_says(chevron):
    dynamics = Dynamics(chevron)
    errors = [
        run_for_peaks(dynamics, strong_part(run["record"], 0, run["seconds"]).alone(0), run["scale"]).drift.max()
        / max(run["peak_drift"])
        - 1
        for run in fibre_answers("chevron-records")["runs"]
    ]
    assert np.sqrt(np.mean(np.square(errors))) < 0.12
    assert np.count_nonzero(np.abs(errors) > 0.2) <= 1


@pytest.mark.parametrize("form", ["elastic", "initial", "modal"])
@pytest.mark.parametrize("layout", ["central-link", "concentric"])
def test_a_building_whose_braces_buckle_keeps_its_energy_balance(form, layout):
    model = small_building(layout=layout, braces="CHS114.3x5").changed({**BUCKLING, "damping.form": form})
    result = run_time_history(Dynamics(model), strong_part(), 1.0)
    assert result.attrs["status"] == "completed"
    assert result["peak_brace_shortening"].max() > 0.005
    assert result.attrs["energy_error"] < 1e-8


def test_braces_that_never_buckle_change_nothing():
    motion = strong_part().alone(0)
    elastic, buckling = (run_time_history(Dynamics(planar_frame().changed(c)), motion, 1.0) for c in ({}, BUCKLING))
    np.testing.assert_allclose(buckling["link_shear"], elastic["link_shear"], atol=1e-6)


def test_a_pushed_chevron_frame_loses_strength_as_its_braces_buckle(chevron):
    yielding, buckling = (linksim.pushover(model) for model in (chevron.changed({"hinges.braces": True}), chevron))
    assert buckling.attrs["status"] == "completed"
    assert buckling["pushed_base_shear"].max() < 0.85 * yielding["pushed_base_shear"].max()
    assert np.isnan(buckling.attrs["overstress_displacement"])
    np.testing.assert_allclose(buckling["restoring_base_shear"][:, 0], buckling["pushed_base_shear"], atol=1e-4)


def test_the_export_refuses_the_law_by_name(chevron):
    with pytest.raises(InputError, match=r'hinges\.braces: .*"buckling"'):
        opensees_script(Dynamics(chevron), strong_part().alone(0), 1.0)


def test_a_brace_in_two_pieces_is_refused(chevron):
    tables = chevron.tables.model_dump(exclude_defaults=True)
    brace = next(member for member in tables["members"] if member["name"] == "brace-A-1")
    pieces = [
        brace | {"nodes": ["A0", "mid"], "pins": ["start"]},
        brace | {"name": "rest", "nodes": ["mid", "M1"], "pins": ["end"]},
    ]
    members = [member for member in tables["members"] if member is not brace] + pieces
    split = chevron.changed({"members": members, "nodes": [*tables["nodes"], {"name": "mid", "at_m": [1.5, 0, 2]}]})
    with pytest.raises(InputError, match="node 'mid' only joins two pieces of a brace"):
        Dynamics(split)


def test_a_brace_that_buckles_under_gravity_is_refused(chevron):
    members = chevron.tables.model_dump(exclude_defaults=True)["members"]
    thin = [member | {"section": "CHS33.7x3.2"} if member["role"] == "brace" else member for member in members]
    with pytest.raises(InputError, match="the axial hinge of 'brace-A-1' yields under gravity alone"):
        Dynamics(chevron.changed({"members": thin}))


def test_another_word_for_the_braces_is_refused(chevron):
    with pytest.raises(InputError, match='expected true, false or "buckling"'):
        chevron.changed({"hinges.braces": "yes"})
