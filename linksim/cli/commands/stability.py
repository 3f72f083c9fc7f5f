import linksim
from linksim.cli import options
from linksim.cli.output import print_json, show


def command(
    model: options.ModelName = options.DEFAULT_MODEL,
    everything: options.Everything = False,
    language: options.Language = "en",
    as_json: options.AsJson = False,
) -> None:
    """Set CYTHYE's four stability methods side by side on the columns."""
    from linksim.views.checks.stability import methods_json, methods_summary
    from linksim.views.details import details_of

    result = linksim.stability(model)
    if as_json:
        print_json(methods_json(details_of(result)))
    else:
        show(*methods_summary(result.attrs["title"], details_of(result), language, everything=everything))
