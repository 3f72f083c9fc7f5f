"""The irregularities of a checked building, as a table, as sentences and as data."""

from dataclasses import asdict
from typing import Any

from linksim.checks.check import DesignResult
from linksim.checks.irregularities.finding import Irregularity
from linksim.views.shared.language import Phrases
from linksim.views.shared.tables import Table, table

_IRREGULAR_IF = {"A1": "> 1.2", "A2": "> 1/3", "A3": "> 0.2", "B1": "< 0.8", "B2": "> 2.0", "B3": "> 0"}
_SHOWN_NAMES = 3


def irregularities_table(result: DesignResult, say: Phrases) -> Table:
    headings = [say(f"irregularity{key}") for key in ("", "_found", "_figure", "_limit", "_place")]
    rows = [
        [
            *(f"{each.name} {say(each.name)}", say(f"irregularity_{each.found}")),
            *(say.decimals(_figure(each, say)), say.decimals(_IRREGULAR_IF[each.name]), _place(each, say)),
        ]
        for each in _all_six(result)
    ]
    return table(say("irregularities"), headings, rows, text_columns=len(headings))


def consequences(result: DesignResult, say: Phrases) -> list[str]:
    return [f"{each.name}: {say(f'follows_{each.name}')}" for each in _all_six(result) if each.found]


def irregularities_json(result: DesignResult, say: Phrases) -> list[dict[str, Any]]:
    return [{**asdict(each), "follows": say(f"follows_{each.name}") if each.found else ""} for each in _all_six(result)]


def _all_six(result: DesignResult) -> list[Irregularity]:
    return list(result.earthquake.regularity.values()) if result.earthquake else []


def _figure(irregularity: Irregularity, say: Phrases) -> str:
    if irregularity.name == "B3":
        return say("irregularity_count", count=len(irregularity.members))
    return ", ".join(f"{symbol} = {value:.3f}" for symbol, value in irregularity.figures.items()) or "-"


def _place(irregularity: Irregularity, say: Phrases) -> str:
    storey = f"{say('storey')} {irregularity.storey}" if irregularity.storey else ""
    names = [*irregularity.members[:_SHOWN_NAMES], "..." if irregularity.members[_SHOWN_NAMES:] else ""]
    return ", ".join(filter(None, [storey, irregularity.direction, *names]))
