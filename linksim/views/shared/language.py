"""The words of reports, in English and Turkish.

Each report keeps its own file in `phrases/`, with the two languages side by side:

    runs.en = "{count} runs"
    runs.tr = "{count} analiz"

What tells the user how to work linksim goes in a phrase of its own, `advice-NAME`. It follows `remark-NAME`, or
`NAME`, everywhere but in a report that is signed.
"""

import functools
import re
import string
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from linksim.common.errors import InputError
from linksim.common.naming import option

LANGUAGES = ("en", "tr")
PHRASE_FOLDER = Path(__file__).with_name("phrases")

_POINT = re.compile(r"(?<=\d)\.(?=\d)")
# In a phrase, 0.6 and 1.25 are quantities and 9.8 is a clause: no phrase cites a code's first chapter.
_POINT_OF_A_QUANTITY = re.compile(r"(?<![\d.])([01]|\d+(?=\.0))\.(?=\d+(?!\.?\d))")
_NUMBERS_AS_TEXT = {"found", "limit", "given", "allowed", "hazard", "interpolated_hazard", "filters"}


@dataclass(frozen=True)
class Phrases:
    """Call it with a phrase's key and the values of its {fields}. The answer is plain text, never markup."""

    language: str
    by_key: Mapping[str, str]
    decimal_mark: str = "."

    def __call__(self, key: str, /, **values: object) -> str:
        if self.decimal_mark == ".":
            return self.by_key[key].format(**values)
        parts = []
        for words, field, style, _ in string.Formatter().parse(self.by_key[key]):
            text = format(values[field], style or "") if field else ""
            is_number = field and (field in _NUMBERS_AS_TEXT or not isinstance(values[field], str))
            parts += [_POINT_OF_A_QUANTITY.sub(rf"\1{self.decimal_mark}", words)]
            parts += [self.decimals(text) if is_number else text]
        return "".join(parts)

    def decimals(self, numbers: str) -> str:
        """With this language's decimal mark. The text must hold no clause and no name."""
        return _POINT.sub(self.decimal_mark, numbers)

    def __contains__(self, key: str) -> bool:
        return key in self.by_key


def check_language(language: str) -> str:
    """The language's code in lower case."""
    code = language.strip().lower()
    if code not in LANGUAGES:
        raise InputError(f"{option('lang')}: there is no language '{language}'. Choose en (English) or tr (Turkish).")
    return code


def load_phrases(language: str, *names: str, signed: bool = False) -> Phrases:
    """The phrases of the files `phrases/NAME.toml`, and those of `base.toml`, which every report shares.

    A `signed` report has no advice, and in Turkish it has decimal commas.
    """
    code = check_language(language)
    by_key: dict[str, str] = {}
    for name in ("base", *names):
        by_key |= {key: texts[code] for key, texts in _entries(name).items()}
    for key in [] if signed else [key for key in by_key if key.startswith("advice-")]:
        name = key.removeprefix("advice-")
        by_key[name if name in by_key else f"remark-{name}"] += f" {by_key[key]}"
    return Phrases(code, by_key, "," if signed and code == "tr" else ".")


@functools.cache
def _entries(name: str) -> Mapping[str, Mapping[str, str]]:
    return tomllib.loads((PHRASE_FOLDER / f"{name}.toml").read_text(encoding="utf-8"))
