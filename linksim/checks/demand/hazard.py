"""The two spectra that design needs: DD-2 for strength, and DD-3 for the limit on drift."""

import warnings
from dataclasses import dataclass

from linksim.analysis.design_spectrum import code_target, design_target, has_level
from linksim.codes.tbdy2018.spectrum import corner_periods
from linksim.common.errors import LinksimWarning
from linksim.model.model import Model
from linksim.motions.target import FloorCheck, SiteTarget, Target, check_floor


@dataclass(frozen=True)
class Hazard:
    design: Target
    frequent: Target | None
    sds: float
    sd1: float
    from_map: bool  # whether SDS and SD1 are the hazard map's, or are read off a site's own spectrum
    floors: dict[str, FloorCheck | None]  # by level, for a site's own spectra; None with no code spectrum to compare

    @property
    def tb(self) -> float:
        return corner_periods(self.sds, self.sd1)[1]


def find_hazard(model: Model) -> Hazard | None:
    if not has_level(model, "DD-2"):
        return None
    design = design_target(model, "DD-2")
    frequent = design_target(model, "DD-3") if has_level(model, "DD-3") else None
    levels = {"DD-2": design, "DD-3": frequent}
    floors = {level: _floor(model, level, own) for level, own in levels.items() if isinstance(own, SiteTarget)}
    if code := code_target(model, "DD-2"):
        return Hazard(design, frequent, code.sds, code.sd1, from_map=True, floors=floors)
    return Hazard(
        design, frequent, float(design(design.corners).max()), float(design(1.0)), from_map=False, floors=floors
    )


def _floor(model: Model, level: str, own: SiteTarget) -> FloorCheck | None:
    code = code_target(model, level)
    with warnings.catch_warnings(action="ignore", category=LinksimWarning):  # reading the spectrum has warned
        return check_floor(own, code) if code else None
