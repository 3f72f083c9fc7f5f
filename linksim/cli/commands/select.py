from typing import Annotated, Any

from typer import Option

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import with_flags
from linksim.cli.output import phrases, print_json, progress_bar, show, tell, tell_files
from linksim.common.errors import warn


@with_flags(flags.site, flags.selection, flags.filters, flags.reading, flags.files)
def command(
    period: Annotated[
        list[float],
        Option("--period", metavar="S", help="The building's main period. Repeat it for the other direction."),
    ],
    planar: Annotated[bool, Option("--planar", help="Choose single components, for a 2D analysis.")] = False,
    match: options.Match = False,
    export: Annotated[
        str | None, Option("--export", metavar="at2|txt", help="Write the scaled records in this format.")
    ] = None,
    everything: options.Everything = False,
    language: options.Language = "en",
    as_json: options.AsJson = False,
    **shared: Any,
) -> None:
    """Choose and scale a suite of records to TBDY 2.5."""
    from linksim.views.details import details_of
    from linksim.views.records.answer import shortfall_warnings, suite_json
    from linksim.views.records.tables import record_phrases, suite_summary

    with progress_bar(phrases(language)("bar_matching")) as progress:
        result = linksim.select(
            period, planar=planar, match=match, export=export, progress=progress, lang=language, **shared
        )
    if as_json:
        for sentence in shortfall_warnings(details_of(result), language):
            warn(sentence)
        print_json(suite_json(result))
    else:
        show(*suite_summary(details_of(result), record_phrases(language), everything=everything))
    if "folder" in result.attrs:
        tell(phrases(language)("scaled_records", path=result.attrs["folder"]))
    tell_files(result, language)
