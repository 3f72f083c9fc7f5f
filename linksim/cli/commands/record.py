from pathlib import Path
from typing import Annotated

from typer import Argument

from linksim.cli import options, selection_options
from linksim.cli.output import print_json, show, tell

_PERIODS = (0.1, 0.2, 0.5, 1.0, 2.0, 4.0)


def command(
    file: Annotated[str, Argument(metavar="FILE", help="A record file, or a shipped pair such as RSN1158.")],
    units: options.RecordUnits = None,
    dt: options.RecordStep = None,
    periods: selection_options.Periods = None,
    baseline: selection_options.Baseline = False,
    bandpass: selection_options.Bandpass = None,
    out: options.Out = options.DEFAULT_OUT,
    no_plots: options.NoPlots = False,
    as_json: options.AsJson = False,
) -> None:
    """A record's peaks, intensity, duration and response spectrum."""
    from dataclasses import asdict

    from linksim.common.files import make_folder, safe_name
    from linksim.motions.measures import measure
    from linksim.motions.reading.files import load_components
    from linksim.motions.spectra import response_spectrum
    from linksim.views.records.tables import record_summary

    asked = selection_options.periods_from(periods, _PERIODS)
    processing = selection_options.processing_from(baseline, bandpass)
    components = load_components(file, units=units, dt=dt, processing=processing)
    if not no_plots:
        make_folder(out)
    measures = [measure(each.acceleration_g, each.dt) for each in components]
    spectra = [response_spectrum(each.acceleration_g, each.dt, asked) for each in components]

    if as_json:
        rows = [
            {"name": each.name, "npts": len(each.acceleration_g), "dt": each.dt, **asdict(sizes), "psa_g": psa}
            for each, sizes, psa in zip(components, measures, spectra, strict=True)
        ]
        print_json({"periods": asked, "components": rows})
    else:
        show(*record_summary(components, measures, asked, spectra))
    if not no_plots:
        from linksim.views.records.plots import record_figure
        from linksim.views.shared.figures import save_figure

        name = safe_name(Path(components[0].source).name)
        tell(f"Plot: {save_figure(record_figure(components), out / f'{name}.png')}")
