"""A model file to start from."""

from pathlib import Path

from linksim.api.shared.motions import File
from linksim.model.loading import load_model
from linksim.model.model import Model
from linksim.model.template import write_template


def new(file: File, *, from_model: str | None = None, out: str | Path | None = None) -> Model:
    """Write a commented model file, in the folder `out` if one is given, and return its model.

    It is the template, or a copy of the shipped model `from_model`, such as "ebf8".
    """
    return load_model(write_template(Path(out or "") / file, from_model))
