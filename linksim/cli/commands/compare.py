from typing import Any

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import with_flags
from linksim.cli.output import exit_if_unconverged, print_json, progress_bar, show, tell, tell_files
from linksim.common import defaults


@with_flags(flags.own_record, flags.reading, flags.scaling, flags.earthquake, flags.solver, flags.files)
def command(
    model: options.ModelName = options.DEFAULT_MODEL,
    record: options.Records = None,
    suite: options.Suite = None,
    hardening: options.Hardening = None,
    damping: options.DampingForm = None,
    everything: options.Everything = False,
    language: options.Language = "en",
    as_json: options.AsJson = False,
    **shared: Any,
) -> None:
    """The four short-link models side by side, by record and direction. Scales to Sa(T1) by default."""
    from linksim.views.comparison.answer import comparison_json
    from linksim.views.comparison.tables import comparison_phrases, comparison_summary, early_endings

    say = comparison_phrases(language)
    shared |= {"suite": suite, "hardening": hardening, "damping": damping, "lang": language}
    with progress_bar(say("bar_runs")) as progress:
        result = linksim.compare(model, record or defaults.RECORDS, progress=progress, **shared)
    if as_json:
        for sentence in early_endings(result, say):
            tell(sentence)
        print_json(comparison_json(result))
    else:
        show(*comparison_summary(result, say, everything=everything))
    tell_files(result, language)
    exit_if_unconverged(result, language)
