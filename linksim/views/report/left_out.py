"""What an import left out is kept in the model as English sentences. A Turkish report knows them by their wording."""

import functools
import re
from dataclasses import replace

from linksim.checks.check import DesignResult
from linksim.views.shared.language import Phrases, load_phrases


def left_out_text(sentence: str, say: Phrases) -> str:
    """A sentence that the user wrote stays as it is."""
    for key, wording in _wordings().items():
        if found := wording.fullmatch(sentence):
            names = {field: _and_more(text, say) for field, text in found.groupdict().items()}
            return load_phrases(say.language, "left_out")(key, **names)
    return sentence


def with_left_out_translated(design: DesignResult, say: Phrases) -> DesignResult:
    withheld = [
        replace(remark, values={"what": left_out_text(str(remark.values["what"]), say)})
        if remark.name == "left-out"
        else remark
        for remark in design.withheld
    ]
    return replace(design, withheld=withheld)


def _and_more(names: str, say: Phrases) -> str:
    found = re.fullmatch(r"(.*) and (\d+) more", names)
    return say("more_members", names=found[1], count=found[2]) if found else names


@functools.cache
def _wordings() -> dict[str, re.Pattern[str]]:
    english = load_phrases("en", "left_out").by_key
    return {
        key: re.compile(re.sub(r"\\\{(\w+)\\\}", r"(?P<\1>.*)", re.escape(text)))
        for key, text in english.items()
        if key.startswith("left-")
    }
