"""Which clauses were read in the codes' own texts. docs/reference/design-checks.md says where."""

from linksim.checks.findings import Check

_CONFIRMED = ("TBDY ", "DBYBHY ", "CYTHYE 5", "CYTHYE 6", "CYTHYE 8.1", "CYTHYE 8.2", "CYTHYE 9.2", "CYTHYE 11.1")
_MISSING_FROM_THE_COPY = ("DBYBHY 4.8.4", "DBYBHY Eq 4.2c", "DBYBHY 4.3.2.1")


def is_confirmed(check: Check) -> bool:
    stocky_rolled_web = check.inputs.get("φ") == 1 or check.inputs.get("Ω") == 1.5  # CYTHYE 10.2.1(a)
    return all(
        (clause.startswith(_CONFIRMED) and clause not in _MISSING_FROM_THE_COPY)
        or (clause == "CYTHYE 10.2" and stocky_rolled_web)
        for clause in check.clause.split("; ")
    )
