"""A file's units of force and length."""

from dataclasses import dataclass

from linksim.importers.description import STANDARD_GRAVITY
from linksim.importers.records import fault, fold, shown

_POUND = 0.45359237e-3 * STANDARD_GRAVITY
_FORCES = {  # in kN
    "N": 1e-3,
    "KN": 1.0,
    "KGF": STANDARD_GRAVITY / 1000,
    "TONF": STANDARD_GRAVITY,
    "TON": STANDARD_GRAVITY,
    "LB": _POUND,
    "KIP": 1000 * _POUND,
}
_LENGTHS = {"MICRON": 1e-6, "MM": 1e-3, "CM": 1e-2, "M": 1.0, "IN": 0.0254, "FT": 0.3048}


@dataclass(frozen=True)
class Units:
    name: str
    force: float
    length: float

    @classmethod
    def named(cls, force: str, length: str, line: int) -> "Units":
        force, length = force.strip(), length.strip()
        for kind, name, known in (("force", force, _FORCES), ("length", length, _LENGTHS)):
            if fold(name) not in known:
                raise fault(line, f"'{shown(name)}' is not a unit of {kind}. The units are {', '.join(known)}.")
        return cls(f"{force} and {length}", _FORCES[fold(force)], _LENGTHS[fold(length)])

    def per(self, power: int) -> float:
        """Of a force over a power of length. Mass is force × s² over length."""
        return self.force / self.length**power

    @property
    def loads(self) -> tuple[float, ...]:
        """Of three forces and three moments."""
        return (self.force,) * 3 + (self.force * self.length,) * 3

    @property
    def springs(self) -> tuple[float, ...]:
        """Of three springs along axes and three about them, and of masses likewise."""
        return (self.per(1),) * 3 + (self.force * self.length,) * 3
