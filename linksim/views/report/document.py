"""The calculation report as a page to print and as a workbook, from one list of chapters."""

from dataclasses import dataclass

from linksim.studies.calculation import Calculation
from linksim.views.report import building, conclusions, front, links, members, time_history
from linksim.views.report.parts import Chapter, Sheet, Worked
from linksim.views.report.wording import Names, Wording
from linksim.views.shared.report import render_report
from linksim.views.shared.tables import Table, number
from linksim.views.shared.workbook import workbook

_CHAPTERS = (
    conclusions.verdict,
    building.structure,
    building.loads,
    building.site,
    building.earthquake,
    building.irregularities,
    members.checks,
    links.details,
    members.connections,
    time_history.assessment,
    time_history.damage,
    members.quantities,
    conclusions.limits,
)


@dataclass(frozen=True)
class Document:
    calculation: Calculation
    wording: Wording
    chapters: list[Chapter]
    names: Names

    @classmethod
    def of(cls, calculation: Calculation, wording: Wording, *, plots: bool) -> "Document":
        """A chapter with nothing to say is left out."""
        say = wording.design
        chapters = [
            Chapter(say(f"chapter_{write.__name__}"), parts)
            for write in _CHAPTERS
            if (parts := list(write(calculation, wording, plots)))
        ]
        return cls(calculation, wording, chapters, Names(calculation.model.frame, say))

    def page(self) -> str:
        calculation, say = self.calculation, self.wording.design
        return render_report(
            "report.html",
            say,
            calculation=calculation,
            project=front.project_table(calculation, say),
            signatures=front.signature_table(calculation, say),
            headline=conclusions.headline(calculation, say),
            scope=conclusions.scope(calculation, say),
            chapters=self.chapters,
            named=self.names,
            number=number,
            kind=lambda part: type(part).__name__,
        )

    def workbook(self) -> bytes:
        """A sheet of each chapter's printed tables, and after it one for each table that is too long to print."""
        say = self.wording.design
        sheets = [(say("project"), [front.project_table(self.calculation, say)])]
        for place, chapter in enumerate(self.chapters, 1):
            printed = [part for part in chapter.parts if isinstance(part, Table)]
            printed.append(members.worked_table([part for part in chapter.parts if isinstance(part, Worked)], say))
            sheets.append((f"{place} {chapter.title}", printed))
            sheets += [(f"{place} {part.name}", [part.table]) for part in chapter.parts if isinstance(part, Sheet)]
        filled = ((name, [self.names.in_table(table) for table in tables if table.rows]) for name, tables in sheets)
        return workbook((name, tables) for name, tables in filled if tables)
