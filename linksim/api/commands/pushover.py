"""Pushover analysis."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import xarray as xr

from linksim.api.shared.models import AnyModel, as_model
from linksim.api.shared.writing import announced, ready_folder, saved
from linksim.common import defaults
from linksim.common.files import safe_name
from linksim.export.tables import write_csv
from linksim.studies.pushover import PushoverOptions, run_pushover
from linksim.studies.run import with_overrides
from linksim.views.pushover.tables import pushover_sheet
from linksim.views.shared.language import check_language


def pushover(
    model: AnyModel = defaults.MODEL,
    direction: str = "x",
    *,
    pattern: str = "mode",
    roof_displacement_m: float | None = None,
    level: str = "DD-1",
    link_model: str | None = None,
    hardening: float | None = None,
    law: str | Mapping[str, Any] | None = None,
    column_hinges: str | None = None,
    beam_hinges: bool | None = None,
    brace_hinges: bool | str | None = None,
    p_delta: bool = True,
    tbdy_gravity: bool = False,
    out: str | Path | None = None,
    plots: bool = True,
    lang: str = "en",
) -> xr.Dataset:
    """The capacity curve under "mode", "triangular" or "uniform" loads, and TBDY's target displacement at `level`.

    A negative `roof_displacement_m` pushes the other way. `tbdy_gravity` loads the frame by Eq 5.1 in place of
    its seismic weight. `law` and the three `_hinges` replace the model's links.law and [hinges].
    """
    language = check_language(lang)
    settings = PushoverOptions(direction, pattern, roof_displacement_m, level, p_delta, tbdy_gravity)
    hinges = {"column_hinges": column_hinges, "beam_hinges": beam_hinges, "brace_hinges": brace_hinges}
    built = with_overrides(as_model(model, link_model, hardening), law=law, **hinges)
    folder = ready_folder(out)
    result = announced(run_pushover(built, settings))
    if folder is None:
        return result
    file = folder / f"{safe_name(f'{built.name}-pushover-{settings.direction}')}.h5"
    result, sheet = saved(result, file, plots=plots, language=language), pushover_sheet(result, language)
    table = write_csv(Path(result.attrs["file"]).with_suffix(".csv"), sheet.headings, sheet.rows, language)
    return result.assign_attrs(tables=[str(table)])
