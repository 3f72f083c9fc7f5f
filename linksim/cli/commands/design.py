from typing import Annotated, Any

from typer import Option

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import with_flags
from linksim.cli.output import exit_if_unconverged, print_json, progress_bar, show, tell
from linksim.common.errors import warn

_MARGIN = "Keep every force, drift and rotation this share under its limit, such as 0.1."
_FIX = "Keep a member (* for any letters), a role, a bay or a column as it is. Can be repeated."
_SECTIONS = "Choose from these families or sections only: HEB,HEM or columns=HD. Can be repeated."
_KEEP_VALUES = "Keep values that depart from those that the code fixes. They withhold the pass."


@with_flags(*flags.ASSESSMENT, flags.files_without_plots)
def command(
    model: options.ModelName = options.DEFAULT_MODEL,
    margin: Annotated[float, Option("--margin", metavar="SHARE", help=_MARGIN)] = 0.0,
    fix: Annotated[list[str] | None, Option("--fix", metavar="NAME", help=_FIX)] = None,
    sections: Annotated[list[str] | None, Option("--sections", metavar="LIST", help=_SECTIONS)] = None,
    tier: Annotated[int, Option("--tier", metavar="N", help="The storeys for which a column keeps its section.")] = 2,
    link_lengths: Annotated[bool, Option("--link-lengths", help="Choose each bay's link length too.")] = False,
    keep_values: Annotated[bool, Option("--keep-values", help=_KEEP_VALUES)] = False,
    substeps: options.Substeps = 1,
    everything: options.Everything = False,
    language: options.Language = "en",
    as_json: options.AsJson = False,
    **shared: Any,
) -> None:
    """Choose every section, so that check and assess both pass with the least steel."""
    from linksim.views.details import details_of
    from linksim.views.sizing.blocking import sizing_phrases
    from linksim.views.sizing.design import design_cautions, design_json, design_summary
    from linksim.views.sizing.tables import verdict_line

    say = sizing_phrases(language)
    with progress_bar(say("bar_designing")) as progress:
        result = linksim.design(
            model,
            margin=margin,
            fix=fix or (),
            sections=sections or (),
            tier=tier,
            link_lengths=link_lengths,
            keep_values=keep_values,
            substeps=substeps,
            lang=language,
            progress=progress,
            **shared,
        )
    sized = details_of(result)
    if "file" in result.attrs:
        tell(f"{say('label_model')}: {result.attrs['file']}")
    if as_json:
        for sentence in design_cautions(sized, language):
            warn(sentence)
        tell(verdict_line(sized, say))
        print_json(design_json(result))
    else:
        show(*design_summary(sized, say, everything=everything))
    exit_if_unconverged(sized.after.assessment, language)
