"""How a message names an option: by its argument in Python, and by its flag on the command line."""

from collections.abc import Iterator
from contextlib import contextmanager

# Any other flag is its argument's name, with hyphens.
_FLAGS = {
    "cases": "case",
    "distance_km": "distance",
    "file_format": "format",
    "free_vibration_s": "free-vibration",
    "from_model": "from",
    "fy_mpa": "fy",
    "fy_flange_mpa": "fy-flange",
    "length_m": "length",
    "link_models": "link-model",
    "links": "link",
    "members": "member",
    "not_links": "not-link",
    "records": "record",
    "roof_displacement_m": "to",
}

_on_command_line = False  # for the whole process, so that it holds in a study's threads too


def option(argument: str, value: object = None) -> str:
    """`option("max_sa", 2)` is max_sa=2 or --max-sa 2. Call it as the message is made, never on import."""
    if not _on_command_line:
        return argument if value is None else f"{argument}={value!r}"
    flag = "--" + _FLAGS.get(argument, argument.replace("_", "-"))
    if value is None or value is True:
        return flag
    return f"{flag} {','.join(map(str, value)) if isinstance(value, tuple) else value}"


def on_command_line() -> bool:
    """For the few messages whose advice differs by more than a name."""
    return _on_command_line


@contextmanager
def naming_flags() -> Iterator[None]:
    global _on_command_line
    before, _on_command_line = _on_command_line, True
    try:
        yield
    finally:
        _on_command_line = before
