"""Writing files whole or not at all, and never over an earlier one."""

import itertools
import os
import re
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from linksim.common.errors import InputError
from linksim.common.staging import new_part, remove_abandoned_parts

_WINDOWS_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)
_PAUSES = (0.02, 0.05, 0.1, 0.2, 0.5, *[1.0] * 10)  # s, between tries to rename a file that another program holds


def safe_name(text: str) -> str:
    """A user's text as part of a file name that every system accepts."""
    name = re.sub(r"[^\w.+-]+", "_", text)[:60].strip("._") or "unnamed"
    return f"_{name}" if _WINDOWS_DEVICES.match(name) else name


def write_new(path: Path, content: bytes | memoryview | str) -> Path:
    """Write to `path`, or to name-2, name-3... if it is taken. Returns the path written."""
    with _staged(path, content) as staged:
        for number in itertools.count(1):
            free = path if number == 1 else path.with_stem(f"{path.stem}-{number}")
            with suppress(FileExistsError):
                _patiently(_rename_if_free, staged, free)
                break
    return free


def write_over(path: Path, content: bytes | memoryview | str) -> Path:
    """Replace `path` in one step. For files that the user asked to replace."""
    with _staged(path, content) as staged:
        _patiently(Path.replace, staged, path)
    return path


def make_folder(folder: Path) -> None:
    """Make an output folder, prove that it takes files, and clear what killed runs left. Call it before the work."""
    _create(folder)
    # Only a try tells: on Windows os.access ignores permissions, and tempfile, trusting it, tries for ever.
    probe = new_part(folder)
    try:
        remove_abandoned_parts(folder)
        probe.write_bytes(b"linksim")
    except OSError as error:
        raise InputError(f"{folder}: no file can be written in this folder: {error.strerror}.") from None
    finally:
        _discard(probe)


def _create(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except FileExistsError:
        raise InputError(f"{folder}: this is a file, where a folder is expected.") from None
    except OSError as error:
        raise InputError(f"{folder}: the folder cannot be made: {error.strerror}.") from None


@contextmanager
def _staged(path: Path, content: bytes | memoryview | str) -> Iterator[Path]:
    _create(path.parent)
    staged = new_part(path.parent)
    try:
        with staged.open("xb") as file:
            file.write(content.encode("utf-8") if isinstance(content, str) else content)
            file.flush()
            os.fsync(file.fileno())
        yield staged
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}.") from None
    finally:
        _discard(staged)


def _rename_if_free(staged: Path, path: Path) -> None:
    if os.name == "nt":
        staged.rename(path)  # Windows itself refuses a name that is taken
        return
    path.touch(exist_ok=False)  # claims the name against another process
    try:
        staged.replace(path)
    except BaseException:
        _discard(path)
        raise


def _patiently(rename: Callable[[Path, Path], object], staged: Path, path: Path) -> None:
    """Virus scanners and indexers open each new file for a moment, and Windows cannot rename an open file."""
    for pause in _PAUSES:
        with suppress(PermissionError):
            rename(staged, path)
            return
        time.sleep(pause)
    rename(staged, path)


def _discard(path: Path) -> None:
    with suppress(OSError):
        path.unlink()
