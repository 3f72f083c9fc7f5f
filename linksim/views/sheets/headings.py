"""A result's variables as columns, each under its name and unit."""

import itertools
from collections.abc import Hashable, Iterator, Sequence
from typing import Any

import xarray as xr

from linksim.views.shared.language import Phrases
from linksim.views.shared.stored import retold
from linksim.views.shared.tables import Column

# Text that is the user's own, and so is never translated.
_USERS_TEXT = ("link", "record", "earthquake", "station", "component", "section", "bay", "title", "model", "shown")


def name_of(variable: Hashable, say: Phrases) -> str:
    key = str(variable)
    if key.startswith("mean_") and key[5:] in say:
        return say("mean_of", heading=say(key[5:]))
    return say(key) if key in say else key


def with_unit(text: str, unit: str | None) -> str:
    return text if unit in (None, "", "1") else f"{text} ({unit})"


def cells(variable: Hashable, values: Sequence[Any], say: Phrases) -> Sequence[Any]:
    if str(variable).endswith(_USERS_TEXT) or not values or not isinstance(values[0], str):
        return values
    told = {text: retold(text, say) for text in set(values)}
    return [told[text] for text in values]


def columns_of(values: xr.DataArray, rows: xr.DataArray, say: Phrases) -> Iterator[Column]:
    """A row for each element of `rows`, and a column for each label of the variable's other dimensions."""
    across = [dimension for dimension in values.dims if dimension not in rows.dims]
    labels = [values[dimension].values.tolist() for dimension in across]
    shape = {dimension: values.sizes[dimension] for dimension in across} | dict(rows.sizes)
    by_column = values.variable.set_dims(shape).values.reshape(-1, rows.size)
    for own, numbers in zip(itertools.product(*labels), by_column, strict=True):
        told = [_label(dimension, each, say) for dimension, each in zip(across, own, strict=True)]
        heading = with_unit(", ".join([name_of(values.name, say), *told]), _unit(values, own, say))
        yield Column(heading, cells(values.name, numbers.tolist(), say))


def _unit(values: xr.DataArray, labels: Sequence[object], say: Phrases) -> str:
    unit = values.attrs.get("units", "")
    if unit == "kN, kN m":  # one variable holds both forces and moments
        return "kN m" if any("moment" in str(label) for label in labels) else "kN"
    return retold(unit, say)


def _label(dimension: Hashable, label: object, say: Phrases) -> str:
    if isinstance(label, str):
        return cells(dimension, [label], say)[0]
    return say("numbered", what=name_of(dimension, say).lower(), number=label)
