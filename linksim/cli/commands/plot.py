from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from linksim.cli import options
from linksim.cli.output import print_json, show
from linksim.common.errors import at


def command(
    file: Annotated[Path, Argument(metavar="FILE", help="A result file (.h5).")],
    file_format: Annotated[str, Option("--format", metavar="png|pdf|svg", help="The format of the plots.")] = "png",
    out: Annotated[
        Path | None, Option("--out", metavar="DIR", help="The folder to write to, if not that of FILE.")
    ] = None,
    as_json: options.AsJson = False,
) -> None:
    """Draw the plots of a result file again."""
    from linksim.common.files import make_folder
    from linksim.results.storage import open_result
    from linksim.views.plots import checked_format, save_plots

    file_format = checked_format(file_format)
    result = open_result(file)
    make_folder(out or file.parent)
    with at(str(file)):
        paths = save_plots(result, out or file.parent, file.stem, file_format)
    if as_json:
        print_json({"files": paths})
    else:
        show(*map(str, paths))
