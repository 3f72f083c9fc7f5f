from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import linksim
from linksim.cli import options
from linksim.cli.output import print_json, show
from linksim.common.errors import InputError

_LEAVE_OUT = "Accept losing what cannot be carried over. The model then says so, and gets no pass."
_CASE = "Give a load pattern another case: dead, live, snow, wind or none. May be repeated."
_REDUCED = "Keep the direct analysis method's modifier of 0.8."


def command(
    file: Annotated[Path, Argument(metavar="FILE", help="SAP2000 (.s2k, .$2k) or ETABS (.e2k, .$et) text.")],
    leave_out: Annotated[bool, Option("--leave-out", help=_LEAVE_OUT)] = False,
    links: Annotated[
        list[str] | None, Option("--link", metavar="MEMBER", help="Make this member a link. May be repeated.")
    ] = None,
    not_links: Annotated[
        list[str] | None, Option("--not-link", metavar="NAME", help="Refuse a found link, or a bay's. May be repeated.")
    ] = None,
    cases: Annotated[list[str] | None, Option("--case", metavar="PATTERN=CASE", help=_CASE)] = None,
    reduced_stiffness: Annotated[bool, Option("--reduced-stiffness", help=_REDUCED)] = False,
    out: options.Out = Path(),
    no_plots: Annotated[bool, Option("--no-plots", hidden=True)] = False,  # every command that writes takes it
    language: options.Language = "en",
    as_json: options.AsJson = False,
) -> None:
    """Turn a SAP2000 or ETABS text model into a model file."""
    from linksim.views.importing.answer import import_json, import_summary

    model = linksim.import_model(
        file,
        leave_out=leave_out,
        links=links or (),
        not_links=not_links or (),
        cases=dict(map(_pattern_and_case, cases or ())),
        reduced_stiffness=reduced_stiffness,
        out=out,
    )
    if as_json:
        print_json(import_json(model.summary))
    else:
        show(*import_summary(model.summary, language))


def _pattern_and_case(given: str) -> tuple[str, str]:
    pattern, _, case = given.rpartition("=")
    if not pattern:
        raise InputError(f"--case: write the pattern and its case, as in WALLS=dead, not '{given}'.")
    return pattern, case
