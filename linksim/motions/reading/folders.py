"""The files of a folder or a zip, one at a time. Nothing is ever unpacked to disk."""

import io
import itertools
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path

from linksim.common.errors import InputError, warn
from linksim.parsing.document import MAX_MEGABYTES

MAX_FILES = 5000
MAX_TOTAL_MEGABYTES = 1000
_MAX_EXPANSION = 200  # records shrink about 4 times in a zip
_MAX_NESTING = 2
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError)


class _DamagedZipError(InputError):
    pass


def files_in(path: Path) -> Iterator[tuple[str, bytes]]:
    """Each file's name and content, in the order of the names. Zips among them are opened, as CESMD nests them."""
    size = 0
    files = _folder_files(path) if path.is_dir() else _zip_files(str(path), path)
    for count, (source, content) in enumerate(_with_zips_opened(files, _MAX_NESTING), 1):
        size += len(content)
        _check_size(path, count, size)
        yield source, content


def _with_zips_opened(files: Iterator[tuple[str, bytes]], depth: int) -> Iterator[tuple[str, bytes]]:
    for source, content in files:
        # Bounded by the reads, so a file over the limit shows by one byte too many.
        if len(content) > MAX_MEGABYTES * 2**20:
            raise InputError(f"{source}: the file is over the limit of {MAX_MEGABYTES} MB. Take it out.")
        if depth and source.lower().endswith(".zip") and content.startswith(b"PK"):
            yield from _with_zips_opened(_whole_or_nothing(source, content), depth - 1)
        else:
            yield source, content


def _whole_or_nothing(source: str, content: bytes) -> Iterator[tuple[str, bytes]]:
    try:
        for _ in _zip_files(source, content):  # read twice, so that only one file is in memory
            pass
    except _DamagedZipError as error:
        warn(f"{error} It is left out.")
    else:
        yield from _zip_files(source, content)


def _is_clutter(parts: tuple[str, ...]) -> bool:
    return any((part.startswith(".") and part != "..") or part == "__MACOSX" for part in parts)


def _check_size(path: Path | str, count: int, size: int) -> None:
    if count > MAX_FILES or size > MAX_TOTAL_MEGABYTES * 2**20:
        raise InputError(
            f"{path}: it is over the limit of {MAX_FILES} files and {MAX_TOTAL_MEGABYTES} MB. "
            "Give a folder that holds only the records to choose from."
        )


def _folder_files(folder: Path) -> Iterator[tuple[str, bytes]]:
    try:
        entries = list(itertools.islice(folder.rglob("*"), 2 * MAX_FILES + 1))
        _check_size(folder, (len(entries) + 1) // 2, 0)
        files = [e for e in entries if e.is_file() and not _is_clutter(e.relative_to(folder).parts)]
        _check_size(folder, len(files), sum(file.stat().st_size for file in files))
        for file in sorted(files, key=Path.as_posix):
            with file.open("rb") as stream:
                content = stream.read(MAX_MEGABYTES * 2**20 + 1)
            yield str(file), content
    except OSError as error:
        raise InputError(f"{error.filename or folder}: cannot be read: {error.strerror}.") from None


def _zip_files(path: str, packed: Path | bytes) -> Iterator[tuple[str, bytes]]:
    try:
        packed_size = packed.stat().st_size if isinstance(packed, Path) else len(packed)
        _check_size(path, 0, packed_size)
        with zipfile.ZipFile(packed if isinstance(packed, Path) else io.BytesIO(packed)) as archive:
            members = [member for member in archive.infolist() if not member.filename.endswith("/")]
            size = sum(member.file_size for member in members)
            _check_size(path, len(members), size)
            if size > max(_MAX_EXPANSION * packed_size, 10 * 2**20):
                raise InputError(f"{path}: it expands over {_MAX_EXPANSION} times, which records do not.")
            for member in sorted(members, key=lambda member: member.filename):
                name = member.filename.replace("\\", "/")
                if not _is_clutter(tuple(part for part in name.split("/") if part != ".")):
                    yield f"{path}/{name}", _member(path, archive, member)
    except InputError:
        raise
    except _ZIP_FAULTS:
        raise _DamagedZipError(f"{path}: the zip is damaged or locked. Get it again, or unpack it first.") from None


def _member(path: str, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    # zipfile bounds what it expands at a time for these two methods only.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError(f"{path}: it is packed by an unusual method. Unpack it, and give the folder.")
    with archive.open(member) as stream:
        return stream.read(min(member.file_size, MAX_MEGABYTES * 2**20) + 1)
