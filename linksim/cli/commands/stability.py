from typing import Any

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import with_flags
from linksim.cli.output import print_json, show, tell_files


@with_flags(flags.file_if_asked)
def command(
    model: options.ModelName = options.DEFAULT_MODEL,
    everything: options.Everything = False,
    language: options.Language = "en",
    as_json: options.AsJson = False,
    **shared: Any,
) -> None:
    """Set CYTHYE's four stability methods side by side on the columns."""
    from linksim.views.checks.stability import methods_json, methods_summary
    from linksim.views.details import details_of

    result = linksim.stability(model, **shared)
    if as_json:
        print_json(methods_json(details_of(result)))
    else:
        show(*methods_summary(result.attrs["title"], details_of(result), language, everything=everything))
    tell_files(result, language)
