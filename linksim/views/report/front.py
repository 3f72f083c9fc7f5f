"""The first page: the project and the signatures."""

import datetime

from linksim.common.version import __version__
from linksim.studies.calculation import Calculation
from linksim.views.shared.language import Phrases
from linksim.views.shared.tables import Table, table

_ALWAYS_SHOWN = ("number", "owner", "address", "office")  # to be filled in by hand, if the model does not give them


def project_table(calculation: Calculation, say: Phrases) -> Table:
    model = calculation.model
    given = model.tables.project.model_dump(exclude={"engineer", "registration", "checked_by"})
    given |= {"name": given["name"] or model.title, "date": _day(given["date"] or str(calculation.date), say)}
    rows = [[say(f"project_{key}"), text] for key, text in given.items() if text or key in _ALWAYS_SHOWN]
    rows += [[say("project_codes"), say("codes")], [say("project_version"), f"linksim {__version__}"]]
    return table("", [say("project"), ""], rows, text_columns=2)


def signature_table(calculation: Calculation, say: Phrases) -> Table:
    project = calculation.model.tables.project
    rows = [
        [say("signed_name"), project.engineer, project.checked_by],
        [say("signed_registration"), project.registration, ""],
        [say("project_date"), "", ""],
        [say("signature"), "", ""],
    ]
    return table("", ["", say("prepared_by"), say("checked_by")], rows, text_columns=3)


def _day(text: str, say: Phrases) -> str:
    """Anything but a date of the form 2026-03-01 stays as it was written."""
    try:
        return datetime.date.fromisoformat(text).strftime(say("date_format"))
    except ValueError:
        return text
