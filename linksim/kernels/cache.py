"""The folders that keep compiled kernels, one for each.

Numba runs whatever it finds there, and one changed byte can crash it or change an answer. So each folder is
sealed with a digest of its files, and is emptied if they no longer match.
"""

import functools
import hashlib
import logging
import os
import shutil
from contextlib import suppress
from pathlib import Path

import platformdirs

from linksim.common.errors import InputError
from linksim.common.files import make_folder, write_over

_SEAL = "sha256"

_log = logging.getLogger("linksim")


def sound_folder(kernel: str) -> Path | None:
    """A folder that can be written and holds nothing damaged, or None if there can be none."""
    folder = _folder_of(kernel)
    try:
        if not folder.parent.is_dir():
            _remove(folder.parent)
        if not _is_intact(folder):
            _remove(folder)
        make_folder(folder)
        for inner in filter(Path.is_dir, folder.iterdir()):  # numba's own
            make_folder(inner)
    except (OSError, InputError):
        tell_unwritable()
        return None
    return folder


def holds(kernel: str) -> bool:
    """Whether it has been compiled before."""
    return os.path.isfile(_folder_of(kernel) / _SEAL)  # noqa: PTH113 - this one never raises


def seal(folder: Path) -> None:
    """Vouch for what numba has just written."""
    with suppress(OSError, InputError):  # without a seal, the next process compiles again
        if not _is_intact(folder):
            write_over(folder / _SEAL, _digest(folder))


@functools.cache
def tell_unwritable() -> None:
    _log.info("%s is full or cannot be written, so every run compiles. Set NUMBA_CACHE_DIR to another folder.", _home())


def _folder_of(kernel: str) -> Path:
    return _home() / f"kernels-{_source_digest()}" / kernel


def _home() -> Path:
    return Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("linksim", appauthor=False))


@functools.cache
def _source_digest() -> str:
    """Of all the kernels' source, so that no stale code is served: numba itself watches one file per function."""
    sources = sorted(Path(__file__).parent.rglob("*.py"))
    return hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()[:16]


def _is_intact(folder: Path) -> bool:
    try:
        return (folder / _SEAL).read_bytes() == _digest(folder)
    except OSError:
        return False


def _digest(folder: Path) -> bytes:
    """Of numba's indexes (.nbi) and compiled code (.nbc)."""
    digest = hashlib.sha256()
    for file in sorted(folder.rglob("*.nb[ic]")):
        digest.update(os.fsencode(file.relative_to(folder)) + file.read_bytes())
    return digest.hexdigest().encode()


def _remove(path: Path) -> None:
    with suppress(FileNotFoundError):  # another process may be clearing it too
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink()
