"""Gives a command the flags of the groups in `flags`."""

import functools
import inspect
from collections.abc import Callable
from typing import Any

Arguments = dict[str, Any]
Group = Callable[..., Arguments]  # its parameters are flags, and it returns the arguments that they stand for
Command = Callable[..., None]


def with_flags(*groups: Group) -> Callable[[Command], Command]:
    """The command's `**shared` receives the groups' arguments, ready to be handed to its function in `linksim`."""
    flags_of = {group: inspect.signature(group).parameters for group in groups}

    def decorate(command: Command) -> Command:
        @functools.wraps(command)
        def with_arguments(**given: Any) -> None:
            shared: Arguments = {}
            for group, flags in flags_of.items():
                shared |= group(**{name: given.pop(name) for name in flags})
            command(**given, **shared)

        own = [each for each in inspect.signature(command).parameters.values() if each.kind is not each.VAR_KEYWORD]
        listed = [*own, *(flag for flags in flags_of.values() for flag in flags.values())]
        listed.sort(key=lambda each: each.name == "as_json")  # last in every command's help
        signature = inspect.Signature([each.replace(kind=each.KEYWORD_ONLY) for each in listed])
        with_arguments.__signature__ = signature  # type: ignore[attr-defined]
        with_arguments.__annotations__ = {each.name: each.annotation for each in listed}
        return with_arguments

    return decorate
