"""A pushover, for the terminal and for CSV."""

import math

import numpy as np
import xarray as xr
from rich.console import RenderableType
from rich.text import Text

from linksim.results.members import ROUND_OFF, yield_order
from linksim.results.status import COMPLETED
from linksim.views.shared.language import Phrases, load_phrases
from linksim.views.shared.screen import first, paragraph, some
from linksim.views.shared.stored import retold, title_retold
from linksim.views.shared.tables import Column, Table, alarm, table

_SHOWN_EVENTS = 5
_SHOWN_MEMBERS = 4


def pushover_summary(result: xr.Dataset, language: str, *, everything: bool) -> list[RenderableType]:
    say = load_phrases(language, "terminal", "pushover")
    attrs, roof, shear = result.attrs, result["roof_displacement"].values, result["pushed_base_shear"].values
    peak = int(np.abs(shear).argmax())
    curve = {"end": roof[-1], "peak": shear[peak], "at": roof[peak], "last": shear[-1]}
    how = {"pattern": retold(attrs["pattern"], say), "p_delta": say(f"with{'out' * (not attrs['p_delta'])}_p_delta")}
    parts = [
        paragraph(title_retold(attrs["title"], language)),
        paragraph(say("pushed", direction=attrs["direction"], **curve, **how)),
    ]
    if attrs["status"] != COMPLETED:
        parts.append(paragraph(f"{say('ending_not-converged')}. {retold(attrs['message'], say)}", alarming=True))
    parts += ["", *_yield_summary(result, say, everything=everything)]
    for kind in ("yield", "buckling"):
        ratios = result[f"member_{kind}_ratio"]
        if count := int((ratios > 1 + ROUND_OFF).sum()):
            text = say(f"past_{kind}", count=count, worst=retold(ratios.idxmax().item(), say))
            parts.append(paragraph(text, alarming=True))
    if math.isfinite(start := attrs["overstress_displacement"]):
        is_early = abs(start) < abs(attrs["target_displacement"])
        parts.append(paragraph(say("overstated_early" if is_early else "overstated", start=start), alarming=True))
    return [*parts, "", *_target_summary(result, say, everything=everything)]


def pushover_sheet(result: xr.Dataset, language: str) -> Table:
    say = load_phrases(language, "terminal", "pushover")
    variables = {"roof_heading": "roof_displacement", "base_shear_axis": "pushed_base_shear"}
    return Table([Column(say(key), result[name].values) for key, name in variables.items()])


def _yield_summary(result: xr.Dataset, say: Phrases, *, everything: bool) -> list[RenderableType]:
    events, more = first(yield_order(result), _SHOWN_EVENTS, say, everything=everything)
    most = result.sizes["member"] if everything else _SHOWN_MEMBERS
    rows = [
        (str(number), some(event.members, most, say), f"{event.displacement:.4f}", f"{event.base_shear:.1f}")
        for number, event in enumerate(events, 1)
    ]
    headings = ["", say("members"), say("roof"), say("base_shear_axis")]
    return [table(say("yield_order"), headings, rows, text_columns=2) if rows else say("nothing_yields"), *more]


def _target_summary(result: xr.Dataset, say: Phrases, *, everything: bool) -> list[RenderableType]:
    if not math.isfinite(result.attrs["target_displacement"]):
        return [paragraph(say("no_target"))]
    parts = [paragraph(say("target", **result.attrs))]
    rotations = result["target_plastic_rotation"]
    if rotations.notnull().any():
        worst = result.sel(link=(rotations / result["rotation_limit"]).idxmax())
        link, rotation, limit = (worst[name].item() for name in ("link", "target_plastic_rotation", "rotation_limit"))
        _, kh, go = worst["performance_limit"].values
        parts.append(paragraph(say("at_target", link=link, rotation=rotation, limit=limit, kh=kh, go=go)))
    states = result["condition_state"].values
    rows = [
        (retold(condition, say), _state(state, say), retold(finding, say))
        for condition, state, finding in zip(
            result["condition"].values, states, result["condition_finding"].values, strict=True
        )
        if everything or state != "met"
    ]
    title = say("conditions", met=(states == "met").sum(), count=len(states))
    headings = [say(key) for key in ("condition", "state", "found")]
    parts += ["", table(title, headings, rows, text_columns=3) if rows else title]
    if (states != "met").any():
        parts.append(paragraph(say("only_if_met"), alarming=True))
    return parts


def _state(state: str, say: Phrases) -> str | Text:
    words = say(f"state_{state.replace(' ', '_')}")
    return words if state == "met" else alarm(words)
