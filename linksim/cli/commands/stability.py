from linksim.cli import options
from linksim.cli.output import print_json, show


def command(model: options.ModelName = options.DEFAULT_MODEL, as_json: options.AsJson = False) -> None:
    """Set CYTHYE's four stability methods side by side on the columns."""
    from linksim.checks.stability_methods import compare_methods
    from linksim.model.loading import load_model
    from linksim.views.checks.terminal import methods_summary
    from linksim.views.shared.language import load_phrases

    loaded = load_model(model)
    methods = compare_methods(loaded)
    if not as_json:
        show(*methods_summary(loaded.title, methods, load_phrases("en", "design")))
        return
    keys = ("combination", "compression", "moment", "weak_moment", "sway", "length_factors", "compressive_strength")
    answers = [
        {
            "stability": method.stability,
            "second_order": method.second_order,
            "allowed": not method.refusal,
            "b2": method.largest_amplifier,
            "columns": {
                name: {key: getattr(column, key) for key in (*keys, "ratio")} for name, column in method.columns.items()
            },
        }
        for method in methods
    ]
    print_json({"methods": answers})
