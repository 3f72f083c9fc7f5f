"""Flags whose one word holds several numbers."""

import math

from linksim.common.errors import InputError


def numbers(flag: str, text: str | None) -> list[float] | None:
    return None if text is None else [_number(flag, part) for part in text.split(",")]


def number_range(flag: str, text: str | None) -> tuple[float, float] | None:
    """Two numbers with a comma between them. An end left empty is open."""
    if text is None:
        return None
    ends = [end.strip() for end in text.split(",")]
    if len(ends) != 2:
        raise InputError(f"{flag} takes two numbers with a comma between them, and decimal points: not '{text}'.")
    low, high = _number(flag, ends[0] or "0"), _number(flag, ends[1]) if ends[1] else math.inf
    if low > high:
        raise InputError(f"{flag} {text}: give the lower number first, and write decimals with a point.")
    return low, high


def _number(flag: str, text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not 0 <= value < math.inf:
        raise InputError(f"{flag}: '{text}' is not a number of 0 or more.")
    return value
