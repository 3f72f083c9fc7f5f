"""The HTML report of a design check."""

from collections import defaultdict
from typing import TYPE_CHECKING

from linksim.checks.check import DesignResult
from linksim.views.checks import connections, groups, irregularities, tables, words
from linksim.views.shared.language import Phrases
from linksim.views.shared.report import render_report

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def design_report(result: DesignResult, say: Phrases, *, with_figure: bool = True) -> str:
    return render_report(
        "design.html",
        say,
        result=result,
        words=words,
        tables=tables,
        irregularities=irregularities,
        sections=words.sections_of(result),
        groups=groups,
        connections=connections,
        figure=ratio_figure(result, say) if with_figure else None,
    )


def ratio_figure(result: DesignResult, say: Phrases) -> "Figure | None":
    from matplotlib.ticker import MaxNLocator

    from linksim.views.shared.figures import LIMIT_COLOUR, new_figure

    members = {member.name: member for member in result.model.frame.members}
    highest: dict[str, dict[int, float]] = defaultdict(dict)
    for check in result.checks:
        if check.member in members and check.combination and check.capacity:
            member = members[check.member]
            highest[member.role][member.storey] = max(highest[member.role].get(member.storey, 0), check.ratio)
    if not highest:
        return None
    with new_figure(3.0) as figure:
        axes = figure.subplots()
        for (role, by_storey), marker in zip(highest.items(), "os^D", strict=False):
            storeys = sorted(by_storey)
            axes.plot([by_storey[storey] for storey in storeys], storeys, marker=marker, markersize=4, label=say(role))
        axes.axvline(1, color=LIMIT_COLOUR, linestyle="--")
        axes.set(xlabel=say("ratio"), ylabel=say("storey"), xlim=(0, None))
        axes.yaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        figure.legend(loc="outside right upper")
    return figure
