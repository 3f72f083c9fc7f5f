"""What keeps a model from a pass whatever its sections, so that it can be said before a search."""

from dataclasses import dataclass

from linksim.checks.check import DesignResult
from linksim.checks.conformity.model import assessment_departures
from linksim.checks.findings import Check, Remark
from linksim.checks.frame.structure import Structure
from linksim.studies.assessment.departures import frame_departures
from linksim.studies.sizing.trials import is_beyond_sections

_OF_SECTIONS = (
    *("narrow-flange", "general-section", "slender-section", "unequal-angle", "channel-flange", "section-property"),
    *("unstable", "sways-too-much", "lateral-force-not-allowed", "too-weak-storey", "long-end-zones"),
    *("built-up-brace", "no-mechanism"),
)
_CHECKED_ONCE_SECTIONS_SUIT = ("frames-alone", "strength", "flange", "web", "link-shape", "link-shear")


@dataclass(frozen=True)
class Obstacles:
    failures: list[Check]
    of_check: list[Remark]
    of_assessment: list[Remark]


def find_obstacles(design: DesignResult, structure: Structure) -> Obstacles:
    def lasts(remark: Remark) -> bool:
        if remark.name == "unmet":
            return not (design.refusal or remark.values["check"] in _CHECKED_ONCE_SECTIONS_SUIT)
        return remark.name not in _OF_SECTIONS

    of_check = [*filter(lasts, design.withheld)]
    said = [(remark.name, remark.values) for remark in of_check]
    departures = (*assessment_departures(design.model), *frame_departures(design.model, structure))
    of_assessment = [each for each in departures if lasts(each) and (each.name, each.values) not in said]
    return Obstacles([*filter(is_beyond_sections, design.failures)], of_check, of_assessment)
