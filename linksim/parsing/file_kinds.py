"""Kinds of file that are not read, known by their first bytes, and the way out of each."""

import re

from linksim.common.errors import InputError

_SEISMOLOGY = (
    "Convert it to acceleration with the instrument's response, in ObsPy for example, and save it as text; "
    "or get the agency's text file of the same record."
)
_SAVE_AS_TEXT = "Save its numbers as CSV or text, under headings that state the units."
_UNPACK = "Unpack it, and give the files in it."

# A pattern for the file's first bytes, the kind, and the way out.
_KINDS = (
    (rb"MATLAB \d\.\d MAT-file", "a MATLAB file", f"{_SAVE_AS_TEXT} MATLAB's writematrix does it."),
    (rb"\x89HDF\r\n", "an HDF5 file", _SAVE_AS_TEXT),
    (rb"CDF[\x01\x02\x05]", "a NetCDF file", _SAVE_AS_TEXT),
    (rb"\x93NUMPY", "a NumPy file", _SAVE_AS_TEXT),
    (rb"PAR1\x15", "a Parquet file", _SAVE_AS_TEXT),
    (rb"SQLite format 3\0", "an SQLite database", _SAVE_AS_TEXT),
    (rb"%PDF", "a PDF file", _SAVE_AS_TEXT),
    (rb"\{\\rtf", "an RTF document", _SAVE_AS_TEXT),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a", "a picture", "Give the numbers that it was drawn from."),
    (rb"PK\x03\x04.{26}(\[Content_Types\]|_rels/|word/|docProps/|mimetype)", "an office document", _SAVE_AS_TEXT),
    (rb"\xd0\xcf\x11\xe0", "an office document, or a workbook with a password", _SAVE_AS_TEXT),
    (rb"PK\x03\x04.{26}[ -~]{1,80}\.npy", "a NumPy file", _SAVE_AS_TEXT),
    (rb"PK\x03\x04|PK\x05\x06", "a zip", f"{_UNPACK} A zip of records is a suite: see linksim records."),
    (rb"\x1f\x8b", "a gzip archive", _UNPACK),
    (rb"BZh\d1AY", "a bzip2 archive", _UNPACK),
    (rb"\xfd7zXZ", "an xz archive", _UNPACK),
    (rb"7z\xbc\xaf", "a 7-Zip archive", _UNPACK),
    (rb"Rar!\x1a", "a RAR archive", _UNPACK),
    (rb".{257}ustar[\0 ]", "a tar archive", _UNPACK),
    (rb"[\d \0]{6}[DRQM][ \0].{12}[\0-\x08\xb0-\xff]|MS\x03", "a miniSEED file", _SEISMOLOGY),
    (rb"\d{6}V 0(05|08|10)", "a SEED volume", _SEISMOLOGY),
    (rb".{304}(\0\0\0[\x06\x07]|[\x06\x07]\0\0\0).{120,320}-12345", "a SAC file", _SEISMOLOGY),
    (rb"K[\0\x01].{14}KMI", "a Kinemetrics EVT file", _SEISMOLOGY),
)


class UnreadFileError(InputError):
    """A file, sound for all that is known, of a kind that is not read. In a folder, it is passed over."""

    def __init__(self, source: str, kind: str, way_out: str) -> None:
        super().__init__(f"{source}: this is {kind}, which is not read here. {way_out}")
        self.kind = kind

    def __reduce__(self) -> tuple[type, tuple[str]]:
        return InputError, (str(self),)  # so that it can come back from another process


def refuse_unread_kind(content: bytes, source: str) -> None:
    for pattern, kind, way_out in _KINDS:
        if re.match(pattern, content[:1000], re.DOTALL):
            raise UnreadFileError(source, kind, way_out)


def binary_file(source: str) -> UnreadFileError:
    """For a file that does not decode as text, and is of no known kind."""
    kind = "a MATLAB file" if source.lower().endswith(".mat") else "a binary file (not a text file)"
    return UnreadFileError(source, kind, _SAVE_AS_TEXT)
