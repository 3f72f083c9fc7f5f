from linksim.cli import options, selection_options
from linksim.cli.output import print_json, show, tell
from linksim.common.errors import InputError

_PERIODS = (0.0, 0.1, 0.2, 0.3, 0.5, 0.75, 1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 8.0)


def command(
    ss: selection_options.Ss = None,
    s1: selection_options.S1 = None,
    soil: selection_options.Soil = None,
    site_spectrum: selection_options.SiteSpectrum = None,
    periods: selection_options.Periods = None,
    out: options.Out = options.DEFAULT_OUT,
    no_plots: options.NoPlots = False,
    as_json: options.AsJson = False,
) -> None:
    """TBDY 2018's horizontal and vertical design spectra, for any level's Ss and S1."""
    from linksim.codes.tbdy2018.spectrum import TLD
    from linksim.common.files import make_folder
    from linksim.motions.target import check_floor, read_target, tbdy_target
    from linksim.views.record_tables import design_spectrum_summary, floor_sentence

    if ss is None or s1 is None or soil is None:
        raise InputError("Give the site with --ss, --s1 and --soil, such as: --ss 1.2 --s1 0.33 --soil ZC")
    target = tbdy_target(ss, s1, soil)
    site = read_target(site_spectrum) if site_spectrum else None
    floor = check_floor(site, target) if site else None
    asked = selection_options.periods_from(periods, sorted({*_PERIODS, target.ta, target.tb}))
    if not no_plots:
        make_folder(out)
    vertical = [float(target.vertical(period)) if period <= TLD else None for period in asked]

    if as_json:
        answer = {"sds": target.sds, "sd1": target.sd1, "ta": target.ta, "tb": target.tb, "periods": asked}
        answer |= {"horizontal_g": target(asked), "vertical_g": vertical}
        print_json(answer | ({"site_spectrum_ratio": floor.ratio} if floor else {}))
    else:
        show(*design_spectrum_summary(target, asked, vertical), *([floor_sentence(floor)] if floor else []))
    if not no_plots:
        from linksim.views.figures import save_figure
        from linksim.views.record_plots import design_spectrum_figure

        tell(f"Plot: {save_figure(design_spectrum_figure(target, site), out / 'design-spectrum.png')}")
