"""What a chapter is made of. The page prints all of it, and the workbook takes the tables."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from linksim.views.checks.working import Line
from linksim.views.shared.tables import Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class Paragraph:
    text: str
    style: str = ""  # a class of the page's style sheet, such as note or fail


@dataclass(frozen=True)
class Points:
    title: str
    sentences: Sequence[str]
    style: str = ""


@dataclass(frozen=True)
class Picture:
    figure: "Figure"
    caption: str


@dataclass(frozen=True)
class Worked:
    """One check, from its inputs to its ratio."""

    title: str
    basis: str  # its clause and combination
    inputs: str
    lines: Sequence[Line]
    conclusion: str
    holds: bool


@dataclass(frozen=True)
class Sheet:
    """A table that is too long to print, and is in the workbook alone."""

    name: str
    table: Table


Part = Paragraph | Points | Picture | Worked | Table | Sheet


@dataclass(frozen=True)
class Chapter:
    title: str
    parts: Sequence[Part]
