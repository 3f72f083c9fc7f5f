from typing import Annotated

from typer import Option

from linksim.cli import batch_options, options, run_options, selection_options
from linksim.cli.output import progress_bar, show, tell
from linksim.common.errors import InputError

_VARY = (
    "link-length, link-section, hardening, damping-ratio or a dotted key of the model file, and its values: "
    "A,B,C or LOW:HIGH:COUNT, or with --samples LOW:HIGH. Repeat it for more parameters."
)


def command(
    vary: Annotated[list[str], Option("--vary", metavar="NAME=VALUES", help=_VARY)],
    model: options.ModelName = options.DEFAULT_MODEL,
    samples: Annotated[
        int | None, Option("--samples", metavar="N", help="Draw this many variants, in place of the full grid.")
    ] = None,
    seed: Annotated[int, Option("--seed", metavar="N", help="The seed of --samples.")] = 0,
    records: run_options.Records = None,
    x: run_options.XFile = None,
    y: run_options.YFile = None,
    suite: batch_options.Suite = None,
    scale: run_options.Scale = None,
    level: options.Level = "DD-1",
    refit: Annotated[
        bool, Option("--refit", help="Scale the records afresh for each variant's period. Otherwise factors are held.")
    ] = False,
    collapse_drift: run_options.CollapseDrift = 0.1,
    no_p_delta: options.NoPDelta = False,
    substeps: options.Substeps = 1,
    units: options.RecordUnits = None,
    dt: options.RecordStep = None,
    baseline: selection_options.Baseline = False,
    bandpass: selection_options.Bandpass = None,
    workers: batch_options.Workers = None,
    scheduler: batch_options.Scheduler = None,
    language: options.CsvLanguage = "en",
    out: options.Out = options.DEFAULT_OUT,
    no_plots: options.NoPlots = False,
    as_json: options.AsJson = False,
) -> None:
    """Run the same records on many variants of a model.

    If it is stopped, the same command resumes it.
    """
    from linksim.analysis.dynamic.options import RunOptions
    from linksim.export.sweeps import write_sweep_csv
    from linksim.model.loading import load_model
    from linksim.motions.reading.files import load_suite
    from linksim.studies.batch.batch import Execution, result_file
    from linksim.studies.sweep.study import SweepSettings, run_sweep
    from linksim.views.batch.tables import sweep_summary
    from linksim.views.shared.language import check_language

    language = check_language(language)
    settings = SweepSettings(_by_name(vary), samples, seed, scale, level, refit)
    solver = RunOptions(not no_p_delta, substeps, collapse_drift=collapse_drift)
    built = load_model(model)
    if suite is None:
        motions = run_options.motions_from(records, x, y, units=units, dt=dt, baseline=baseline, bandpass=bandpass)
    elif records or x or y:
        raise InputError("--suite replaces --record, --x and --y, so give only one kind.")
    else:
        processing = selection_options.processing_from(baseline, bandpass)
        motions = load_suite(suite, units=units, dt=dt, processing=processing, singles=built.frame.planar)
    with progress_bar("Runs") as progress:
        execution = Execution(workers, scheduler, result_file(out, built, "sweep"), progress)
        result = run_sweep(built, motions, settings, solver, execution)
    file = execution.save(result)
    csv_file = write_sweep_csv(result, file.with_suffix(".csv"), language)

    if as_json:
        batch_options.print_batch_json(result, file, {"scaling": result.attrs["scaling"], "csv": csv_file})
    else:
        show(*sweep_summary(result))
    tell(f"Table: {csv_file}")
    batch_options.finish(result, file, no_plots=no_plots)


def _by_name(vary: list[str]) -> dict[str, str]:
    values: dict[str, str] = {}
    for text in vary:
        name, equals, given = text.partition("=")
        if not equals:
            raise InputError(f"--vary {text}: write it as NAME=VALUES, such as hardening=0,0.02,0.05")
        if name in values:
            raise InputError(f"--vary {name}: it is given twice. Give all its values at once, with commas between.")
        values[name] = given
    return values
