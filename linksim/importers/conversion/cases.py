"""Which of linksim's load cases each load pattern joins."""

from collections.abc import Mapping

import numpy as np

from linksim.common.arrays import Floats
from linksim.common.errors import at
from linksim.common.naming import option
from linksim.common.schema import pick
from linksim.importers.description import Pattern
from linksim.importers.records import fold
from linksim.importers.remarks import Remarks

GRAVITY_CASES = ("dead", "live", "snow")
CHOICES = (*GRAVITY_CASES, "wind", "none")

_SMALL = 1e-6  # kN


def overrule_cases(patterns: list[Pattern], chosen: Mapping[str, str]) -> None:
    by_name = {pattern.name: pattern for pattern in patterns}
    for name, case in chosen.items():
        with at(option("cases")):
            same = [own for own in by_name if fold(own) == fold(name)]
            pattern = by_name[same[0] if same else pick(name, tuple(by_name))]
        with at(f"{option('cases')}: {pattern.name}"):
            pattern.case = pick(case, CHOICES)


def settle_cases(totals: Mapping[Pattern, Floats], remarks: Remarks) -> None:
    """Each loaded pattern ends in a case of the model, or in none. `totals` are their sums along x, y and z."""
    winds = sorted((own for own in totals if own.case == "wind"), key=lambda own: -np.hypot(*totals[own][:2]))
    for pattern in winds:
        x, y, _ = np.abs(totals[pattern])
        case = "wind-x" if x >= y else "wind-y"
        if max(x, y) < _SMALL or any(other.case == case for other in winds):
            wording = "Wind patterns other than the largest along x and the largest along y ({}) are left out."
            remarks.leave_out(wording, pattern.name, advice=f"Or give each the case none with {option('cases')}.")
            case = "none"
        pattern.case = case
    for pattern, total in totals.items():
        if pattern.case == "earthquake":
            remarks.note("linksim makes its own earthquake and notional loads, in place of {}.", pattern.name)
            pattern.case = "none"
        elif pattern.case == "other":
            pattern.case = _case_of_other(pattern, -total[2], remarks)


def _case_of_other(pattern: Pattern, weight: float, remarks: Remarks) -> str:
    if pattern.mass_factor:
        case = "dead" if pattern.mass_factor >= 1 else "live"
        remarks.note(
            f"Patterns of no known type that are in the mass source ({{}}) are taken as {case} load.", pattern.name
        )
        return case
    if pattern.combined or weight > _SMALL:
        wording = "Load patterns that are not dead, live, snow or wind ({}) are left out."
        remarks.leave_out(wording, pattern.name, advice=f"Or give each its case with {option('cases')}.")
    else:
        remarks.note(
            "Patterns of no known type that weigh nothing and are in no combination ({}) are not used.", pattern.name
        )
    return "none"


def weight_shares(patterns: list[Pattern]) -> dict[str, float]:
    """The shares of live load and snow in the seismic weight, where the mass source has them."""
    shares = {
        case: max((own.mass_factor for own in patterns if own.case == case), default=0) for case in ("live", "snow")
    }
    return {f"{case}_share": min(share, 1.0) for case, share in shares.items() if share}
