from pathlib import Path
from typing import TYPE_CHECKING, Any

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import with_flags
from linksim.cli.output import exit_if_unconverged, print_json, show, tell
from linksim.common import defaults
from linksim.views.shared import second_process

if TYPE_CHECKING:
    import xarray as xr


@with_flags(*flags.ONE_RUN, flags.files)
def command(
    model: options.ModelName = options.DEFAULT_MODEL,
    record: options.Records = None,
    free_vibration: options.FreeVibration = 0.0,
    collapse_drift: options.CollapseDrift = 0.1,
    as_json: options.AsJson = False,
    **shared: Any,
) -> None:
    """Nonlinear time histories: by default, the 8-storey building under Kocaeli and Kobe at DD-1."""
    if shared["plots"]:
        second_process.start("linksim.views.plots", "linksim.views.run.plots")
    from linksim.views.run import tables
    from linksim.views.run.answer import run_json

    answers: list[dict[str, Any]] = []
    peaks: list[xr.Dataset] = []

    def print_run(result: "xr.Dataset") -> None:
        if not as_json:
            opening = [] if peaks else [*tables.model_summary(result), *tables.limits_summary(result)]
            show(*opening, *tables.run_summary(result))
        elif result.attrs["status"] != "completed":
            tell(f"{result.attrs['record']}: {tables.ending(result)}")
        answers.append(run_json(result))
        peaks.append(result.drop_dims(["time", "sample", "unknown"]))

    shared |= {"free_vibration_s": free_vibration, "collapse_drift": collapse_drift}
    runs = linksim.run(model, record or defaults.RECORDS, each=print_run, **shared)
    if as_json:
        print_json({"runs": answers})
    else:
        show(*tables.closing_summary(peaks))
    for run in peaks:
        tell(f"Results: {run.attrs['file']}")
        if "plots" in run.attrs:
            tell(f"{len(run.attrs['plots'])} plots: {Path(run.attrs['file']).with_suffix('')}-*.png")
    exit_if_unconverged(runs)
