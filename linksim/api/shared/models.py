"""The model that a function is given."""

from pathlib import Path

from linksim.model.loading import load_model, model_path, read_model_text
from linksim.model.model import Model
from linksim.studies.run import with_overrides

AnyModel = Model | str | Path


def as_model(
    model: AnyModel, link_model: str | None = None, hardening: float | None = None, damping: str | None = None
) -> Model:
    loaded = model if isinstance(model, Model) else load_model(model)
    return with_overrides(loaded, link_model=link_model, hardening=hardening, damping=damping)


def text_of(model: AnyModel) -> str:
    """A file's own text, with its comments."""
    return model.to_toml() if isinstance(model, Model) else read_model_text(model_path(model))
