from typing import Annotated, Any

from typer import Option, Typer

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import Arguments, with_flags
from linksim.cli.output import phrases, print_json, show
from linksim.common import defaults

command = Typer(help="Write a model or a result for another program.", no_args_is_help=True, rich_markup_mode=None)

_Links = Annotated[
    list[str] | None, Option("--link", metavar="NAME", help="Keep only this link, or this bay's. May be repeated.")
]
_Members = Annotated[
    list[str] | None, Option("--member", metavar="NAME", help="Add this member's force histories. May be repeated.")
]


def _choice(links: _Links = None, members: _Members = None, out: options.OutBeside = None) -> Arguments:
    return {"links": links or (), "members": members or (), "out": out}


@command.command("excel")
@with_flags(_choice)
def excel(
    file: options.ResultFile, language: options.Language = "en", as_json: options.AsJson = False, **shared: Any
) -> None:
    """A result file as one Excel workbook, histories too."""
    path = linksim.export_excel(file, lang=language, **shared).attrs["file"]
    if as_json:
        print_json({"file": path})
    else:
        show(phrases(language)("wrote_workbook", path=path))


@command.command("csv")
@with_flags(_choice)
def csv(
    file: options.ResultFile, language: options.Language = "en", as_json: options.AsJson = False, **shared: Any
) -> None:
    """A result file as a folder of CSV files, histories too. With --lang tr they are for Turkish Excel."""
    written = linksim.export_csv(file, lang=language, **shared).attrs
    if as_json:
        print_json({"folder": written["folder"], "files": written["tables"]})
    else:
        show(phrases(language)("wrote_tables", count=len(written["tables"]), path=written["folder"]))


@command.command("opensees")
@with_flags(*flags.ONE_RUN, flags.files_without_plots)
def opensees(
    model: options.ModelName = options.DEFAULT_MODEL,
    record: options.Records = None,
    language: options.Language = "en",
    as_json: options.AsJson = False,
    **shared: Any,
) -> None:
    """A stand-alone OpenSeesPy script of the model under one record: by default, Kocaeli at DD-1."""
    path = linksim.export_opensees(model, record or defaults.RECORD, **shared).attrs["file"]
    if as_json:
        print_json({"file": path})
    else:
        show(phrases(language)("wrote_script", path=path))
