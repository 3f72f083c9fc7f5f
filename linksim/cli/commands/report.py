from typing import Any

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import with_flags
from linksim.cli.output import exit_if_unconverged, phrases, print_json, progress_bar, show, tell


@with_flags(*flags.ASSESSMENT, flags.files)
def command(
    model: options.ModelName = options.DEFAULT_MODEL,
    match: options.Match = False,
    language: options.Language = "en",
    as_json: options.AsJson = False,
    **shared: Any,
) -> None:
    """Write one calculation report of the design checks and the assessment, with an Excel workbook."""
    from linksim.views.details import details_of
    from linksim.views.report.answer import report_json, report_summary

    say = phrases(language)
    with progress_bar(say("bar_runs")) as progress:
        result = linksim.report(model, match=match, lang=language, progress=progress, **shared)
    if as_json:
        print_json(report_json(result))
    else:
        show(*report_summary(result, language))
    tell(f"{say('label_report')}: {result.attrs['report']}")
    tell(say("wrote_workbook", path=result.attrs["workbook"]))
    if (assessment := details_of(result)) is not None:
        exit_if_unconverged(assessment, language)
