from typing import Annotated, Any

from typer import Argument

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import with_flags
from linksim.cli.output import print_json, show, tell_files
from linksim.cli.values import numbers


@with_flags(flags.reading, flags.files)
def command(
    file: Annotated[str, Argument(metavar="FILE", help="A record file, or a shipped pair such as RSN1158.")],
    periods: options.Periods = None,
    language: options.Language = "en",
    as_json: options.AsJson = False,
    **shared: Any,
) -> None:
    """A record's peaks, intensity, duration and response spectrum."""
    from linksim.views.details import details_of
    from linksim.views.records.answer import record_json
    from linksim.views.records.tables import record_phrases, record_summary

    if periods is not None:
        shared["periods"] = numbers("--periods", periods)
    result = linksim.record(file, lang=language, **shared)
    if as_json:
        print_json(record_json(result))
    else:
        components, measures, shown, spectra = details_of(result)
        show(*record_summary(components, measures, shown, spectra, record_phrases(language)))
    tell_files(result, language)
