"""The four link models side by side."""

from collections.abc import Sequence
from pathlib import Path

import xarray as xr

from linksim.analysis.dynamic.options import RunOptions
from linksim.api.analysis import AnyModel, as_model
from linksim.api.shared.motions import Record, as_motion
from linksim.common.errors import warn
from linksim.studies.comparison import Comparison
from linksim.studies.run import Scaling
from linksim.views.comparison.tables import early_endings


def compare(
    model: AnyModel = "ebf8",
    records: Record | Sequence[Record] = ("RSN1158", "RSN1111"),
    *,
    scale: float | None = None,
    scaling: str = "sa",
    level: str = "DD-1",
    spectrum: str | Path | None = None,
    spectrum_units: str | None = None,
    p_delta: bool = True,
    substeps: int = 1,
) -> xr.Dataset:
    """Peaks and histories by record, link model and direction. Scaling and the spectrum are those of `run`."""
    how = Scaling(scale, scaling, level, None if spectrum is None else Path(spectrum), spectrum_units)
    motions = [as_motion(record) for record in ([records] if isinstance(records, Record) else records)]
    result = Comparison(as_model(model), motions, how, RunOptions(p_delta, substeps)).run()
    for sentence in early_endings(result):
        warn(sentence)
    return result
