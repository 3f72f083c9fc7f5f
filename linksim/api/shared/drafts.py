"""A model's text, from which edited models and their files are made. The model's own file is never written."""

import functools
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import tomlkit

from linksim.api.shared.models import AnyModel
from linksim.common.errors import InputError, at
from linksim.common.files import write_new
from linksim.common.shipped import shipped_folder
from linksim.common.text import named_path
from linksim.model.editing import Edit as Edit
from linksim.model.editing import apply_edits
from linksim.model.loading import checked_model, model_path, parse_model_text, read_model_text
from linksim.model.model import Model


@dataclass(frozen=True)
class Draft:
    text: str
    name: str
    source: str  # what messages call it
    folder: Path  # where the files that it names are
    file: Path | None = None

    @classmethod
    def of(cls, model: AnyModel) -> "Draft":
        if isinstance(model, Model):
            return cls(model.to_toml(), model.name, model.source, model.folder)
        file = model_path(model).absolute()
        return cls(read_model_text(file), file.stem, str(model), file.parent, file)

    def read_again(self) -> "Draft":
        if self.file is None:
            return self
        return Draft(read_model_text(self.file), self.name, self.source, self.folder, self.file)

    def files(self) -> list[Path]:
        """Its own, and those that it names."""
        site = _unedited(self).tables.site
        named = [hazard.spectrum_file for hazard in site.levels.values()] if site else []
        return [*filter(None, [self.file]), *(named_path(self.folder, name) for name in named if name)]

    def edited(self, edits: Sequence[Edit] = ()) -> Model:
        with at(self.source):
            data = parse_model_text(self.text)
        return checked_model(self._with(edits, data), self.name, self.source, self.folder)

    def save(self, edits: Sequence[Edit]) -> Path:
        """A new file beside the model's, where the files that it names are still found."""
        meant = self.edited(edits)
        text = tomlkit.dumps(self._with(edits, tomlkit.parse(self.text)))
        if Draft(text, self.name, self.source, self.folder).edited().tables != meant.tables:
            raise InputError(
                f"{self.source}: the changes cannot be written into this file's layout. Make them by hand."
            )
        folder = Path.cwd() if self.folder == shipped_folder("models") else self.folder
        return write_new(folder / f"{Path(self.name).name}-edited.toml", text)

    def _with(self, edits: Sequence[Edit], data: Any) -> Any:
        if edits:
            model = _unedited(self)
            with at(self.source):
                apply_edits(data, model, edits)
        return data


@functools.lru_cache(maxsize=1)
def _unedited(draft: Draft) -> Model:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # the edited model gives those that still hold
        return draft.edited()
