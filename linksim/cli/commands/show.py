from linksim.cli import options
from linksim.cli.output import print_json, show, tell

_SHOWN_MODES = 6


def command(
    model: options.ModelName = options.DEFAULT_MODEL,
    out: options.Out = options.DEFAULT_OUT,
    no_plots: options.NoPlots = False,
    as_json: options.AsJson = False,
) -> None:
    """Draw a model's plan and elevations, and print its weights, links and periods."""
    from linksim.common.files import make_folder, safe_name
    from linksim.model.loading import load_model
    from linksim.studies.modes import modal_result
    from linksim.studies.overview import overview
    from linksim.views.modes.tables import mode_table
    from linksim.views.overview.tables import model_summary

    seen = overview(load_model(model))
    if not no_plots:
        make_folder(out)
    if not as_json:
        show(*model_summary(seen))
    # Drawn before any analysis: the picture is most needed when the frame cannot stand.
    if not no_plots:
        from linksim.views.overview.plots import model_figures
        from linksim.views.shared.figures import save_figure

        for name, figure in model_figures(seen).items():
            tell(f"Plot: {save_figure(figure, out / f'{safe_name(seen.model.name)}-{name}.png')}")
    modes = modal_result(seen.model)
    if as_json:
        links = zip(modes["link"].values, modes["link_class"].values, strict=True)
        weights = {"floor_weights": seen.floor_weights, "steel_t": sum(seen.steel.values())}
        print_json({**weights, "link_classes": dict(links), "periods": modes["period"].values})
    else:
        show(mode_table(modes, _SHOWN_MODES))
