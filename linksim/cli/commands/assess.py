from typing import Annotated, Any

from typer import Option

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import with_flags
from linksim.cli.output import exit_if_unconverged, phrases, print_json, progress_bar, show, tell_files
from linksim.common.errors import warn


@with_flags(*flags.ASSESSMENT, flags.model_changes, flags.files)
def command(
    model: options.ModelName = options.DEFAULT_MODEL,
    performance: Annotated[
        str | None,
        Option(
            "--performance", metavar="SH|KH|GO", help="The level to meet: KH at DD-1 and DD-2, else SH, by default."
        ),
    ] = None,
    match: options.Match = False,
    substeps: options.Substeps = 1,
    free_vibration: options.FreeVibration = 10.0,
    collapse_drift: options.CollapseDrift = 0.1,
    everything: options.Everything = False,
    language: options.Language = "en",
    as_json: options.AsJson = False,
    **shared: Any,
) -> None:
    """The whole TBDY 2018 time-history procedure, from choosing records to a report."""
    from linksim.views.assessment.answer import assessment_json, doubts
    from linksim.views.assessment.terminal import assessment_summary

    shared |= {"performance": performance, "match": match, "substeps": substeps, "lang": language}
    shared |= {"free_vibration_s": free_vibration, "collapse_drift": collapse_drift}
    with progress_bar(phrases(language)("bar_matching_runs" if match else "bar_runs")) as progress:
        result = linksim.assess(model, progress=progress, **shared)
    if as_json:
        if doubt := doubts(result, language):
            warn(doubt)
        print_json(assessment_json(result))
    else:
        show(*assessment_summary(result, language, everything=everything))
    tell_files(result, language)
    exit_if_unconverged(result, language)
