"""TBDY 2018 clauses 4.3.1 to 4.3.4: what each steel row of Table 4.1 is made of, and where it may be used."""

from typing import Literal, NamedTuple

from linksim.codes.tbdy2018.classes import STEEL_SYSTEMS, System, is_high_hazard

BRACED_ALONE_FROM = 0.75  # Eq 4.2 and 4.3, of the overturning moment
BRACED_LEAST_SHARE = 0.40  # Eq 4.2


class Parts(NamedTuple):
    braces: Literal["eccentric", "concentric", ""]
    moment_frames: bool
    ductility: Literal["high", "mixed", "limited"]  # mixed: braces of high ductility, and moment frames of limited


PARTS = {
    "C11": Parts("", True, "high"),
    "C12": Parts("eccentric", False, "high"),
    "C13": Parts("concentric", False, "high"),
    "C14": Parts("eccentric", True, "high"),
    "C15": Parts("concentric", True, "high"),
    "C16": Parts("", False, "high"),
    "C21": Parts("eccentric", True, "mixed"),
    "C22": Parts("concentric", True, "mixed"),
    "C31": Parts("", True, "limited"),
    "C32": Parts("concentric", False, "limited"),
    "C33": Parts("concentric", True, "limited"),
}


def is_dual(name: str) -> bool:
    return bool(PARTS[name].braces and PARTS[name].moment_frames)


def governing_row(name: str, braced_share: float) -> str:
    """Clauses 4.3.4.5 to 4.3.4.7: the row that gives R, D and BYS, by the braced frames' share of overturning."""
    if not is_dual(name):
        return name
    if PARTS[name].ductility == "high":
        return {"C14": "C12", "C15": "C13"}[name] if braced_share >= BRACED_ALONE_FROM else name
    return name if braced_share >= BRACED_ALONE_FROM else "C31"


def system_factors(name: str, braced_share: float, design_class: str) -> System:
    """R, D and the lowest BYS allowed, with clause 4.3.1.2 and the lower bound of Eq 4.2."""
    governing = governing_row(name, braced_share)
    row = STEEL_SYSTEMS[governing]
    if governing in ("C14", "C15") and braced_share <= BRACED_LEAST_SHARE:
        return row._replace(tallest_class=row.tallest_class + 1)
    return row._replace(tallest_class=2) if governing in ("C21", "C22") and design_class == "4" else row


def forbidding_clause(name: str, design_class: str, height_class: int) -> str | None:
    """The clause by which a building of this DTS and BYS may not have this system."""
    ductility, is_essential = PARTS[name].ductility, design_class.endswith("a")
    if ductility == "limited" and is_essential:
        return "4.3.4.1(a)"
    if ductility == "mixed" and is_essential and is_high_hazard(design_class) and height_class <= 6:
        return "4.3.4.1(b)"
    return "4.3.4.3" if name == "C31" and is_high_hazard(design_class) else None
