from typing import Annotated, Any

from typer import Argument, Option

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import with_flags
from linksim.cli.output import phrases, tell, use_language


@with_flags(flags.own_record, flags.reading)
def command(
    model: Annotated[
        str, Argument(metavar="MODEL", help="A TOML file, the name of a shipped model, or a result file.")
    ] = options.DEFAULT_MODEL,
    port: Annotated[int, Option("--port", metavar="N", help="The port on 127.0.0.1. 0 takes a free one.")] = 0,
    no_browser: Annotated[bool, Option("--no-browser", help="Only print the address.")] = False,
    language: Annotated[
        str | None, Option("--lang", metavar="en|tr", help="The page's language, if not the browser's.")
    ] = None,
    **shared: Any,
) -> None:
    """Open a live page: change the model, and the run, the assessment and the checks follow."""
    say = phrases(use_language(language or "en"))
    page = linksim.serve(model, port=port, browser=not no_browser, lang=language, wait=False, **shared)
    tell(say("serving"))
    page.wait()
