"""Results hold their words in English, and so do files of earlier releases. Other languages know them by wording."""

import functools
import re

from linksim.views.shared.language import Phrases, load_phrases

_MADE_NAME = re.compile(r"\b(column|beam|brace)-(?=[^\s-]+-\d)")


def retold(text: object, say: Phrases, phrase_file: str = "stored") -> str:
    """`text` in the language of `say`, if it is worded as an English phrase of that file. Else it stays as it is."""
    if say.language != "en":
        for wording, phrase in _wordings(say.language, phrase_file):
            if found := wording.fullmatch(str(text)):
                parts = found.groupdict().items()
                return phrase.format(
                    **{key: retold(part, say, key if key == "stored" else phrase_file) for key, part in parts}
                )
    return str(text)


def notice_retold(text: object, say: Phrases) -> str:
    """A warning, or a notice of progress. One of them ends with all that an import left out."""
    if say.language == "en":
        return str(text)
    openings = (words.partition("{")[0] for words in load_phrases("en", "left_out").by_key.values())
    before_each = rf"(?<=\. )(?={'|'.join(re.escape(words) for words in openings if ' ' in words)})"
    notice, *left_out = re.split(before_each, str(text))
    return retold(notice, say, "notices") + " ".join(retold(each.strip(), say, "left_out") for each in left_out)


def with_names_retold(sentence: str, say: Phrases) -> str:
    """Of the names that linksim gives to members, such as column-A1-2."""
    return _MADE_NAME.sub(lambda found: retold(f"{found[0]}?", say)[:-1], sentence)


def earthquake_retold(name: str, say: Phrases) -> str:
    """The country in a name such as "Kobe, Japan"."""
    place, comma, country = name.rpartition(", ")
    return place + comma + say(f"country-{country}") if f"country-{country}" in say else name


def title_retold(title: str, language: str) -> str:
    """That of a shipped model. Any other stays as it is."""
    english, other = (load_phrases(code, "titles").by_key for code in ("en", language))
    shipped = english.keys() - load_phrases("en").by_key.keys()
    return next((other[key] for key in shipped if english[key] == title), title)


@functools.cache
def _wordings(language: str, phrase_file: str) -> list[tuple[re.Pattern[str], str]]:
    """The longest first, since a shorter one may fit the same sentence."""
    english, other = (load_phrases(code, phrase_file).by_key for code in ("en", language))
    return [(_pattern(english[key]), other[key]) for key in sorted(english, key=lambda key: -len(english[key]))]


def _pattern(wording: str) -> re.Pattern[str]:
    seen: set[str] = set()

    def group(field: re.Match[str]) -> str:
        is_repeated = field[1] in seen
        seen.add(field[1])
        return f"(?P={field[1]})" if is_repeated else f"(?P<{field[1]}>.*?)"

    return re.compile(re.sub(r"\\\{(\w+)\\\}", group, re.escape(wording)))
