from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import linksim
from linksim.cli import options
from linksim.cli.output import phrases, print_json, show


def command(
    file: Annotated[Path, Argument(metavar="FILE", help="The model file to write.")] = Path("building.toml"),
    from_model: Annotated[
        str | None, Option("--from", metavar="NAME", help="Copy this shipped model, such as ebf8.")
    ] = None,
    out: options.Out = Path(),
    language: options.Language = "en",
    as_json: options.AsJson = False,
) -> None:
    """Write a commented model file to start your own building from."""
    written = linksim.new(file, from_model=from_model, out=out).source
    if as_json:
        print_json({"file": written})
    else:
        show(phrases(language)("wrote_model", file=written))
