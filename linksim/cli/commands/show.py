from typing import Any

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import with_flags
from linksim.cli.output import print_json, show, tell_files
from linksim.common.errors import InputError

_SHOWN_MODES = 3


@with_flags(flags.files)
def command(
    model: options.ModelName = options.DEFAULT_MODEL,
    everything: options.Everything = False,
    language: options.Language = "en",
    as_json: options.AsJson = False,
    **shared: Any,
) -> None:
    """Draw a model's plan and elevations, and print its weights, links and periods."""
    from linksim.views.details import details_of
    from linksim.views.modes.tables import mode_table
    from linksim.views.overview.tables import model_summary

    result = linksim.show(model, lang=language, **shared)
    if not as_json:
        show(*model_summary(details_of(result), language, everything=everything))
    if "fault" in result.attrs:
        tell_files(result, language)
        raise InputError(result.attrs["fault"])
    if as_json:
        links = zip(result["link"].values, result["link_class"].values, strict=True)
        weights = {"floor_weights": result["floor_weight"].values, "steel_t": result["steel"].values.sum()}
        print_json({**weights, "link_classes": dict(links), "periods": result["period"].values})
    else:
        show(mode_table(result, result.sizes["mode"] if everything else _SHOWN_MODES, language))
    tell_files(result, language)
