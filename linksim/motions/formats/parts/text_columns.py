"""Taking the columns of text, such as dates and notes, out of a CSV record."""

from linksim.motions.formats.parts import headings, quantities
from linksim.parsing import numbers, text_columns
from linksim.parsing.document import Document


def without_text_columns(document: Document) -> Document:
    kind = text_columns.TableKind(
        _names_a_record, headings.has_acceleration_unit, lambda rows: numbers.starts_with_times(rows, 0)
    )
    return text_columns.without_text_columns(document, kind)[0]


def _names_a_record(names: list[str]) -> bool:
    """A list of records names peaks and factors, and a record names time or acceleration."""
    accelerations = (
        (headings.has_acceleration_unit(name) or quantities.names_acceleration(name))
        and headings.is_acceleration(name)
        and not headings.ASIDE.search(name)
        for name in names
    )
    return any(accelerations) or (len(names) == 2 and headings.is_time(names[0]))
