"""Slips of unit or meaning that show only beside a model's other values: sure ones are refused, likely ones warn."""

import itertools

import numpy as np

from linksim.common.errors import InputError, warn
from linksim.model.buildings.grid import Grid
from linksim.model.buildings.panels import cover
from linksim.model.catalogue import is_rolled
from linksim.model.frame import Frame
from linksim.model.general import slips
from linksim.model.tables.building import GridTable
from linksim.model.tables.file import ModelTables
from linksim.model.tables.settings import LoadsTable

_LEAST_DEAD, _LEAST_OTHER, _MOST = 0.25, 0.05, 100  # kN/m²
_LIGHTEST_FLOOR = 1.5  # kN/m²; a roof can be lighter
_UNLIKE_PLATES = 5  # times; fillets and stiffeners add less, and a slip of unit far more


def check_loads(loads: LoadsTable, grid: GridTable, least_height: float) -> None:
    length, width = (high - low for low, high in _spans(grid))
    for key, values, face in (("wind_x_kn", loads.wind_x_kn, width), ("wind_y_kn", loads.wind_y_kn, length)):
        if 0 < (most := max(map(abs, values))) < _LEAST_OTHER * face * least_height:
            raise InputError(f"{key}: {most:g} is too small for this facade. Give the force at each floor, in kN.")
    if loads.dead_kn is not None:
        _check_totals(loads, grid)


def _check_totals(loads: LoadsTable, grid: GridTable) -> None:
    spans = _spans(grid)
    centre = loads.mass_centre_m
    if centre and not all(low <= value <= high for value, (low, high) in zip(centre, spans, strict=True)):
        raise InputError(f"mass_centre_m: {list(centre)} is outside the grid.")
    if not loads.dead_kn or not any(loads.dead_kn):
        raise InputError("dead_kn: it is zero on every floor, so the building has no mass.")
    # A planar frame carries a floor of unknown width: from 1 to 100 m.
    length, width = (high - low for low, high in spans)
    area, heaviest = length * (width or 1), _MOST * length * (width or 100)
    for key, values, least in (
        ("dead_kn", loads.dead_kn, _LEAST_DEAD * area),
        ("live_kn", [value for value in loads.live_kn if value], _LEAST_OTHER * area),
        ("roof_snow_kn", [loads.roof_snow_kn] if loads.roof_snow_kn else [], _LEAST_OTHER * area),
    ):
        for value in values:
            if not least <= value <= heaviest:
                raise InputError(
                    f"{key}: {value:g} is outside {least:g} to {heaviest:g} kN for this plan. "
                    "Give the load of the whole floor, in kN."
                )


def warn_of_frame_slips(frame: Frame, source: str) -> None:
    def first_of(sentences: list[str]) -> str:
        more = f" The same holds for {len(sentences) - 1} more." if len(sentences) > 1 else ""
        return f"{source}: {sentences[0]}{more}"

    for found in filter(None, (slips.unjoined_nodes(frame), slips.held_masses(frame))):
        warn(first_of(found), "idle-nodes")
    if found := slips.doubled_members(frame):
        warn(first_of(found), "doubled-members")
    if found := slips.loose_braces(frame):
        warn(first_of(found), "loose-brace")
    if found := slips.links_on_their_side(frame):
        warn(first_of(found), "turned-link")


def warn_of_likely_slips(tables: ModelTables, source: str) -> None:
    if tables.left_out:
        warn(f"{source}: this model is not the whole structure. {' '.join(tables.left_out)}", "left-out")
    for name in filter(is_rolled, tables.sections):
        warn(
            f"{source}: sections.{name} replaces the catalogue's section of that name, in every member.",
            "own-section",
            name,
        )
    _warn_of_properties_unlike_plates(tables, source)
    _warn_of_far_centres(tables, source)
    if odd := next((member for member in tables.members if member.storey != member.own_storey), None):
        warn(
            f"{source}: member '{odd.name}': there is no storey {odd.storey}; the lowest is 1. "
            "Such members are listed by their height."
        )
    warn_of_links_with_own_steel(tables, source)
    if not (tables.grid and tables.storeys):
        return
    heights = tables.storeys.heights_m
    if len(heights) > 1 and all(upper > lower + 2 for lower, upper in itertools.pairwise(heights)):
        warn(
            f"{source}: storeys.heights_m makes a building {sum(heights):g} m tall. "
            "It takes each storey's own height, not the floors' elevations.",
            "storey-heights",
        )
    if not tables.loads.dead_kn:
        _warn_of_panels(Grid(tables.grid, tables.storeys), tables, source)
        return
    (left, right), (front, back) = _spans(tables.grid)
    area, floors = (right - left) * (back - front), tables.loads.dead_kn[: len(heights) - 1]
    if floors and min(floors) < _LIGHTEST_FLOOR * area:
        warn(
            f"{source}: loads.dead_kn: {min(floors):g} is only {min(floors) / area:.2f} kN/m², too light for a floor. "
            "Is it in tonnes? Too little mass understates every demand.",
            "light-floor",
        )


def _warn_of_properties_unlike_plates(tables: ModelTables, source: str) -> None:
    """The torsion constant and the shear areas are left alone, since they are often changed on purpose."""
    for name, table in tables.sections.items():
        if table.shape == "general":
            continue
        plates, given = table.of_plates(name), table.properties()
        for key in (key for key in given if key.startswith(("area", "inertia", "plastic"))):
            if not 1 / _UNLIKE_PLATES < (ratio := given[key] / getattr(plates, key)) < _UNLIKE_PLATES:
                warn(
                    f"{source}: sections.{name}: its {key} is {ratio:.3g} times that of its plates, and is used. "
                    "Properties are in cm², cm³ and cm⁴, not in mm or m.",
                    "unlike-plates",
                    name,
                )


def _warn_of_far_centres(tables: ModelTables, source: str) -> None:
    """A floor may overhang its nodes, but hardly by more than the size of the whole frame."""
    centres = {table.name: table.centre_m for table in tables.diaphragms if table.centre_m and table.mass_t}
    if not centres:
        return
    points = np.array([node.at_m for node in tables.nodes])
    low, high, size = points.min(axis=0)[:2], points.max(axis=0)[:2], np.ptp(points, axis=0).max()
    for name, centre in centres.items():
        if np.any((centre < low - size) | (centre > high + size)):
            warn(f"{source}: diaphragm '{name}': centre_m = {list(centre)} is far outside the frame. Is it in m?")


def warn_of_links_with_own_steel(tables: ModelTables, source: str) -> None:
    links = (member for member in tables.members if member.role == "link" and not member.yield_shear_kn)
    own = [link.name for link in links if (link.grade or link.material) and not link.expected_yield_mpa]
    own += [bay.name for bay in tables.bays if bay.links and bay.link_grade and not bay.expected_yield_mpa]
    for key in ("expected_yield_mpa", "expected_flange_yield_mpa") if own else ():
        if getattr(tables.links, key):
            warn(
                f"{source}: links.{key} does not reach links with a grade or material of their own, "
                f"such as those of '{own[0]}'."
            )


def _warn_of_panels(grid: Grid, tables: ModelTables, source: str) -> None:
    covered = cover(grid, tables.floors)[0]
    indoors = {
        table for storey in grid.storeys[:-1] for cell, table in covered[storey].items() if cell in covered[storey + 1]
    }
    for number, table in enumerate(tables.floors, 1):
        if table in indoors and table.dead_kpa < _LIGHTEST_FLOOR:
            warn(
                f"{source}: floors[{number}].dead_kpa: {table.dead_kpa:g} kN/m² is too light for a floor. "
                "Is it in t/m²? Too little mass understates every demand.",
                "light-floor",
            )
        if table in indoors and table.snow_kpa:
            warn(f"{source}: floors[{number}].snow_kpa also loads panels that lie under another floor.", "snow-indoors")


def _spans(grid: GridTable) -> list[tuple[float, float]]:
    return [(min(axes.values()), max(axes.values())) for axes in (grid.x_m, grid.y_m)]
