"""Design checks and remarks as text, in the units that engineers write."""

import re
from collections.abc import Iterable

from linksim.checks.check import DesignResult
from linksim.checks.findings import BUILDING, Check, Remark
from linksim.checks.irregularities.consequences import irregular_floors
from linksim.checks.sources import is_confirmed
from linksim.common.units import CM, MM, MPA
from linksim.views.shared.language import Phrases, load_phrases
from linksim.views.shared.tables import number

UNCONFIRMED = "†"
DESIGN_PHRASES = ("conformity", "connections", "groups", "design", "irregularities", "systems")

_SHOWN_MEMBERS = 6
_UNITS = {
    symbol: unit
    for unit, symbols in {
        ("MPa", MPA): ("E", "Fy", "Fe", "Fex", "Fey", "Fez", "Fcr", "Fcr,LT", "σbem"),
        ("cm²", CM**2): ("A", "Aw"),
        ("cm³", CM**3): ("Wp", "We"),
        ("mm", MM): ("b", "t", "ix", "iy", "ia", "a", "Δ"),
        ("m", 1.0): ("emax", "Lb,max", "L", "Lb", "Lp", "Lr", "Lcz", "e", "Σe", "h"),
        ("kN", 1.0): ("Pn", "Tn", "Vn", "Vr", "Vc", "V", "Vp", "Pr", "Pc", "Tr", "Tc"),
        ("kNm", 1.0): ("Mnx", "Mny", "Me", "Mp", "Mrx", "Mcx", "Mry", "Mcy", "ΣMpb", "ΣMpc", "ΣRyMp", "ΣMuv"),
        ("rad", 1.0): ("γp", "γmax", "θp"),
    }.items()
    for symbol in symbols
}


def design_phrases(language: str) -> Phrases:
    return load_phrases(language, *DESIGN_PHRASES)


def sections_of(result: DesignResult) -> dict[str, str]:
    """By member."""
    return {member.name: member.section.name for member in result.model.frame.members}


def symbol_unit(symbol: str) -> tuple[str, float]:
    """The unit in which it is printed, and that unit's size."""
    return _UNITS.get(symbol, ("", 1.0))


def shown_ratio(check: Check) -> float:
    """A failure never rounds down to 1.000."""
    return check.ratio if check.ok else max(check.ratio, 1.001)


def ratio_text(check: Check) -> str:
    return number(shown_ratio(check), 3)


def check_name(check: Check, say: Phrases) -> str:
    return say(f"check-{check.name}")


def amounts(check: Check) -> tuple[str, str, str]:
    """Demand, capacity and their unit."""
    unit, size = ("MPa", MPA) if check.unit == "kN/m²" else (check.unit, 1.0)
    return number(check.demand / size), number(check.capacity / size), unit


def input_terms(check: Check, say: Phrases) -> list[str]:
    units = map(symbol_unit, check.inputs)
    symbols = (say(f"symbol-{symbol}") if f"symbol-{symbol}" in say else symbol for symbol in check.inputs)
    terms = zip(symbols, check.inputs.values(), units, strict=True)
    return [f"{symbol} = {number(value / size)} {unit}".rstrip() for symbol, value, (unit, size) in terms]


def inputs_text(check: Check, say: Phrases) -> str:
    return say.decimals((", " if say.decimal_mark == "." else "; ").join(input_terms(check, say)))


def clause_text(clause: str, say: Phrases) -> str:
    """A clause is kept in English, such as "TBDY Table 4.1"."""
    return re.sub(r"CYTHYE|Table|Eq", lambda word: say(f"in_clause_{word[0]}"), clause)


def check_clause(check: Check, say: Phrases) -> str:
    return clause_text(check.clause, say) + ("" if is_confirmed(check) else UNCONFIRMED)


def member_text(check: Check, members: Iterable[str], say: Phrases) -> str:
    """`members` are the model's own names, which stay as they are."""
    if check.member in members:
        return check.member
    return say("building") if check.member == BUILDING else f"{say('storey')} {check.member.rpartition('-')[2]}"


def remark_text(remark: Remark, say: Phrases) -> str:
    if remark.name == "unmet":
        return say("remark-unmet", check=say(f"check-{remark.values['check']}"))
    values = dict(remark.values)
    if "key" in values and "quantity-other" in say:  # a signed report names the quantity, not the model's key
        quantity = "quantity-" + str(values["key"]).rpartition(".")[2]
        values["key"] = say(quantity if quantity in say else "quantity-other")
    return say(f"remark-{remark.name}", **values)


def remark_json(remark: Remark, say: Phrases) -> dict[str, object]:
    return {"clause": remark.clause, "name": remark.name, "text": remark_text(remark, say), "members": remark.members}


def remark_line(remark: Remark, say: Phrases) -> str:
    shown = (re.sub(r"^storey-(?=\d+$)", f"{say('storey')} ", name) for name in remark.members[:_SHOWN_MEMBERS])
    names, more = ", ".join(shown), len(remark.members) - _SHOWN_MEMBERS
    members = say("more_members", names=names, count=more) if more > 0 else names
    return f"{clause_text(remark.clause, say)}: {remark_text(remark, say)}" + (f" ({members})" if members else "")


def verdict(result: DesignResult, say: Phrases) -> tuple[str, str]:
    """pass, fail or open, and the sentences, which always state the scope."""
    state = "open" if result.verdict == "inconclusive" else result.verdict
    sentences = [say(f"verdict_{state}", count=len(result.checks), failed=len(result.failures))]
    if result.withheld:
        clauses = dict.fromkeys(clause_text(remark.clause, say) for remark in result.withheld)
        sentences.append(say("withheld_by", clauses="; ".join(clauses)))
    return state, " ".join([*sentences, scope(result, say)])


def scope(result: DesignResult, say: Phrases) -> str:
    frame = result.model.frame
    return scope_sentences(", ".join(irregular_floors(frame)), bool(frame.plans), say)


def scope_sentences(floor_irregularities: str, has_outlines: bool, say: Phrases) -> str:
    """What stays the engineer's under any verdict, and what A2 or A3 adds to it."""
    if not has_outlines:
        return f"{say('scope')} {say('remark-no-floor-outlines')}"
    return f"{say('scope')} {say('scope_floors', kinds=floor_irregularities)}" if floor_irregularities else say("scope")


def basis(result: DesignResult, say: Phrases) -> str:
    design = result.model.tables.design
    return say(
        "basis", method=say(design.method), stability=say(design.stability), second_order=say(design.second_order)
    )


def earthquake_summary(result: DesignResult, say: Phrases) -> list[str]:
    earthquake, design = result.earthquake, result.model.tables.design
    if earthquake is None:
        return []
    classes = say(
        "classes",
        use=earthquake.use_class,
        importance=design.importance,
        sds=earthquake.hazard.sds,
        sd1=earthquake.hazard.sd1,
        design=earthquake.design_class,
        height=earthquake.height,
        height_class=earthquake.height_class,
        weight=earthquake.weight,
        irregularities=", ".join(earthquake.irregularities) or say("none"),
    )
    return [classes, say(design.seismic_analysis, modes=earthquake.mode_count)]


def highest_of_each_kind(result: DesignResult) -> list[Check]:
    """For each role of member and each check; by clause too, apart from the member's own limit state."""
    roles = {member.name: member.role for member in result.model.frame.members}
    highest: dict[tuple[str, str, bool], Check] = {}
    for check in result.checks:
        kind = roles.get(check.member, ""), check.name, ";" in check.clause
        if kind not in highest or check.ratio > highest[kind].ratio * (1 + 1e-9):
            highest[kind] = check
    order = list(dict.fromkeys(role for role, _, _ in highest))
    return [highest[kind] for kind in sorted(highest, key=lambda kind: (order.index(kind[0]), kind[2]))]
