from pathlib import Path
from typing import Annotated

from typer import Argument

import linksim
from linksim.cli import options
from linksim.cli.output import print_json, show


def command(
    file: Annotated[Path, Argument(metavar="FILE", help="The model file to write.")] = Path("building.toml"),
    out: options.Out = Path(),
    as_json: options.AsJson = False,
) -> None:
    """Write a commented model file to start your own building from."""
    written = linksim.new(file, out=out).source
    if as_json:
        print_json({"file": written})
    else:
        show(f'Wrote {written}. Edit it in any text editor, then look at it with: linksim show "{written}"')
