"""The four stability methods side by side, for the terminal and as a JSON object."""

import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from rich.console import RenderableType

from linksim.checks.findings import Remark
from linksim.checks.stability_methods import ColumnResult, MethodResult
from linksim.common.naming import option
from linksim.common.units import MM
from linksim.views.checks import words
from linksim.views.shared.language import Phrases, load_phrases
from linksim.views.shared.screen import paragraph
from linksim.views.shared.stored import retold, title_retold
from linksim.views.shared.tables import number, table

_SHOWN_KINDS = 3
_QUANTITIES: dict[str, Callable[[ColumnResult], str]] = {
    "compression": lambda column: f"{column.compression:.1f}",
    "moment": lambda column: f"{column.moment:.2f}",
    "weak_moment": lambda column: f"{column.weak_moment:.2f}",
    "sway": lambda column: f"{column.sway / MM:.3f}",
    "length_factors": lambda column: "{:.2f}, {:.2f}".format(*column.length_factors),
    "strength": lambda column: number(column.compressive_strength),
    "ratio": lambda column: "not checked" if column.ratio is None else f"{column.ratio:.3f}",
}


def methods_summary(
    title: str, methods: Sequence[MethodResult], language: str, *, everything: bool
) -> Iterator[RenderableType]:
    say = load_phrases(language, "model")
    names = list(dict.fromkeys(name for method in methods for name in method.columns))

    def worst(name: str) -> float:
        ratios = [method.columns[name].ratio for method in methods if method.columns]
        return max(math.inf if ratio is None else ratio for ratio in ratios)

    twins = defaultdict(list)
    for name in names if everything else sorted(names, key=lambda name: -round(worst(name), 9)):
        twins[name if everything else _cells(name, methods, say)].append(name)
    shown = list(twins.values())[: None if everything else _SHOWN_KINDS]
    rows = [
        ["", say("may_be_used"), *(say("method_no" if method.refusal else "method_yes") for method in methods)],
        ["", say("largest_b2"), *(number(method.largest_amplifier) for method in methods)],
        ["", say("largest_ratio"), *(_largest_ratio(method, say) for method in methods)],
    ]
    for first, *others in shown:
        labels = [retold(first, say), say("twin_columns", count=len(others)) if others else ""]
        cells = itertools.zip_longest(labels, _cells(first, methods, say), fillvalue="")
        rows += [[label, *row] for label, row in cells]
    headings = [
        f"{retold(method.stability.replace('-', ' '), say)}, {retold(method.second_order, say)}".replace(" ", "\n")
        for method in methods
    ]
    yield table(
        say("methods", title=title_retold(title, language)), [say("method_column"), "", *headings], rows, text_columns=2
    )
    yield paragraph(say("methods_note"))
    if len(names) > (count := sum(map(len, shown))):
        yield paragraph(say("highest_columns", shown=count, count=len(names), option=option("all")))
    of_design = words.design_phrases(language)
    remarks = [Remark("CYTHYE 6", method.refusal) for method in methods if method.refusal]
    remarks += [note for method in methods for note in method.notes]
    yield from dict.fromkeys(words.remark_line(remark, of_design) for remark in remarks)


def _cells(name: str, methods: Sequence[MethodResult], say: Phrases) -> tuple[tuple[str, ...], ...]:
    """Of one column: a row for each quantity."""
    return tuple(
        (say(f"of_{key}"), *(retold(text(method.columns[name]), say) if method.columns else "-" for method in methods))
        for key, text in _QUANTITIES.items()
    )


def _largest_ratio(method: MethodResult, say: Phrases) -> str:
    ratios = [column.ratio for column in method.columns.values() if column.ratio is not None]
    if len(ratios) < len(method.columns):
        return retold("not checked", say)
    return number(max(ratios, default=None), 3)


def methods_json(methods: Sequence[MethodResult]) -> dict[str, Any]:
    keys = ("combination", "compression", "moment", "weak_moment", "sway", "length_factors", "compressive_strength")
    answers = [
        {
            "stability": method.stability,
            "second_order": method.second_order,
            "allowed": not method.refusal,
            "b2": method.largest_amplifier,
            "columns": {
                name: {key: getattr(column, key) for key in (*keys, "ratio")} for name, column in method.columns.items()
            },
        }
        for method in methods
    ]
    return {"methods": answers}
