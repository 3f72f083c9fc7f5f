from typing import Annotated, Any

from typer import Option

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import with_flags
from linksim.cli.output import exit_if_unconverged, phrases, print_json, progress_bar, show, tell_files
from linksim.common import defaults
from linksim.common.errors import InputError

_VARY = (
    "link-length, link-section, hardening, damping-ratio or a dotted key of the model file, and its values: "
    "A,B,C or LOW:HIGH:COUNT, or with --samples LOW:HIGH. Repeat it for more parameters."
)


@with_flags(flags.own_record, flags.reading, flags.solver, flags.batch, flags.files)
def command(
    vary: Annotated[list[str], Option("--vary", metavar="NAME=VALUES", help=_VARY)],
    model: options.ModelName = options.DEFAULT_MODEL,
    samples: Annotated[
        int | None, Option("--samples", metavar="N", help="Draw this many variants, in place of the full grid.")
    ] = None,
    seed: Annotated[int, Option("--seed", metavar="N", help="The seed of --samples.")] = 0,
    records: options.Records = None,
    suite: options.Suite = None,
    scale: options.Scale = None,
    level: options.Level = "DD-1",
    refit: Annotated[
        bool, Option("--refit", help="Scale the records afresh for each variant's period. Otherwise factors are held.")
    ] = False,
    everything: options.Everything = False,
    language: options.Language = "en",
    as_json: options.AsJson = False,
    **shared: Any,
) -> None:
    """Run the same records on many variants of a model.

    If it is stopped, the same command resumes it.
    """
    from linksim.views.batch.answer import sweep_json
    from linksim.views.batch.tables import sweep_summary

    shared |= {"suite": suite, "samples": samples, "seed": seed, "scale": scale, "level": level, "refit": refit}
    with progress_bar(phrases(language)("bar_runs")) as progress:
        result = linksim.sweep(
            model, _by_name(vary), records or defaults.RECORDS, lang=language, progress=progress, **shared
        )
    if as_json:
        print_json(sweep_json(result))
    else:
        show(*sweep_summary(result, language, everything=everything))
    tell_files(result, language)
    exit_if_unconverged(result, language)


def _by_name(vary: list[str]) -> dict[str, str]:
    values: dict[str, str] = {}
    for text in vary:
        name, equals, given = text.partition("=")
        if not equals:
            raise InputError(f"--vary {text}: write it as NAME=VALUES, such as hardening=0,0.02,0.05")
        if name in values:
            raise InputError(f"--vary {name}: it is given twice. Give all its values at once, with commas between.")
        values[name] = given
    return values
