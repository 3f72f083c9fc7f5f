"""What the terminal shows of an IDA and of a sweep."""

import math
from collections import defaultdict

import numpy as np
import xarray as xr
from rich.console import RenderableType
from rich.text import Text

from linksim.common.naming import option
from linksim.results.status import COLLAPSED, COMPLETED
from linksim.studies.batch.dataset import status_counts, unanswered_count
from linksim.studies.ida.fragility import probability
from linksim.studies.ida.hopefulness import is_too_hopeful
from linksim.studies.ida.limit_states import DAMAGE_STATE_CAVEAT
from linksim.studies.sweep.study import parameter_names
from linksim.views.batch.collapse import margin_summary, trust_notes
from linksim.views.shared.language import Phrases, load_phrases
from linksim.views.shared.screen import first
from linksim.views.shared.stored import retold, title_retold
from linksim.views.shared.tables import alarm, table

_SHOWN_VARIANTS = 20


def batch_phrases(language: str) -> Phrases:
    return load_phrases(language, "terminal", "batch")


def ida_summary(result: xr.Dataset, language: str, *, everything: bool) -> list[RenderableType]:
    say = batch_phrases(language)
    states = [name for name in result["limit_state"].values if everything or not name.startswith("DS")]
    sa, hazards = result["sa"].values, result["design_sa"].to_series()
    pairs = (result["record_component"].values != "").all()
    rows, noted, hopeful = [], defaultdict(list), is_too_hopeful(result)
    for name in states:
        state = result.sel(limit_state=name)
        median, dispersion = float(state["fragility_median"]), float(state["fragility_dispersion"])
        meaning, note = (retold(state[key].item(), say) for key in ("limit_state_meaning", "fragility_note"))
        chances = [_percent(float(probability(design, median, dispersion)), say) for design in hazards]
        reached = f"{np.isfinite(state['capacity_upper'].values).sum()}/{len(sa)}"
        rows.append(
            [
                meaning + " *" * hopeful.sel(limit_state=name).item(),
                reached,
                _number(median, ".3f"),
                _number(dispersion, ".2f"),
                *chances,
            ]
        )
        if note:
            noted[note].append(meaning)
    headings = [say("limit_state"), say("records"), say("median"), "Beta"]
    headings += [f"{hazard}\n{design:.2f} g" for hazard, design in hazards.items()]
    notes = [f"{'; '.join(meanings)}: {note}." for note, meanings in noted.items()]
    if "DS1" in result["limit_state"]:
        notes.append(retold(DAMAGE_STATE_CAVEAT, say) if everything else say("see_damage_states", option=option("all")))
    levels = {"levels": sa.shape[1], "period": result.attrs["scaling_period"], "least": sa.min(), "most": sa.max()}
    records = {"count": len(sa), "records": say("pairs" if pairs else "components")}
    return [
        Text(say("ida_of", title=title_retold(result.attrs["title"], language)), "bold"),
        say("levels", factor=float(result["scale"].max()), **records, **levels),
        *_statuses(result, say),
        table(say("fragility"), headings, rows),
        *notes,
        say("dispersion_note"),
        *trust_notes(result, say),
        *margin_summary(result, say),
    ]


def sweep_summary(result: xr.Dataset, language: str, *, everything: bool) -> list[RenderableType]:
    say = batch_phrases(language)
    names, records = parameter_names(result), result.sizes["record"]
    status = result["status"].values.reshape(-1, records)
    values = [result[name].broadcast_like(result["status"]).values.reshape(-1, records)[:, 0] for name in names]
    periods, *peaks = (
        result[name].values.reshape(-1, records)
        for name in ("first_period", "max_plastic_rotation", "max_rotation_ratio", "max_drift")
    )
    rows: list[list[str | Text]] = []
    shown, more = first(range(len(status)), _SHOWN_VARIANTS, say, everything=everything)
    for row in shown:
        endings, counts = np.unique(status[row][status[row] != COMPLETED], return_counts=True)
        early = ", ".join(f"{count} {retold(ending, say)}" for ending, count in zip(endings, counts, strict=True))
        # The worst of only some records, or of a run cut short, would understate the demand.
        worst = [math.nan if early else peak[row].max() for peak in peaks]
        rows.append(
            [
                *(value[row] if isinstance(value[row], str) else f"{value[row]:.6g}" for value in values),
                _number(np.fmax.reduce(periods[row]), ".3f"),
                *(_number(value, style) for value, style in zip(worst, (".4f", ".2f", ".4f"), strict=True)),
                alarm(early),
            ]
        )
    headings = [parameter_label(result, name, say) for name in names]
    headings += ["T1 (s)", *(say(f"{key}_heading") for key in ("rotation", "ratio", "drift", "early"))]
    return [
        Text(say("sweep_of", title=title_retold(result.attrs["title"], language)), "bold"),
        scaling_sentence(result, say),
        *_statuses(result, say),
        table(
            say("worst_of" if records > 1 else "worst_of_one", count=records), headings, rows, text_columns=len(names)
        ),
        *more,
        say("peaks_only"),
    ]


def parameter_label(result: xr.Dataset, name: str, say: Phrases) -> str:
    units = result[name].attrs.get("units", "1")
    return retold(result[name].attrs["long_name"], say) + ("" if units == "1" else f" ({units})")


def scaling_sentence(result: xr.Dataset, say: Phrases) -> str:
    return say(f"scaled_{result.attrs['scaling']}", factor=float(result["scale"].max()), level=result.attrs["target"])


def _statuses(result: xr.Dataset, say: Phrases) -> list[RenderableType]:
    counts = status_counts(result).items()
    shown = [f"{count} {retold(name, say)}" for name, count in counts if count or name in (COMPLETED, COLLAPSED)]
    lines: list[RenderableType] = [say("statuses", count=result["status"].size, statuses=", ".join(shown))]
    if unanswered := unanswered_count(result):
        lines.append(alarm(say("unanswered", count=unanswered)))
    return [*lines, ""]


def _number(value: float, style: str) -> str:
    return "-" if math.isnan(value) else format(value, style)


def _percent(share: float, say: Phrases) -> str:
    """A fitted tail is never certain."""
    if math.isnan(share):
        return "-"
    bound = "< " if share < 0.01 else "> " if share > 0.99 else ""
    return bound + say("percent", value=f"{100 * min(max(share, 0.01), 0.99):.0f}")
