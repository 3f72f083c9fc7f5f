from typing import Annotated, Any

from typer import Option

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import with_flags
from linksim.cli.output import exit_if_unconverged, print_json, progress_bar, show, tell
from linksim.common.errors import warn

_TARGET = "The largest mean plastic rotation. The default is each link's own limit: 0.08 for a short one."


@with_flags(*flags.ASSESSMENT, flags.files_without_plots)
def command(
    model: options.ModelName = options.DEFAULT_MODEL,
    target: Annotated[float | None, Option("--target", metavar="RAD", help=_TARGET)] = None,
    substeps: options.Substeps = 1,
    everything: options.Everything = False,
    language: options.Language = "en",
    as_json: options.AsJson = False,
    **shared: Any,
) -> None:
    """Choose the lightest link sections that pass the checks and keep the mean rotation under a target."""
    from linksim.views.details import details_of
    from linksim.views.sizing.answer import sizing_json, warnings_of
    from linksim.views.sizing.blocking import sizing_phrases
    from linksim.views.sizing.tables import sizing_summary, verdict_line

    say = sizing_phrases(language)
    with progress_bar(say("bar_trials")) as progress:
        result = linksim.size(model, target=target, substeps=substeps, progress=progress, **shared)
    sized = details_of(result)
    if "file" in result.attrs:
        tell(f"{say('label_model')}: {result.attrs['file']}")
    if as_json:
        for sentence in warnings_of(sized, language):
            warn(sentence)
        tell(verdict_line(sized, say))
        print_json(sizing_json(result))
    else:
        show(*sizing_summary(sized, say, everything=everything))
    exit_if_unconverged(sized.after.assessment, language)
