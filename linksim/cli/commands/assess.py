import json
from typing import Annotated

from typer import Exit, Option

from linksim.cli import options, run_options, selection_options
from linksim.cli.output import NOT_CONVERGED, print_json, progress_bar, show, tell


def command(
    model: options.ModelName = options.DEFAULT_MODEL,
    level: options.Level = "DD-1",
    performance: Annotated[
        str | None,
        Option(
            "--performance", metavar="SH|KH|GO", help="The level to meet: KH at DD-1 and DD-2, else SH, by default."
        ),
    ] = None,
    site_spectrum: selection_options.SiteSpectrum = None,
    spectrum_units: selection_options.SpectrumUnits = None,
    suite: selection_options.Suite = selection_options.DEFAULT_SUITE,
    count: selection_options.Count = selection_options.DEFAULT_COUNT,
    max_factor: selection_options.MaxFactor = selection_options.DEFAULT_MAX_FACTOR,
    magnitude: selection_options.Magnitude = None,
    distance: selection_options.Distance = None,
    vs30: selection_options.Vs30 = None,
    mechanism: selection_options.Mechanism = None,
    allow_cut_off: selection_options.AllowCutOff = False,
    match: selection_options.Match = False,
    units: options.RecordUnits = None,
    dt: options.RecordStep = None,
    baseline: selection_options.Baseline = False,
    bandpass: selection_options.Bandpass = None,
    link_model: options.LinkModel = None,
    hardening: options.Hardening = None,
    damping: options.DampingForm = None,
    substeps: options.Substeps = 1,
    free_vibration: run_options.FreeVibration = 10.0,
    collapse_drift: run_options.CollapseDrift = 0.1,
    language: options.Language = "en",
    out: options.Out = options.DEFAULT_OUT,
    no_plots: options.NoPlots = False,
    as_json: options.AsJson = False,
) -> None:
    """The whole TBDY 2018 time-history procedure, from choosing records to a report."""
    from linksim.api.assessment import warn_of_doubts, with_statement, write_assessment
    from linksim.common.files import make_folder
    from linksim.model.loading import load_model
    from linksim.results import status
    from linksim.studies.assessment.request import Request
    from linksim.studies.assessment.study import Assessment
    from linksim.studies.assessment.verdict import unfinished_runs
    from linksim.studies.demands import by_label
    from linksim.studies.run import with_overrides
    from linksim.views.assessment.report import assessment_phrases, assessment_summary
    from linksim.views.assessment.words import withheld

    say = assessment_phrases(language)
    request = Request(
        level=level,
        performance=performance,
        spectrum_file=site_spectrum,
        spectrum_units=spectrum_units,
        suite=suite,
        count=count,
        max_factor=max_factor,
        filters=selection_options.filters_from(magnitude, distance, vs30, mechanism),
        allow_cut_off=allow_cut_off,
        match=match,
        units=units,
        dt=dt,
        processing=selection_options.processing_from(baseline, bandpass),
        substeps=substeps,
        free_vibration_s=free_vibration,
        collapse_drift=collapse_drift,
    )
    changed = with_overrides(load_model(model), link_model=link_model, hardening=hardening, damping=damping)
    assessment = Assessment(changed, request)
    make_folder(out)
    with progress_bar("Matching, then runs" if match else "Runs") as progress:
        result = with_statement(assessment.run(progress))
    file, report = write_assessment(result, out, say, plots=not no_plots)

    if as_json:
        warn_of_doubts(result)
        english = assessment_phrases("en")
        early = [result.isel(run=index) for index in unfinished_runs(result)]
        keys = {"record": "run_record"} | {key: key for key in ("orientation", "mass_shift", "status", "message")}
        print_json(
            {
                "verdict": result.attrs["verdict"],
                "withheld": withheld(result, english),
                "scope": result.attrs["scope"],
                "accidental_eccentricity": bool(result.attrs["accidental_eccentricity"]),
                "torsion_coefficient": result.attrs["torsion_coefficient"],
                "substeps": json.loads(result.attrs["options"])["substeps"],
                "pairs": result.sizes["record"],
                "records": [{"record": name, "scale": scale} for name, scale in by_label(result["scale"]).items()],
                "run_count": result.sizes["run"],
                "unfinished_runs": [{key: run[name].item() for key, name in keys.items()} for run in early],
                "min_spectrum_ratio": result.attrs["min_spectrum_ratio"],
                "mean_peak_plastic_rotation": by_label(result["mean_peak_plastic_rotation"]),
                "report": report,
                "file": file,
            }
        )
    else:
        show(*assessment_summary(result))
    tell(f"Report: {report}\nTables: {out / file.stem}-*.csv\nResults: {file}")
    if (result["status"] == status.NOT_CONVERGED).any():
        raise Exit(NOT_CONVERGED)
