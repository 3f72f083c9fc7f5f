"""A model in the terminal: its weights and its links."""

import itertools
from collections import defaultdict
from collections.abc import Iterator

from rich.console import RenderableType
from rich.text import Text

from linksim.studies.overview import Overview
from linksim.views.shared.language import Phrases, load_phrases
from linksim.views.shared.screen import first
from linksim.views.shared.stored import retold, title_retold
from linksim.views.shared.tables import table

_SHOWN_NAMES = 2
_SHOWN_ROWS = 6


def model_summary(overview: Overview, language: str, *, everything: bool) -> Iterator[RenderableType]:
    say, frame = load_phrases(language, "terminal", "plots", "model"), overview.model.frame
    counts = {"floors": len(frame.floors), "members": len(frame.members), "links": len(frame.links)}
    yield Text(title_retold(overview.model.title, language), "bold")
    yield say("counts_planar" if frame.planar else "counts_spatial", **counts) + "\n"
    if frame.floors:
        rows, more = first(_floor_rows(overview, merged=not everything), _SHOWN_ROWS, say, everything=everything)
        total = [say("all_floors"), "", f"{sum(overview.floor_weights):.1f}"]
        headings = [say(key) for key in ("floor", "floor_height", "floor_weight")]
        yield table(say("seismic_weight"), headings, [*rows, total])
        yield from more
    loads = ", ".join(f"{retold(case, say)} {load:.1f}" for case, load in overview.gravity_loads.items())
    steel = ", ".join(say("steel_of_role", role=retold(role, say), mass=mass) for role, mass in overview.steel.items())
    weight = say("steel_in_loads" if overview.model.tables.loads.self_weight else "steel_not_in_loads")
    yield say("gravity_loads", loads=loads)
    yield f"{say('steel', steel=steel, total=sum(overview.steel.values()))} {weight}\n"
    if frame.links:
        rows, more = first(list(_link_rows(overview, say)), _SHOWN_ROWS, say, everything=everything)
        headings = [
            *map(say, ("links", "section", "link_class")),
            "e, m",
            "e Vp/Mp",
            say("yields_at"),
            say("limit_rad"),
        ]
        yield table(say("link_strengths", model=frame.link_settings.model), headings, rows, text_columns=3)
        yield from more


def _floor_rows(overview: Overview, *, merged: bool) -> list[list[str]]:
    """From the roof down. Floors of one weight that follow each other may share a row."""
    described, rows = overview.description, []
    floors = zip(described["floor"].values, described["elevation"].values, overview.floor_weights, strict=True)
    cells = [(str(floor), f"{height:.2f}", f"{weight:.1f}") for floor, height, weight in floors]
    for _, alike in itertools.groupby(cells, lambda row: row[2] if merged else row):
        low, *others = alike
        rows.append([*(f"{low[k]} - {others[-1][k]}" if others else low[k] for k in (0, 1)), low[2]])
    return rows[::-1]


def _link_rows(overview: Overview, say: Phrases) -> Iterator[list[str]]:
    keys = ("link_class", "link_yield_shear", "rotation_limit")
    alike = defaultdict(list)
    for link, kind, shear, limit in zip(
        overview.model.frame.links, *(overview.description[key].values for key in keys), strict=True
    ):
        figures = f"{link.length:.2f}", f"{link.length_ratio:.2f}", f"{shear:.1f}", f"{limit:.3f}"
        alike[link.section.name, retold(kind, say), *figures].append(link.name)
    for cells, names in alike.items():
        ends = say("many_links", first=names[0], last=names[-1], count=len(names))
        yield [", ".join(names) if len(names) <= _SHOWN_NAMES else ends, *cells]
