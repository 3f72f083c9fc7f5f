"""The assessment that the arguments of `assess`, `design` or `size` ask for."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from linksim.api.shared.motions import as_filters
from linksim.motions.processing import Processing
from linksim.studies.assessment.request import Request

_TAKEN_AS_GIVEN = (
    "level", "spectrum_units", "suite", "count", "max_factor", "allow_cut_off", "units", "dt", "substeps"
)  # fmt: skip


def as_request(arguments: Mapping[str, Any], **own: Any) -> Request:
    """`arguments` are the caller's `locals()`, of which those that the three share are read. `own` are the others."""
    spectrum = arguments["spectrum"]
    return Request(
        spectrum_file=None if spectrum is None else Path(spectrum),
        filters=as_filters(arguments["magnitude"], arguments["distance_km"], arguments["vs30"], arguments["mechanism"]),
        processing=Processing(arguments["baseline"], arguments["bandpass"]),
        **{name: arguments[name] for name in _TAKEN_AS_GIVEN},
        **own,
    )
