"""Checks on plain samples, where no time column or count would show one that is lost, added or misread."""

import numpy as np

from linksim.common.arrays import Floats
from linksim.common.errors import warn
from linksim.motions.formats.parts import headings, quantities
from linksim.motions.formats.parts.header import NotARecordError
from linksim.parsing import numbers
from linksim.parsing.document import Document
from linksim.parsing.table import warn_of_empty_lines

_NEIGHBOURS = 20  # the samples that the first is compared with
_NO_VALUE = (-999, -9999, -99999)


def check_rows(document: Document, block: numbers.Block) -> None:
    warn_of_empty_lines(document, block, "If a sample is missing there, those after it come a step early.")
    _warn_of_word_under_heading(document, int(block.lines[0]))
    if len(block.lines) > _NEIGHBOURS:
        _check_first_row(document, block)
        steps = np.diff(block.values)
        if steps.min() > max(0.0, 0.5 * steps.max()):
            raise NotARecordError(f"{document.source}: its numbers only rise, as times do. Give the accelerations.")


def check_values(document: Document, values: Floats) -> None:
    """Numbers that read well, but do not mean what they read as."""
    whole = values == values.round()
    sizes = np.abs(values)
    # 998 and 999, and then 1.001: no fraction is under 1, and no whole number over 999.
    if 0.5 < whole.mean() < 1 and sizes[~whole].min() > 1 and 500 < sizes[whole].max() < 1000:
        raise document.fault(
            f"{values[~whole][0]:g} stands among whole numbers, so its mark seems to group thousands. "
            "Save the file without a thousands separator."
        )
    for k in np.flatnonzero(np.isin(values, _NO_VALUE)):
        if sizes[max(k - 1, 0) : k + 2].min() < 0.1 * sizes[k]:
            warn(f"{document.source}: sample {k + 1} is {values[k]:g}, which often marks a missing value. It is used.")
            break


def _warn_of_word_under_heading(document: Document, start: int) -> None:
    above = [(index, line) for index, line in document.head if index < start][-2:]
    if len(above) == 2 and headings.is_acceleration(above[0][1]) and len(above[0][1].split()) <= 2:
        index, line = above[1]
        is_heading = quantities.unit_in_g(line) or headings.is_acceleration(line) or not line.strip("-=_*# ")
        if len(line.split()) <= 2 and not is_heading and not numbers.is_statement(line):
            warn(f"{document.source}: line {index + 1}: {line!r} is taken for a title. If it is a sample, mend it.")


def _check_first_row(document: Document, block: numbers.Block) -> None:
    """Some programs write the count, the step or a year above the samples, with no word beside it."""
    index, width = int(block.lines[0]), int(block.widths[0])
    first = float(np.abs(block.values[:width]).max())
    own, *below = (numbers.decimal_places(document.lines[line]) for line in block.lines[: _NEIGHBOURS + 1])
    stands_out = first > 5 * np.abs(block.values[width : width * (_NEIGHBOURS + 1)]).max()
    is_count = width == 1 and len(block.values) - first in (1, 2)
    advice = "If it is a count, a step or a title, put '# ' before it."
    if not own and first.is_integer() and any(below) and (is_count or (stands_out and first > 1)):
        raise document.fault(f"{first:g} is unlike the samples under it. {advice}", index)
    if first and (stands_out or (own != below[0] and all(places == below[0] for places in below))):
        warn(f"{document.source}: line {index + 1}: {first:g} is unlike the samples under it, but is used. {advice}")
