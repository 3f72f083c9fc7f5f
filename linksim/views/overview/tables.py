"""A model in the terminal: its weights and its links."""

from collections import defaultdict
from collections.abc import Iterator

from rich.console import RenderableType
from rich.text import Text

from linksim.studies.overview import Overview
from linksim.views.shared.tables import table

_SHOWN_NAMES = 6


def model_summary(overview: Overview) -> Iterator[RenderableType]:
    frame, described = overview.model.frame, overview.description
    counts = f"Floors: {len(frame.floors)}. Members: {len(frame.members)}. Links: {len(frame.links)}."
    yield Text(overview.model.title, "bold")
    yield f"{'Planar' if frame.planar else '3D'} model. {counts}\n"
    if frame.floors:
        floors = zip(described["floor"].values, described["elevation"].values, overview.floor_weights, strict=True)
        rows = [[str(floor), f"{height:.2f}", f"{weight:.1f}"] for floor, height, weight in floors]
        total = ["All", "", f"{sum(overview.floor_weights):.1f}"]
        yield table("Seismic weight", ["Floor", "Height, m", "Weight, kN"], [*reversed(rows), total])
    loads = ", ".join(f"{case} {load:.1f}" for case, load in overview.gravity_loads.items())
    steel = ", ".join(f"{role}s {mass:.2f}" for role, mass in overview.steel.items())
    yield f"Gravity loads, kN: {loads}."
    weight = "It is in the dead load" if overview.model.tables.loads.self_weight else "It is not added to the loads"
    yield f"Steel in the model, t: {steel}; in all {sum(overview.steel.values()):.2f}. {weight}.\n"
    if frame.links:
        headings = ["Links", "Section", "Class", "e, m", "e Vp/Mp", "Yields at, kN", "Limit, rad"]
        yield table(
            f"Links, at expected strength ({frame.link_settings.model})", headings, _link_rows(overview), text_columns=3
        )


def _link_rows(overview: Overview) -> Iterator[list[str]]:
    keys = ("link_class", "link_yield_shear", "rotation_limit")
    alike = defaultdict(list)
    for link, kind, shear, limit in zip(
        overview.model.frame.links, *(overview.description[key].values for key in keys), strict=True
    ):
        figures = f"{link.length:.2f}", f"{link.length_ratio:.2f}", f"{shear:.1f}", f"{limit:.3f}"
        alike[link.section.name, str(kind), *figures].append(link.name)
    for cells, names in alike.items():
        listed = ", ".join(names) if len(names) <= _SHOWN_NAMES else f"{names[0]} ... {names[-1]} ({len(names)} links)"
        yield [listed, *cells]
