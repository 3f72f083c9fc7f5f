"""The formats that are imported. A file is told by its content, never by its name."""

import re
import unicodedata
from pathlib import Path
from typing import Protocol

from linksim.common.errors import InputError, at
from linksim.common.text import read_text
from linksim.importers.description import Description
from linksim.importers.etabs import reader as etabs
from linksim.importers.sap2000 import reader as sap2000

MAX_MEGABYTES = 100


class Format(Protocol):
    NAME: str

    def recognises(self, text: str) -> bool: ...

    def read(self, text: str) -> Description: ...


FORMATS: tuple[Format, ...] = (sap2000, etabs)

_HOW = "Use File > Export in SAP2000 for a .s2k text file, or in ETABS for a .e2k one."
_NOT_TEXT = {
    ".sdb": "SAP2000's own",
    ".edb": "ETABS's own",
    ".xlsx": "an Excel",
    ".xls": "an Excel",
    ".mdb": "an Access",
}


def read_description(path: Path) -> Description:
    try:
        text = read_text(path, max_megabytes=MAX_MEGABYTES)
    except InputError:
        if path.is_file() and (kind := _NOT_TEXT.get(path.suffix.lower())):
            raise InputError(f"{path}: this is {kind} file, which is not read. {_HOW}") from None
        raise
    with at(str(path)):
        for known in FORMATS:
            if known.recognises(text):
                return known.read(unicodedata.normalize("NFC", text).replace("\xa0", " "))
        if re.search(r"^SYSTEM\s*$", text, re.MULTILINE) and re.search(r"^JOINT\s*$", text, re.MULTILINE):
            raise InputError(f"this is the old format of SAP2000 versions 6 and 7, which is not read. {_HOW}")
        raise InputError(f"this is not {' or '.join(known.NAME for known in FORMATS)}. {_HOW}")
