"""From a file of numbers, text or workbook, to its documents."""

from pathlib import Path

from linksim.common.errors import warn
from linksim.common.text import NotTextError, decode, read_bytes
from linksim.parsing import numbers, workbook
from linksim.parsing.document import Document
from linksim.parsing.file_kinds import binary_file, refuse_unread_kind


def documents_in(content: bytes, source: str) -> list[Document]:
    """One for a text file, and one for each sheet of a workbook. Several sheets are named like a folder's files."""
    if not workbook.is_workbook(content):
        refuse_unread_kind(content, source)
        try:
            text = decode(content, source)
        except NotTextError:
            raise binary_file(source) from None
        return [Document(text, source)]
    texts = workbook.sheet_texts(content, source)
    if len(texts) < 2:
        return [Document("".join(texts.values()), source)]
    return [Document(text, f"{source}/{name}") for name, text in texts.items()]


def open_document(path: Path, *, max_megabytes: int) -> Document:
    """For a file that holds one table: its text, or a workbook's first sheet of numbers."""
    documents = documents_in(read_bytes(path, max_megabytes=max_megabytes), str(path))
    if len(documents) == 1:
        return documents[0]
    first = next((sheet for sheet in documents if numbers.first_numeric_line(sheet) is not None), documents[0])
    warn(f"{first.source}: only this one of the workbook's {len(documents)} sheets is read. For another, put it first.")
    return first
