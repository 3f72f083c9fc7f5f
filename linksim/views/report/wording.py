"""The words of a calculation report. It is signed, so it holds no advice on working linksim."""

import re
from dataclasses import dataclass, replace

from linksim.model.frame import Frame
from linksim.views.checks.words import DESIGN_PHRASES
from linksim.views.shared.language import Phrases, load_phrases
from linksim.views.shared.tables import Table

_MADE_NAME = re.compile(r"^(column|beam|brace)-(?=.)|(?<=.-)(middle|apex)$")


@dataclass(frozen=True)
class Wording:
    """The checks and the assessment use some keys differently, so each has its own phrases."""

    design: Phrases
    assessment: Phrases

    @classmethod
    def of(cls, language: str) -> "Wording":
        own = ("report", "warnings")
        return cls(
            load_phrases(language, "plots", *DESIGN_PHRASES, *own, signed=True),
            load_phrases(language, "plots", "conformity", "assessment", *own, signed=True),
        )


class Names:
    """Puts the names that linksim gives to members and nodes, such as column-A1-2, into the report's language."""

    def __init__(self, frame: Frame, say: Phrases) -> None:
        names = [member.name for member in frame.members] + [node.name for node in frame.nodes]
        made = set(filter(_MADE_NAME.search, names))
        self._names = {name: _MADE_NAME.sub(lambda word: say(f"named-{word[1] or word[2]}"), name) for name in made}
        self._in_text = re.compile("|".join(map(re.escape, sorted(made, key=len, reverse=True))) or "(?!)")

    def __call__(self, text: str) -> str:
        if text in self._names:
            return self._names[text]
        return self._in_text.sub(lambda name: self._names[name[0]], text) if " " in text else text

    def in_table(self, table: Table) -> Table:
        columns = [
            column._replace(values=[self(cell) if isinstance(cell, str) else cell for cell in column.values])
            for column in table.columns
        ]
        return replace(table, columns=columns, title=self(table.title))
