"""What the terminal shows of an IDA and of a sweep."""

import math

import numpy as np
import xarray as xr
from rich.console import RenderableType
from rich.text import Text

from linksim.results.status import COLLAPSED, COMPLETED
from linksim.studies.batch.dataset import status_counts, unanswered_count
from linksim.studies.ida.fragility import probability
from linksim.studies.ida.hopefulness import is_too_hopeful
from linksim.studies.ida.limit_states import DAMAGE_STATE_CAVEAT
from linksim.studies.sweep.study import parameter_names
from linksim.views.batch.collapse import margin_summary, trust_notes
from linksim.views.shared.tables import alarm, table

_MOST_ROWS = 40
_PEAKS_ONLY = (
    "A sweep keeps peaks only, and does not check that the members modelled as elastic stay so. Where a brace would "
    "buckle or a column yield, these figures are too hopeful: `linksim run` checks them for one record and factor."
)


def ida_summary(result: xr.Dataset) -> list[RenderableType]:
    sa, hazards = result["sa"].values, result["design_sa"].to_series()
    pairs = (result["record_component"].values != "").all()
    rows, notes, hopeful = [], [], is_too_hopeful(result)
    for name in result["limit_state"].values:
        state = result.sel(limit_state=name)
        median, dispersion = float(state["fragility_median"]), float(state["fragility_dispersion"])
        meaning, note = state["limit_state_meaning"].item(), state["fragility_note"].item()
        chances = [_percent(float(probability(design, median, dispersion))) for design in hazards]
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
            notes.append(f"{meaning}: {note}.")
    headings = ["Limit state", "Records", "Median\nSa (g)", "Beta"]
    headings += [f"{hazard}\n{design:.2f} g" for hazard, design in hazards.items()]
    if "DS1" in result["limit_state"]:
        notes.append(DAMAGE_STATE_CAVEAT)
    return [
        Text(f"IDA of {result.attrs['title']}", "bold"),
        f"{len(sa)} {'pairs' if pairs else 'components'} at {sa.shape[1]} levels of Sa(T1 = "
        f"{result.attrs['scaling_period']:.3f} s), from {sa.min():.3g} to {sa.max():.3g} g. "
        f"The largest factor on a record is {float(result['scale'].max()):.3g}.",
        *_statuses(result),
        table("Fragility: the chance of reaching each state", headings, rows),
        *notes,
        "The dispersion, beta, holds the scatter between records, and P-58's own, but no uncertainty of the model.",
        *trust_notes(result),
        *margin_summary(result),
    ]


def sweep_summary(result: xr.Dataset) -> list[RenderableType]:
    names, records = parameter_names(result), result.sizes["record"]
    status = result["status"].values.reshape(-1, records)
    values = [result[name].broadcast_like(result["status"]).values.reshape(-1, records)[:, 0] for name in names]
    periods, *peaks = (
        result[name].values.reshape(-1, records)
        for name in ("first_period", "max_plastic_rotation", "max_rotation_ratio", "max_drift")
    )
    rows: list[list[str | Text]] = []
    for row in range(min(len(status), _MOST_ROWS)):
        endings, counts = np.unique(status[row][status[row] != COMPLETED], return_counts=True)
        early = ", ".join(f"{count} {ending}" for ending, count in zip(endings, counts, strict=True))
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
    headings = [result[name].attrs["long_name"] for name in names]
    headings += ["T1 (s)", "Plastic\nrot. (rad)", "Rot. /\nlimit", "Drift", "Ended\nearly"]
    more = len(status) - len(rows)
    return [
        Text(f"Sweep of {result.attrs['title']}", "bold"),
        scaling_sentence(result),
        *_statuses(result),
        table(f"The worst of {records} record{'s' * (records > 1)}", headings, rows, text_columns=len(names)),
        *([f"The CSV file holds these and {more} more variants."] if more else []),
        _PEAKS_ONLY,
    ]


def scaling_sentence(result: xr.Dataset) -> str:
    level = result.attrs["target"]
    return {
        "given": f"Every record is scaled by {float(result['scale'].max()):g}, in every variant.",
        "held": f"Each record's factor is fitted to {level} for the unchanged model, and held in every variant.",
        "refitted": f"Each record's factor is refitted to {level} at every variant's own period.",
    }[result.attrs["scaling"]]


def _statuses(result: xr.Dataset) -> list[RenderableType]:
    counts = status_counts(result)
    shown = ", ".join(f"{count} {name}" for name, count in counts.items() if count or name in (COMPLETED, COLLAPSED))
    lines: list[RenderableType] = [f"{result['status'].size} runs: {shown}."]
    if unanswered := unanswered_count(result):
        lines.append(alarm(f"{unanswered} of them gave no answer, and count neither as collapse nor as survival."))
    return [*lines, ""]


def _number(value: float, style: str) -> str:
    return "-" if math.isnan(value) else format(value, style)


def _percent(share: float) -> str:
    """A fitted tail is never certain."""
    if math.isnan(share):
        return "-"
    return "< 1 %" if share < 0.01 else "> 99 %" if share > 0.99 else f"{100 * share:.0f} %"
