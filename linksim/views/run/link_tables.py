"""Links against their limits, for the terminal. Twins share a row."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
import xarray as xr
from rich.console import RenderableType
from rich.text import Text

from linksim.studies import demands
from linksim.views.shared.language import Phrases
from linksim.views.shared.screen import paragraph
from linksim.views.shared.stored import retold
from linksim.views.shared.tables import Table, alarm, table

_LEVELS = {"SH": "SH", "KH": "KH", "GO": "GÖ"}
_NAMES_WIDTH = 12
_TWINS_NAMED = 2  # in the short table

Row = list[str | Text]


def limits_summary(result: xr.Dataset, say: Phrases) -> list[RenderableType]:
    if not result.sizes["link"]:
        return []
    limits = np.column_stack([result["rotation_limit"], result["performance_limit"]])
    kinds = Counter(
        (kind, *(f"{limit:.3f}" for limit in row))
        for kind, row in zip(demands.names(result, "link_class"), limits, strict=True)
    )
    rows = [[f"{count} {retold(kind, say)}", *values] for (kind, *values), count in kinds.items()]
    headings = [say("links_heading"), say("design"), *_LEVELS.values()]
    return ["", table(say("limits"), headings, rows), paragraph(say("limits_note"))]


def link_table(title: str, peaks: xr.Dataset, say: Phrases) -> Table:
    """Every link."""
    rows = _rows(peaks, demands.twin_links(peaks), say)
    keys = ("link", "rotation_heading", "limit_heading", "ratio", "meets", "overstrength", "cumulative", "damage")
    names, *others = table("", [say(key) for key in keys], rows).columns
    return Table([names._replace(width=_NAMES_WIDTH), *others], title)


def worst_links_table(title: str, runs: Sequence[tuple[str, xr.Dataset]], most: int, say: Phrases) -> Table:
    """For each named run, the worst link of up to `most` bays. Unnamed runs leave out the column of names."""
    named, rows, is_cut = any(name for name, _ in runs), [], False
    for name, peaks in runs:
        every = demands.leading_links(peaks)[0]
        leaders, is_cut = every[:most], is_cut or len(every) > most
        for alike, (_, *cells) in zip(leaders, _rows(peaks, leaders, say), strict=True):
            links = ", ".join(peaks["link"].values[alike[:_TWINS_NAMED]]) + ", ..." * (len(alike) > _TWINS_NAMED)
            rows.append([*[name] * named, links, *cells[:4], cells[-1]])
    keys = [*["record"] * named, "link", "short_rotation", "short_limit", "ratio", "meets", "damage"]
    title = say("worst_only", title=title, count=most) if is_cut else title
    return table(title, [say(key) for key in keys], rows, text_columns=1 + named)


def _rows(peaks: xr.Dataset, twins: Sequence[list[int]], say: Phrases) -> list[Row]:
    rotations, names = abs(peaks["peak_plastic_rotation"]), demands.names(peaks, "link")
    levels, limits = demands.levels_met(peaks, rotations), peaks["rotation_limit"].values
    rows: list[Row] = []
    for alike in twins:
        link = alike[0]
        rotation, limit, damage = rotations.values[link], limits[link], peaks["link_damage"].values[link]
        rows.append(
            [
                ", ".join(names[each] for each in alike),
                f"{rotation:.4f}",
                f"{limit:.3f}",
                alarm(f"{say('over')} {rotation / limit:.2f}") if rotation > limit else f"{rotation / limit:.2f}",
                _LEVELS.get(levels[link]) or say("no_level"),
                f"{peaks['overstrength'].values[link]:.2f}",
                f"{peaks['cumulative_plastic_rotation'].values[link]:.3f}",
                alarm(say("broken")) if damage >= 1 else f"{damage:.2f}",
            ]
        )
    return rows
