"""Finished runs, appended to a file so that a stopped batch can go on.

The first line holds digests of the inputs. Each later line is one run with its checksum. A line is begun
with its own line break, so one that was torn by a kill or a full disk spoils no other, and nothing needs a lock.
"""

import base64
import json
import zlib
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from linksim.common.errors import InputError
from linksim.common.files import make_folder, write_over
from linksim.common.naming import option
from linksim.studies.batch.runs import KEY_BYTES, Outcome

_FORMAT = "linksim journal 1"


class Journal:
    def __init__(self, path: Path, inputs: Mapping[str, str]) -> None:
        """`inputs` holds a digest of each input, by the name that a refusal calls it."""
        make_folder(path.parent)
        self.path, self.write_error = path, ""
        self.earlier: dict[bytes, Outcome] = {}
        try:
            if path.exists():
                self._read(inputs)
            if not self.earlier:
                write_over(path, json.dumps({"format": _FORMAT, "inputs": dict(inputs)}))
            self._file = path.open("ab", buffering=0)
        except OSError as error:
            raise InputError(f"{path}: the journal cannot be opened: {error.strerror}.") from None
        self.count = len(self.earlier)

    def add(self, key: bytes, outcome: Outcome) -> None:
        """A full disk loses the entry, never the run."""
        entry = key + json.dumps([outcome.message, outcome.warning]).encode() + b"\n" + outcome.row
        try:
            self._file.write(b"\n" + base64.b64encode(_checksum(entry) + entry))
            self.count += 1
        except OSError as error:
            self.write_error = error.strerror or str(error)

    def close(self) -> None:
        with suppress(OSError):
            self._file.close()

    def _read(self, inputs: Mapping[str, str]) -> None:
        with self.path.open("rb") as file:
            try:
                header = json.loads(file.readline(10_000))
                recorded = dict(header["inputs"]) if header["format"] == _FORMAT else None
            except (ValueError, KeyError, TypeError):
                recorded = None
            if recorded is None:
                raise InputError(f"{self.path}: this is damaged, or not a journal of this linksim. {_afresh()}")
            self.earlier = dict(filter(None, map(_parse, file)))
        changed = [name for name, digest in inputs.items() if recorded.get(name) != digest]
        if changed and self.earlier:
            raise InputError(
                f"{self.path}: this unfinished batch cannot be resumed, because {' and '.join(changed)} changed "
                f"since it began. To finish it, run the command as it was. {_afresh()}"
            )


def _checksum(entry: bytes) -> bytes:
    return zlib.crc32(entry).to_bytes(4, "little")


def _parse(line: bytes) -> tuple[bytes, Outcome] | None:
    try:
        content = base64.b64decode(line)
        checksum, entry = content[:4], content[4:]
        if checksum != _checksum(entry):
            return None
        texts, row = entry[KEY_BYTES:].split(b"\n", 1)
        return entry[:KEY_BYTES], Outcome(row, *json.loads(texts))
    except ValueError:
        return None


def _afresh() -> str:
    return f"To start afresh, delete this file or give another {option('out')} folder."
