"""A calculation report's conclusion, for the terminal and as a JSON object."""

from typing import Any

import xarray as xr
from rich.text import Text

from linksim.views.checks.words import design_phrases
from linksim.views.report.wording import Wording
from linksim.views.shared.stored import retold
from linksim.views.shared.tables import alarm

_KEYS = ("report", "workbook", "verdict", "check_verdict", "assessment_verdict", "scope")


def report_json(result: xr.Dataset) -> dict[str, Any]:
    return {key: result.attrs[key] for key in _KEYS}


def report_summary(result: xr.Dataset, language: str) -> list[str | Text]:
    say, attrs = Wording.of(language).design, result.attrs
    of_floors = attrs["scope"].removeprefix(design_phrases("en")("scope")).strip()
    headline = say(f"both_{attrs['verdict']}")
    return [
        f"{say('design_part')}: {say('short_' + attrs['check_verdict'])}",
        f"{say('assessment_part')}: {say('short_' + attrs['assessment_verdict'])}",
        Text(headline, "bold") if attrs["verdict"] == "pass" else alarm(headline),
        f"{say('scope')} {retold(of_floors, say, 'conformity')}".strip(),
    ]
