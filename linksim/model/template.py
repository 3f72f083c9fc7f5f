"""The commented model files that a new building starts from."""

import os
from pathlib import Path

from linksim.common.errors import InputError, suggest
from linksim.common.files import write_new
from linksim.common.naming import option
from linksim.model.loading import shipped_models


def write_template(path: Path, shipped: str | None = None) -> Path:
    """The template, or a copy of the shipped model of that name."""
    source, known = Path(__file__).with_name("template.toml"), shipped_models()
    if shipped is not None:
        if (name := shipped.lower().removesuffix(".toml")) not in known:
            raise InputError(f"{option('from_model')}: no shipped model is named '{shipped}'. {suggest(name, known)}")
        source = known[name]
    if os.path.isdir(path):  # noqa: PTH112 - Path raises on a name that the system cannot hold
        raise InputError(f"{path}: this is a folder. Give the new file's name, such as {path / 'building.toml'}")
    if os.path.lexists(path):
        raise InputError(f"{path}: this file exists, and is left as it is. Give another name.")
    return write_new(path, source.read_text(encoding="utf-8"))
