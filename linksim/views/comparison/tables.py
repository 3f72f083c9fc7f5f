"""The link models side by side, for the terminal and for CSV."""

import xarray as xr
from rich.console import RenderableType

from linksim.common.naming import option
from linksim.results.status import COMPLETED
from linksim.studies.comparison import spread
from linksim.studies.demands import names
from linksim.views.shared.language import Phrases, load_phrases
from linksim.views.shared.screen import first, heading, paragraph, some
from linksim.views.shared.stored import earthquake_retold, retold, title_retold
from linksim.views.shared.tables import Column, Table, table

QUANTITIES = {  # with the decimals to print
    "peak_roof_displacement": 4,
    "peak_base_shear": 0,
    "max_plastic_rotation": 4,
    "first_link_rotation": 4,
    "first_brace_force": 0,
    "first_column_force": 0,
}
MAIN_QUANTITIES = list(QUANTITIES)[:3]
_SHOWN_TABLES = 2
_SHOWN_RECORDS = 20
_SHOWN_ENDINGS = 3


def comparison_phrases(language: str) -> Phrases:
    return load_phrases(language, "terminal", "comparison")


def comparison_sheet(result: xr.Dataset, say: Phrases) -> Table:
    """One row for each record, direction and link model."""
    keys = ("record", "direction", "link_model")
    flat = result[[*QUANTITIES, "scale", "status"]].stack(row=keys)
    return Table(
        [
            *(Column(say(key), names(flat, key)) for key in keys),
            Column(say("status"), [retold(status, say) for status in names(flat, "status")]),
            Column(say("scale"), flat["scale"].values, 3),
            *(Column(say(name), flat[name].values, decimals) for name, decimals in QUANTITIES.items()),
        ]
    )


def comparison_summary(result: xr.Dataset, say: Phrases, *, everything: bool) -> list[RenderableType]:
    attrs = result.attrs
    opening = say("opening", damping=retold(attrs["damping"], say), scaling=say(f"scaled_{attrs['scaling']}", **attrs))
    parts: list[RenderableType] = [heading(title_retold(attrs["title"], say.language)), paragraph(opening)]
    parts += [say("first_means"), ""] if everything else [""]
    records = [result.isel(record=index) for index in range(result.sizes["record"])]
    if everything or len(records) <= _SHOWN_TABLES:
        parts += [_record_table(record, list(QUANTITIES) if everything else MAIN_QUANTITIES, say) for record in records]
    else:
        rows, more = first([_spreads(record, say) for record in records], _SHOWN_RECORDS, say, everything=False)
        parts += [table(say("spreads"), [say("record"), *map(say, MAIN_QUANTITIES)], rows), *more]
    parts += [] if everything else [say("see_all", option=option("all"))]
    if (strained := result["strained_members"].max("link_model")).any():
        under = some(names(strained[strained > 0], "record"), len(records) if everything else 4, say)
        parts.append(paragraph(say("strained", count=strained.max().item(), records=under), alarming=True))
    endings, more = first(early_endings(result, say), _SHOWN_ENDINGS, say, everything=everything)
    tally = [say("ended_early", early=len(early_endings(result, say)), count=result["status"].size)] if more else []
    return [*parts, *(paragraph(sentence, alarming=True) for sentence in (*tally, *endings, *more))]


def early_endings(result: xr.Dataset, say: Phrases) -> list[str]:
    flat = result[["status", "message"]].stack(run=("record", "link_model"))
    runs = zip(*(names(flat, key) for key in ("record", "link_model", "status", "message")), strict=True)
    return [
        f"{record}, {model}: {say(f'ending_{status}')}. {retold(message, say)} {say('lower_bounds')}"
        for record, model, status, message in runs
        if status != COMPLETED
    ]


def _record_table(record: xr.Dataset, quantities: list[str], say: Phrases) -> Table:
    marks = ["" if status == COMPLETED else ">" for status in record["status"].values]
    rows = []
    for name in quantities:
        for way in names(record, "direction"):
            values = record[name].sel(direction=way)
            if values.notnull().all():
                cells = [
                    f"{mark}{value:.{QUANTITIES[name]}f}" for mark, value in zip(marks, values.values, strict=True)
                ]
                rows.append([say(name), way, *cells, _spread(record, values, say)])
    origin = ", ".join(filter(None, [record["record"].item(), earthquake_retold(record["earthquake"].item(), say)]))
    headings = ["", "", *(name.replace("-", "-\n") for name in names(record, "link_model")), say("spread")]
    return table(say("with_factor", record=origin, scale=record["scale"].item()), headings, rows, text_columns=2)


def _spreads(record: xr.Dataset, say: Phrases) -> list[str]:
    return [record["record"].item(), *(_spread(record, record[name], say) for name in MAIN_QUANTITIES)]


def _spread(record: xr.Dataset, values: xr.DataArray, say: Phrases) -> str:
    if (record["status"] != COMPLETED).any() or values.isnull().all():
        return "-"
    return say("percent", value=f"{100 * float(spread(values).max()):.1f}")
