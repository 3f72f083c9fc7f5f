"""What the page was started on: a model, whose files are watched, or a result file."""

from contextlib import suppress
from pathlib import Path

import xarray as xr

import linksim
from linksim.api.shared.drafts import Draft
from linksim.common.errors import InputError

_RESULT_SUFFIXES = (".h5", ".hdf5", ".nc")


class Subject:
    def __init__(self, given: linksim.Model | str | Path, own_record: xr.DataArray | None) -> None:
        self.own_record = own_record
        self.result: Path | None = None
        self.draft: Draft | None = None
        self.fault = ""  # why the model's file cannot be read now
        self._files: list[Path] = []
        if not isinstance(given, linksim.Model) and Path(given).suffix.lower() in _RESULT_SUFFIXES:
            linksim.open_result(given)
            self.result = Path(given).absolute()
        else:
            self.draft = Draft.of(given)
            self._files = self.draft.files()
        self._stamps, self._version = self._stamped(), 1

    def version(self) -> int:
        """It rises whenever the model's file, or one that it names, has been saved."""
        if self.draft and (stamps := self._stamped()) != self._stamps:
            self._stamps = stamps  # taken before the reading, so that a later save is not missed
            self._version += 1
            try:
                self.draft, self.fault = self.draft.read_again(), ""
            except InputError as error:
                self.fault = str(error)
            with suppress(InputError):  # the page hears of it when it asks for the run
                self._files = self.draft.files()
        return self._version

    def _stamped(self) -> list[tuple[int, int, int] | None]:
        return [_stamp(file) for file in self._files]


def _stamp(file: Path) -> tuple[int, int, int] | None:
    try:
        found = file.stat()
    except OSError:
        return None
    return found.st_mtime_ns, found.st_size, found.st_ino
