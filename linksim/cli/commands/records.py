from typing import Annotated, Any

from typer import Argument

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import with_flags
from linksim.cli.output import print_json, show


@with_flags(flags.filters)
def command(
    suite: Annotated[
        str, Argument(metavar="SUITE", help="p695, p695-far-field, p695-near-field, or your folder or zip.")
    ] = "p695",
    units: options.RecordUnits = None,
    dt: options.RecordStep = None,
    everything: options.Everything = False,
    language: options.Language = "en",
    as_json: options.AsJson = False,
    **shared: Any,
) -> None:
    """List the shipped record pairs, or the pairs found in your folder or zip."""
    from linksim.views.details import details_of
    from linksim.views.records.answer import records_json
    from linksim.views.records.tables import pairs_summary, record_phrases

    result = linksim.records(suite, units=units, dt=dt, **shared)
    if as_json:
        print_json(records_json(result))
    else:
        show(*pairs_summary(suite, details_of(result), record_phrases(language), everything=everything))
