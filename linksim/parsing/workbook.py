"""The sheets of an Excel or OpenDocument workbook, as the text that saving each as CSV would give."""

import io
import re
import zipfile
import zlib

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from linksim.common.errors import InputError

_MAX_CELLS = 10_000_000
_MAX_UNPACKED_MEGABYTES = 500
_XLS_STREAMS = tuple(name.encode("utf-16-le") for name in ("Workbook\0", "Book\0"))
_LAST_CELL = re.compile(rb'<dimension ref="[A-Z0-9]+:([A-Z]{1,3})([0-9]{1,7})"')
_FAULTS = (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError)


def is_workbook(content: bytes) -> bool:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        return any(name in content for name in _XLS_STREAMS)
    if not content.startswith(b"PK\x03\x04"):
        return False
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            names = set(archive.namelist())
    except _FAULTS:
        return b"xl/" in content[:5000]  # so that it is called a damaged workbook
    is_ods = "content.xml" in names and b"opendocument.spreadsheet" in content
    return is_ods or bool(names & {"xl/workbook.xml", "xl/workbook.bin"})


def sheet_texts(content: bytes, source: str) -> dict[str, str]:
    """The text of each sheet that is not empty, by name, with the hidden ones last. Line n is row n."""
    try:
        if content.startswith(b"PK"):
            _check_size(content, source)
        with CalamineWorkbook.from_filelike(io.BytesIO(content)) as workbook:
            sheets = [sheet for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
            sheets.sort(key=lambda sheet: sheet.visible != SheetVisibleEnum.Visible)
            texts = {sheet.name: _text(workbook.get_sheet_by_name(sheet.name), source) for sheet in sheets}
    except InputError:
        raise
    except _FAULTS:
        raise InputError(f"{source}: the workbook is damaged or has a password. Save its sheet as CSV.") from None
    return {name: text for name, text in texts.items() if text.strip()}


def _check_size(content: bytes, source: str) -> None:
    """Before it is opened: the library holds every cell up to the last, filled or not."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > _MAX_UNPACKED_MEGABYTES * 2**20:
            raise _too_large(source)
        for name in archive.namelist():
            if name.startswith("xl/worksheets/"):
                with archive.open(name) as stream:
                    last = _LAST_CELL.search(stream.read(4000))
                columns = sum((c - ord("@")) * 26**k for k, c in enumerate(last[1][::-1])) if last else 0
                if last and columns * int(last[2]) > 5 * _MAX_CELLS:
                    raise _too_large(source)


def _too_large(source: str) -> InputError:
    return InputError(f"{source}: a sheet is over the limit of {_MAX_CELLS:,} cells. Copy the numbers to a new file.")


def _text(sheet: CalamineSheet, source: str) -> str:
    if sheet.start is None:
        return ""
    if sheet.height * sheet.width > _MAX_CELLS:
        raise _too_large(source)
    rows = sheet.to_python()
    filled = [k for k in range(sheet.width) if any(row[k] != "" for row in rows)]
    return "\n" * sheet.start[0] + "".join(";".join(_cell(row[k]) for k in filled).rstrip(";") + "\n" for row in rows)


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"  # a spreadsheet's own precision
    return str(value).replace(";", " ").replace("\r", " ").replace("\n", " ")
