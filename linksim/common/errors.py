"""The errors and warnings that are meant for the user."""

import difflib
import importlib
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from types import ModuleType

_PACKAGES = {"cluster": "distributed", "matching": "reqpy-M", "opensees": "openseespy"}  # by extra


class InputError(ValueError):
    """Bad input. The message names the file, the place and the cause."""


class LinksimWarning(UserWarning):
    """The work goes on, but the user should know something."""


class ResultWarning(LinksimWarning):
    """What a result says of itself, for those who see only its numbers. A command prints it in its summary."""


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put a file's or a key's name before the message of any InputError raised inside."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}".strip()) from None


def warn(message: str) -> None:
    warnings.warn(message, LinksimWarning, stacklevel=3)


def warn_of_result(message: str) -> None:
    warnings.warn(message, ResultWarning, stacklevel=3)


def suggest(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest spelling, or lists the choices when they are few."""
    by_folded = {name.casefold(): name for name in known}
    near = difflib.get_close_matches(word.casefold(), by_folded, n=1)
    if near:
        return f"Did you mean '{by_folded[near[0]]}'?"
    if 0 < len(by_folded) <= 16:
        return f"Choose from: {', '.join(by_folded.values())}."
    return ""


def missing_extra(extra: str, purpose: str) -> InputError:
    return InputError(
        f"{purpose} needs the '{extra}' extra. Run: pip install {_PACKAGES[extra]} "
        f'(or, in the source folder, pip install ".[{extra}]")'
    )


def import_extra(module: str, extra: str, purpose: str) -> ModuleType:
    try:
        return importlib.import_module(module)
    except ImportError:
        raise missing_extra(extra, purpose) from None
