from typing import Annotated

from typer import Option

import linksim
from linksim.cli import options
from linksim.cli.output import print_json, show


def command(
    file: options.ResultFile,
    file_format: Annotated[str, Option("--format", metavar="png|pdf|svg", help="The format of the plots.")] = "png",
    out: options.OutBeside = None,
    links: options.DrawnLinks = None,
    language: options.Language = "en",
    as_json: options.AsJson = False,
) -> None:
    """Draw the plots of a result file again."""
    figures = linksim.plot(file, links=links or (), out=out or file.parent, file_format=file_format, lang=language)
    paths = [figure.get_label() for figure in figures.values()]
    if as_json:
        print_json({"files": paths})
    else:
        show(*map(str, paths))
