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
    """The work goes on, but the user should know something.

    A signed report words it again from its `topic`, with the phrase warning-TOPIC, and names its `subject`.
    """

    def __init__(self, message: str, topic: str = "", subject: str = "") -> None:
        super().__init__(message)
        self.topic, self.subject = topic, subject


class ResultWarning(LinksimWarning):
    """What a result says of itself, for those who see only its numbers. A command prints it in its summary."""


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put a file's or a key's name before the message of any InputError raised inside."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}".strip()) from None


def warn(message: str, topic: str = "", subject: str = "") -> None:
    warnings.warn(LinksimWarning(message, topic, subject), stacklevel=3)


def warn_of_result(message: str) -> None:
    warnings.warn(message, ResultWarning, stacklevel=3)


@contextmanager
def noting_warnings(noted: list[LinksimWarning]) -> Iterator[None]:
    """Whoever reads a report must see what its author was warned of. Each warning still reaches the author, once."""
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", LinksimWarning)
            yield
    finally:
        for each in caught:
            if str(each.message) not in map(str, noted):
                if isinstance(each.message, LinksimWarning) and not isinstance(each.message, ResultWarning):
                    noted.append(each.message)
                warnings.warn_explicit(each.message, each.category, each.filename, each.lineno)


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
