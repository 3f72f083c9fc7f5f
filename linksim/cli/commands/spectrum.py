from linksim.cli import options, selection_options
from linksim.cli.output import print_json, show, tell

_PERIODS = (0.0, 0.1, 0.2, 0.3, 0.5, 0.75, 1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 8.0)


def command(
    ss: selection_options.Ss = None,
    s1: selection_options.S1 = None,
    soil: selection_options.Soil = None,
    site_spectrum: selection_options.SiteSpectrum = None,
    spectrum_units: selection_options.SpectrumUnits = None,
    periods: selection_options.Periods = None,
    out: options.Out = options.DEFAULT_OUT,
    no_plots: options.NoPlots = False,
    as_json: options.AsJson = False,
) -> None:
    """TBDY 2018's horizontal and vertical design spectra, for any level's Ss and S1, or a site's own."""
    from linksim.analysis.design_spectrum import given_spectra
    from linksim.codes.tbdy2018.spectrum import TLD
    from linksim.common.files import make_folder
    from linksim.motions.target import check_floor
    from linksim.views.records.tables import design_spectrum_summary, floor_sentence, site_spectrum_summary

    target, site = given_spectra(ss, s1, soil, site_spectrum, spectrum_units)
    if not no_plots:
        make_folder(out)
    answer: dict[str, object] = {}
    summary = []
    if target:
        asked = selection_options.periods_from(periods, sorted({*_PERIODS, target.ta, target.tb}))
        vertical = [float(target.vertical(period)) if period <= TLD else None for period in asked]
        answer |= {"sds": target.sds, "sd1": target.sd1, "ta": target.ta, "tb": target.tb, "periods": asked}
        answer |= {"horizontal_g": target(asked), "vertical_g": vertical}
        summary += design_spectrum_summary(target, asked, vertical)
    if site:
        asked = selection_options.periods_from(periods, site.periods.tolist())
        if target:  # it is shown at periods that the file need not cover
            asked = [period for period in asked if site.periods[0] <= period <= site.periods[-1]]
        own = {"periods": asked, "horizontal_g": site(asked)}
        answer = own | answer | {"site_spectrum": own}
        summary += site_spectrum_summary(site, asked)
    if target and site:
        floor = check_floor(site, target)
        answer["site_spectrum_ratio"] = floor.ratio
        summary.append(floor_sentence(floor))

    if as_json:
        print_json(answer)
    else:
        show(*summary)
    if not no_plots:
        from linksim.views.records.plots import design_spectrum_figure
        from linksim.views.shared.figures import save_figure

        tell(f"Plot: {save_figure(design_spectrum_figure(target, site), out / 'design-spectrum.png')}")
