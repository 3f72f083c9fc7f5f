"""The design checks and the assessment of one model, and the verdict of the two together."""

import datetime
from dataclasses import dataclass, field

import xarray as xr

from linksim.checks.check import DesignResult
from linksim.common.errors import LinksimWarning
from linksim.model.model import Model


@dataclass(frozen=True)
class Calculation:
    design: DesignResult
    assessment: xr.Dataset | None  # None if it could not be made
    level: str  # of the assessment
    warnings: list[LinksimWarning]  # all that its author was warned of
    date: datetime.date = field(default_factory=datetime.date.today)

    @property
    def model(self) -> Model:
        return self.design.model

    @property
    def assessment_verdict(self) -> str:
        return "inconclusive" if self.assessment is None else str(self.assessment.attrs["verdict"])

    @property
    def verdict(self) -> str:
        """A pass only if both pass."""
        both = {self.design.verdict, self.assessment_verdict}
        return "fail" if "fail" in both else "pass" if both == {"pass"} else "inconclusive"
