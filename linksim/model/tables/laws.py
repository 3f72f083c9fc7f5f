"""[links.law]: the name of a law or of a preset, or the keys of one of the laws in kernels/laws."""

import functools
import operator
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, get_args

from pydantic import BeforeValidator, Field

from linksim.common.schema import pick
from linksim.kernels.laws.table import LawTable

TABLES = {get_args(table.model_fields["kind"].annotation)[0]: table for table in LawTable.__subclasses__()}


@functools.cache
def presets() -> dict[str, dict[str, Any]]:
    """A law that needs no keys goes by its own name."""
    needing_keys = {
        kind
        for kind, table in TABLES.items()
        if any(field.is_required() for key, field in table.model_fields.items() if key != "kind")
    }
    listed = tomllib.loads(Path(__file__).with_name("law_presets.toml").read_text(encoding="utf-8"))
    return {kind: {"kind": kind} for kind in TABLES if kind not in needing_keys} | listed


def _expand_preset(given: Any) -> Any:
    if isinstance(given, str):
        return presets()[pick(given, tuple(presets()))]
    if isinstance(given, Mapping):
        if "kind" not in given:
            raise ValueError(f"the key 'kind' is missing. The kinds are {', '.join(TABLES)}.")
        return {**given, "kind": pick(given["kind"], tuple(TABLES))}
    return given


if TYPE_CHECKING:
    LinkLaw = LawTable
else:
    _ANY_TABLE = functools.reduce(operator.or_, TABLES.values())
    LinkLaw = Annotated[_ANY_TABLE, Field(discriminator="kind"), BeforeValidator(_expand_preset)]
