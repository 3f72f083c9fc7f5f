"""ETABS's text as statements, and which statements and keys cannot change a result."""

import re
from dataclasses import dataclass

from linksim.importers.csi import AXIAL_LIMITS, CODE_WIND, CUT_SHORT, HINGES, LINK_OBJECTS, TENDONS
from linksim.importers.records import Named, Record, fault, fold, refuse_grouped_thousands, shown, to_number
from linksim.importers.remarks import Remarks

_TOKEN = re.compile(r'"((?:[^"]|"")*)"|([^\s"]+)')
_KEY_AFTER_NUMBER = re.compile(r"([-+]?[\d.,]+(?:E[-+]?\d+)?)([A-Z]{2}\w*)")  # ETABS 9 can omit the space

# Display, design and output settings, load cases, and definitions that act only through another statement.
_HARMLESS = re.compile(
    r"""
    TITLE[12] | PROJECTINFO | \w*PREFERENCE | RLLF | GRIDSYSTEM | COORDSYSTEM | GRID | GENGRID | REFERENCE(PLANE|LINE)
    | DIM(ENSION)?LINE | DEVELEV\w* | DEVELOPEDELEV\w* | (DB)?TABLESET | NAMED\w+ | GROUP | SECTIONCUT | GENDISPL\w*
    | REBARDEFINITION | CONCRETESECTION | TENDONSECTION | AUTOSECTION | SDSECTION | PIERNAME | SPANDRELNAME | LINKPROP
    | PANELZONE | HINGE | HINGEOVERWRITE | LINESPRING | AREASPRING | FUNCTION | SEISMIC | SPECIALSEISMICDATA | RSCASE
    | THCASE | DYNAMICS | PDELTA | MODELHINGESINLINKS | AUTOMESHOPTIONS | AUTORECTMESH | AUTOCONSTRUCTIONCASE
    | (STEEL|CONCRETE|COMPOSITE\w*|JOIST|PIER|SPANDREL|WALL)L?DATA | \w+DESIGNOVERWRITES | PUNCHINGSHEAR\w+
    | STRIP\w* | SOILPROFILE | ISOLATEDCOLUMNFOOTING | WALKINGVIBRATION\w* | FLOORVIBRATION\w*
    | NOTIONALLOAD | ALLOWMULTIPLEANALYSISMODELS | STEELJOISTDATA | (JOIST|BRB|NONPRISMATIC)SECTION | LINKPROPFORCEDISPL
    | (LINE|AREA)GAUGE\w+ | WALL(PIER|SPANDREL)ACCEPTANCE | SUPPORTLINE | SLABPANEL | ELEVATION | PIERSECTION
    | ANALYSISMODELINFO | PERFORMANCECHECK\w*
    """,
    re.VERBOSE,
)
# What is known to matter, as a statement or as a key.
_NOT_CARRIED = {
    **dict.fromkeys(("LINKASSIGN", "LINK", "LINKPROP"), LINK_OBJECTS),
    **dict.fromkeys(("LIMITTENSION", "LIMITCOMPRESSION"), AXIAL_LIMITS),
    "HINGEASSIGN": HINGES,
    "WIND": CODE_WIND,
    "TENDONASSIGN": TENDONS,
    "PANELZONE": "The panel zones of joints ({}) are left out.",
}
_HARMLESS_KEYS = {
    *("USERJOINT", "INCLUDEINANALYSISMESH", "MINNUMSTA", "MAXSTASPC", "DESIGN", "PIER", "SPANDREL", "FLOORMESH"),
    *("COLSPLICEOVERWRITE", "COLSPLICEHEIGHT", "MIRROR2", "MIRROR3", "CONSIDERFLOORCRACKING", "NOTES", "COLOR"),
    *("OBJMESHTYPE", "MESHAT", "MAXMESHSIZE", "MESHFLOORN1", "MESHFLOORN2", "MESHVERT", "MESHHORIZ", "ADDRESTRAINT"),
    *("LINECONSTRAINT", "CARDINALPOINT", "TRANSFORMSTIFFNESSFOROFFSETS", "PROPMODV13", "PROPMODV23", "FILE"),
    *("NOTIONALUSERVALUE", "NOTIONALAUTOFACTOR", "NOTIONALSIZE", "SLABTYPE", "PLATETYPE", "TB", "V13MOD", "V23MOD"),
    *("DECKMATERIAL", "DECKSHEARTHICKNESS", "SHEARSTUDDIAM", "SHEARSTUDHEIGHT", "SHEARSTUDFU", "STUDDIA"),
    *("STUDHEIGHT", "STUDSTRENGTH", "SHEARTHICK", "S33", "S22", "R33", "R22", "S33POS", "S33NEG", "S22POS", "S22NEG"),
    *("MESHMINSEGMENTS", "MINMESHSEGMENTS", "MESHMAXSEGMENTLENGTH", "MAXMESHSEGMENTLENGTH"),
    *("CW", "INCLUDEAUTORIGIDZONEAREA", "STIFFNESSOPTION", "NONLINEARSPECOPTION", "GUID"),
    *("AUTORIGIDZONEAREA", "NOTIONALISNONE", "OFFSETPNA2", "OFFSETPNA3", "OFFSETSC2", "OFFSETSC3"),
}


@dataclass(frozen=True)
class Statement:
    line: int
    keyword: str
    words: list[str]  # after the keyword

    def word(self, place: int, what: str) -> str:
        if place >= len(self.words):
            raise fault(self.line, f"{self.keyword} ends before its {what}.")
        return self.words[place]

    def number(self, place: int, what: str) -> float:
        return to_number(self.word(place, what), f"the {what} of {self.keyword}", self.line)

    def record(self, names: int) -> Record:
        """The keys and values that follow so many names."""
        keys, values = self.words[names::2], [*self.words[names + 1 :: 2], ""]
        return Record(self.line, {fold(key): value for key, value in zip(keys, values, strict=False)})


class Statements:
    def __init__(self, text: str) -> None:
        self._lines: dict[str, list[tuple[int, str]]] = {}
        self._read: set[str] = set()
        self._watched: dict[Record, tuple[str, str]] = {}
        self._closed = in_log = False
        for number, line in enumerate(text.split("\n"), 1):
            start = re.match(r'\s*([^\s"$][^\s"]*|")', line)
            keyword = fold(start[1]) if start else ""
            if in_log or keyword == "STARTCOMMENTS":  # the log holds users' paths, and is dropped
                in_log = keyword != "ENDCOMMENTS"
            elif keyword == "END" or line.startswith("$ END OF MODEL FILE"):
                self._closed = True
            elif start:
                self._lines.setdefault(keyword, []).append((number, line[start.end() :]))

    def __getitem__(self, keyword: str) -> list[Statement]:
        self._read.add(keyword)
        return [Statement(number, keyword, _words(number, rest)) for number, rest in self._lines.get(keyword, ())]

    def definitions(self, keyword: str, kind: str) -> Named[tuple[str, Record]]:
        """Each thing's name, and the keys of all the lines that bear it."""
        named: Named[tuple[str, Record]] = Named(kind)
        for (name,), record in self.merged(keyword, 1).items():
            named.add(name, (shown(name), record), record.line)
        return named

    def merged(self, keyword: str, names: int) -> dict[tuple[str, ...], Record]:
        records: dict[tuple[str, ...], Record] = {}
        for statement in self[keyword]:
            statement.word(names - 1, "storey" if names == 2 else "name")
            key, record = tuple(statement.words[:names]), statement.record(names)
            if records.setdefault(key, record) is not record:
                records[key].extend(record)
        return records

    def watch(self, record: Record, keyword: str, name: str) -> Record:
        """Every key of this record must be read, or be known to be harmless."""
        self._watched.setdefault(record, (keyword, name))
        return record

    def check_numbers(self) -> None:
        """Of the statements that were read."""
        refuse_grouped_thousands(line for key, lines in self._lines.items() if key in self._read for line in lines)

    def report_unread(self, remarks: Remarks) -> None:
        if not self._closed:
            remarks.leave_out(CUT_SHORT)
        for keyword, lines in self._lines.items():
            if keyword in self._read or _HARMLESS.fullmatch(keyword):
                continue
            if keyword not in _NOT_CARRIED:
                remarks.leave_out("Statements that are not read ({}) are left out.", _if_keyword(keyword), lines[0][0])
                continue
            for statement in self[keyword]:
                remarks.leave_out(_NOT_CARRIED[keyword], shown(statement.word(0, "name")), statement.line)
        for record, (keyword, name) in self._watched.items():
            for key, line in record.unasked(_HARMLESS_KEYS):
                if key in _NOT_CARRIED:
                    remarks.leave_out(_NOT_CARRIED[key], name, line)
                else:
                    remarks.leave_out(
                        f"Keys of {keyword} that are not read ({{}}) are left out.", _if_keyword(key), line
                    )


def _if_keyword(word: str) -> str:
    """Anything else may be the end of a user's path."""
    return shown(word) if re.fullmatch(r"\w+", word) else "other text"


def _words(number: int, text: str) -> list[str]:
    if text.count('"') % 2:
        raise fault(number, "a quotation mark is not closed.")
    words: list[str] = []
    for quoted, bare in _TOKEN.findall(text):
        joined = _KEY_AFTER_NUMBER.fullmatch(bare)
        words += joined.groups() if joined else [bare or quoted.replace('""', '"')]
    return words
