"""The one place where users' files become text."""

import codecs
import os
import re
import unicodedata
from pathlib import Path

from linksim.common.errors import InputError, warn

# UTF-32's little-endian mark begins with UTF-16's, so it goes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff]")  # a surrogate is a byte that was not decoded
_MOST_CONTROLS = 0.05  # as a share of a text; random bytes have 0.11


class NotTextError(InputError):
    pass


def without_controls(text: str) -> str:
    """Spaces in place of what a terminal would obey, and HDF5, SVG or Excel refuse. Tabs and line breaks stay."""
    return _CONTROLS.sub(" ", text)


def named_path(folder: Path, name: str) -> Path:
    """The file that a model names, on any system. Windows parts folders by \\, and macOS keeps accents apart."""
    name = name.replace("\\", "/")
    spellings = [folder / name, folder / unicodedata.normalize("NFD", name)]
    return next(filter(os.path.exists, spellings), spellings[0])


def read_text(path: Path, *, max_megabytes: int) -> str:
    """The file's text with plain line ends, however it was saved."""
    return decode(read_bytes(path, max_megabytes=max_megabytes), str(path))


def read_bytes(path: Path, *, max_megabytes: int) -> bytes:
    if path.is_dir():
        raise InputError(f"{path}: this is a folder, where a file is expected.")
    limit = max_megabytes * 2**20
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file.") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None
    except ValueError:
        raise InputError(f"{str(path)!r}: no file can have this name.") from None
    if len(content) > limit:
        raise InputError(f"{path}: the file is over the limit of {max_megabytes} MB.")
    return content


def decode(content: bytes, source: str) -> str:
    """UTF-8, UTF-16 or UTF-32, else Windows-1254, the code page of Turkish Windows."""
    encoding = _marked_encoding(content)
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"{source}: byte {error.start}: the {encoding} text is damaged.") from None
        # Windows-1254 text is almost never valid UTF-8 by chance, so a few good letters mean stray bytes in UTF-8.
        text = content.decode("utf-8", errors="replace")
        beyond_ascii = len(text) - len(text.encode("ascii", errors="ignore"))
        if 2 * text.count("\ufffd") >= beyond_ascii:
            text = content.decode("cp1254", errors="replace")
    # Old DOS programs end a file with Ctrl-Z, and some pad it with zeros.
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return _without_zero_bytes(text, source) if "\x00" in text else text


def _without_zero_bytes(text: str, source: str) -> str:
    """Old programs pad their fields with them. One at a number may have taken the place of a digit or a sign."""
    start = text[:10_000]
    if len(_CONTROLS.findall(start)) > _MOST_CONTROLS * len(start):
        raise NotTextError(f"{source}: this is not a text file.")
    at_number = re.search(r"[\d.]\x00|\x00[\d.]", text)
    line = text.count("\n", 0, at_number.start() if at_number else text.index("\x00")) + 1
    if at_number:
        raise InputError(f"{source}: line {line}: a zero byte stands at a number. Get the file again, or retype it.")
    warn(f"{source}: line {line}: a zero byte in the text is read as a blank.")
    return text.replace("\x00", " ")


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # Unmarked UTF-16 shows by the zero byte in each Latin letter.
    even, odd = content[0:400:2].count(0), content[1:400:2].count(0)
    most = 0.4 * len(content[:400])
    if odd > most and not even:
        return "utf-16-le"
    if even > most and not odd:
        return "utf-16-be"
    return None
