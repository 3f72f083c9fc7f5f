from pathlib import Path
from typing import TYPE_CHECKING, Any

from typer import Exit

from linksim.cli import options, run_options, selection_options
from linksim.cli.output import NOT_CONVERGED, print_json, show, tell

if TYPE_CHECKING:
    import xarray as xr


def command(
    model: options.ModelName = options.DEFAULT_MODEL,
    record: run_options.Records = None,
    x: run_options.XFile = None,
    y: run_options.YFile = None,
    units: options.RecordUnits = None,
    dt: options.RecordStep = None,
    baseline: selection_options.Baseline = False,
    bandpass: selection_options.Bandpass = None,
    scale: run_options.Scale = None,
    scaling: run_options.ScalingMethod = None,
    level: options.Level = "DD-1",
    site_spectrum: selection_options.SiteSpectrum = None,
    spectrum_units: selection_options.SpectrumUnits = None,
    link_model: options.LinkModel = None,
    hardening: options.Hardening = None,
    damping: options.DampingForm = None,
    no_p_delta: options.NoPDelta = False,
    substeps: options.Substeps = 1,
    beta: run_options.Beta = 0.25,
    gamma: run_options.Gamma = 0.5,
    free_vibration: run_options.FreeVibration = 0.0,
    collapse_drift: run_options.CollapseDrift = 0.1,
    out: options.Out = options.DEFAULT_OUT,
    no_plots: options.NoPlots = False,
    as_json: options.AsJson = False,
) -> None:
    """Nonlinear time histories: by default, the 8-storey building under Kocaeli and Kobe at DD-1."""
    from linksim.analysis.dynamic.dynamics import Dynamics
    from linksim.analysis.dynamic.options import RunOptions
    from linksim.common.files import make_folder, safe_name
    from linksim.model.loading import load_model
    from linksim.results import status
    from linksim.results.storage import save_result
    from linksim.studies.run import run_scaled, with_overrides
    from linksim.studies.several_runs import check_runs
    from linksim.views.run import tables as run_tables

    settings = RunOptions(not no_p_delta, substeps, beta, gamma, free_vibration, collapse_drift)
    how = run_options.scaling_from(scale, scaling, level, site_spectrum, spectrum_units)
    motions = run_options.motions_from(record, x, y, units=units, dt=dt, baseline=baseline, bandpass=bandpass)
    changed = with_overrides(load_model(model), link_model=link_model, hardening=hardening, damping=damping)
    dynamics = Dynamics(changed, settings)
    check_runs(dynamics, motions, how)
    make_folder(out)

    answers: list[dict[str, Any]] = []
    peaks, written = [], []
    for motion in motions:
        result = run_scaled(dynamics, motion, how)
        path = save_result(result, out / f"{safe_name(changed.name)}-{safe_name(motion.name)}.h5")
        if as_json and result.attrs["status"] != status.COMPLETED:
            tell(f"{motion.name}: {run_tables.ending(result)}")
        elif not as_json:
            opening = [] if answers else [*run_tables.model_summary(result), *run_tables.limits_summary(result)]
            show(*opening, *run_tables.run_summary(result))
        written.append(f"Results: {path}")
        if not no_plots:
            from linksim.views.plots import save_plots

            written.append(f"{len(save_plots(result, out, path.stem))} plots: {out / path.stem}-*.png")
        answers.append(_answer(result, path))
        peaks.append(result.drop_dims(["time", "sample", "unknown"]))
        del result  # or two runs' histories would be in memory at once

    if as_json:
        print_json({"runs": answers})
    else:
        show(*run_tables.closing_summary(peaks))
    tell("\n".join(written))
    if any(answer["status"] == status.NOT_CONVERGED for answer in answers):
        raise Exit(NOT_CONVERGED)


def _answer(result: "xr.Dataset", path: Path) -> dict[str, Any]:
    from linksim.studies.demands import by_label, final_roof_displacement, peak_roof_displacement

    return {
        **{key: result.attrs[key] for key in ("record", "scale", "status", "steps", "solve_seconds")},
        "peak_roof_displacement": by_label(peak_roof_displacement(result)),
        "final_roof_displacement": by_label(final_roof_displacement(result)),
        "peak_plastic_rotation": by_label(result["peak_plastic_rotation"]),
        "peak_link_shear": by_label(result["peak_link_shear"]),
        "file": path,
    }
