from typing import Annotated, Any

from typer import Option

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import with_flags
from linksim.cli.output import exit_if_unconverged, phrases, print_json, progress_bar, show, tell_files


@with_flags(flags.hinges, flags.model_changes, flags.solver, flags.reading, flags.batch, flags.files)
def command(
    model: options.ModelName = options.DEFAULT_MODEL,
    suite: options.Suite = "p695-far-field",
    levels: Annotated[int, Option("--levels", metavar="N", help="How many values of Sa(T1) for each record.")] = 20,
    max_sa: Annotated[
        float | None,
        Option("--max-sa", metavar="G", help="The highest Sa(T1), in g. The default is 4 x DD-1; with --adaptive, 20."),
    ] = None,
    adaptive: Annotated[
        bool, Option("--adaptive", help="Choose each record's levels as it goes, to find its collapse margin.")
    ] = False,
    drift_limit: Annotated[
        float, Option("--drift-limit", metavar="RATIO", help="The storey drift ratio to give a fragility for.")
    ] = 0.02,
    ratings: Annotated[
        str, Option("--ratings", metavar="B,B,B", help="FEMA P695's A to D for the design rules, tests and model.")
    ] = "B,B,B",
    design_category: Annotated[
        str | None, Option("--design-category", metavar="Dmax|Dmin", help="FEMA P695's. The default follows DD-1.")
    ] = None,
    everything: options.Everything = False,
    language: options.Language = "en",
    as_json: options.AsJson = False,
    **shared: Any,
) -> None:
    """Incremental dynamic analysis and fragility curves.

    If it is stopped, the same command resumes it.
    """
    from linksim.views.batch.answer import ida_json
    from linksim.views.batch.tables import ida_summary

    shared |= {"levels": levels, "max_sa": max_sa, "adaptive": adaptive, "drift_limit": drift_limit}
    shared |= {"ratings": ratings, "design_category": design_category}
    with progress_bar(phrases(language)("bar_runs")) as progress:
        result = linksim.ida(model, suite or "", progress=progress, lang=language, **shared)
    if as_json:
        print_json(ida_json(result))
    else:
        show(*ida_summary(result, language, everything=everything))
    tell_files(result, language)
    exit_if_unconverged(result, language)
