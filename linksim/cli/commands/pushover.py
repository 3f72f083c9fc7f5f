from typing import Annotated, Any

from typer import Option

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import with_flags
from linksim.cli.output import exit_if_unconverged, print_json, show, tell_files


@with_flags(flags.hinges, flags.files)
def command(
    model: options.ModelName = options.DEFAULT_MODEL,
    direction: Annotated[str, Option("--direction", metavar="x|y", help="The direction of the push.")] = "x",
    pattern: Annotated[
        str, Option("--pattern", metavar="mode|triangular|uniform", help="Loads go by mass times this shape.")
    ] = "mode",
    to: Annotated[
        float | None, Option("--to", metavar="M", help="The last roof displacement, in m. Negative pushes back.")
    ] = None,
    level: options.Level = "DD-1",
    link_model: options.LinkModel = None,
    hardening: options.Hardening = None,
    no_p_delta: options.NoPDelta = False,
    tbdy_gravity: Annotated[
        bool, Option("--tbdy-gravity", help="Gravity by TBDY Eq 5.1, in place of the seismic weight.")
    ] = False,
    everything: options.Everything = False,
    language: options.Language = "en",
    as_json: options.AsJson = False,
    **shared: Any,
) -> None:
    """The capacity curve, the order of yielding, and TBDY's target displacement."""
    from linksim.views.pushover.answer import pushover_json
    from linksim.views.pushover.tables import pushover_summary

    shared |= {"pattern": pattern, "roof_displacement_m": to, "level": level, "tbdy_gravity": tbdy_gravity}
    shared |= {"link_model": link_model, "hardening": hardening, "p_delta": not no_p_delta}
    result = linksim.pushover(model, direction, lang=language, **shared)
    if as_json:
        print_json(pushover_json(result))
    else:
        show(*pushover_summary(result, language, everything=everything))
    tell_files(result, language)
    exit_if_unconverged(result, language)
