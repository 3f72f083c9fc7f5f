"""SAP2000's text as tables of records, and which tables cannot change a result."""

import re
from collections.abc import Iterator

from linksim.importers.csi import AXIAL_LIMITS, CODE_WIND, CUT_SHORT, HINGES, LINK_OBJECTS, TENDONS
from linksim.importers.records import Record, fault, fold, refuse_grouped_thousands, shown
from linksim.importers.remarks import Remarks

HEADING = re.compile(r'^[ \t]*TABLE:[ \t]*"([^"\n]*)"', re.IGNORECASE | re.MULTILINE)

_FIELD = re.compile(r'(?<!\S)([^\s="]+)=(?:"((?:[^"]|"")*)"|([^\s"]\S*))?')
# Display, design and output settings, load cases, and definitions that act only through another table.
_HARMLESS = re.compile(
    r"""
    ANALYSIS\ OPTIONS | PROJECT\ INFORMATION | DATABASE\ .* | NAMED\ .* | TABLES\ AUTOMATICALLY\ .* | OPTIONS\ -\ .*
    | (BRIDGE\ (DESIGN\ )?)?PREFERENCES.* | OVERWRITES\ -\ .* | GRID\ LINES | GENERAL\ GRID\ LINES
    | COORDINATE\ SYSTEMS | GROUPS\ .* | SECTION\ CUTS\ .* | GENERALIZED\ DISPLACEMENT\ .* | REBAR\ SIZES
    | FUNCTION\ -\ .* | CASE\ -\ .* | LOAD\ CASE\ DEFINITIONS | AUTO\ (COMBINATION|SEISMIC|WAVE\ 3)\ .*
    | JOINT\ PATTERN\ .* | CONSTRAINT\ DEFINITIONS\ -\ .* | MATERIAL\ PROPERTIES\ (0[3-9]|1).* | MATERIAL\ LIST\ .*
    | (CABLE|TENDON)\ SECTION\ DEFINITIONS | HINGES\ DEF\ .* | (LINK|SOLID)\ PROPERTY\ DEFINITIONS.*
    | SECTION\ DESIGNER\ PROPERTIES\ .* | FRAME\ SECTION\ PROPERTIES\ (0[2-9]|1).*
    | AREA\ SECTION\ PROPERTY\ (-\ TIME\ DEPENDENT|DESIGN\ PARAMETERS) | AREA\ EDGE\ CONSTRAINT\ ASSIGNMENTS
    | FRAME\ (DESIGN\ PROCEDURES|OUTPUT\ STATION\ ASSIGNMENTS) | FRAME\ HINGE\ ASSIGNS\ 0[09]\ .*
    | (STEEL|CONCRETE|ALUMINUM|COLD\ FORMED)\ DESIGN\ .* | OBJECTS\ AND\ ELEMENTS\ -\ .* | ASSEMBLED\ JOINT\ MASSES
    | MODAL\ (PERIODS|PARTICIPAT|LOAD\ PARTICIPATION).* | JOINT\ (DISPLACEMENTS|REACTIONS) | BASE\ REACTIONS
    | ELEMENT\ (JOINT\ )?(FORCES|STRESSES)\ -\ .* | RESPONSE\ SPECTRUM\ MODAL\ INFORMATION
    """,
    re.VERBOSE,
)
# Tables that are known to matter: the key that names their things, and what to say of them.
_NOT_CARRIED = (
    ("CONNECTIVITY - LINK", "Link", LINK_OBJECTS),
    ("LINK PROPERTY ASSIGNMENTS", "Link", LINK_OBJECTS),
    ("CONNECTIVITY - CABLE", "Cable", "Cables ({}) are left out."),
    ("CONNECTIVITY - TENDON", "Tendon", TENDONS),
    ("CONNECTIVITY - SOLID", "Solid", "Solids ({}) are left out."),
    ("FRAME HINGE ASSIGNS", "Frame", HINGES),
    ("FRAME TENSION AND COMPRESSION", "Frame", AXIAL_LIMITS),
    ("AUTO WIND", "LoadPat", CODE_WIND),
)
# In these, a key that is not read could change the answer. Others only repeat what follows from their keys.
_READ_WHOLE = re.compile(r"(JOINT|FRAME|AREA) (?!COORDINATES|SECTION PROP|AUTO MESH).*")
_HARMLESS_KEYS = {
    *("GUID", "NOTES", "SECTIONTYPE", "AUTOSELECT", "DESIGNSECT", "ABSDISTA", "ABSDISTB", "ABSDIST", "RELDISTA"),
    *("RELDISTB", "RELDIST", "PARTIALFIX", "ADVANCEAXES", "TYPE", "MIRROR2", "MIRROR3"),
}


class Tables:
    def __init__(self, text: str) -> None:
        self._lines: dict[str, list[tuple[int, str]]] = {}
        self._records: dict[str, list[Record]] = {}
        self._closed = False
        rows: list[tuple[int, str]] = []  # what precedes the first table holds the user's path, and is dropped
        for number, line in _whole_lines(text):
            if heading := HEADING.match(line):
                rows, self._closed = self._lines.setdefault(" ".join(fold(heading[1]).split()), []), False
            elif line.upper().startswith("END TABLE DATA"):
                rows, self._closed = [], True
            else:
                rows.append((number, line))

    def __getitem__(self, name: str) -> list[Record]:
        if name not in self._records:
            self._records[name] = [_record(*row) for row in self._lines.get(name, ())]
        return self._records[name]

    def starting(self, prefix: str) -> list[str]:
        return [name for name in self._lines if name.startswith(prefix)]

    def check_numbers(self) -> None:
        """Of the tables that were read."""
        refuse_grouped_thousands(row for name in self._records for row in self._lines.get(name, ()))

    def report_unread(self, remarks: Remarks) -> None:
        """Whatever was neither read nor is known to be harmless is left out by name."""
        if not self._closed:
            remarks.leave_out(CUT_SHORT)
        for name, rows in self._lines.items():
            if name in self._records:
                for record in self._records[name] if _READ_WHOLE.fullmatch(name) else ():
                    for key, line in record.unasked(_HARMLESS_KEYS):
                        remarks.leave_out(f'Keys of "{shown(name)}" that are not read ({{}}) are left out.', key, line)
            elif rows and not _HARMLESS.fullmatch(name):
                self._report_table(name, remarks)
            elif rows:
                _refuse_lost_heading(rows)

    def _report_table(self, name: str, remarks: Remarks) -> None:
        for prefix, key, wording in _NOT_CARRIED:
            if name.startswith(prefix):
                for record in self[name]:
                    remarks.leave_out(wording, shown(record.text(key, "unnamed")), record.line)
                return
        remarks.leave_out("Tables that are not read ({}) are left out.", f'"{shown(name)}"', self._lines[name][0][0])


def _refuse_lost_heading(rows: list[tuple[int, str]]) -> None:
    """A damaged heading would hide a table that matters in the harmless one above it."""
    for number, line in rows:
        if "=" not in line and re.match(r'TABLE\b|.*"[A-Z0-9 -]+"$', line):
            raise fault(number, 'expected a heading such as TABLE:  "JOINT COORDINATES".')


def _whole_lines(text: str) -> Iterator[tuple[int, str]]:
    """A line that ends in ' _' goes on in the next."""
    parts: list[str] = []
    first = 0
    for number, line in enumerate(text.split("\n"), 1):
        if not (line := line.strip()):
            continue
        first = first if parts else number
        if line.endswith("_") and line[-2:-1].isspace():
            parts.append(line[:-1])
        else:
            yield first, "".join([*parts, line])
            parts = []


def _record(number: int, line: str) -> Record:
    parts = _FIELD.split(line)
    if "".join(parts[::4]).strip() and "Notes=" in line:  # free text, whose quotes need not be in pairs
        parts = _FIELD.split(line.partition("Notes=")[0])
    if stray := "".join(parts[::4]).strip():
        raise fault(number, f"expected Key=Value, found '{shown(stray)}'.")
    fields = zip(parts[1::4], parts[2::4], parts[3::4], strict=True)
    return Record(
        number, {fold(key): quoted.replace('""', '"') if quoted else bare or "" for key, quoted, bare in fields}
    )
