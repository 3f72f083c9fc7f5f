"""The design checks."""

import math
from pathlib import Path

import xarray as xr

from linksim.analysis.descriptions import describe_model
from linksim.api.shared.models import AnyModel, as_model
from linksim.api.shared.writing import ready_folder
from linksim.checks.check import DesignResult, check_design
from linksim.checks.sources import is_confirmed
from linksim.common import defaults
from linksim.common.errors import warn_of_result
from linksim.common.files import safe_name, write_new
from linksim.export.tables import write_csv
from linksim.results.variables import Variable, format_attributes
from linksim.studies.batch.dataset import described
from linksim.views.checks.connections import connection_data
from linksim.views.checks.report import design_report
from linksim.views.checks.tables import csv_tables
from linksim.views.checks.words import design_phrases, remark_line, scope, sections_of, verdict
from linksim.views.details import with_details

_VARIABLES = {
    "clause": Variable("check", None, "code and clause"),
    "name": Variable("check", None, "what is checked"),
    "member": Variable("check", None, "member, storey or building"),
    "combination": Variable("check", None, "governing load combination"),
    "demand": Variable("check", None, "demand, in the check's unit"),
    "capacity": Variable("check", None, "capacity, in the check's unit"),
    "unit": Variable("check", None, "unit of the demand and the capacity"),
    "ratio": Variable("check", "1", "demand over capacity"),
    "ok": Variable("check", None, "whether the check holds"),
}
_CONFIRMED = Variable("check", None, "whether the clause was read in the code's own text")
_COLUMN_VARIABLES = {
    "member": Variable("column", None, "column of a braced frame"),
    "compression": Variable("column", "kN", "compression by TBDY 9.8.6.4"),
    "ratio": Variable("column", "1", "highest ratio by TBDY 9.8.6.4"),
    "compression_all_links": Variable("column", "kN", "compression with all links above yielding"),
    "ratio_all_links": Variable("column", "1", "highest ratio with all links above yielding"),
}
_SECTION = Variable("check", None, "the member's section")
_CONNECTION_VARIABLES = {
    "kind": Variable("connection", None, "kind of connection; its forces are demands, not checks"),
    "clause": Variable("connection", None, "code and clause"),
    "member": Variable("connection", None, "member, or a collector's line of frames"),
    "section": Variable("connection", None, "the member's section"),
    "node": Variable("connection", None, "node"),
    "elevation": Variable("connection", "m", "height of the node"),
    "compression": Variable("connection", "kN", "required strength in compression"),
    "tension": Variable("connection", "kN", "required strength in tension"),
    "shear": Variable("connection", "kN", "required shear in the web's plane; at a support, along x"),
    "shear_across": Variable("connection", "kN", "required shear across the web; at a support, along y"),
    "moment": Variable("connection", "kNm", "required moment in the web's plane; at a support, in x-z"),
    "moment_across": Variable("connection", "kNm", "required moment across the web; at a support, in y-z"),
    "rotation": Variable("connection", "rad", "rotation that it must allow"),
}
_REMARKS = ("withheld", "not_checked", "warnings", "notes")


def check(
    model: AnyModel = defaults.MODEL, *, out: str | Path | None = None, plots: bool = True, lang: str = "en"
) -> xr.Dataset:
    """Every design check of TBDY 2018 and CYTHYE 2016, along the dimension `check`.

    The attribute `verdict` is "pass", "fail", or "inconclusive" when nothing fails but `withheld` is not empty: it
    lists the clauses that apply and were not checked, and the values that are not the code's. `scope` says what no
    verdict covers. `not_checked` lists all that is left out, `notes` what the checks rest on, and `warnings` what
    meets the code and may still be unsafe. Along `column` are the braced frames' column forces. `irregularities` names
    those of TBDY Table 3.6 that the building has.

    Along `connection` are the forces that connections must be designed for: demands, not checks.

    With `out`, the report and its CSV tables are written to that folder, in the language `lang`.
    """
    say, built = design_phrases(lang), as_model(model)
    folder = ready_folder(out)
    design = check_design(built)
    _warn_of_doubts(design)
    result = _as_dataset(design)
    if folder:
        report = write_new(
            folder / f"{safe_name(built.name)}-design.html", design_report(design, say, with_figure=plots)
        )
        tables = [
            str(write_csv(folder / f"{report.stem}-{name}.csv", table.headings, table.rows, say.language))
            for name, table in csv_tables(design, say).items()
        ]
        result = result.assign_attrs(report=str(report), tables=tables)
    return with_details(result, design)


def _warn_of_doubts(result: DesignResult) -> None:
    say = design_phrases("en")
    state, sentence = verdict(result, say)
    if state == "open" or result.refusal:
        warn_of_result(f"{sentence} See the attribute 'withheld'.")
    for remark in result.warnings:
        warn_of_result(remark_line(remark, say))


def _as_dataset(result: DesignResult) -> xr.Dataset:
    say = design_phrases("en")
    attributes = {
        **format_attributes("design"),
        **describe_model(result.model),
        "verdict": result.verdict,
        "scope": scope(result, say),
        "irregularities": list(result.earthquake.irregularities) if result.earthquake else [],
        **{key: [remark_line(remark, say) for remark in getattr(result, key)] for key in _REMARKS},
    }
    columns = {key: described(kind, [getattr(each, key) for each in result.checks]) for key, kind in _VARIABLES.items()}
    columns["confirmed"] = described(_CONFIRMED, [is_confirmed(each) for each in result.checks])
    sections, connections = sections_of(result), [connection_data(each) for each in result.connections]
    columns["section"] = described(_SECTION, [sections.get(each.member, "") for each in result.checks])
    for key, kind in _CONNECTION_VARIABLES.items():
        values = [math.nan if each[key] is None else each[key] for each in connections]
        columns[f"connection_{key}"] = described(kind, values)
    for key, kind in _COLUMN_VARIABLES.items():
        columns[f"column_{key}"] = described(kind, [getattr(each, key) for each in result.columns])
    return xr.Dataset(columns, attrs=attributes)
