from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import linksim
from linksim.cli import options
from linksim.cli.output import print_json, show


def command(
    file: Annotated[Path, Argument(metavar="FILE", help="A result file (.h5).")],
    file_format: Annotated[str, Option("--format", metavar="png|pdf|svg", help="The format of the plots.")] = "png",
    out: Annotated[
        Path | None, Option("--out", metavar="DIR", help="The folder to write to, if not that of FILE.")
    ] = None,
    as_json: options.AsJson = False,
) -> None:
    """Draw the plots of a result file again."""
    figures = linksim.plot(file, out=out or file.parent, file_format=file_format)
    paths = [figure.get_label() for figure in figures.values()]
    if as_json:
        print_json({"files": paths})
    else:
        show(*map(str, paths))
