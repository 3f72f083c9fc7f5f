"""[project]: what the calculation report's first page says of the job. Nothing is computed from it."""

import datetime
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator

from linksim.common.schema import Table
from linksim.common.text import without_controls


def _as_text(value: Any) -> Any:
    """A number or a date needs no quotes."""
    return str(value) if isinstance(value, int | datetime.date) and not isinstance(value, bool) else value


Words = Annotated[str, BeforeValidator(_as_text), AfterValidator(without_controls)]


class ProjectTable(Table):
    name: Words = ""
    number: Words = ""
    owner: Words = ""
    address: Words = ""
    parcel: Words = ""
    office: Words = ""
    engineer: Words = ""
    registration: Words = ""  # the engineer's number at the chamber
    checked_by: Words = ""
    revision: Words = ""
    date: Words = ""  # the day on which the report is written, unless given
