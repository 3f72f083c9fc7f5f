from typing import TYPE_CHECKING, Annotated, Any

from typer import Exit, Option

from linksim.cli import options, run_options, selection_options
from linksim.cli.output import NOT_CONVERGED, print_json, progress_bar, show, tell
from linksim.common.errors import InputError

if TYPE_CHECKING:
    import xarray as xr


def command(
    model: options.ModelName = options.DEFAULT_MODEL,
    record: run_options.Records = None,
    x: run_options.XFile = None,
    y: run_options.YFile = None,
    suite: Annotated[
        str | None, Option("--suite", metavar="NAME|DIR|ZIP", help="Every pair of a shipped suite, or of your own.")
    ] = None,
    units: options.RecordUnits = None,
    dt: options.RecordStep = None,
    baseline: selection_options.Baseline = False,
    bandpass: selection_options.Bandpass = None,
    scale: run_options.Scale = None,
    scaling: run_options.ScalingMethod = None,
    level: options.Level = "DD-1",
    site_spectrum: selection_options.SiteSpectrum = None,
    spectrum_units: selection_options.SpectrumUnits = None,
    hardening: options.Hardening = None,
    damping: options.DampingForm = None,
    no_p_delta: options.NoPDelta = False,
    substeps: options.Substeps = 1,
    language: options.CsvLanguage = "en",
    out: options.Out = options.DEFAULT_OUT,
    no_plots: options.NoPlots = False,
    as_json: options.AsJson = False,
) -> None:
    """The four short-link models side by side, by record and direction. Scales to Sa(T1) by default."""
    from linksim.analysis.dynamic.options import RunOptions
    from linksim.common.files import make_folder, safe_name
    from linksim.export.tables import write_csv
    from linksim.model.loading import load_model
    from linksim.motions.reading.files import load_suite
    from linksim.results import status
    from linksim.results.storage import save_result
    from linksim.studies.comparison import Comparison
    from linksim.studies.run import with_overrides
    from linksim.views.comparison.tables import comparison_sheet, comparison_summary, early_endings
    from linksim.views.shared.language import check_language

    language = check_language(language)
    how = run_options.scaling_from(scale, scaling, level, site_spectrum, spectrum_units, default="sa")
    changed = with_overrides(load_model(model), hardening=hardening, damping=damping)
    if suite is None:
        motions = run_options.motions_from(record, x, y, units=units, dt=dt, baseline=baseline, bandpass=bandpass)
    elif record or x or y:
        raise InputError("--suite replaces --record, --x and --y, so give it without them.")
    else:
        processing = selection_options.processing_from(baseline, bandpass)
        motions = load_suite(suite, units=units, dt=dt, processing=processing, singles=changed.frame.planar)
    comparison = Comparison(changed, motions, how, RunOptions(not no_p_delta, substeps))
    make_folder(out)
    with progress_bar("Runs") as progress:
        result = comparison.run(progress)
    file = save_result(result, out / f"{safe_name(changed.name)}-comparison.h5")
    sheet = comparison_sheet(result)
    table = write_csv(file.with_suffix(".csv"), sheet.headings, sheet.rows, language)

    if as_json:
        for sentence in early_endings(result):
            tell(sentence)
        print_json({"runs": _runs(result), "file": file})
    else:
        show(*comparison_summary(result))
    tell(f"Results: {file}\nTable: {table}")
    if not no_plots:
        from linksim.views.plots import save_plots

        tell(f"{len(save_plots(result, out, file.stem))} plots: {out / file.stem}-*.png")
    if (result["status"] == status.NOT_CONVERGED).any():
        raise Exit(NOT_CONVERGED)


def _runs(result: "xr.Dataset") -> list[dict[str, Any]]:
    from linksim.studies.demands import by_label, names

    runs = [result.sel(record=r, link_model=m) for r in names(result, "record") for m in names(result, "link_model")]
    return [
        {key: run[key].item() for key in ("record", "link_model", "scale", "status")}
        | {key: by_label(run[key]) for key in ("peak_roof_displacement", "peak_base_shear", "peak_plastic_rotation")}
        for run in runs
    ]
