"""The `linksim` program: gathers the commands, and turns errors into one message and an exit status."""

import gc
import importlib
import io
import logging
import os
import pkgutil
import re
import sys
import warnings
from collections.abc import Sequence
from typing import Annotated, Any

import typer

from linksim.cli import commands
from linksim.cli.output import BAD_INPUT, tell, tell_error, tell_notice, tell_warning, use_language
from linksim.common.cores import RARE_COLLECTION
from linksim.common.errors import InputError, LinksimWarning, ResultWarning
from linksim.common.naming import naming_flags
from linksim.common.version import __version__
from linksim.views.shared import second_process


def build_app() -> typer.Typer:
    app = typer.Typer(
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["--help", "-h"], "max_content_width": 110},
    )
    app.callback()(_common_options)
    for module in pkgutil.iter_modules(commands.__path__):
        command = importlib.import_module(f"{commands.__name__}.{module.name}").command
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=module.name)
        else:
            app.command(module.name)(command)
    return app


def program() -> None:
    """The entry point of a process that runs one command, and so may trim its own start and end."""
    gc.set_threshold(RARE_COLLECTION)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the matrices are small; cores serve whole runs better
    try:
        with second_process.allowed():
            main()
    finally:
        gc.freeze()


def main(arguments: Sequence[str] | None = None) -> None:
    # Given no list, the parser would expand *, [1], ~ and %NAME% in the arguments on Windows, even in quotes.
    arguments = sys.argv[1:] if arguments is None else arguments
    _never_fail_on_a_letter()
    use_language("en")
    log, handler = logging.getLogger("linksim"), _Notices()
    log.setLevel(logging.INFO)
    log.addHandler(handler)
    try:
        with warnings.catch_warnings(), naming_flags():
            _show_each_warning_once()
            build_app()(args=arguments, prog_name="linksim")
    except InputError as error:
        tell_error(error)
        sys.exit(BAD_INPUT)
    except MemoryError:
        tell_error("the memory ran out. Close other programs, or use a smaller model or a shorter record.")
        sys.exit(BAD_INPUT)
    except SystemExit as stop:
        if stop.code == BAD_INPUT:  # the parser has refused a flag, without showing its value
            for word in arguments:
                if re.fullmatch(r"(--[\w-]+=)?-?\d+,\d+", word):
                    tell(f"If {word} has a decimal comma, write {word.replace(',', '.')}.")
        raise
    finally:
        log.removeHandler(handler)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"linksim {__version__}")
        raise typer.Exit


def _common_options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Eccentrically braced steel frames in earthquakes. Start with: linksim run"""


def _never_fail_on_a_letter() -> None:
    """A Windows code page lacks some letters; a pipe then gets a stand-in, not a crash."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")


def _show_each_warning_once() -> None:
    shown: set[str] = set()

    def show(message: Warning | str, *details: Any, **named_details: Any) -> None:
        if str(message) not in shown:
            shown.add(str(message))
            tell_warning(message)

    warnings.simplefilter("always", LinksimWarning)
    warnings.simplefilter("ignore", ResultWarning)
    warnings.showwarning = show


class _Notices(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        tell_notice(record.getMessage())
