"""Text formats that are known but not read. They are named, so that a sound file is not called damaged."""

from linksim.motions.formats.parts.series import Series
from linksim.parsing.document import Document
from linksim.parsing.file_kinds import UnreadFileError

_COPY_OUT = "Copy its accelerations to a text file of columns, under headings such as: time (s), NS (g), EW (g)"
_GIVE_V2 = "Give the V2 file of the same record, which holds the accelerations."
_FROM_COUNTS = f"Convert its counts to acceleration, in ObsPy for example. {_COPY_OUT}"

# A pattern for one of the first lines, the kind, and the way out.
_KINDS = (
    (r"^RESPONSE AND FOURIER AMPLITUDE SPECTRA", "a CSMIP V3 file of spectra", _GIVE_V2),
    (r"^Response spectr.*\( ?Format v", "a COSMOS V3 file of spectra", _GIVE_V2),
    (r"^(Response|Fourier) .*spectr.*GNS Science", "a GeoNet file of spectra", _GIVE_V2),
    (r"^\* ?VOL[23]\w* FILE", "a BHRC V2 or V3 file", "Give the V1 file of the same record."),
    (r"^FILE \d+ OF .*ACCELEROGRAM", "a Caltech or USC file", _COPY_OUT),
    (r"ARCHIVO ESTANDAR DE ACELERACION", "a Mexican standard (ASA) file", _COPY_OUT),
    (r"^TIMESERIES \S+_\S*, \d+ samples", "an SLIST or TSPAIR file", _FROM_COUNTS),
    (r"^WID[12] \d", "a GSE file", _FROM_COUNTS),
    (r"^(\S+ ){0,4}-12345\.0+ -12345\.0+", "a SAC text file", _FROM_COUNTS),
    (r"^<(!DOCTYPE html|html)", "a web page", "Download the record itself, which the page may link to."),
    (r"^<(\?xml|FDSNStationXML|q:quakeml)", "an XML file", _COPY_OUT),
    (r"^\[? ?\{ ?($|[\w-]+ :)", "a JSON file", _COPY_OUT),
)
_LINES = 12


def recognises(document: Document) -> bool:
    return _kind(document) is not None


def read(document: Document) -> list[Series]:
    kind = _kind(document)
    assert kind is not None
    raise UnreadFileError(document.source, *kind)


def _kind(document: Document) -> tuple[str, str] | None:
    top = Document("\n".join(line for _, line in document.head[:_LINES]), document.source)
    return next(((kind, way_out) for pattern, kind, way_out in _KINDS if top.find(pattern)), None)
