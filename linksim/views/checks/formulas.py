"""The formulas of the checks, as a calculation report prints them.

A step is written in the symbols of `Check.inputs`, in the units of `words.symbol_unit`. It may also use those of the
member, from `working.py`, and earlier steps. It is printed only where it gives the check's own value, so one symbol
may have several steps. A check that has no entry is printed with its inputs, demand and capacity.
"""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import NamedTuple


class Step(NamedTuple):
    symbol: str
    expression: str
    power: int = 0  # of ten, which takes the inputs' units to the result's
    when: str = ""


class Formula(NamedTuple):
    demand: str  # the symbols of the check's two sides
    capacity: str
    steps: tuple[Step, ...]
    nominal: str = ""  # that of the strength before φ or Ω


def _strength(demand: str, capacity: str, nominal: str, *steps: Step) -> Formula:
    available = Step(capacity, f"{{φ}} × {{{nominal}}}"), Step(capacity, f"{{{nominal}}} / {{Ω}}")
    return Formula(demand, capacity, (*steps, *available), nominal)


def _interaction() -> Iterator[Step]:
    strong, weak = "{Mrx} / {Mcx}", "{Mry} / {Mcy}"
    for bending, axial in product((f"({strong} + {weak})", strong, weak), ("{Pr} / {Pc}", "{Tr} / {Tc}")):
        yield Step("Σ", f"{axial} + 8 / 9 × {bending}", when=f"{axial} ≥ 0.2")
        yield Step("Σ", f"0.5 × {axial} + {bending}", when=f"{axial} < 0.2")
    yield Step("Σ", f"{strong} + {weak}")


_ROOT = "√({E} / {Fy})"
_PLASTIC_MOMENT = Step("Mp", "{Fy} × {Wp}", -3)
_YIELD_MOMENT = Step("Me", "{Fy} × {We}", -3)
_SHEAR = _strength("Vr", "Vc", "Vn", Step("Vn", "0.6 × {Fy} × {Aw} × {Cv}", -1))
_PLATE = Formula(
    "b/t",
    "λmax",
    (
        Step("b/t", "{b} / {t}"),
        *(Step("λmax", f"{factor} × {_ROOT}") for factor in ("0.30", "0.38", "0.55", "0.64", "1.49")),
        *(Step("λmax", f"{factor} × {{E}} / {{Fy}}") for factor in ("0.038", "0.044")),
        Step("λmax", f"2.45 × (1 − 0.93 × {{Ca}}) × {_ROOT}", when="{Ca} ≤ 0.125"),
        Step("λmax", f"3.76 × (1 − 2.75 × {{Ca}}) × {_ROOT}", when="{Ca} ≤ 0.125"),
        Step("λmax", f"0.77 × (2.93 − {{Ca}}) × {_ROOT}", when="{Ca} > 0.125"),
        Step("λmax", f"1.12 × (2.33 − {{Ca}}) × {_ROOT}", when="{Ca} > 0.125"),
    ),
)

FORMULAS: Mapping[str, Formula] = {
    "tension": _strength("Tr", "Tc", "Tn", Step("Tn", "{Fy} × {A}", -1)),
    "compression": _strength(
        "Pr",
        "Pc",
        "Pn",
        Step("Lc/i", "{K} × {L} / {iy}", 3),
        Step("Lc/i", "{K} × {L} / {ix}", 3),
        Step("Fe", "π² × {E} / ({Lc/i})²"),
        Step("Fcr", "0.658^({Fy} / {Fe}) × {Fy}", when="{Fy} / {Fe} ≤ 2.25"),
        Step("Fcr", "0.877 × {Fe}", when="{Fy} / {Fe} > 2.25"),
        Step("Pn", "{Fcr} × {A}", -1),
    ),
    "strong-moment": _strength(
        "Mrx",
        "Mcx",
        "Mnx",
        _PLASTIC_MOMENT,
        _YIELD_MOMENT,
        Step("Lp", f"1.76 × {{iy}} × {_ROOT}", -3),
        Step("Mnx", "{Mp}", when="{Lb} ≤ {Lp}"),
        Step(
            "Mnx",
            "min({Mp}; {Cb} × ({Mp} − ({Mp} − 0.7 × {Me}) × ({Lb} − {Lp}) / ({Lr} − {Lp})))",
            when="{Lb} ≤ {Lr}",
        ),
        Step("Fcr,LT", "{Cb} × π² × {E} / ({Lb/its})² × √(1 + 0.078 × {J/(We ho)} × ({Lb/its})²)"),
        Step("Mnx", "{Fcr,LT} × {We}", -3, when="{Lb} > {Lr}"),
        Step("Mnx", "{Mp}"),
    ),
    "weak-moment": _strength(
        "Mry", "Mcy", "Mny", Step("Mny", "min({Fy} × {Wp}; 1.6 × {Fy} × {We})", -3), Step("Mny", "{Fy} × {Wp}", -3)
    ),
    "shear": _SHEAR,
    "weak-shear": _SHEAR,
    "interaction": Formula("Σ", "", tuple(_interaction())),
    "link-shear": _strength(
        "Vr",
        "Vc",
        "Vn",
        Step("Vp", "0.6 × {Fy} × {Aw}", -1, when="{Pr/Py} ≤ 0.15"),
        Step("Vp", "0.6 × {Fy} × {Aw} × √(1 − ({Pr/Py})²)", -1),
        _PLASTIC_MOMENT,
        Step("Mp", "{Fy} × {Wp} × (1 − {Pr/Py}) / 0.85", -3),
        Step("Vn", "min({Vp}; 2 × {Mp} / {e})"),
    ),
    "link-rotation": Formula(
        "γp",
        "γmax",
        (
            Step("γp", "{L} / {Σe} × {θp}"),
            Step("γmax", "0.08", when="{eVp/Mp} ≤ 1.6"),
            Step("γmax", "0.02", when="{eVp/Mp} ≥ 2.6"),
            Step("γmax", "0.08 − 0.06 × ({eVp/Mp} − 1.6)"),
        ),
    ),
    "link-at-column": Formula("e", "emax", (Step("emax", "1.6 × {Mp} / {Vp}"),)),
    "flange": _PLATE,
    "web": _PLATE,
    "wall": _PLATE,
    "unbraced-length": Formula(
        "Lb", "Lb,max", tuple(Step("Lb,max", f"{factor} × {{iy}} × {{E}} / {{Fy}}", -3) for factor in ("0.086", "0.17"))
    ),
    "strong-column": Formula("ΣMpb", "ΣMpc", (Step("ΣMpb", "1.1 × {ΣRyMp} + {ΣMuv}"),)),
    "panel-shear": _strength(
        "Vr",
        "Vc",
        "Vn",
        Step("Vn", "0.6 × {Fy} × {Aw}", -1, when="{Pr/Py} ≤ 0.4"),
        Step("Vn", "0.6 × {Fy} × {Aw} × (1.4 − {Pr/Py})", -1, when="{Pr/Py} > 0.4"),
    ),
    "drift": Formula("λδ/h", "", (Step("λδ/h", "{λ} × {R} / {I} × {Δ} / {h}", -3),)),
    "stability-index": Formula("θII", "θmax", (Step("θmax", "0.12 × {D} / {R}"),)),
}
