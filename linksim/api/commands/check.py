"""The design checks."""

import json
from dataclasses import asdict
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
_SECTION = Variable("check", None, "the member's section")
_REMARKS = ("withheld", "not_checked", "warnings", "notes")


def check(
    model: AnyModel = defaults.MODEL, *, out: str | Path | None = None, plots: bool = True, lang: str = "en"
) -> xr.Dataset:
    """Every design check of TBDY 2018 and CYTHYE 2016, along the dimension `check`.

    The attribute `verdict` is "pass", "fail", or "inconclusive" when nothing fails but `withheld` is not empty: it
    lists the clauses that apply and were not checked, and the values that are not the code's. `scope` says what no
    verdict covers. `not_checked` lists all that is left out, `notes` what the checks rest on, and `warnings` what
    meets the code and may still be unsafe. `irregularities` names those of TBDY Table 3.6 that the building has.

    Two attributes are JSON text: `column_forces`, of the braced frames' columns, and `connection_forces`, for which
    connections must be designed. The latter are demands, not checks.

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
        # As variables these would add dimensions, and `to_dataframe` would repeat every check along them.
        "column_forces": json.dumps([asdict(each) for each in result.columns], default=float),
        "connection_forces": json.dumps([connection_data(each) for each in result.connections], default=float),
    }
    columns = {key: described(kind, [getattr(each, key) for each in result.checks]) for key, kind in _VARIABLES.items()}
    columns["confirmed"] = described(_CONFIRMED, [is_confirmed(each) for each in result.checks])
    sections = sections_of(result)
    columns["section"] = described(_SECTION, [sections.get(each.member, "") for each in result.checks])
    return xr.Dataset(columns, attrs=attributes)
