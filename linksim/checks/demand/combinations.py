"""The load combinations that a model's own load cases call for."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from linksim.checks.frame.loads import load_cases
from linksim.checks.frame.structure import Structure
from linksim.codes.cythye2016.combinations import load_combinations
from linksim.codes.load_factors import LoadFactors
from linksim.codes.tbdy2018.combinations import seismic_combinations

_SYMBOLS = {"dead": "G", "live": "Q", "snow": "S", "wind-x": "Wx", "wind-y": "Wy"}


@dataclass(frozen=True)
class Combination:
    clause: str
    factors: Mapping[str, float]  # by load case
    earthquake: float = 0.0

    @property
    def is_lateral(self) -> bool:
        return bool(self.earthquake) or any(case.startswith("wind") for case in self.factors)

    @property
    def name(self) -> str:
        """Without the earthquake, whose terms follow with its direction."""
        return "".join(term(factor, _SYMBOLS[case]) for case, factor in self.factors.items()).removeprefix("+")

    @property
    def full_name(self) -> str:
        return self.name + (term(self.earthquake, "E", "±") if self.earthquake else "")


def term(factor: float, symbol: str, sign: str = "") -> str:
    size = f"{abs(factor):.4g}"
    return (sign or ("+" if factor > 0 else "-")) + ("" if size == "1" else size) + symbol


def design_combinations(structure: Structure, sds: float | None) -> list[Combination]:
    """CYTHYE 5.3, with TBDY's in place of those that hold an earthquake. `sds` is None where there is none."""
    settings = structure.settings
    rows = [row for row in load_combinations(settings.method) if not row.earthquake]
    if sds is not None:
        rows += seismic_combinations(settings.method, sds, settings.half_live_load)
    return expand(structure, rows)


def expand(structure: Structure, rows: Iterable[LoadFactors]) -> list[Combination]:
    """Wind acts both ways. Absent load cases drop out, and so do the combinations that then repeat."""
    present = load_cases(structure.frame)
    found: dict[tuple[str, float], Combination] = {}
    for row in rows:
        gravity = {"dead": row.dead, "live": row.live, "snow": row.snow}
        winds = [{case: sign * row.wind} for case in ("wind-x", "wind-y") if case in present for sign in (1, -1)]
        for wind in winds if row.wind else [{}]:
            factors = {case: factor for case, factor in (gravity | wind).items() if factor and case in present}
            combination = Combination(row.clause, factors, row.earthquake)
            if factors or row.earthquake:
                found.setdefault((combination.name, row.earthquake), combination)
    return list(found.values())
