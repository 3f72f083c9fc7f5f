import numpy as np
import pytest
from checks.design_frames import as_general_frame, sound_building
from frames import planar_frame, small_building

from linksim.checks.check import check_design
from linksim.checks.demand.lateral_loads import unit_lateral_forces
from linksim.checks.frame.structure import Structure
from linksim.model.loading import make_model
from linksim.studies.assessment.request import Request
from linksim.studies.sizing.brief import Brief
from linksim.studies.sizing.forecast import Forecast
from linksim.studies.sizing.groups import Grouping
from linksim.studies.sizing.joints import JOINT_RULES
from linksim.studies.sizing.shaking import QuickAssessment, Shaking
from linksim.studies.sizing.stiffness import Stiffness
from linksim.studies.sizing.trials import Goal, Trial

pytestmark = pytest.mark.filterwarnings("ignore::linksim.LinksimWarning")


@pytest.mark.parametrize("changes", [{}, {"loads.mass_centre_m": [11, 6.5], "damping.form": "initial"}])
def test_the_quick_assessment_repeats_the_whole_one(changes):
    """In both orientations and, with the mass far off centre, at each of its positions."""
    assessment = QuickAssessment(small_building().changed(changes), Request(suite="p695-near-field", count=1))
    result = assessment.run(second_check=False)
    quick, whole = assessment.shake(), Shaking.of(result)
    assert result.sizes["run"] == (10 if changes else 2)
    assert whole.rotations.max() > 0.01
    assert quick.rotations == pytest.approx(whole.rotations, rel=1e-9)
    assert quick.ratios == pytest.approx(whole.ratios, rel=0.03, abs=0.04, nan_ok=True)


def test_a_collapse_is_not_averaged_away():
    model = planar_frame(links="HEM240", braces="HEM200").changed(
        {"site.DD-2": {"ss": 0.3, "s1": 0.1}, "design.beam_bracing_m": 1}
    )
    design, brief = check_design(model), Brief(links_only=True, target=0.2)
    grouping = Grouping(model, Structure.of(model), brief)

    def shaken(collapse_drift):
        goal = Goal(design, grouping, Request(suite="p695-near-field", count=3, collapse_drift=collapse_drift), brief)
        return goal.shake(Trial(goal, grouping.nearest_choice(model.frame), design))

    assert shaken(0.1).holds
    stopped = shaken(0.002)
    assert (stopped.link_ratios < 1).all()
    assert not stopped.holds
    assert max(limit.ratio for limit in stopped.limits) > 1


@pytest.mark.parametrize("name", JOINT_RULES)
def test_a_joint_s_ratio_is_foretold_for_other_beams_and_columns(name):
    def frame(beams, columns):
        model = planar_frame("moment", link_length_m=None, links=None, braces=None, beams=beams)
        return model.changed({"columns.section": columns, "site.DD-2": {"ss": 0.3, "s1": 0.1}})

    def lowest_joint(model):
        return next(check for check in check_design(model).checks if check.name == name)

    before, after = frame("IPE300", "HEB400"), frame("IPE450", "HEM340")
    structure, check = Structure.of(before), lowest_joint(before)
    grouping = Grouping(before, structure, Brief())
    (limit,) = Forecast(grouping, structure).of_checks([(check, check.ratio)])
    assert limit.at(grouping.nearest_choice(after.frame)) == pytest.approx(lowest_joint(after).ratio, rel=0.1)


def test_a_stiffer_brace_does_not_relieve_the_beam_through_a_pin():
    def frame(section):
        data = as_general_frame(sound_building())
        for brace in (member for member in data["members"] if member["role"] == "brace"):
            brace.update(section=section, pins=["start", "end"])
        return make_model(data)

    def worst_beam(model):
        checks = (each for each in check_design(model).checks if each.name == "interaction")
        return max((each for each in checks if each.member.startswith("beam")), key=lambda each: each.ratio)

    before, after = frame("HEB200"), frame("HEM300")
    structure, check = Structure.of(before), worst_beam(before)
    grouping = Grouping(before, structure, Brief())
    (limit,) = Forecast(grouping, structure).of_checks([(check, check.ratio)])
    assert limit.at(grouping.nearest_choice(after.frame)) == pytest.approx(worst_beam(after).ratio, rel=0.05)


def test_virtual_work_gives_the_change_of_a_drift_with_one_kind_of_member():
    def structure(wall):
        return Structure.of(planar_frame(braces=f"CHS168.3x{wall}"))

    def drift(of):
        return unit_lateral_forces(of, 0).drift_ratios(of, 0)[0].max()

    thin, thick = structure(8), structure(8.1)
    braces = thin.with_role("brace")
    before, after = (each.frame.members[braces[0]].section for each in (thin, thick))
    softer = [before.area / after.area - 1, *[before.inertia_strong / after.inertia_strong - 1] * 2]
    foretold = Stiffness(thin).drift_shares(0, 0)[braces].sum(axis=0) @ np.array(softer)
    assert foretold == pytest.approx(drift(thick) / drift(thin) - 1, rel=0.01)


def test_a_cantilever_s_moment_follows_from_equilibrium_and_a_braced_column_s_does_not():
    def determinacy(model):
        structure = Structure.of(model)
        return Stiffness(structure).determinacy(structure.with_role("column"), 0)

    braced = planar_frame(storeys=1)
    assert determinacy(braced.changed({"bays": []})) == pytest.approx(1)
    assert determinacy(braced) < 0.2
