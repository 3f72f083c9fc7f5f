"""One storey of each kind of bay, drawn in the bay's own plane."""

from collections.abc import Callable
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Piece:
    """A member between two points. 'left' and 'right' are on the columns, and '_' marks the floor below."""

    role: str
    suffix: str
    start: str
    end: str
    pins: tuple[str, ...] = ()


@dataclass(frozen=True)
class Drawing:
    pieces: list[Piece]
    points: dict[str, tuple[float, float]] = field(default_factory=dict)  # along the bay; below the floor


_PINNED_START, _PINNED_END, _PINNED = ("start",), ("end",), ("start", "end")


def _central_link(span: float, link: float) -> Drawing:
    pieces = [
        Piece("link", "", "a", "b"),
        Piece("beam", "{left}", "left", "a", _PINNED_START),
        Piece("beam", "{right}", "b", "right", _PINNED_END),
        Piece("brace", "{left}", "_left", "a", _PINNED_START),
        Piece("brace", "{right}", "_right", "b", _PINNED_START),
    ]
    return Drawing(pieces, {"a": ((span - link) / 2, 0), "b": ((span + link) / 2, 0)})


def _column_link(span: float, link: float) -> Drawing:
    pieces = [
        Piece("link", "", "a", "right"),
        Piece("beam", "{left}", "left", "a", _PINNED_START),
        Piece("brace", "{left}", "_left", "a", _PINNED_START),
    ]
    return Drawing(pieces, {"a": (span - link, 0)})


def _two_links(span: float, link: float) -> Drawing:
    pieces = [
        Piece("link", "{left}", "left", "a"),
        Piece("link", "{right}", "b", "right"),
        Piece("beam", "{left}", "a", "middle"),
        Piece("beam", "{right}", "middle", "b"),
        Piece("brace", "{left}", "_middle", "a", _PINNED_START),
        Piece("brace", "{right}", "_middle", "b", _PINNED_START),
    ]
    return Drawing(pieces, {"a": (link, 0), "middle": (span / 2, 0), "b": (span - link, 0)})


def _chevron(apex: str, brace_pins: tuple[str, ...]) -> list[Piece]:
    return [
        Piece("beam", "{left}", "left", "middle", _PINNED_START),
        Piece("beam", "{right}", "middle", "right", _PINNED_END),
        Piece("brace", "{left}", "_left", apex, brace_pins),
        Piece("brace", "{right}", "_right", apex, brace_pins),
    ]


def _vertical_link(span: float, link: float) -> Drawing:
    pieces = [Piece("link", "", "apex", "middle"), *_chevron("apex", _PINNED_START)]
    return Drawing(pieces, {"middle": (span / 2, 0), "apex": (span / 2, link)})


def _concentric(span: float, link: float) -> Drawing:
    return Drawing(_chevron("middle", _PINNED), {"middle": (span / 2, 0)})


def _diagonal(span: float, link: float) -> Drawing:
    return Drawing([Piece("beam", "", "left", "right", _PINNED), Piece("brace", "{left}", "_left", "right", _PINNED)])


def _x_braced(span: float, link: float) -> Drawing:
    """Each diagonal is one member: neither is counted on to hold the other out of their plane."""
    return Drawing([*_diagonal(span, link).pieces, Piece("brace", "{right}", "_right", "left", _PINNED)])


def _moment(span: float, link: float) -> Drawing:
    return Drawing([Piece("beam", "", "left", "right")])


DRAW: dict[str, Callable[[float, float], Drawing]] = {
    "central-link": _central_link,
    "column-link": _column_link,
    "two-links": _two_links,
    "vertical-link": _vertical_link,
    "concentric": _concentric,
    "x-braced": _x_braced,
    "diagonal": _diagonal,
    "moment": _moment,
}
