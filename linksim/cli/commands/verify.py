from typing import Any

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import with_flags
from linksim.cli.output import exit_if_unconverged, print_json, show
from linksim.common import defaults


@with_flags(*flags.ONE_RUN, flags.files_without_plots)
def command(
    model: options.ModelName = options.DEFAULT_MODEL,
    record: options.Records = None,
    everything: options.Everything = False,
    language: options.Language = "en",
    as_json: options.AsJson = False,
    **shared: Any,
) -> None:
    """Run one record in linksim and in OpenSeesPy, and print both sets of peaks."""
    from linksim.views.details import details_of
    from linksim.views.verification.tables import verification_summary

    result = linksim.verify(model, record or defaults.RECORD, **shared)
    own, peer = details_of(result)
    differences = result["difference"].to_series().to_dict()
    if as_json:
        both = {"linksim": own, "opensees": peer, "differences": differences}
        print_json({"scale": result.attrs["scale"], **both, "file": result.attrs["file"]})
    else:
        notes = result.attrs["known_differences"]
        show(*verification_summary(own, peer, differences, notes, language, everything=everything))
    exit_if_unconverged(result, language)
