from typing import Annotated, Any

from typer import Option

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import with_flags
from linksim.cli.output import print_json, show, tell_files


@with_flags(flags.file_if_asked)
def command(
    model: options.ModelName = options.DEFAULT_MODEL,
    link_model: options.LinkModel = None,
    no_p_delta: options.NoPDelta = False,
    count: Annotated[int, Option("--count", metavar="N", min=1, help="Modes in the table. JSON has all.")] = 12,
    language: options.Language = "en",
    as_json: options.AsJson = False,
    **shared: Any,
) -> None:
    """Periods, mass participation and damping ratios."""
    from linksim.views.modes.tables import mode_table
    from linksim.views.shared.stored import title_retold

    result = linksim.modes(model, link_model=link_model, p_delta=not no_p_delta, **shared)
    if as_json:
        ratios = {way: result["mass_ratio"].sel(motion=way).values for way in ("x", "y", "rz")}
        print_json(
            {
                "periods": result["period"].values,
                "mass_ratios": ratios,
                "damping_ratios": result["damping_ratio"].values,
            }
        )
    else:
        show(title_retold(result.attrs["title"], language), mode_table(result, count, language))
    tell_files(result, language)
