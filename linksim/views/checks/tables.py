"""The tables of a design check, with numbers as numbers, for the report, the terminal and CSV files."""

from dataclasses import astuple

from linksim.checks.check import DesignResult
from linksim.common.units import MM
from linksim.views.checks import words
from linksim.views.checks.connections import connections_table
from linksim.views.shared.language import Phrases
from linksim.views.shared.tables import Table, table

Row = list[str | float | None]


def checks_table(result: DesignResult, say: Phrases) -> Table:
    sections = words.sections_of(result)
    keys = ("member", "clause", "check", "combination", "inputs", "demand", "capacity", "unit", "ratio", "result")
    rows: list[Row] = [
        [
            *(words.member_text(check, sections, say), words.check_clause(check, say), words.check_name(check, say)),
            *(
                say.decimals(check.combination),
                words.inputs_text(check, say),
                check.demand,
                check.capacity,
                check.unit,
                check.ratio,
            ),
            *(say("holds" if check.ok else "fails"), sections.get(check.member)),
        ]
        for check in result.checks
    ]
    return table(say("all_checks"), [say(key) for key in (*keys, "section")], rows)


def not_checked_table(result: DesignResult, say: Phrases) -> Table:
    rows: list[Row] = [
        [words.clause_text(remark.clause, say), words.remark_text(remark, say), member, say(kind)]
        for kind, remarks in (("withheld", result.withheld), ("outside", result.outside))
        for remark in remarks
        for member in remark.members or ("",)
    ]
    return table(say("not_checked"), [say("clause"), say("reason"), say("member"), say("result")], rows, text_columns=4)


def directions_table(result: DesignResult, say: Phrases) -> Table:
    headings = ["R", "D", "T, s", "Tp, s", "SaR, g", "VtE, kN", "Vtx, kN", "βtE", "βII", "λ"]
    rows: list[Row] = [
        [
            *(each.name, each.system.name, each.system.behaviour_factor, each.system.overstrength),
            *(each.period, each.design_period, each.acceleration, each.lateral_force_shear, each.modal_shear),
            *(each.scale, each.second_order_factor, each.spectrum_ratio),
        ]
        for each in (result.earthquake.directions if result.earthquake else ())
    ]
    return table(say("earthquake"), [say("direction"), say("system"), *headings], rows, text_columns=2)


def storeys_table(result: DesignResult, say: Phrases) -> Table:
    rows: list[Row] = []
    for each in result.earthquake.directions if result.earthquake else ():
        columns = (
            *(each.shears, each.drift_ratios, each.stability_indices),
            *(each.torsion_coefficients, each.stiffness_coefficients),
        )
        rows += [[each.name, storey, *map(float, row)] for storey, row in enumerate(zip(*columns, strict=True), 1)]
    return table(say("storeys"), [say("direction"), say("storey"), "V, kN", "Δ/h", "θII", "ηbi", "ηki"], rows)


def combinations_table(result: DesignResult, say: Phrases) -> Table:
    rows: list[Row] = [
        [words.clause_text(each.clause, say), say.decimals(each.full_name)] for each in result.combinations
    ]
    return table(say("combinations"), [say("clause"), say("combination")], rows, text_columns=2)


def sections_table(result: DesignResult, say: Phrases) -> Table:
    actions = ("compression", "strong-moment", "weak-moment")
    rows: list[Row] = [
        [section, grade, *(say(classes[action]) if classes else None for action in actions)]
        for (section, grade), classes in result.section_classes.items()
    ]
    headings = [say("section"), say("steel"), *(say(f"check-{action}") for action in actions)]
    return table(say("sections"), headings, rows, text_columns=5)


def link_classes_table(result: DesignResult, say: Phrases) -> Table:
    codes = list(dict.fromkeys(code for link in result.links for code in link.by_code))
    rows: list[Row] = []
    for link in result.links:
        limits = {code: say.decimals(f"{say(name)}: {limit:.3f}") for code, (name, limit) in link.by_code.items()}
        own = link.length, link.plastic_shear, link.plastic_moment, link.length_ratio, link.rotation
        rows.append([link.name, link.section, *own, *map(limits.get, codes)])
    headings = [say("link"), say("section"), "e, m", "Vp, kN", "Mp, kNm", "eVp/Mp", "γp"]
    headings += [code + ("" if code.startswith("TBDY") else words.UNCONFIRMED) for code in codes]
    return table(say("links"), headings, rows, text_columns=2)


def link_details_table(result: DesignResult, say: Phrases) -> Table:
    rows: list[Row] = []
    for link in result.links:
        sizes = *(link.stiffener_size or (None, None)), link.stiffener_spacing, link.hinge_stiffener_distance
        rows.append([link.name, *(size and size / MM for size in sizes), link.bracing_force])
    keys = ("link", "stiffener_width", "stiffener_thickness", "stiffener_spacing", "hinge_stiffener", "bracing_force")
    return table(say("link_details"), [say(key) for key in keys], rows)


def column_forces_table(result: DesignResult, say: Phrases) -> Table:
    rows: list[Row] = [list(astuple(column)) for column in result.columns]
    headings = [say("column"), "Pr, kN", say("ratio"), say("force_all_links"), say("ratio_all_links")]
    return table(say("column_forces"), headings, rows)


def csv_tables(result: DesignResult, say: Phrases) -> dict[str, Table]:
    """By the ending of the file's name. Empty ones are left out."""
    tables = {
        "checks": checks_table(result, say),
        "not-checked": not_checked_table(result, say),
        "storeys": storeys_table(result, say),
        "link-classes": link_classes_table(result, say),
        "link-details": link_details_table(result, say),
        "column-forces": column_forces_table(result, say),
        "connection-forces": connections_table(result.connections, say),
    }
    return {name: each for name, each in tables.items() if each.rows}
