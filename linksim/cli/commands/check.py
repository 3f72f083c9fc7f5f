from typing import Any

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import with_flags
from linksim.cli.output import print_json, show, tell_files


@with_flags(flags.files)
def command(
    model: options.ModelName = options.DEFAULT_MODEL,
    everything: options.Everything = False,
    language: options.Language = "en",
    as_json: options.AsJson = False,
    **shared: Any,
) -> None:
    """Check every member to TBDY 2018 and CYTHYE 2016, and write a report."""
    from linksim.views.checks.answer import design_json
    from linksim.views.checks.terminal import design_summary
    from linksim.views.checks.words import design_phrases
    from linksim.views.details import details_of

    result = linksim.check(model, lang=language, **shared)
    design, say, report = details_of(result), design_phrases(language), result.attrs["report"]
    if as_json:
        print_json({**design_json(design, say), "report": report})
    else:
        show(*design_summary(design, say, everything=everything))
        tell_files(result, language)
