from typing import Any

from typer import Typer

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import with_flags
from linksim.cli.output import print_json, show
from linksim.common import defaults

command = Typer(help="Write a model for another program.", no_args_is_help=True, rich_markup_mode=None)


@command.command("opensees")
@with_flags(*flags.ONE_RUN, flags.files_without_plots)
def opensees(
    model: options.ModelName = options.DEFAULT_MODEL,
    record: options.Records = None,
    as_json: options.AsJson = False,
    **shared: Any,
) -> None:
    """A stand-alone OpenSeesPy script of the model under one record: by default, Kocaeli at DD-1."""
    path = linksim.export_opensees(model, record or defaults.RECORD, **shared).attrs["file"]
    if as_json:
        print_json({"file": path})
    else:
        show(f"Script: {path}")
