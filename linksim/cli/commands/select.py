from typing import Annotated

from typer import Option

from linksim.cli import options, selection_options
from linksim.cli.output import print_json, progress_bar, show, tell
from linksim.common.errors import warn


def command(
    period: Annotated[
        list[float],
        Option("--period", metavar="S", help="The building's main period. Repeat it for the other direction."),
    ],
    ss: selection_options.Ss = None,
    s1: selection_options.S1 = None,
    soil: selection_options.Soil = None,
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
    planar: Annotated[bool, Option("--planar", help="Choose single components, for a 2D analysis.")] = False,
    match: selection_options.Match = False,
    units: options.RecordUnits = None,
    dt: options.RecordStep = None,
    baseline: selection_options.Baseline = False,
    bandpass: selection_options.Bandpass = None,
    export: Annotated[
        str | None, Option("--export", metavar="at2|txt", help="Write the scaled records in this format.")
    ] = None,
    out: options.Out = options.DEFAULT_OUT,
    no_plots: options.NoPlots = False,
    as_json: options.AsJson = False,
) -> None:
    """Choose and scale a suite of records to TBDY 2.5."""
    from linksim.analysis.design_spectrum import given_target
    from linksim.codes.tbdy2018.spectrum import scaling_band
    from linksim.common.files import make_folder
    from linksim.export.records import checked_format, describe, export_suite
    from linksim.motions.reading.files import load_suite
    from linksim.motions.suites.matching import match_suite
    from linksim.motions.suites.selection import select_suite
    from linksim.views.records.tables import suite_summary

    file_format = None if export is None else checked_format(export)
    band = scaling_band(*period)
    target = given_target(ss, s1, soil, site_spectrum, spectrum_units)
    filters = selection_options.filters_from(magnitude, distance, vs30, mechanism)
    processing = selection_options.processing_from(baseline, bandpass)
    candidates = load_suite(suite, units=units, dt=dt, processing=processing, singles=planar)
    if file_format or not no_plots:
        make_folder(out)
    chosen = select_suite(
        candidates,
        target,
        band,
        count=count,
        max_factor=max_factor,
        filters=filters,
        planar=planar,
        allow_cut_off=allow_cut_off,
    )
    if match:
        with progress_bar("Matching") as progress:
            chosen = match_suite(chosen, progress)
    folder = export_suite(chosen, out, file_format) if file_format else None

    if as_json:
        for shortfall in chosen.shortfalls:
            warn(f"The suite does not comply. {shortfall}")
        records = [describe(m) | {"scale": f} for m, f in zip(chosen.motions, chosen.factors, strict=True)]
        print_json(
            {
                "complies": chosen.complies,
                "shortfalls": [{"kind": each.kind, "message": str(each)} for each in chosen.shortfalls],
                "band": chosen.band,
                "min_spectrum_ratio": chosen.min_ratio,
                "overshoot": chosen.overshoot,
                "records": records,
                "folder": folder,
            }
        )
    else:
        show(*suite_summary(chosen))
    if folder:
        tell(f"Scaled records: {folder}")
    if not no_plots:
        from linksim.views.records.plots import suite_figure
        from linksim.views.shared.figures import save_figure

        tell(f"Plot: {save_figure(suite_figure(chosen), (folder or out) / 'suite-spectra.png')}")
