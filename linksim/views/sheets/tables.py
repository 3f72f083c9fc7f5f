"""A result's tables, found from the dimensions of its variables, so that a new variable needs nothing here.

A history or a curve has a table of its own. The other variables share one for each kind of row: link, floor, run...
"""

import dataclasses
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence

import numpy as np
import xarray as xr

from linksim.views.shared.language import Phrases
from linksim.views.shared.tables import Column, Table
from linksim.views.sheets import histories
from linksim.views.sheets.headings import cells, columns_of, name_of, with_unit

EXCEL_ROWS, EXCEL_COLUMNS = 1_048_576, 16_384
_LONGEST_TEXT = 32_767  # in one of Excel's cells

_CURVES = (
    "time",
    "sample",
    "step",
    "pushover_step",
    "cyclic_step",
    "period",
    "site_period",
    "spectrum_period",
    "oscillator_period",
    "fractile_sa",
)
_ACROSS = ("direction", "end", "axis", "performance", "motion", "term", "action", "bending")  # a column for each label
_KEYS = ("run_record", "orientation", "mass_shift", "sa", "roof_displacement")  # these tell what a row is
_LEFT_OUT = ("model_toml", "format", "file", "plots", "tables", "folder", "report", "script")
_ATTRIBUTE_UNITS = {
    "s": ("record_dt", "period", "scaling_period", "solve_seconds", "band", "ta", "tb"),
    "m": ("base_elevation", "target_displacement", "overstress_displacement"),
    "g": ("ss", "s1", "sds", "sd1"),
    "degree": ("latitude", "longitude"),
}


def result_tables(result: xr.Dataset, say: Phrases, members: Sequence[str] = ()) -> Iterator[Table]:
    """Each is titled, and fits one of Excel's sheets. `members` are those whose force histories are wanted."""
    plain = result.drop_dims(["sample", "unknown"], errors="ignore")  # the second is the solver's own state
    groups, curves = defaultdict(list), []
    for values in plain.data_vars.values():
        if not values.size:
            continue
        if set(values.dims) & set(_CURVES):
            curves.append(values.name)
        else:
            groups[tuple(name for name in values.dims if name not in _ACROSS)].append(values.name)
    yield _summary(plain, groups.pop((), []), say)
    for rows, variables in groups.items():
        title = ", ".join(name_of(name, say) for name in rows)
        yield from _table(title, plain, rows, variables, say)
    for title, forces in histories.of_members(result, members, say):
        yield from _table(title, forces, forces["axial"].dims, list(forces.data_vars), say)
    for name in curves:
        yield from _curve("", plain, name, say)
    for record, own in histories.by_record(result):
        for name in own.data_vars:
            yield from _curve(record, own, name, say)


def _summary(result: xr.Dataset, variables: Sequence[Hashable], say: Phrases) -> Table:
    units = {name: unit for unit, named in _ATTRIBUTE_UNITS.items() for name in named}
    rows: list[tuple[object, ...]] = [
        (with_unit(name_of(key, say), units.get(key)), each[:_LONGEST_TEXT] if isinstance(each, str) else each)
        for key, value in result.attrs.items()
        if key not in _LEFT_OUT
        for each in cells(key, np.ravel(value).tolist(), say)
    ]
    for name in variables:
        rows += [(column.heading, *column.values) for column in columns_of(result[name], xr.DataArray(0), say)]
    columns = [Column(say(key), [row[place] for row in rows]) for place, key in enumerate(("quantity", "value"))]
    return Table(columns, say("summary"))


def _curve(record: str, result: xr.Dataset, name: Hashable, say: Phrases) -> Iterator[Table]:
    along = [dimension for dimension in result[name].dims if dimension in _CURVES]
    if name not in _KEYS or result[name].ndim > 1:  # a key stands in the other tables
        yield from _table(f"{record} {name_of(name, say)}".strip(), result, along, [name], say)


def _table(
    title: str, result: xr.Dataset, along: Sequence[Hashable], variables: Sequence[Hashable], say: Phrases
) -> Iterator[Table]:
    rows = xr.DataArray(np.empty([result.sizes[name] for name in along], bool), dims=along)
    others = [name for name in (*result.coords, *_KEYS) if name in result.variables and name not in along]
    keys = [*along, *(name for name in others if result[name].ndim and set(result[name].dims) <= set(along))]
    leading = [column for name in keys for column in columns_of(result[name], rows, say)]
    columns = [column for name in variables if name not in keys for column in columns_of(result[name], rows, say)]
    return in_sheets(Table([*leading, *columns], title), len(leading))


def in_sheets(table: Table, leading: int) -> Iterator[Table]:
    """A table too long or too wide for Excel goes on in numbered parts. Each repeats the `leading` columns."""
    keys, others = table.columns[:leading], table.columns[leading:]
    height, width = EXCEL_ROWS - 1, EXCEL_COLUMNS - leading
    parts = [
        [column._replace(values=list(column.values)[top : top + height]) for column in (*keys, *others[left:][:width])]
        for left in range(0, max(len(others), 1), width)
        for top in range(0, len(keys[0].values), height)
    ]
    for number, columns in enumerate(parts, 1):
        yield dataclasses.replace(table, columns=columns, title=table.title + f" {number}" * (len(parts) > 1))
