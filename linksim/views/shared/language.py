"""The words of reports, in English and Turkish.

Each report keeps its own file in `phrases/`, with the two languages side by side:

    runs.en = "{count} runs"
    runs.tr = "{count} analiz"
"""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from linksim.common.errors import InputError
from linksim.common.naming import option

LANGUAGES = ("en", "tr")
PHRASE_FOLDER = Path(__file__).with_name("phrases")


@dataclass(frozen=True)
class Phrases:
    """Call it with a phrase's key and the values of its {fields}. The answer is plain text, never markup."""

    language: str
    by_key: Mapping[str, str]

    def __call__(self, key: str, /, **values: object) -> str:
        return self.by_key[key].format(**values)

    def __contains__(self, key: str) -> bool:
        return key in self.by_key


def check_language(language: str) -> str:
    """The language's code in lower case."""
    code = language.strip().lower()
    if code not in LANGUAGES:
        raise InputError(f"{option('lang')}: there is no language '{language}'. Choose en (English) or tr (Turkish).")
    return code


def load_phrases(language: str, *names: str) -> Phrases:
    """The phrases of the files `phrases/NAME.toml`, and those of `base.toml`, which every report shares."""
    code = check_language(language)
    by_key: dict[str, str] = {}
    for name in ("base", *names):
        entries = tomllib.loads((PHRASE_FOLDER / f"{name}.toml").read_text(encoding="utf-8"))
        by_key |= {key: texts[code] for key, texts in entries.items()}
    return Phrases(code, by_key)
