from typing import Annotated

from typer import Option

from linksim.cli import options
from linksim.cli.output import print_json, show
from linksim.cli.saving import end_by_status, save_with_plots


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
    language: options.CsvLanguage = "en",
    out: options.Out = options.DEFAULT_OUT,
    no_plots: options.NoPlots = False,
    as_json: options.AsJson = False,
) -> None:
    """The capacity curve, the order of yielding, and TBDY's target displacement."""
    from linksim.common.files import make_folder
    from linksim.export.tables import write_csv
    from linksim.model.loading import load_model
    from linksim.results.members import yield_order
    from linksim.studies.pushover import PushoverOptions, run_pushover
    from linksim.studies.run import with_overrides
    from linksim.views.pushover.tables import pushover_summary
    from linksim.views.shared.language import check_language

    language = check_language(language)
    settings = PushoverOptions(direction, pattern, to, level, not no_p_delta, tbdy_gravity)
    changed = with_overrides(load_model(model), link_model=link_model, hardening=hardening)
    make_folder(out)
    result = run_pushover(changed, settings)
    if not as_json:
        show(*pushover_summary(result))
    path = save_with_plots(result, out, f"{changed.name}-pushover-{settings.direction}", no_plots=no_plots)
    roof, shear = result["roof_displacement"].values, result["pushed_base_shear"].values
    headings = ["Roof displacement (m)", "Base shear (kN)"]
    write_csv(path.with_suffix(".csv"), headings, zip(roof, shear, strict=True), language)
    if as_json:
        conditions = result["condition_state"].to_series().to_dict() if "condition" in result.dims else {}
        events = [
            {"members": event.members, "roof_displacement": event.displacement, "base_shear": event.base_shear}
            for event in yield_order(result)
        ]
        answer = {
            "roof_displacement": roof,
            "base_shear": shear,
            "status": result.attrs["status"],
            "yield_order": events,
        }
        target = {"target_displacement": result.attrs["target_displacement"], "conditions": conditions}
        print_json({**answer, **target, "file": path})
    end_by_status(result)
