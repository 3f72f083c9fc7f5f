"""The parameters that a sweep varies, and the values that its variants take."""

import itertools
import json
import math
import re
import tomllib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Any

import numpy as np

from linksim.common.errors import InputError, at, suggest
from linksim.common.naming import on_command_line, option
from linksim.model.model import Model
from linksim.studies.batch.runs import MAX_RUNS

# Each short name's key in a building, and its unit.
SHORT_NAMES = {
    "link_length": ("bays.*.link_length_m", "m"),
    "link_section": ("bays.*.links", None),
    "hardening": ("links.hardening", "1"),
    "damping_ratio": ("damping.ratio", "1"),
}
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"


@dataclass(frozen=True)
class Parameter:
    name: str
    keys: tuple[str, ...]  # dotted keys of the model file, which all take its value
    values: tuple[Any, ...]  # the choices, or the two ends of a range
    is_range: bool = False

    @property
    def meaning(self) -> str:
        return self.name.replace("_", " ") if self.name in SHORT_NAMES else self.name

    @property
    def units(self) -> str | None:
        return SHORT_NAMES[self.name][1] if self.name in SHORT_NAMES else None


def read_parameters(model: Model, given: Mapping[str, Any]) -> list[Parameter]:
    """A value is a list, or text as on the command line: "A,B,C", "LOW:HIGH:COUNT" or "LOW:HIGH"."""
    if not given:
        example = "hardening=0,0.02,0.05" if on_command_line() else {"hardening": [0, 0.02, 0.05]}
        raise InputError(f"Name a parameter to vary, such as {option('vary', example)}")
    parameters: list[Parameter] = []
    for written, values in given.items():
        with at(f"{option('vary')} {written}"):
            name, keys = _name_and_keys(model, written.strip())
            for other in parameters:
                if any(_overlap(*pair) for pair in itertools.product(keys, other.keys)):
                    raise InputError(f"it sets what {other.name} sets.")
            parameters.append(Parameter(name, keys, *_read_values(values)))
    return parameters


def variant_count(parameters: Sequence[Parameter], samples: int | None) -> int:
    if samples is not None:
        if not isinstance(samples, Integral) or samples < 1:
            raise InputError(f"{option('samples')}: {samples} is not a whole number of 1 or more.")
        return int(samples)
    for parameter in parameters:
        if parameter.is_range:
            raise InputError(
                f"{option('vary')} {parameter.name}: a range needs a count, as in LOW:HIGH:5, or "
                f"{option('samples')} to draw from it."
            )
    return math.prod(len(parameter.values) for parameter in parameters)


def grid(parameters: Sequence[Parameter]) -> list[tuple[Any, ...]]:
    return list(itertools.product(*(parameter.values for parameter in parameters)))


def latin_hypercube(parameters: Sequence[Parameter], count: int, seed: int) -> list[tuple[Any, ...]]:
    """Each of `count` equal parts of every range is drawn from once. Choices are equally likely."""
    if not isinstance(seed, Integral) or seed < 0:
        raise InputError(f"{option('seed')}: {seed} is not a whole number of 0 or more.")
    generator, columns = np.random.default_rng(int(seed)), []
    for parameter in parameters:
        shares = (generator.random(count).argsort() + generator.random(count)) / count
        if parameter.is_range:
            low, high = parameter.values
            columns.append((low + shares * (high - low)).tolist())
        else:
            columns.append([parameter.values[int(share * len(parameter.values))] for share in shares])
    return list(zip(*columns, strict=True))


def labels(values: Sequence[Any]) -> np.ndarray:
    """Numbers stay numbers. Anything else is text, so that a list by storey is one label."""
    if all(type(value) in (int, float) for value in values):
        return np.array(values, float)
    return np.array([value if isinstance(value, str) else json.dumps(value, ensure_ascii=False) for value in values])


def _name_and_keys(model: Model, written: str) -> tuple[str, tuple[str, ...]]:
    if "." in written:
        if "/" in written:
            raise InputError("a result file cannot hold a name with a slash. Rename that part of the model.")
        return written, (written,)
    name = written.replace("-", "_").casefold()
    if name not in SHORT_NAMES:
        shown = [short.replace("_", "-") for short in SHORT_NAMES]
        raise InputError(f"this is no short name, nor a dotted key such as links.model. {suggest(written, shown)}")
    if name.startswith("link_") and not model.frame.links:
        raise InputError(f"{model.source} has no links.")
    if name == "link_section" and not model.tables.bays:
        return name, tuple(f"members.{link.name}.section" for link in model.frame.links)
    if name == "link_length" and not model.tables.bays:
        raise InputError(f"{model.source} is a general frame, whose nodes set its lengths. Vary nodes.NAME.at_m.")
    return name, (SHORT_NAMES[name][0],)


def _overlap(first: str, second: str) -> bool:
    return all("*" in steps or steps[0] == steps[1] for steps in zip(first.split("."), second.split("."), strict=False))


def _read_values(given: Any) -> tuple[tuple[Any, ...], bool]:
    if isinstance(given, str):
        text = given.strip()
        if ":" in text and not text.startswith(("[", "{")):
            return _read_range(text)
        given = _read_list(text)
    if not isinstance(given, Iterable) or isinstance(given, Mapping):
        raise InputError("give a list of values.")
    try:
        values = json.loads(json.dumps(list(given), default=lambda value: np.asarray(value).tolist()))
    except (TypeError, ValueError):
        raise InputError("a value must be a number, text, or a list or table of those.") from None
    if not values:
        raise InputError("give at least one value.")
    distinct, counts = np.unique(labels(values), return_counts=True)
    if counts.max() > 1:
        raise InputError(f"{distinct[counts.argmax()]} is given twice. Write decimals with a point.")
    return tuple(values), False


def _read_range(text: str) -> tuple[tuple[float, ...], bool]:
    found = re.fullmatch(rf"({_NUMBER}):({_NUMBER})(?::(\d{{1,9}}))?", text.replace(" ", ""))
    if not found or not -math.inf < float(found[1]) < float(found[2]) < math.inf:
        raise InputError(f"'{text}' is not LOW:HIGH or LOW:HIGH:COUNT, with decimal points and the lower number first.")
    low, high = float(found[1]), float(found[2])
    if found[3] is None:
        return (low, high), True
    if not 2 <= int(found[3]) <= MAX_RUNS:
        raise InputError(f"the count must be from 2 to {MAX_RUNS:,}.")
    # Rounded, so that 1.2 can be selected as 1.2.
    return tuple(float(f"{value:.12g}") for value in np.linspace(low, high, int(found[3]))), False


def _read_list(text: str) -> list[Any]:
    if text.startswith(("[", "{")):
        try:
            return list(tomllib.loads(f"values = [{text}]")["values"])
        except (ValueError, RecursionError):
            raise InputError("write lists and tables as in a model file, with commas between them.") from None
    words = [word.strip() for word in text.split(",")]
    if ";" in text or any(re.fullmatch(r"0\d+", word) for word in words):
        raise InputError(f"'{text}' looks like decimal commas. Write decimals with a point, and commas between values.")
    if not all(words):
        raise InputError(f"'{text}' has an empty value.")
    return [_read_word(word) for word in words]


def _read_word(word: str) -> Any:
    if re.fullmatch(r"[-+]?\d{1,15}", word):
        return int(word)
    return float(word) if re.fullmatch(_NUMBER, word) else {"true": True, "false": False}.get(word.lower(), word)
