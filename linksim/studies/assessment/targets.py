"""What the site and the building's classes ask of an assessment (TBDY chapters 2 and 3)."""

from collections.abc import Mapping
from typing import Any

from linksim.analysis.design_spectrum import code_target
from linksim.codes.tbdy2018 import classes
from linksim.codes.tbdy2018.assessment import performance_targets
from linksim.model.model import Model
from linksim.model.tables.settings import LEVELS
from linksim.motions.target import SiteTarget, Target, check_floor
from linksim.studies.assessment.request import PERFORMANCE_LEVELS, Request


def building_classes(model: Model) -> tuple[str, int]:
    """DTS and BYS. Without Ss and S1 at DD-2, the most demanding design class is taken."""
    frame, for_design = model.frame, code_target(model, "DD-2")
    use_class = 1 if model.tables.design.importance == classes.importance_factor(1) else 3
    design_class = classes.design_class(for_design.sds if for_design else float("inf"), use_class)
    height = frame.floors[-1].elevation - frame.base_elevation if frame.floors else 0.0
    return design_class, classes.height_class(height, design_class)


def targets_not_shown(model: Model, request: Request) -> dict[str, str]:
    """Those of Table 3.4 that the request leaves open. A rarer earthquake with limits as strict covers one."""
    strictness = PERFORMANCE_LEVELS.index
    return {
        level: performance
        for level, performance in performance_targets(*building_classes(model)).items()
        if LEVELS.index(request.level) > LEVELS.index(level)
        or strictness(str(request.performance)) > strictness(performance)
    }


def describe_site(model: Model, level: str, target: Target) -> Mapping[str, Any]:
    code = code_target(model, level)
    site = {
        # Without the hazard map's values, the plateau is read off the site's own spectrum.
        "sds": code.sds if code else float(target(target.corners).max()),
        "site_specific": int(isinstance(target, SiteTarget)),
        "tall": int(building_classes(model)[1] == 1),
    }
    if code:
        site |= {"ss": code.ss, "s1": code.s1, "sd1": code.sd1}
    if code and isinstance(target, SiteTarget):
        site["site_spectrum_ratio"] = check_floor(target, code).ratio
    return site
