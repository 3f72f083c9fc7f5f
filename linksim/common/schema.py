"""The building blocks of a file's tables, and what each says about a bad value."""

import functools
import math
import re
from collections.abc import Mapping
from numbers import Real
from typing import Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, model_validator

from linksim.common.errors import InputError, suggest


class Table(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, given: Any) -> Any:
        if isinstance(given, Mapping):
            known = _keys_of(cls)
            for key in given:
                if key not in known:
                    raise ValueError(f"unknown key {str(key)!r}. {suggest(str(key), known)}")
        return given


@functools.cache
def _keys_of(table: type[Table]) -> tuple[str, ...]:
    return tuple(field.alias or name for name, field in table.model_fields.items())


def within(low: float, high: float, unit: str = "", hint: str = "") -> BeforeValidator:
    """A finite number in a range wide enough for any real frame, so that what falls outside is a slip."""

    def check(value: Any) -> float:
        if isinstance(value, str) and re.fullmatch(r"\s*-?\d+,\d+\s*", value):
            raise ValueError(f"'{value}' has a decimal comma. Write {value.replace(',', '.')}, without quotes.")
        if isinstance(value, bool) or not isinstance(value, Real):
            raise ValueError(f"expected a number, found {str(value)[:40]!r}.")
        try:
            number = float(value)
        except OverflowError:
            number = math.inf
        if not low <= number <= high:
            advice = hint or (f"Is it in {unit}?" if unit and number > 0 else "")
            raise ValueError(f"{number:g} is outside {f'{low:g} to {high:g} {unit}'.strip()}. {advice}")
        return number

    return BeforeValidator(check)


def one_of(*choices: str) -> BeforeValidator:
    """One of these words, in any letter case."""
    return BeforeValidator(lambda value: pick(value, choices))


def pick(value: Any, choices: tuple[str, ...]) -> str:
    def fold(text: str) -> str:
        return re.sub(r"[\s_-]", "", text.replace("İ", "I").upper())

    if isinstance(value, str) and value in choices:
        return value
    for choice in choices:
        if fold(choice) == fold(str(value)):
            return choice
    hint = suggest(str(value), choices)
    listed = "" if hint.startswith("Choose") else f" The choices are {', '.join(choices)}."
    raise InputError(f"{str(value)[:40]!r} is not known. {hint}{listed}")
