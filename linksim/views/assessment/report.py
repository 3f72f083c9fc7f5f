"""An assessment as an HTML report."""

import json

import xarray as xr

from linksim.studies.assessment.verdict import find_checks
from linksim.views.assessment import link_words, sheets, words
from linksim.views.shared.language import Phrases, load_phrases
from linksim.views.shared.report import render_report
from linksim.views.shared.stored import notice_retold


def assessment_phrases(language: str) -> Phrases:
    return load_phrases(language, "plots", "conformity", "assessment")


def assessment_page(result: xr.Dataset, say: Phrases, *, plots: bool = True) -> str:
    figures = {}
    if plots:
        from linksim.views.assessment.plots import report_figures

        figures = report_figures(result, say)
    return render_report(
        "assessment.html",
        say,
        result=result,
        checks=find_checks(result),
        warnings=[notice_retold(text, say) for text in json.loads(result.attrs["warnings"])],
        figures=figures,
        sheets=sheets,
        words=words,
        link_words=link_words,
    )
