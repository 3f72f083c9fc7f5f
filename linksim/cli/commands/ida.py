from typing import Annotated

from typer import Option

from linksim.cli import batch_options, options, run_options, selection_options
from linksim.cli.output import progress_bar, show


def command(
    model: options.ModelName = options.DEFAULT_MODEL,
    suite: batch_options.Suite = "p695-far-field",
    levels: Annotated[int, Option("--levels", metavar="N", help="How many values of Sa(T1) for each record.")] = 20,
    max_sa: Annotated[
        float | None,
        Option("--max-sa", metavar="G", help="The highest Sa(T1), in g. The default is 4 x DD-1; with --adaptive, 20."),
    ] = None,
    adaptive: Annotated[
        bool, Option("--adaptive", help="Choose each record's levels as it goes, to find its collapse.")
    ] = False,
    drift_limit: Annotated[
        float, Option("--drift-limit", metavar="RATIO", help="The storey drift ratio to give a fragility for.")
    ] = 0.02,
    collapse_drift: run_options.CollapseDrift = 0.1,
    link_model: options.LinkModel = None,
    hardening: options.Hardening = None,
    damping: options.DampingForm = None,
    no_p_delta: options.NoPDelta = False,
    substeps: options.Substeps = 1,
    units: options.RecordUnits = None,
    dt: options.RecordStep = None,
    baseline: selection_options.Baseline = False,
    bandpass: selection_options.Bandpass = None,
    workers: batch_options.Workers = None,
    scheduler: batch_options.Scheduler = None,
    out: options.Out = options.DEFAULT_OUT,
    no_plots: options.NoPlots = False,
    as_json: options.AsJson = False,
) -> None:
    """Incremental dynamic analysis and fragility curves.

    If it is stopped, the same command resumes it.
    """
    from linksim.analysis.dynamic.options import RunOptions
    from linksim.model.loading import load_model
    from linksim.motions.reading.files import load_suite
    from linksim.studies.batch.batch import Execution, result_file
    from linksim.studies.ida.study import IdaSettings, run_ida
    from linksim.studies.run import with_overrides
    from linksim.views.batch.tables import ida_summary

    settings = IdaSettings(levels, max_sa, adaptive, drift_limit)
    solver = RunOptions(not no_p_delta, substeps, collapse_drift=collapse_drift)
    built = with_overrides(load_model(model), link_model=link_model, hardening=hardening, damping=damping)
    processing = selection_options.processing_from(baseline, bandpass)
    motions = load_suite(suite or "", units=units, dt=dt, processing=processing, singles=built.frame.planar)
    with progress_bar("Runs") as progress:
        execution = Execution(workers, scheduler, result_file(out, built, "ida"), progress)
        result = run_ida(built, motions, settings, solver, execution)
    file = execution.save(result)

    if as_json:
        fragility = {
            name: {
                key: result[f"fragility_{key}"].sel(limit_state=name).item() for key in ("median", "dispersion", "note")
            }
            for name in result["limit_state"].values
        }
        batch_options.print_batch_json(result, file, {"period": result.attrs["scaling_period"], "fragility": fragility})
    else:
        show(*ida_summary(result))
    batch_options.finish(result, file, no_plots=no_plots)
