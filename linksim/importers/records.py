"""The keys and values of one thing in a file, read so that a bad one gets its line and cause."""

import re
from collections.abc import Collection, Iterable, Iterator
from typing import Generic, NamedTuple, TypeVar

from linksim.common.errors import InputError
from linksim.parsing.document import NUMBER

Thing = TypeVar("Thing")

_NUMBER = re.compile(NUMBER)
_QUOTED = re.compile(r'"[^"]*"')
_WITH_MARK = re.compile(r"(?<![^\s=])[-+]?(\d*([.,])\d+(?:[eE][-+]?\d+)?)(?!\S)")
_LIKE_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_LARGEST = 1e36
_LONGEST_NAME = 60
_FLAGS = {"YES": True, "TRUE": True, "NO": False, "FALSE": False}
_NOTHING = {"NO", "NONE"}


class Range(NamedTuple):
    """Wide enough for any real structure, so that what falls outside is a slip."""

    least: float
    most: float
    unit: str = ""


def fold(word: str) -> str:
    """In capitals, as a Turkish Windows would also write it."""
    return word.upper().replace("İ", "I")


def shown(text: str) -> str:
    """Fit to stand in a name, a message or a comment."""
    text = text.strip()[:_LONGEST_NAME]
    return text if text.isprintable() else "".join(letter if letter.isprintable() else "_" for letter in text)


def fault(line: int, cause: str) -> InputError:
    return InputError(f"line {line}: {cause}")


def to_number(text: str, what: str, line: int) -> float:
    """With a decimal point or a decimal comma."""
    if not _NUMBER.fullmatch(text := text.strip()):
        raise fault(line, f"{what} must be a number, not '{shown(text)}'.")
    number = float(text.replace(",", ".").upper().replace("D", "E"))
    if abs(number) > _LARGEST:
        raise fault(line, f"{what} is {shown(text)}, which is too large.")
    return number if abs(number) > 1 / _LARGEST else 0.0


def refuse_grouped_thousands(lines: Iterable[tuple[int, str]]) -> None:
    """Neither program writes 1,250 among decimal points, or 1.250 among commas, but a person who edits the file may."""
    decimal_marks: set[str] = set()
    doubtful: dict[str, tuple[int, str]] = {}
    for line, text in lines:
        for number, mark in _WITH_MARK.findall(_QUOTED.sub(" ", text)):
            if _LIKE_THOUSANDS.fullmatch(number):
                doubtful.setdefault(mark, (line, number))
            else:
                decimal_marks.add(mark)
    for mark, (line, number) in doubtful.items():
        if decimal_marks and mark not in decimal_marks:
            usual = decimal_marks.pop()
            readings = f"{number.replace(mark, '')} or {number.replace(mark, usual)}"
            raise fault(line, f"'{number}' is unclear, since the file's decimal mark is '{usual}'. Write {readings}.")


class Record:
    """It remembers which keys were asked for, so that none is passed over unseen."""

    def __init__(self, line: int, fields: dict[str, str] | None = None) -> None:
        self.line = line
        self._fields = fields or {}
        self._lines: dict[str, int] = {}
        self._asked: set[str] = set()

    def extend(self, other: "Record") -> None:
        """Take in a further line about the same thing."""
        self._fields |= other._fields
        self._lines |= dict.fromkeys(other._fields, other.line)

    def has(self, key: str) -> bool:
        return key.upper() in self._fields

    def either(self, *keys: str) -> str:
        """Of a key's spellings in different versions, the one that is here."""
        return next(filter(self.has, keys), keys[0])

    def text(self, key: str, default: str | None = None) -> str:
        self._asked.add(key.upper())
        if (value := self._fields.get(key.upper()) or default) is None:
            raise self.fault(f"{key} is missing.")
        return value

    def word(self, key: str, default: str | None = None) -> str:
        return fold(self.text(key, default))

    def number(self, key: str, default: float | None = None) -> float:
        if default is not None and not self.has(key):
            return default
        return to_number(self.text(key), key, self._line_of(key))

    def size(self, key: str, default: float | None = None) -> float:
        """A number that cannot be negative, nor zero unless it has a default."""
        number = self.number(key, default)
        if number < 0 or (number == 0 and default is None):
            raise self.fault(f"{key} must be above zero, not {number:g}.", key)
        return number

    def quantity(self, key: str, unit: float, sound: Range, default: float | None = None) -> float:
        """In kN, m and t, from the file's `unit`. A default is in those already."""
        if default is not None and not self.has(key):
            return default
        if not sound.least <= (value := self.number(key) * unit) <= sound.most:
            limits = f"{sound.least:g} to {sound.most:g} {sound.unit}".strip()
            raise self.fault(f"{key} comes to {value:g}, which is outside {limits}.", key)
        return value

    def flag(self, key: str, default: bool = False) -> bool:
        if not self.has(key):
            return default
        if (word := self.word(key)) not in _FLAGS:
            raise self.fault(f"{key} must be Yes or No, not '{shown(self.text(key))}'.", key)
        return _FLAGS[word]

    def unasked(self, harmless: Collection[str]) -> Iterator[tuple[str, int]]:
        """The keys that say something, yet were neither read nor are known to be harmless, and their lines."""
        for key in sorted(self._fields.keys() - self._asked):
            if key not in harmless and fold(self._fields[key]) not in _NOTHING:
                yield shown(key), self._line_of(key)

    def fault(self, cause: str, key: str = "") -> InputError:
        return fault(self._line_of(key), cause)

    def _line_of(self, key: str) -> int:
        return self._lines.get(key.upper(), self.line)


class Named(Generic[Thing]):
    """Things of one kind, found by name in any letter case."""

    def __init__(self, kind: str) -> None:
        self._kind = kind
        self._things: dict[str, Thing] = {}
        self._folded: dict[str, Thing] = {}

    def __iter__(self) -> Iterator[Thing]:
        return iter(self._things.values())

    def add(self, name: str, thing: Thing, line: int) -> Thing:
        if name in self._things:
            raise fault(line, f"{self._kind} '{shown(name)}' is defined twice.")
        self._things[name] = self._folded[fold(name)] = thing
        return thing

    def get(self, name: str) -> Thing | None:
        return self._things[name] if name in self._things else self._folded.get(fold(name))

    def find(self, name: str, line: int) -> Thing:
        if (thing := self.get(name)) is None:
            raise fault(line, f"there is no {self._kind} '{shown(name)}'. Was the whole model exported?")
        return thing

    def named_in(self, record: Record, key: str) -> Thing:
        return self.find(record.text(key), record.line)
