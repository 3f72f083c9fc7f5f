from typing import TYPE_CHECKING, Annotated, Any

from typer import Exit, Option

from linksim.cli import options, selection_options
from linksim.cli.output import NOT_CONVERGED, print_json, progress_bar, show, tell

if TYPE_CHECKING:
    from linksim.studies.sizing.study import Judged

_TARGET = "The largest mean plastic rotation. The default is each link's own limit: 0.08 for a short one."


def command(
    model: options.ModelName = options.DEFAULT_MODEL,
    target: Annotated[float | None, Option("--target", metavar="RAD", help=_TARGET)] = None,
    level: options.Level = "DD-1",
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
    units: options.RecordUnits = None,
    dt: options.RecordStep = None,
    baseline: selection_options.Baseline = False,
    bandpass: selection_options.Bandpass = None,
    substeps: options.Substeps = 1,
    out: options.Out = options.DEFAULT_OUT,
    no_plots: Annotated[bool, Option("--no-plots", help="Changes nothing: this command draws none.")] = False,
    as_json: options.AsJson = False,
) -> None:
    """Choose the lightest link sections that pass the checks and keep the mean rotation under a target."""
    from linksim.api.assessment import warn_of_doubts
    from linksim.common.errors import warn
    from linksim.common.files import make_folder, safe_name, write_new
    from linksim.model.loading import load_model, model_path, read_model_text
    from linksim.results import status
    from linksim.studies.assessment.request import Request
    from linksim.studies.sizing.rewriting import resized_text
    from linksim.studies.sizing.study import Sizing
    from linksim.views.assessment.report import assessment_phrases
    from linksim.views.sizing.tables import cautions, sizing_summary, verdict_line

    request = Request(
        level=level,
        spectrum_file=site_spectrum,
        spectrum_units=spectrum_units,
        suite=suite,
        count=count,
        max_factor=max_factor,
        filters=selection_options.filters_from(magnitude, distance, vs30, mechanism),
        allow_cut_off=allow_cut_off,
        units=units,
        dt=dt,
        processing=selection_options.processing_from(baseline, bandpass),
        substeps=substeps,
    )
    given, text = load_model(model), read_model_text(model_path(model))
    sizing = Sizing(given, request, target)
    make_folder(out)
    with progress_bar("Trials") as progress:
        sized = sizing.run(lambda count: progress(count, count + 1))
    after, file = sized.after, None
    if after.holds:
        file = write_new(out / f"{safe_name(given.name)}-sized.toml", resized_text(text, given, after.model, out))
        tell(f"Model: {file}")

    if as_json:
        warn_of_doubts(after.assessment)
        if sentences := cautions(sized):
            warn(" ".join(sentences))
        tell(verdict_line(sized))
        whole = {"verdict": after.verdict, "scope": assessment_phrases("en")("scope"), "met": after.holds}
        print_json({**whole, "before": _as_json(sized.before), "after": _as_json(after), "file": file})
    else:
        show(*sizing_summary(sized))
    if (after.assessment["status"] == status.NOT_CONVERGED).any():
        raise Exit(NOT_CONVERGED)


def _as_json(judged: "Judged") -> dict[str, Any]:
    from linksim.studies.demands import by_label
    from linksim.studies.steel_mass import steel_mass
    from linksim.views.assessment.report import assessment_phrases
    from linksim.views.assessment.words import remark_json, withheld
    from linksim.views.checks.words import design_phrases

    frame, keys = judged.model.frame, ("clause", "name", "member", "ratio")
    return {
        "sections": {link.name: link.section.name for link in frame.links},
        "mean_peak_plastic_rotation": by_label(judged.assessment["mean_peak_plastic_rotation"]),
        "steel_t": steel_mass(frame.members),
        "failed_checks": [{key: getattr(check, key) for key in keys} for check in judged.design.failures],
        "verdict": judged.assessment.attrs["verdict"],
        "check_verdict": judged.design.verdict,
        "withheld": [
            *(remark_json(remark, design_phrases("en")) for remark in judged.design.withheld),
            *withheld(judged.assessment, assessment_phrases("en")),
        ],
    }
