from typing import TYPE_CHECKING, Any

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import with_flags
from linksim.cli.output import exit_if_unconverged, print_json, show, tell, tell_files
from linksim.common import defaults
from linksim.views.shared import second_process

if TYPE_CHECKING:
    import xarray as xr


@with_flags(*flags.ONE_RUN, flags.hinges, flags.files)
def command(
    model: options.ModelName = options.DEFAULT_MODEL,
    record: options.Records = None,
    free_vibration: options.FreeVibration = 0.0,
    collapse_drift: options.CollapseDrift = 0.1,
    links: options.DrawnLinks = None,
    everything: options.Everything = False,
    language: options.Language = "en",
    as_json: options.AsJson = False,
    **shared: Any,
) -> None:
    """Nonlinear time histories: by default, the 8-storey building under Kocaeli and Kobe at DD-1."""
    if shared["plots"]:
        second_process.start("linksim.api.shared.meanwhile:prepare_for_run")
    from linksim.views.run import tables
    from linksim.views.run.answer import run_json
    from linksim.views.run.link_tables import limits_summary
    from linksim.views.run.summary import conclusions, short_summary
    from linksim.views.shared.screen import WIDTH

    say = tables.run_phrases(language)
    answers: list[dict[str, Any]] = []
    peaks: list[xr.Dataset] = []

    def print_run(result: "xr.Dataset") -> None:
        if everything and not as_json:
            opening = [] if peaks else [*tables.model_summary(result, say), *limits_summary(result, say)]
            show(*opening, *tables.run_summary(result, say))
        elif as_json and result.attrs["status"] != "completed":
            tell(f"{result.attrs['record']}: {tables.ending(result, say)}")
        answers.append(run_json(result))
        peaks.append(result.drop_dims(["time", "sample", "unknown"]))

    shared |= {"free_vibration_s": free_vibration, "collapse_drift": collapse_drift}
    runs = linksim.run(model, record or defaults.RECORDS, links=links or (), lang=language, each=print_run, **shared)
    if as_json:
        print_json({"runs": answers})
    elif everything:
        show("", "=" * WIDTH, *conclusions(peaks, say))
    else:
        show(*short_summary(peaks, say))
    for run in peaks:
        tell_files(run, language)
    exit_if_unconverged(runs, language)
