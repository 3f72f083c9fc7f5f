from typing import Annotated, Any

from typer import Option

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import with_flags
from linksim.cli.output import print_json, progress_bar, show, tell, tell_files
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
    as_json: options.AsJson = False,
    **shared: Any,
) -> None:
    """Choose and scale a suite of records to TBDY 2.5."""
    from linksim.views.details import details_of
    from linksim.views.records.answer import shortfall_warnings, suite_json
    from linksim.views.records.tables import suite_summary

    with progress_bar("Matching") as progress:
        result = linksim.select(period, planar=planar, match=match, export=export, progress=progress, **shared)
    if as_json:
        for sentence in shortfall_warnings(details_of(result)):
            warn(sentence)
        print_json(suite_json(result))
    else:
        show(*suite_summary(details_of(result)))
    if "folder" in result.attrs:
        tell(f"Scaled records: {result.attrs['folder']}")
    tell_files(result)
