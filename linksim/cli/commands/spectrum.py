from typing import Any

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import with_flags
from linksim.cli.output import print_json, show, tell_files
from linksim.cli.values import numbers


@with_flags(flags.site, flags.files)
def command(
    periods: options.Periods = None,
    everything: options.Everything = False,
    language: options.Language = "en",
    as_json: options.AsJson = False,
    **shared: Any,
) -> None:
    """TBDY 2018's horizontal and vertical design spectra, for any level's Ss and S1, or a site's own."""
    from linksim.views.records.answer import spectrum_json, spectrum_summary
    from linksim.views.records.tables import record_phrases

    result = linksim.spectrum(periods=numbers("--periods", periods), lang=language, **shared)
    if as_json:
        print_json(spectrum_json(result))
    else:
        show(*spectrum_summary(result, record_phrases(language), everything=everything))
    tell_files(result, language)
